package org.driftless.estimator;

/** A second gauge's bias, which ages: 25 exp(−|tᵢ − tⱼ| / 1000), for the measurements that share it. */
record Bias() implements Cause {
    @Override
    public boolean isOfAxis() {
        return false;
    }

    @Override
    public double[] loading(Conditions at) {
        double[] loading = new double[at.cut().biases().size()];
        for (int i = 0; i < loading.length; i++) {
            loading[i] = at.cut().biases().get(i);
        }
        return loading;
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.ageing(to.cut().biases().size(), 25, from, to);
    }
}
