package org.driftless.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Unit;
import org.driftless.files.Json;
import org.junit.jupiter.api.Test;

class SketchTest {
    private static final Sample.Columns COLUMNS = Sample.Columns.raw(List.of("c1", "c2"));
    private static final List<View> VIEWS = List.of(view("c1", 20), view("c2", 0));

    /** 20 until a minute and a half ago, then 24, and silent for the last 45 s. */
    private final Sketch sketch = Sketch.of(
            List.of(
                    sample(1000, 20, -4),
                    sample(1060, 24, 2),
                    sample(1105, Double.NaN, 2),
                    sample(1150, Double.NaN, 7)),
            1150,
            COLUMNS,
            VIEWS);

    private static View view(String id, double reference) {
        return new View(id, Optional.empty(), List.of(), Unit.CELSIUS, 1, 0, reference);
    }

    private static Sample sample(double time, double... values) {
        return new Sample(time, COLUMNS, values);
    }

    private static double[] column(Sketch sketch, int column) {
        return sketch.samples().stream()
                .mapToDouble(sample -> sample.values()[column])
                .toArray();
    }

    @Test
    void eachStretchHasTheMeanOfWhatWasKnownInIt() {
        assertThat(sketch.samples()).extracting(Sample::time).containsExactly(1000.0, 1030.0, 1090.0, 1120.0, 1150.0);
        assertThat(column(sketch, 0)).containsExactly(20, 22, 24, Double.NaN, Double.NaN);
        assertThat(column(sketch, 1)).containsExactly(-4, -1, 2, 2, 7);
        assertThat(sketch.seconds()).isEqualTo(150);
    }

    @Test
    void aSilentSignalIsFilledWithAValueOrWithItsLast() {
        assertThat(column(sketch.filled(VIEWS.get(0), 30), 0)).containsExactly(20, 22, 24, 30, 30);
        assertThat(column(sketch.filled(VIEWS.get(0), Double.NaN), 0)).containsExactly(20, 22, 24, 24, 24);
        assertThat(column(sketch.filled(VIEWS.get(1), 30), 1)).containsExactly(-4, -1, 2, 2, 7);
    }

    @Test
    void itIsShownWithTheReferencesOfItsOwnTime() {
        Views then = sketch.shownBy(new Views(3, Map.of("T", view("c1", 26), "new", view("c7", 26))));
        assertThat(then).isEqualTo(new Views(3, Map.of("T", view("c1", 20), "new", view("c7", Double.NaN))));
    }

    @Test
    void itIsReadAsItWasWritten() {
        assertThat(Sketch.read(Json.parse("sketch", Json.write(sketch.write()))))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(sketch);
    }
}
