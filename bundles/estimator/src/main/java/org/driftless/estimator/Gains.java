package org.driftless.estimator;

/** Wrong gains, which age: v Σ ŷᵢŷⱼ exp(−|tᵢ − tⱼ| / 1000), over the whole prediction ŷ and its parts. */
record Gains(double variance) implements Cause {
    @Override
    public double[] loading(Conditions at) {
        return at.terms();
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.ageing(to.terms().length, variance, from, to);
    }
}
