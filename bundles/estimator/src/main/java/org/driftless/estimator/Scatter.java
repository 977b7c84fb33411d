package org.driftless.estimator;

/** How one part differs from the next, whatever the offsets: 1 where i is j. */
record Scatter() implements Cause {
    @Override
    public boolean isOfAxis() {
        return false;
    }

    @Override
    public double[] loading(Conditions at) {
        return new double[] {at.cut().isPart() ? 1 : 0};
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.even(1, 0, 1);
    }
}
