package org.driftless.estimator;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/** What the measurements say that the model misses, at the newest of them or at any time after it. */
public final class Posterior {
    /** Standard deviations that hold 95 % of errors with heavy tails. */
    private static final double WIDTH = 2.5;

    /** A probe cannot do much for a band that is narrower than this, since it has noise of its own. */
    public static final double NARROW = 2 * WIDTH * Math.sqrt(Residual.NOISE);

    /** One filter under one hypothesis. If it is not followed, it counts only for the covariance. */
    record Part(Gaussian state, Prior.Scales scales, double probability, boolean followed) {}

    /** What is learnt about the weights of the features, and after them the gains of the terms. */
    public record Belief(double[] weights, double[][] covariance) {}

    private final Prior prior;
    private final Conditions last;
    private final Gaussian state;
    private final double[] scales;

    Posterior(Prior prior, Conditions last, List<Part> parts) {
        this.prior = prior;
        this.last = last;
        double all = parts.stream().mapToDouble(Part::probability).sum();
        double followed = parts.stream()
                .filter(Part::followed)
                .mapToDouble(Part::probability)
                .sum();
        state = Gaussian.zero(parts.get(0).state.mean().length);
        scales = new double[parts.get(0).scales.byCause().length + 1];
        for (Part part : parts) {
            add(state.mean(), part.followed ? part.probability / followed : 0, part.state.mean());
            add(scales, part.probability / all, part.scales.byCause());
        }
        for (Part part : parts) {
            double[] apart = MathArrays.ebeSubtract(part.state.mean(), state.mean());
            for (int i = 0; i < apart.length; i++) {
                add(state.covariance()[i], part.probability / all, part.state.covariance()[i]);
                add(state.covariance()[i], part.probability / all * apart[i], apart);
            }
        }
    }

    private static void add(double[] sum, double factor, double[] values) {
        for (int i = Math.min(sum.length, values.length) - 1; i >= 0; i--) {
            sum[i] += factor * values[i];
        }
    }

    /** The mean, for conditions that differ only in their place. */
    public double[] corrections(Conditions... places) {
        double[] mean = MathArrays.ebeMultiply(Prior.decay(prior.between(last, places[0])), state.mean());
        double[] corrections = new double[places.length];
        Arrays.setAll(corrections, i -> Gaussian.dot(mean, prior.loading(places[i])));
        return corrections;
    }

    /** The part of a tool's correction that has come since its edge was new. */
    public double wear(Conditions at) {
        Cut fresh = new Cut(
                0,
                at.cut().tools().stream()
                        .map(edge -> new Cut.Edge(edge.sign(), edge.number(), 0))
                        .toList(),
                at.cut().biases(),
                false);
        double[] both = corrections(
                at,
                new Conditions(at.reference(), at.hours(), at.features(), at.terms(), at.place(), at.zero(), fresh));
        return both[0] - both[1];
    }

    /** What the weights and gains that are learnt would have added at a measurement. */
    public double heat(Conditions at) {
        Conditions cold = new Conditions(
                at.reference(),
                at.hours(),
                new double[at.features().length],
                new double[at.terms().length],
                at.place(),
                at.zero(),
                at.cut());
        return at.cut().axis()
                * Gaussian.dot(state.mean(), MathArrays.ebeSubtract(prior.loading(at), prior.loading(cold)));
    }

    /** The half-width that should hold 95 % of what is left once the correction is applied. */
    public double band(Conditions at) {
        Cause.Transition[] step = prior.between(last, at);
        double[] loading = prior.loading(at);
        double variance = state.variance(MathArrays.ebeMultiply(Prior.decay(step), loading)) + Residual.NOISE;
        for (int cause = 0, first = 0; cause < step.length; first += step[cause++].decay().length) {
            double along = 0;
            for (int i = 0; i < step[cause].decay().length; i++) {
                variance += scales[cause] * step[cause].variance()[i] * loading[first + i] * loading[first + i];
                along += step[cause].direction()[i] * loading[first + i];
            }
            variance += scales[cause] * along * along;
        }
        return WIDTH * Math.sqrt(variance);
    }

    /** With the gain that a table has at one place. */
    public Belief belief(Places.Place place) {
        int features = last.features().length;
        double[] none = unit(-1, place);
        double[][] loadings = new double[features + last.terms().length][];
        Arrays.setAll(loadings, i -> MathArrays.ebeSubtract(unit(i, place), none));
        return new Belief(
                Arrays.stream(loadings)
                        .mapToDouble(one -> Gaussian.dot(one, state.mean()))
                        .toArray(),
                Arrays.stream(loadings)
                        .map(state::times)
                        .map(shared -> Arrays.stream(loadings)
                                .mapToDouble(other -> Gaussian.dot(shared, other))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The loading with one of the features and terms at 1, and the others at 0. */
    private double[] unit(int index, Places.Place place) {
        double[] features = new double[last.features().length];
        double[] terms = new double[last.terms().length];
        Arrays.setAll(features, i -> i == index ? 1 : 0);
        Arrays.setAll(terms, i -> features.length + i == index ? 1 : 0);

        return prior.loading(new Conditions(
                0,
                0,
                features,
                terms,
                place,
                Conditions.Zero.KEPT,
                new Cut(1, last.cut().tools(), last.cut().biases(), false)));
    }
}
