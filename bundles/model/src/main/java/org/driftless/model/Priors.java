package org.driftless.model;

import java.util.Arrays;
import org.driftless.estimator.Estimator;
import org.driftless.estimator.Prior;

/** What a model's {@link Band} says before any measurement. Its half-widths are about two standard deviations. */
public final class Priors {
    /** A model that has no band is taken to have left so many µm. */
    private static final double UNKNOWN_FLOOR = 3;

    /** Where a fit has left directions, they say most, and this share of each weight's own doubt remains. */
    private static final double OWN_SHARE = 0.5;

    private Priors() {}

    /** For the machine that it runs on, in µm or µrad. */
    public static Prior of(Model model, int output, boolean withParts) {
        Band band = learnable(model.band(output).orElse(Band.NONE));
        double factor = Model.toOffset(model.outputs().get(output).unit());
        double floor = model.band(output).map(own -> factor * own.floor() / 2).orElse(UNKNOWN_FLOOR);
        return withParts
                ? Prior.forParts(floor, directions(band), deviations(band))
                : Prior.of(floor, directions(band), deviations(band));
    }

    /** For another machine of the series. */
    public static Prior forSister(Band band) {
        return Prior.forSister(band.floor() / 2, directions(band), deviations(band));
    }

    /** The band, or one with no features if it has too many. */
    public static Band learnable(Band band) {
        return band.size() <= Estimator.MOST_FEATURES ? band : Band.NONE;
    }

    private static double[][] directions(Band band) {
        return Arrays.stream(band.directions())
                .map(direction -> times(0.5, direction))
                .toArray(double[][]::new);
    }

    private static double[] deviations(Band band) {
        return times(band.directions().length == 0 ? 0.5 : OWN_SHARE / 2, band.doubts());
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }
}
