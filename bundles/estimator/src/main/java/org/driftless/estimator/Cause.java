package org.driftless.estimator;

import java.util.Arrays;

/** One reason why a model misses: some states, independent of every other cause's. Its share of an error is its loading times these. */
interface Cause {
    /** Whether it is part of the axis's error, so that a size counts it as it counts the axis. */
    default boolean isOfAxis() {
        return true;
    }

    double[] loading(Conditions at);

    Transition between(Conditions from, Conditions to);

    /** Each state is multiplied by its decay, and gains noise of its own variance. All gain one more unit of noise along the direction. */
    record Transition(double[] decay, double[] variance, double[] direction) {
        static Transition even(int size, double decay, double variance) {
            return new Transition(filled(size, decay), filled(size, variance), new double[size]);
        }

        /** For states of one variance that are forgotten over about six weeks of work. */
        static Transition ageing(int size, double variance, Conditions from, Conditions to) {
            double decay = from.reference() == Conditions.NONE.reference() ? 0 : Math.exp(-to.since(from) / 1000);
            return even(size, decay, variance * (1 - decay * decay));
        }

        static double[] filled(int size, double value) {
            double[] all = new double[size];
            Arrays.fill(all, value);
            return all;
        }
    }
}
