package org.driftless.estimator;

import org.jspecify.annotations.Nullable;

/**
 * A measurement against a model.
 *
 * @param id names it among the others
 * @param left what was left of the error; NaN for a datum that nothing has been compared with, which moves nothing
 * @param expected what the model would have left: its prediction plus the applied offset
 * @param wired how it came from a control; null if it was typed in, or is a datum
 */
public record Residual(
        long id,
        Conditions at,
        double left,
        double expected,
        @Nullable Wired wired) {
    /** The variance of a shop's touch probe or gauge. */
    static final double NOISE = 0.1;

    /**
     * What tells whether a control's results answer to the offset.
     *
     * @param setUp names the probe's settings, and changes when somebody has seen to them
     *
     * @param previous the id of the result before it at the same place
     * @param change by how much it differs from that
     */
    public record Wired(long setUp, long previous, double change) {}

    /** What the model missed. */
    public double missed() {
        return left - expected;
    }

    /** The resolution: a whole number was probably rounded to that. */
    double step() {
        return Math.abs(left - Math.rint(left)) < 1e-6 ? 1 : 0.1;
    }

    double noise() {
        return NOISE + step() * step() / 12;
    }

    public Residual with(double otherLeft) {
        return new Residual(id, at, otherLeft, expected, wired);
    }
}
