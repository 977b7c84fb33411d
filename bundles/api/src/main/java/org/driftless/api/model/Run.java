package org.driftless.api.model;

import java.util.stream.IntStream;

/**
 * One log, ready for fitting. All arrays have one entry for each row, and must not be changed.
 *
 * @param time seconds from the first row; the spacing may be uneven
 * @param inputs by input, as terms see them; always finite
 * @param outputs by output, counted from its first measurement; NaN where there is none
 * @param folds the part of the training that each row is held out with
 * @param startsWarm whether the machine had not cooled down, so that the start holds an unknown transient
 */
public record Run(double[] time, double[][] inputs, double[][] outputs, int[] folds, boolean startsWarm) {
    public int rows() {
        return time.length;
    }

    /** The rows in which an output was measured. */
    public int[] measured(int output) {
        return IntStream.range(0, rows())
                .filter(row -> !Double.isNaN(outputs[output][row]))
                .toArray();
    }
}
