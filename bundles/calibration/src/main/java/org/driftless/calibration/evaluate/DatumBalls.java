package org.driftless.calibration.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.numerics.LinearFit;

/** Numbered balls on the table, probed in turn. */
public final class DatumBalls {
    /** The ball's number, and its measured position. */
    public static final List<String> COLUMNS = List.of("ball", "X", "Y", "Z");

    private static final int MOST_BALLS = 50;

    private DatumBalls() {}

    /** Each ball's drift, as {@code X_1}, {@code Y_1} and so on, and its gain beside the first ball for a spatial term. */
    public static Evaluation evaluate(Log raw, List<String> columns) {
        Map<Double, List<Probing>> balls = Probing.of(raw, columns).stream()
                .collect(Collectors.groupingBy(Probing::tag, TreeMap::new, Collectors.toList()));
        if (balls.isEmpty() || balls.size() > MOST_BALLS) {
            throw new InputException(
                    raw.name(),
                    "it holds readings of " + balls.size() + " balls",
                    "Check that " + Text.quote(columns.get(0)) + " numbers 1 to " + MOST_BALLS + " balls");
        }
        List<Column> errors = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<Probing> leader = balls.values().iterator().next();
        balls.forEach((number, readings) -> {
            double[] start = readings.get(0).position();
            StringBuilder note = new StringBuilder(Text.format(
                    "Ball %s at X %.1f, Y %.1f mm has the gains",
                    Text.number(number), start[0] / 1000, start[1] / 1000));
            for (int axis : new int[] {0, 1, 2}) {
                Column error = Evaluation.blank("XYZ".charAt(axis) + "_" + Text.number(number), Unit.MICROMETRE, raw);
                readings.forEach(probing -> error.values()[probing.row()] = probing.position()[axis]);
                errors.add(error);
                int cycles = Math.min(readings.size(), leader.size());
                double[] lead = drift(leader, axis, cycles);
                note.append(Text.format(
                        " %c %.3f",
                        "XYZ".charAt(axis),
                        LinearFit.dot(lead, drift(readings, axis, cycles))
                                / Math.max(1e-9, LinearFit.dot(lead, lead))));
            }
            notes.add(note.toString());
        });
        return Evaluation.of("Datum-ball probing", raw, columns, errors, notes);
    }

    private static double[] drift(List<Probing> readings, int axis, int cycles) {
        return readings.stream()
                .limit(cycles)
                .mapToDouble(
                        probing -> probing.position()[axis] - readings.get(0).position()[axis])
                .toArray();
    }
}
