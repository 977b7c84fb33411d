package org.driftless.engine.trust;

import java.time.Instant;
import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.api.adapter.Quality;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.machine.Signal;
import org.jspecify.annotations.Nullable;

/** What one signal reads, believed or not. Values are raw, so that an edited scale is no jump, and times are the device's. */
final class Readings {
    /** From one usable reading to the next. It is smooth if heat could have made it, and new unless the device repeats itself. */
    record Step(double from, double seconds, boolean smooth, boolean afterGap, boolean isNew) {}

    final Flatline flatline = new Flatline();
    final Trend trend = new Trend();
    Plausibility limits;
    /** NaN while it is missing. */
    double reference = Double.NaN;
    /** The device's time, and how much of it has passed since the last cycle. */
    double now;

    double elapsed;
    /** The device's seconds for each of the clock's. */
    double speed = 1;
    /** The last usable value. */
    double last;

    private @Nullable SensorFault unusable = new SensorFault(Code.SIGNAL_UNREADABLE, "it has not been read yet");
    private double lastAt;
    private double clock = Double.NaN;
    private Instant stamp = Instant.MIN;
    private double stampedAt;
    private int stamps;

    /** With the last value from before, or NaN; and its age in seconds. */
    Readings(Signal signal, double last, double age) {
        limits = new Plausibility(signal);
        this.last = last;
        lastAt = -age;
    }

    /** Takes a reading at a time of the clock. Empty if it is no measurement. */
    Optional<Step> take(Reading raw, double seconds, double speed) {
        elapsed = Double.isNaN(clock) ? 0 : (seconds - clock) * speed;
        clock = seconds;
        this.speed = speed;
        now += elapsed;
        boolean afterGap = unusable != null;
        double time = Math.max(now - lastAt, Math.min(1, flatline.seconds() + elapsed));
        boolean smooth =
                afterGap ? limits.allowsGap(last, raw.value(), time) : limits.allowsStep(last, raw.value(), time);
        Step step = new Step(
                last,
                now - lastAt,
                smooth,
                afterGap,
                afterGap || (!raw.time().equals(stamp) && !raw.isRepeated()) || raw.value() != last);
        if (raw.isGood() && !raw.time().equals(stamp)) {
            stamp = raw.time();
            stampedAt = seconds;
            stamps = Math.min(2, stamps + 1);
        }
        unusable = screen(raw, smooth && !afterGap);
        if (unusable != null) {
            flatline.noteGap();
            return Optional.empty();
        }
        last = raw.value();
        lastAt = step.isNew ? now : lastAt;
        return Optional.of(step);
    }

    private @Nullable SensorFault screen(Reading raw, boolean reachedSmoothly) {
        Signal signal = limits.signal();
        double value = signal.value(raw.value());
        if (!raw.isGood()) {
            return new SensorFault(
                    raw.quality() == Quality.STALE ? Code.SIGNAL_STALE : Code.SIGNAL_UNREADABLE,
                    raw.quality() == Quality.GOOD ? "the device gave " + raw.value() : raw.reason());
        } else if (clock - stampedAt > signal.maxAge()) {
            return new SensorFault(
                    Code.SIGNAL_STALE,
                    "its time stamp stands still. If the device stamps only changes, give the signal 'timestamps: own'");
        } else if (!(value >= signal.min() && value <= signal.max())) {
            String range = Text.number(signal.min()) + " to " + Text.number(signal.max());
            return new SensorFault(
                    Code.SIGNAL_OUT_OF_RANGE,
                    Text.number(value) + " is outside " + range + ", as with an open or a short circuit");
        }
        boolean expected = reachedSmoothly || limits.isNear(raw.value(), last) || limits.isNear(raw.value(), reference);
        return !limits.isThermal() || expected || !limits.isPlaceholder(raw.value(), !Double.isNaN(last))
                ? null
                : new SensorFault(
                        Code.SIGNAL_PLACEHOLDER,
                        limits.celsius(raw.value()) > 80
                                ? "it reads exactly 85 degC, as a module does before it has measured"
                                : "it fell to exactly zero, as when a module loses power");
    }

    /** Why there is no usable reading, if there is none. */
    Optional<SensorFault> unusable() {
        return Optional.ofNullable(unusable);
    }

    /** The reading; NaN if there is none. */
    double raw() {
        return unusable == null ? last : Double.NaN;
    }

    /** The same in K above the reference. */
    double rise() {
        return above(reference);
    }

    double above(double raw) {
        return (raw() - raw) * limits.kelvin();
    }

    /** Whether the time stamp has been seen to move. Until then, the device may be showing what it had hours ago. */
    boolean isLive() {
        return stamps > 1;
    }

    Instant stamp() {
        return stamp;
    }
}
