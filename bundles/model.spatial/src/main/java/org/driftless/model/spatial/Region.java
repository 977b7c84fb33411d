package org.driftless.model.spatial;

import java.util.List;
import org.driftless.api.Settings;
import org.driftless.numerics.LinearFit;

/** A rectangle of the table, the part that serves it, and that part's gain as a plane over it. */
record Region(String from, Span x, Span y, double perX, double perY, double constant) {

    static Region read(Settings region) {
        region.allow("from", "x", "y", "plane", "balls");
        double[] plane = region.has("balls") ? throughBalls(region) : printed(region.section("plane"));
        return new Region(
                region.text("from"), Span.read(region, "x"), Span.read(region, "y"), plane[0], plane[1], plane[2]);
    }

    private static double[] printed(Settings plane) {
        double divisor = plane.allow("x", "y", "constant", "divisor").has("divisor") ? plane.positive("divisor") : 1;
        return new double[] {
            plane.number("x") / divisor, plane.number("y") / divisor, plane.number("constant") / divisor
        };
    }

    private static double[] throughBalls(Settings region) {
        List<Settings> balls = region.sections("balls");
        double[][] places = balls.stream()
                .map(ball -> new double[] {ball.allow("x", "y", "gain").number("x"), ball.number("y"), 1})
                .toArray(double[][]::new);
        return LinearFit.exact(
                        places,
                        balls.stream().mapToDouble(ball -> ball.number("gain")).toArray())
                .orElseThrow(() -> region.error(
                        "balls", "they do not fix a plane", "Give three or more that are not in one line"));
    }

    double gain(double atX, double atY) {
        return perX * atX + perY * atY + constant;
    }
}
