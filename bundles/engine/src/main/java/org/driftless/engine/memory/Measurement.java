package org.driftless.engine.memory;

import java.time.Instant;
import java.util.Optional;

/**
 * One measurement, as a fact. It says nothing that depends on a model, so any model can learn from it. Lengths are in µm of radius.
 *
 * @param axis the offset or the size
 * @param epoch the reference under which it arrived
 * @param time when the part was cut, or the datum touched
 * @param left what was left of the error
 * @param sketch the signals then; none if the journal did not have that time
 * @param inOldHistory whether an earlier release has put it into the history's own files
 */
public record Measurement(
        long serial,
        String axis,
        int epoch,
        Instant time,
        Instant arrived,
        Spot spot,
        double left,
        Optional<Wired> wired,
        Optional<Sketch> sketch,
        boolean inOldHistory,
        Optional<Gauged> gauged)
        implements Entry {
    /** Of an axis. */
    public Measurement(
            long serial,
            String axis,
            int epoch,
            Instant time,
            Instant arrived,
            Spot spot,
            double left,
            Optional<Wired> wired,
            Optional<Sketch> sketch,
            boolean inOldHistory) {
        this(serial, axis, epoch, time, arrived, spot, left, wired, sketch, inOldHistory, Optional.empty());
    }

    /**
     * A result from the control, and the datum that it counts from. Both are raw, so that the datum outlasts an edited scale.
     *
     * @param source the result's address
     * @param raw NaN in an entry of an earlier release that only carries the datum
     */
    public record Wired(String source, double raw, double scale, double datum, boolean setsDatum) {}

    public boolean setsDatum() {
        return wired.isPresent() && wired.get().setsDatum;
    }

    /** What was left, with the applied offset taken out. */
    public double error() {
        return left - spot.applied();
    }

    /** In the machine's own time. */
    public double seconds() {
        return sketch.isEmpty() ? Double.NaN : sketch.get().moment().time();
    }

    public Measurement with(Optional<Sketch> signals) {
        return new Measurement(serial, axis, epoch, time, arrived, spot, left, wired, signals, inOldHistory, gauged);
    }
}
