package org.driftless.estimator;

import java.util.List;

/**
 * What a measurement adds up.
 *
 * @param axis how it counts the axis's error: 1, -1 or 0
 * @param tools every tool that shares a size with the axis, measured or not
 * @param biases 1 for each constant that it has and the truth has not, and else 0
 * @param isPart whether it was taken on a part
 */
public record Cut(double axis, List<Edge> tools, List<Double> biases, boolean isPart) {
    /** Of an axis alone. */
    public static final Cut NONE = new Cut(1, List.of(), List.of(), false);

    /**
     * A tool's edge.
     *
     * @param sign how the measurement counts the tool's error
     * @param age the parts that this edge has cut
     */
    public record Edge(double sign, long number, double age) {}

    /** The parts that a tool's edge had cut at an earlier cut; NaN if it was another edge. */
    double ageAt(Cut earlier, int tool) {
        return tool < earlier.tools.size() && earlier.tools.get(tool).number == tools.get(tool).number
                ? earlier.tools.get(tool).age
                : Double.NaN;
    }

    /** 1 if a tool has the edge that it had then, and else 0. */
    double keeps(Cut earlier, int tool) {
        return Double.isNaN(ageAt(earlier, tool)) ? 0 : 1;
    }
}
