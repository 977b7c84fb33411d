package org.driftless.calibration.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.numerics.LinearFit;

/** A sphere on the rotary table, probed at several C angles in each cycle. It is on +X at C = 0, and on +Y at 90. */
public final class DiscreteRTest {
    /** The angle, and the sphere's deviation from its nominal place. */
    public static final List<String> COLUMNS = List.of("C", "X", "Y", "Z");

    private DiscreteRTest() {}

    /** The location errors of the C axis, for a sphere at a radius and at a height above where they refer to, in mm. */
    public static Evaluation evaluate(Log raw, List<String> columns, double radius, double height) {
        List<Column> errors = Stream.of("EX0C", "EY0C", "EZ0T", "ER0T", "EA0C", "EB0C", "EC0C")
                .map(name -> Evaluation.blank(name, name.matches("E[ABC]0C") ? Evaluation.TILT : Unit.MICROMETRE, raw))
                .toList();
        List<List<Probing>> cycles =
                Probing.cycles(Probing.of(raw, columns), (before, next) -> next.tag() > before.tag());
        List<String> notes = Probing.solve(cycles, errors, cycle -> solve(cycle, radius / 1000, height / 1000));
        return Evaluation.of("Discrete R-test", raw, columns, errors, notes);
    }

    private static Optional<double[]> solve(List<Probing> cycle, double radius, double height) {
        Probing first = cycle.get(0);
        Probing last = cycle.get(cycle.size() - 1);
        if (cycle.size() < 4 || last.tag() - first.tag() < 269) {
            return Optional.empty();
        }
        // 0° and 360° are one place, so their difference is the drift during the cycle.
        boolean closed = Math.abs(last.tag() - first.tag() - 360) < 1 && last.time() > first.time();
        List<double[]> rows = new ArrayList<>();
        DoubleStream.Builder readings = DoubleStream.builder();
        for (Probing probing : cycle) {
            double cos = Math.cos(Math.toRadians(probing.tag()));
            double sin = Math.sin(Math.toRadians(probing.tag()));
            rows.add(new double[] {1, 0, 0, cos, 0, height, -radius * sin});
            rows.add(new double[] {0, 1, 0, sin, -height, 0, radius * cos});
            rows.add(new double[] {0, 0, 1, 0, radius * sin, -radius * cos, 0});
            double late =
                    closed ? (probing.time() - cycle.get(cycle.size() / 2).time()) / (last.time() - first.time()) : 0;
            IntStream.range(0, 3)
                    .forEach(axis -> readings.add(
                            probing.position()[axis] - late * (last.position()[axis] - first.position()[axis])));
        }
        return LinearFit.exact(rows.toArray(double[][]::new), readings.build().toArray());
    }
}
