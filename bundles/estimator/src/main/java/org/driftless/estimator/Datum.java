package org.driftless.estimator;

/** A datum: a wide constant for all measurements from it on, within one reference. So what the model missed before it teaches nothing. */
record Datum() implements Cause {
    /** A standard deviation far beyond any drift. */
    private static final double WIDE = 1000;

    @Override
    public double[] loading(Conditions at) {
        return at.place().shares();
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        double[] jump = new double[to.place().shares().length];
        for (int node = 0; node < jump.length && to.zero() != Conditions.Zero.KEPT; node++) {
            jump[node] = WIDE * (to.zero() == Conditions.Zero.HERE ? to.place().shares()[node] : 1);
        }
        return new Transition(Transition.filled(jump.length, to.keeps(from)), new double[jump.length], jump);
    }
}
