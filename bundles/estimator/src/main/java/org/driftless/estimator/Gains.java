package org.driftless.estimator;

import org.hipparchus.util.MathArrays;

/**
 * Wrong gains, which age: v Σ ŷᵢŷⱼ exp(−|tᵢ − tⱼ| / 1000), over the whole prediction ŷ and its parts. Along a table the whole one's
 * gain also departs from that at the anchor, as {@link Places} says.
 */
record Gains(double variance) implements Cause {
    @Override
    public double[] loading(Conditions at) {
        return MathArrays.concatenate(
                at.terms(), MathArrays.scale(at.terms()[0], at.place().away()));
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.ageing(to.terms().length + to.place().away().length, variance, from, to);
    }
}
