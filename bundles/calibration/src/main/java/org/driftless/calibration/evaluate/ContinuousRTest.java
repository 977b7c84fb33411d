package org.driftless.calibration.evaluate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.numerics.LinearFit;

/** A sphere followed while the B axis swivels. At B = 0 it is above the axis, and at 90 on +X. */
public final class ContinuousRTest {
    /** The angle, and the sphere's deviation from its nominal place. */
    public static final List<String> COLUMNS = List.of("B", "X", "Y", "Z");

    private static final double SHORTEST_ARC = 30;

    private ContinuousRTest() {}

    /** The location errors of the B axis from a circle through each arc, for a sphere so many mm from the axis. A pause ends an arc. */
    public static Evaluation evaluate(Log raw, List<String> columns, double radius) {
        List<Probing> all = Probing.of(raw, columns);
        double[] steps = IntStream.range(1, all.size())
                .mapToDouble(i -> all.get(i).time() - all.get(i - 1).time())
                .sorted()
                .toArray();
        List<List<Probing>> arcs =
                Probing.cycles(all, (before, next) -> next.time() - before.time() <= 5 * steps[steps.length / 2]);
        List<Column> errors = Stream.of("EX0B", "EZ0B", "EA0B", "EC0B")
                .map(name -> Evaluation.blank(name, name.matches("E[AC]0B") ? Evaluation.TILT : Unit.MICROMETRE, raw))
                .toList();
        return Evaluation.of(
                "Continuous R-test",
                raw,
                columns,
                errors,
                Probing.solve(arcs, errors, arc -> circle(arc, radius * 1000)));
    }

    private static Optional<double[]> circle(List<Probing> arc, double radius) {
        DoubleSummaryStatistics angles = arc.stream().mapToDouble(Probing::tag).summaryStatistics();
        if (arc.size() < 5 || angles.getMax() - angles.getMin() < SHORTEST_ARC) {
            return Optional.empty();
        }
        double[][] places = arc.stream()
                .map(probing -> new double[] {
                    radius * Math.sin(Math.toRadians(probing.tag())) + probing.position()[0],
                    radius * Math.cos(Math.toRadians(probing.tag())) + probing.position()[2],
                    1
                })
                .toArray(double[][]::new);
        // The plane is y = a x + b z + c. It tilts by microradians, so the circle's shadow on XZ is still a circle.
        Optional<double[]> plane = LinearFit.exact(
                places,
                arc.stream().mapToDouble(probing -> probing.position()[1]).toArray());
        Optional<double[]> circle = LinearFit.exact(
                places,
                Arrays.stream(places)
                        .mapToDouble(place -> (place[0] * place[0] + place[1] * place[1]) / 2)
                        .toArray());
        return plane.flatMap(slopes ->
                circle.map(centre -> new double[] {centre[0], centre[1], -slopes[1] * 1e6, slopes[0] * 1e6}));
    }
}
