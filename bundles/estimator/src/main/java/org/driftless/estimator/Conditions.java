package org.driftless.estimator;

import java.util.Arrays;

/**
 * All that a {@link Cause} may depend on.
 *
 * @param reference names the reference state; drift counts from it
 * @param hours since that was taken
 * @param features what the model's weights multiply
 * @param terms the whole prediction, and then each part of it that has a gain of its own
 */
public record Conditions(
        long reference, double hours, double[] features, double[] terms, Places.Place place, Zero zero, Cut cut) {
    public Conditions(long reference, double hours, double[] features, double[] terms, Places.Place place, Zero zero) {
        this(reference, hours, features, terms, place, zero, Cut.NONE);
    }

    /** Before the first measurement. */
    static final Conditions NONE =
            new Conditions(Long.MIN_VALUE, 0, new double[0], new double[0], Places.ONE, Zero.KEPT);

    /** A machine wanders about as far in a day as it ever does. */
    private static final double LONGEST_HOURS = 24;

    /** Where a measurement sets the datum. */
    public enum Zero {
        KEPT,
        /** It is the first datum, and so serves every place. */
        EVERYWHERE,
        HERE
    }

    /** The hours since earlier conditions, or since the reference if that is newer. */
    double since(Conditions earlier) {
        return Math.max(0, Math.min(LONGEST_HOURS, hours - (reference == earlier.reference ? earlier.hours : 0)));
    }

    boolean isAt(Conditions other) {
        return Arrays.equals(place.shares(), other.place.shares());
    }

    /** 1 if what has happened since the reference was there at earlier conditions too, and else 0. */
    double keeps(Conditions earlier) {
        return reference == earlier.reference ? 1 : 0;
    }
}
