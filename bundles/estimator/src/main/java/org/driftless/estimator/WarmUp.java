package org.driftless.estimator;

/** A warm-up that repeats after each reference, and ages: v Σ (1 − exp(−tᵢ/τ))(1 − exp(−tⱼ/τ)), over four lags τ. */
record WarmUp(double variance) implements Cause {
    private static final double[] LAGS = {0.15, 0.5, 1.5, 4};

    @Override
    public double[] loading(Conditions at) {
        double[] loading = new double[LAGS.length];
        for (int i = 0; i < loading.length; i++) {
            loading[i] = 1 - Math.exp(-at.hours() / LAGS[i]);
        }
        return loading;
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.ageing(LAGS.length, variance, from, to);
    }
}
