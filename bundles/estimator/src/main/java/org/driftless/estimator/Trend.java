package org.driftless.estimator;

/**
 * Heat that no input shows, and that arrives through a lag τ, so that drift goes on as it has begun. It is a random walk of v an hour,
 * less the part of that which has yet to arrive. With a(t) = 1 − exp(−t/τ), that is v ∫ a(tᵢ − s) a(tⱼ − s) ds from the reference to the
 * earlier time, and an hour's v a(tᵢ) a(tⱼ) for heat that begins with the reference.
 */
record Trend(double variancePerHour) implements Cause {
    static final double LAG = 24;

    @Override
    public double[] loading(Conditions at) {
        return new double[] {1, -1};
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        double hours = to.since(from);
        double decay = Math.exp(-hours / LAG);
        double begun = (1 - to.keeps(from)) * variancePerHour;
        double walk = Math.sqrt(variancePerHour * hours + begun);
        double shared = walk == 0 ? 0 : (variancePerHour * LAG * (1 - decay) + begun * decay) / walk;
        double pending = variancePerHour * LAG / 2 * (1 - decay * decay) + begun * decay * decay;
        return new Transition(
                new double[] {to.keeps(from), to.keeps(from) * decay},
                new double[] {0, Math.max(0, pending - shared * shared)},
                new double[] {walk, shared});
    }
}
