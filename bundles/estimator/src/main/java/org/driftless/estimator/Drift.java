package org.driftless.estimator;

/** Drift that no input explains: v min(tᵢ, tⱼ) within one reference, times the covariance of the two {@link Places}. */
record Drift(double variancePerHour) implements Cause {
    @Override
    public double[] loading(Conditions at) {
        return at.place().field();
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.even(to.place().field().length, to.keeps(from), variancePerHour * to.since(from));
    }
}
