package org.driftless.engine;

import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.machine.Offset;

/** One offset. Every written value comes from {@link #follow}, which starts from what the controller really has. */
final class Axis {
    /** The controller's own ramp may lag by so many seconds at the axis rate. */
    private static final double ECHO_LAG = 3;

    private Offset offset;
    /** Finer than the controller's unit, so that a slow ramp moves on. */
    private double position = Double.NaN;
    /** The raw value that the controller should have. NaN while a write's outcome is unknown. */
    private double stored = Double.NaN;

    private double applied = Double.NaN;
    private double requested = Double.NaN;
    private double next = Double.NaN;
    private double movedAt = Double.NaN;
    private boolean readable;
    private String unreadable = "";
    private String refusal = "";
    private double ignoredAt = Double.NEGATIVE_INFINITY;
    private boolean following;

    Axis(Offset offset) {
        this.offset = offset;
    }

    Offset offset() {
        return offset;
    }

    void reconfigure(Offset changed) {
        offset = changed;
        stored = Double.NaN;
    }

    /** Takes what was just read: the offset's own address, and what the controller applies. */
    void observe(Reading own, Reading echo, double now) {
        readable = own.isGood() && echo.isGood();
        unreadable = readable ? "" : own.isGood() ? echo.reason() : own.reason();
        if (!readable) {
            return;
        }
        applied = offset.micrometres(echo.value());
        // A restart of the controller, somebody else, or a failed write has left another value.
        boolean foreign = !(Math.abs(own.value() - stored) <= 1e-6 * Math.abs(stored));
        boolean ignored = !foreign
                && Math.abs(applied - offset.micrometres(own.value()))
                        > offset.rate() * ECHO_LAG + 2 * Math.abs(offset.scale());
        ignoredAt = ignored && following ? now : ignoredAt;
        if (foreign || ignored) {
            position = applied;
            stored = own.value();
        }
    }

    /**
     * Decides the next value.
     *
     * @param error the predicted error; NaN to hold
     * @param writing whether the mode and the link allow a write
     * @param slot whether the link has room for one in this cycle
     */
    void follow(double error, boolean writing, boolean slot, double now, double cycle) {
        requested = 0.0 - error;
        following = writing && readable && Double.isFinite(error) && !isBeyondLimit();
        next = Double.NaN;
        movedAt = Double.isNaN(movedAt) || !following ? now : movedAt;
        if (following && slot) {
            // Counted from the end of the last write, and never for more than a cycle: waiting earns no bigger step.
            double most = offset.rate() * Math.min(cycle, now - movedAt);
            double wanted = position + Math.max(-most, Math.min(most, requested - position));
            position = Math.max(-offset.limit(), Math.min(offset.limit(), wanted));
            next = position / offset.scale();
            stored = Double.NaN;
        }
    }

    /** The raw value to write; NaN for none. */
    double next() {
        return next;
    }

    void written(Reading result, double now) {
        movedAt = now;
        refusal = result.isGood() ? "" : result.reason();
        stored = result.value();
        if (result.isGood() && offset.readback().isEmpty()) {
            applied = offset.micrometres(result.value());
        }
    }

    double applied() {
        return applied;
    }

    private boolean isBeyondLimit() {
        return Math.abs(position) > offset.limit() * (1 + 1e-6);
    }

    Status.OffsetStatus status() {
        return new Status.OffsetStatus(
                offset.name(), requested, applied, offset.limit(), following && refusal.isEmpty());
    }

    Optional<Problem> problem(double now) {
        String subject = "offset " + offset.name();
        if (!unreadable.isEmpty()) {
            return Optional.of(
                    new Problem(subject, "it holds, since it cannot be read back: " + unreadable, "Check its address"));
        } else if (isBeyondLimit()) {
            return Optional.of(new Problem(
                    subject,
                    "it holds, since the controller has " + Text.number(position) + " um, which is beyond the limit",
                    "Clear the value at the controller between parts, or raise the limit"));
        } else if (following && !refusal.isEmpty()) {
            return Optional.of(new Problem(
                    subject, "the write was refused: " + refusal, "Check its address and the write rights"));
        } else if (now - ignoredAt < 3 * ECHO_LAG) {
            return Optional.of(new Problem(
                    subject,
                    "the controller does not apply what is written",
                    "Check the PLC's enable, clamp and ramp"));
        }
        return Math.abs(requested) > offset.limit()
                ? Optional.of(new Problem(
                        subject,
                        "the model asks for more than the limit",
                        "Check the sensors and the reference before you raise it"))
                : Optional.empty();
    }
}
