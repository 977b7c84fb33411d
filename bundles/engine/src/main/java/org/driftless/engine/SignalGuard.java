package org.driftless.engine;

import java.time.Instant;
import org.driftless.api.Text;
import org.driftless.api.adapter.Quality;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.machine.Signal;

/** Scales one signal's readings, and lets only plausible ones through. */
final class SignalGuard {
    /** With no {@code max-rate}, a temperature may jump by this many K, and by so many more for each second. */
    private static final double SPIKE = 3;

    private static final double SPIKE_PER_SECOND = 0.5;
    /** A jump that stays for so many readings is real. */
    private static final int CONFIRMATIONS = 4;

    private final Signal signal;
    private Instant stamp = Instant.MIN;
    private double stampedAt;
    private double first;
    private double good = Double.NaN;
    private double goodAt;
    private double changedAt;
    private double suspect = Double.NaN;
    private int confirmations;

    /** The reference is the signal's stored one, or NaN. After a restart it is all that is known of the sensor. */
    SignalGuard(Signal signal, double reference) {
        this.signal = signal;
        first = reference;
    }

    /** A guard for the same sensor under changed settings. It remembers the last good value. */
    SignalGuard following(Signal changed) {
        SignalGuard guard = new SignalGuard(changed, Double.NaN);
        if (changed.unit().equals(signal.unit())) {
            guard.first = first;
            guard.good = good;
            guard.goodAt = goodAt;
            guard.changedAt = changedAt;
        }
        return guard;
    }

    /** The reading in the signal's unit, or why it is not believed. */
    Reading check(Reading raw, double now) {
        if (!raw.isGood()) {
            return raw.quality() == Quality.GOOD
                    ? Reading.bad("the device gave " + raw.value())
                    : new Reading(Double.NaN, raw.quality(), raw.time(), raw.reason());
        }
        boolean isNew = !raw.time().equals(stamp);
        if (isNew) {
            stamp = raw.time();
            stampedAt = now;
        } else if (now - stampedAt > signal.maxAge()) {
            return Reading.stale("its time stamp stands still");
        }
        double value = signal.value(raw.value());
        String doubt = doubt(value, now, isNew);
        if (!doubt.isEmpty()) {
            return Reading.bad(doubt);
        }
        changedAt = value == good ? changedAt : now;
        first = Double.isNaN(first) ? value : first;
        good = value;
        goodAt = now;
        suspect = Double.NaN;
        return now - changedAt > signal.stuckAfter()
                ? Reading.bad("it has not changed for " + Text.number(signal.stuckAfter()) + " s")
                : Reading.good(value, raw.time());
    }

    private String doubt(double value, double now, boolean isNew) {
        if (value < signal.min() || value > signal.max()) {
            return Text.format(
                    "%s is outside %s to %s, as with an open or a short circuit",
                    Text.number(value), Text.number(signal.min()), Text.number(signal.max()));
        }
        double jump = Math.abs(value - good);
        if (value == 0 && signal.unit().isTemperature() && first > 2 * SPIKE && !(jump <= SPIKE)) {
            return "it fell to exactly zero, as when a module loses power";
        }
        if (Double.isFinite(signal.maxRate())) {
            // One count of the converter is allowed at any rate.
            double count = signal.raw(value) == Math.rint(signal.raw(value)) ? Math.abs(signal.scale()) : 0;
            return jump > Math.max(count, signal.maxRate() * (now - goodAt)) + 1e-9
                    ? jumped(value) + ", faster than max-rate"
                    : "";
        }
        if (!signal.unit().isTemperature() || !(jump > SPIKE)) {
            return "";
        }
        // The allowance does not grow while a spike is being refused.
        if (Double.isNaN(suspect) && jump <= SPIKE + SPIKE_PER_SECOND * Math.min(now - goodAt, 10)) {
            return "";
        }
        confirmations = Math.abs(value - suspect) <= jump / 2 ? confirmations + (isNew ? 1 : 0) : 1;
        suspect = value;
        return confirmations < CONFIRMATIONS ? jumped(value) : "";
    }

    private String jumped(double value) {
        return "it jumped from " + Text.number(good) + " to " + Text.number(value);
    }
}
