package org.driftless.engine.trust;

import org.driftless.api.Unit;
import org.driftless.engine.machine.Signal;
import org.driftless.model.Motion;

/** What heat, or an axis, can do to one signal. Values are raw, and times in the device's seconds. */
record Plausibility(Signal signal) {
    /** Within so many K a reading is where it was: one count of the coarsest converters. */
    static final double NEAR = 1;

    /** The K by which coolant can move a sensor at once; then the K/s of a motor under full load, and those of a structure. */
    private static final double AT_ONCE = 3;

    private static final double BURST_SECONDS = 10;
    private static final double BURST_RATE = 0.5;
    private static final double LASTING_RATE = 0.05;
    /** An unheated shop falls by about so many K over a weekend. */
    private static final double COLD_ROOM = 5;
    /** What a DS18B20 gives until it has measured, in °C. */
    private static final double POWER_ON = 85;

    /** Whether it is a temperature. A {@code max-rate} on a signal with no unit is in K/s, and so says that too. */
    boolean isThermal() {
        return signal.unit().isTemperature() || (signal.unit().equals(Unit.NONE) && Double.isFinite(signal.maxRate()));
    }

    /** The K that one raw unit means. */
    double kelvin() {
        return signal.scale() * signal.unit().size();
    }

    double apart(double one, double other) {
        return Math.abs((one - other) * kelvin());
    }

    /** Whether one reading can follow another directly. */
    boolean allowsStep(double from, double to, double seconds) {
        if (Double.isFinite(signal.maxRate())) {
            return keepsMaxRate(from, to, seconds);
        }
        if (signal.isPosition() && signal.unit().kind() == Unit.Kind.LENGTH && !Double.isNaN(from)) {
            return Motion.isPossible(signal.unit().convert((to - from) * signal.scale(), Unit.MILLIMETRE), seconds);
        }
        return !isThermal() || apart(from, to) <= reach(seconds);
    }

    /** Whether it can have got there unseen. A {@code max-rate} is a peak, which no machine keeps up. */
    boolean allowsGap(double from, double to, double seconds) {
        return keepsMaxRate(from, to, seconds) && !(apart(from, to) > reach(seconds));
    }

    boolean isNear(double one, double other) {
        return apart(one, other) <= NEAR;
    }

    boolean isNear(double from, double to, double seconds) {
        return isNear(from, to) && keepsMaxRate(from, to, seconds);
    }

    // One count of the converter is allowed at any rate.
    private boolean keepsMaxRate(double from, double to, double seconds) {
        double count = to == Math.rint(to) ? 1 : 0;
        return !(Math.abs(to - from) > Math.max(count, signal.maxRate() * seconds / Math.abs(signal.scale())) + 1e-9);
    }

    private static double reach(double seconds) {
        return AT_ONCE
                + BURST_RATE * Math.min(seconds, BURST_SECONDS)
                + LASTING_RATE * Math.max(0, seconds - BURST_SECONDS);
    }

    boolean isWarming(double from, double to, double seconds) {
        return (to - from) * kelvin() > 0 && apart(from, to) <= LASTING_RATE * seconds;
    }

    boolean isCooling(double from, double to, double reference) {
        return (to - from) * kelvin() < 0 && (to - reference) * kelvin() >= -COLD_ROOM;
    }

    /**
     * Whether modules give this value in place of a measurement.
     *
     * @param unforeseen whether the sensor is known to have been elsewhere
     */
    boolean isPlaceholder(double raw, boolean unforeseen) {
        double celsius = celsius(raw);
        return Math.abs(celsius - POWER_ON) < 1e-6
                || ((raw == 0 || celsius == 0) && (unforeseen || celsius < COLD_ROOM));
    }

    /** NaN for a signal that is a difference, or has no unit. */
    double celsius(double raw) {
        return signal.unit().isTemperature() && !signal.unit().equals(Unit.KELVIN)
                ? signal.unit().convert(signal.value(raw), Unit.CELSIUS)
                : Double.NaN;
    }
}
