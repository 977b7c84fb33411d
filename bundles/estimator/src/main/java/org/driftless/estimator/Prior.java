package org.driftless.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/** What is known before any measurement: the causes, and guesses at how large they are. Measurements choose among the guesses. */
public final class Prior {
    /** A guess: a factor on each cause's variance. */
    record Scales(double probability, double[] byCause) {
        /** The last cause is the {@link Shift}. */
        double[] withShift(double variance) {
            double[] all = Arrays.copyOf(byCause, byCause.length + 1);
            all[byCause.length] = variance;
            return all;
        }
    }

    final List<Scales> guesses;
    private final List<Cause> causes;

    Prior(List<Cause> causes, List<Scales> guesses) {
        this.causes = new ArrayList<>(causes);
        this.causes.add(new Shift());
        this.guesses = guesses;
    }

    /**
     * For the machine that a model was fitted on. All are standard deviations.
     *
     * @param floor what the model left in its test
     * @param directions ways in which its weights may be wrong together
     * @param deviations by feature, how far its weight may be wrong by itself
     */
    public static Prior of(double floor, double[][] directions, double[] deviations) {
        double size = 1 + floor * floor;
        return new Prior(
                List.of(
                        new Weights(directions, deviations),
                        new Gains(0.04),
                        new WarmUp(size),
                        new Drift(size / 2),
                        new Trend(2000 * size),
                        new Datum()),
                // Four sizes of everything, and a machine whose drift is steady.
                List.of(rough(0.3, 0.25), rough(0.3, 1), rough(0.2, 4), rough(0.1, 16), new Scales(0.1, new double[] {
                    1, 1, 1, 0.25, 1, 1
                })));
    }

    private static Scales rough(double probability, double scale) {
        return new Scales(probability, new double[] {scale, scale, scale, scale, 0, 1});
    }

    /** The same with gauged parts. They come often enough to tell how much of a surprise is drift, and how much scatter. */
    public static Prior forParts(double floor, double[][] directions, double[] deviations) {
        double size = 1 + floor * floor;
        return new Prior(
                List.of(
                        new Weights(directions, deviations),
                        new Gains(0.04),
                        new WarmUp(size),
                        new Drift(size / 2, 4),
                        new Datum(),
                        new Wear(),
                        new Bias(),
                        new Scatter()),
                DoubleStream.of(0.06, 0.25, 1, 4)
                        .boxed()
                        .flatMap(heat -> DoubleStream.of(0.05, 1)
                                .mapToObj(scatter ->
                                        new Scales(0.125, new double[] {heat, heat, heat, heat, 1, 1, 1, scatter})))
                        .toList());
    }

    /** For a sister machine, which drifts within 3 % of the first, or within 30 %, or in other ways too. */
    public static Prior forSister(double floor, double[][] directions, double[] deviations) {
        return new Prior(
                List.of(
                        new Weights(directions, deviations),
                        new Gains(0.09),
                        new Drift(1 + floor * floor),
                        new Datum()),
                List.of(
                        new Scales(0.45, new double[] {0.1, 0.01, 1, 1}),
                        new Scales(0.5, new double[] {0.1, 1, 1, 1}),
                        new Scales(0.05, new double[] {1, 1, 1, 1})));
    }

    double[] loading(Conditions at) {
        double[][] parts = new double[causes.size()][];
        for (int i = 0; i < parts.length; i++) {
            Cause cause = causes.get(i);
            parts[i] = MathArrays.scale(cause.isOfAxis() ? at.cut().axis() : 1, cause.loading(at));
        }
        return MathArrays.concatenate(parts);
    }

    Cause.Transition[] between(Conditions from, Conditions to) {
        Cause.Transition[] parts = new Cause.Transition[causes.size()];
        Arrays.setAll(parts, cause -> causes.get(cause).between(from, to));
        return parts;
    }

    static double[] decay(Cause.Transition[] transitions) {
        double[][] parts = new double[transitions.length][];
        Arrays.setAll(parts, cause -> transitions[cause].decay());
        return MathArrays.concatenate(parts);
    }
}
