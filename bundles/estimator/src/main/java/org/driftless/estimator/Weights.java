package org.driftless.estimator;

/**
 * Wrong weights, which age: φᵢᵀPφⱼ exp(−|tᵢ − tⱼ| / 1000), where P = Σ ddᵀ + diag(σ²) for the directions d and the deviations σ.
 * Their lengths are standard deviations.
 */
record Weights(double[][] directions, double[] deviations) implements Cause {
    @Override
    public double[] loading(Conditions at) {
        double[] loading = new double[directions.length + deviations.length];
        for (int i = 0; i < directions.length; i++) {
            loading[i] = Gaussian.dot(directions[i], at.features());
        }
        for (int i = 0; i < deviations.length; i++) {
            loading[directions.length + i] = deviations[i] * at.features()[i];
        }
        return loading;
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.ageing(directions.length + deviations.length, 1, from, to);
    }
}
