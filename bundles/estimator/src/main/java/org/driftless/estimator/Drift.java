package org.driftless.estimator;

/**
 * Drift that no input explains: v min(tᵢ, tⱼ) within one reference, times the covariance of the two {@link Places}.
 * With a finite lag it fades as heat does.
 */
record Drift(double variancePerHour, double lag) implements Cause {
    Drift(double variancePerHour) {
        this(variancePerHour, Double.POSITIVE_INFINITY);
    }

    @Override
    public double[] loading(Conditions at) {
        return at.place().field();
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        double decay = Math.exp(-to.since(from) / lag);
        return Transition.even(
                to.place().field().length,
                to.keeps(from) * decay,
                variancePerHour * (Double.isFinite(lag) ? lag / 2 * (1 - decay * decay) : to.since(from)));
    }
}
