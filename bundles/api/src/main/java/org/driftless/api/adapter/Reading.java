package org.driftless.api.adapter;

import java.time.Instant;

/**
 * One value from a device.
 *
 * @param value NaN unless the quality is good
 * @param time when the device last confirmed it, by any clock; a time that stands still makes the signal stale
 * @param reason why it is not good, and if possible what to do
 */
public record Reading(double value, Quality quality, Instant time, String reason) {
    /**
     * From a source that sends in its own time, and whose first value is not overdue. An update's trial and {@code check} wait for it.
     *
     * @since 1.2
     */
    public static final Reading AWAITED = stale("its first value has yet to come");

    private static final String REPEATED = "no newer value has come";

    /** A good reading; or a bad one, if the value is not finite. */
    public static Reading good(double value, Instant time) {
        return Double.isFinite(value) ? new Reading(value, Quality.GOOD, time, "") : bad("the device gave " + value);
    }

    /**
     * This good reading, marked as the same measurement that the last cycle got. It cannot show that a sensor is steady.
     *
     * @since 1.3
     */
    public Reading repeated() {
        return isGood() ? new Reading(value, quality, time, REPEATED) : this;
    }

    /**
     * Whether it is marked as {@link #repeated}.
     *
     * @since 1.3
     */
    public boolean isRepeated() {
        return isGood() && REPEATED.equals(reason);
    }

    public static Reading bad(String reason) {
        return new Reading(Double.NaN, Quality.BAD, Instant.EPOCH, reason);
    }

    public static Reading stale(String reason) {
        return new Reading(Double.NaN, Quality.STALE, Instant.EPOCH, reason);
    }

    public boolean isGood() {
        return quality == Quality.GOOD && Double.isFinite(value);
    }
}
