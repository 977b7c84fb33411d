package org.driftless.estimator;

/** A sudden change: a constant for all measurements from it on, within one reference. An {@link Explanation} gives its variance. */
record Shift() implements Cause {
    @Override
    public double[] loading(Conditions at) {
        return at.place().field();
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        return Transition.even(to.place().field().length, to.keeps(from), 1);
    }
}
