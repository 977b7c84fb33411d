package org.driftless.estimator;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/**
 * A sudden change: a constant for all measurements from it on. An {@link Explanation} gives its variance. It may be the axis's, and lasts
 * for one reference; or that of a tool that was measured, and lasts for one edge.
 */
record Shift() implements Cause {
    @Override
    public boolean isOfAxis() {
        return false;
    }

    @Override
    public double[] loading(Conditions at) {
        double[] loading = Arrays.copyOf(
                MathArrays.scale(at.cut().axis(), at.place().field()),
                at.place().field().length + at.cut().tools().size());
        for (int tool = 0; tool < at.cut().tools().size(); tool++) {
            loading[at.place().field().length + tool] =
                    at.cut().tools().get(tool).sign();
        }
        return loading;
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        int nodes = to.place().field().length;
        Transition all = Transition.even(
                nodes + to.cut().tools().size(),
                to.keeps(from),
                Math.abs(to.cut().axis()));
        for (int tool = 0; tool < to.cut().tools().size(); tool++) {
            all.decay()[nodes + tool] = to.cut().keeps(from.cut(), tool);
            all.variance()[nodes + tool] = Math.abs(to.cut().tools().get(tool).sign());
        }
        return all;
    }

    /** The covariance of two measurements, the later first, through a shift of variance 1 at a third. */
    double shared(Conditions at, Conditions later, Conditions other) {
        return Gaussian.dot(
                MathArrays.ebeMultiply(
                        between(at, at).variance(), between(at, later).decay()),
                MathArrays.ebeMultiply(loading(later), loading(other)));
    }
}
