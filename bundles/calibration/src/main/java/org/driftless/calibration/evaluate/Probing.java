package org.driftless.calibration.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;

/** Readings of a sphere in X, Y and Z, each with a tag: an angle, or the number of a ball. */
record Probing(int row, double time, double tag, double[] position) {

    /** The rows in which all four columns have a value. The first is the tag. */
    static List<Probing> of(Log raw, List<String> columns) {
        Column tag = raw.column(columns.get(0));
        double factor = tag.unit().factorTo(Unit.of("deg"));
        List<double[]> axes = columns.stream()
                .skip(1)
                .map(name -> Evaluation.lengths(raw, name))
                .toList();
        return IntStream.range(0, raw.rows())
                .mapToObj(row -> new Probing(
                        row,
                        raw.time()[row],
                        tag.values()[row] * factor,
                        axes.stream().mapToDouble(axis -> axis[row]).toArray()))
                .filter(probing -> !Double.isNaN(
                        probing.tag + Arrays.stream(probing.position).sum()))
                .toList();
    }

    /** Divides readings into cycles wherever one does not follow on from the one before. */
    static List<List<Probing>> cycles(List<Probing> all, BiPredicate<Probing, Probing> followsOn) {
        List<List<Probing>> cycles = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (i == 0 || !followsOn.test(all.get(i - 1), all.get(i))) {
                cycles.add(new ArrayList<>());
            }
            cycles.get(cycles.size() - 1).add(all.get(i));
        }
        return cycles;
    }

    /** Puts each cycle's errors in the row of its middle reading, and notes the cycles that gave none. */
    static List<String> solve(
            List<List<Probing>> cycles, List<Column> errors, Function<List<Probing>, Optional<double[]>> solver) {
        List<String> notes = new ArrayList<>();
        for (List<Probing> cycle : cycles) {
            solver.apply(cycle)
                    .ifPresentOrElse(
                            values -> IntStream.range(0, errors.size())
                                    .forEach(i -> errors.get(i).values()[cycle.get(cycle.size() / 2).row] = values[i]),
                            () -> notes.add("The cycle at " + Text.number(cycle.get(0).time)
                                    + " s is incomplete and was left out."));
        }
        return notes;
    }
}
