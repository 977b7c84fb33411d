package org.driftless.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.engine.work.Workers;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbeBookTest {
    private static final Sample.Columns COLUMNS = Sample.Columns.raw(List.of("c1", "c2"));
    private static final List<View> VIEWS = Stream.of("c1", "c2")
            .map(id -> new View(id, Optional.empty(), List.of(), Unit.of(id.equals("c2") ? "rpm" : ""), 1, 0, 7))
            .toList();

    private static final Instant START = Instant.parse("2026-01-05T06:00:00Z");

    private static Measurement measurement(long serial, String axis, double seconds, boolean wired) {
        Instant time = START.plusSeconds((long) seconds);
        return new Measurement(
                serial,
                axis,
                0,
                time,
                time.plusSeconds(1),
                new Spot(Map.of("pos", 400.0), List.of("um", "mm"), -3),
                serial % 7,
                Optional.of(new Measurement.Wired("", 9.5, 1000, 9, false)).filter(any -> wired),
                Optional.of(Sketch.of(
                        List.of(new Sample(seconds, COLUMNS, new double[] {1.5, Double.NaN})),
                        seconds,
                        COLUMNS,
                        VIEWS)),
                false);
    }

    /** One wired result, and then a typed one every two minutes for four days. */
    @Test
    void theBookStaysBoundedAndEachMeasurementIsStoredOnce(@TempDir Path folder) {
        ProbeLog log = new ProbeLog(Disk.in(folder, Workers.INLINE));
        Future<?> unused = log.add(measurement(1, "Y", 0, true));
        unused = log.add(measurement(2, "Z", 0, true));
        for (int serial = 3; serial <= 3000; serial++) {
            unused = log.add(measurement(serial, "Z", 120 * serial, false));
            log.note(serial == 4 ? Map.of(4L, Judgement.of(Outcome.SET_ASIDE)) : Map.of());
        }
        List<Long> working = log.book().all().stream().map(Entry::serial).toList();
        assertThat(working)
                .hasSizeBetween(600, 721)
                .startsWith(1L, 2L)
                .containsSequence(LongStream.rangeClosed(2900, 3000).boxed().toList());
        assertThat(working.get(2))
                .as("the older ones are thinned before any goes for its age")
                .isLessThan(1000);

        ProbeFile files = new ProbeFile(folder);
        ProbeBook read = files.read(Assertions::fail);
        assertThat(read.judgements()).isEqualTo(log.book().judgements());
        // One by one, since the comparison's cost grows with the square of what it has visited.
        assertThat(read.all())
                .zipSatisfy(
                        log.book().all(),
                        (stored, kept) -> assertThat(stored)
                                .usingRecursiveComparison()
                                .withEqualsForType(Double::equals, Double.class)
                                .withEqualsForType(Arrays::equals, double[].class)
                                .isEqualTo(kept));
        List<ProbeBook> days = files.days().stream()
                .map(day -> files.read(day, Assertions::fail))
                .toList();
        assertThat(Stream.concat(
                                working.stream(),
                                days.stream().flatMap(ProbeBook::measurements).map(Entry::serial))
                        .sorted())
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, 3000).boxed().toList());
        assertThat(days.get(0).judgements()).containsOnlyKeys(4L);
    }

    /** A ramp of one a minute for ten hours, and a drive that reverses in every sample. */
    @Test
    void aSketchGivesALagItsState() {
        List<Sample> history = IntStream.rangeClosed(0, 7200)
                .mapToObj(i -> new Sample(5.0 * i, COLUMNS, new double[] {i / 12.0, i % 2 == 0 ? 3000 : -3000}))
                .toList();
        Sketch sketch = Sketch.of(history, 36_000, COLUMNS, VIEWS);
        double state = 0;
        for (int i = 1; i < sketch.samples().size(); i++) {
            Sample held = sketch.samples().get(i - 1);
            state = held.values()[0]
                    + (state - held.values()[0])
                            * Math.exp((held.time() - sketch.samples().get(i).time()) / 2700);
            assertThat(Math.abs(held.values()[1])).isEqualTo(3000);
        }
        assertThat(state).isCloseTo(600 - 45, within(1.5));
        assertThat(sketch.seconds()).isEqualTo(36_000);
        assertThat(sketch.samples()).hasSizeLessThan(20);
    }
}
