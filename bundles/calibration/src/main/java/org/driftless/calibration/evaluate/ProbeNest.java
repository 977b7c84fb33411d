package org.driftless.calibration.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;

/** Five probes on a mandrel in a vertical spindle. Each reads positive when the tool moves along its axis's plus. */
public final class ProbeNest {
    /** X1 and Y1 are near the spindle nose, X2 and Y2 at the tool's end. */
    public static final List<String> COLUMNS = List.of("X1", "X2", "Y1", "Y2", "Z");

    private ProbeNest() {}

    /** The drift at the tool's end, and the tilts from the probe pairs and their spacing in mm. */
    public static Evaluation drift(Log raw, List<String> columns, double spacing) {
        return Evaluation.of("Five-probe test", raw, columns, errors(raw, columns, spacing), List.of());
    }

    /** The same readings with the machine at a standstill. The environment's error is the range over the whole run. */
    public static Evaluation environment(Log raw, List<String> columns, double spacing) {
        List<String> notes = new ArrayList<>(List.of("ETVE is the range in the whole run."));
        raw.columns().stream()
                .filter(column -> column.unit().kind() == Unit.Kind.SPEED
                        && column.statistics().getMax() > 0)
                .forEach(column ->
                        notes.add(Text.quote(column.name()) + " was not zero, so this was no standstill test."));
        return Evaluation.of("ETVE test", raw, columns, errors(raw, columns, spacing), notes);
    }

    private static List<Column> errors(Log raw, List<String> columns, double spacing) {
        List<double[]> probes =
                columns.stream().map(name -> Evaluation.lengths(raw, name)).toList();
        BiFunction<Integer, Integer, double[]> tilt = (one, other) -> IntStream.range(0, raw.rows())
                .mapToDouble(row -> (probes.get(one)[row] - probes.get(other)[row]) * 1000 / spacing)
                .toArray();
        return List.of(
                new Column("X", Unit.MICROMETRE, probes.get(1), false),
                new Column("Y", Unit.MICROMETRE, probes.get(3), false),
                new Column("Z", Unit.MICROMETRE, probes.get(4), false),
                new Column("A", Evaluation.TILT, tilt.apply(3, 2), false),
                new Column("B", Evaluation.TILT, tilt.apply(0, 1), false));
    }
}
