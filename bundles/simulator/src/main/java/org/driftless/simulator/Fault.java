package org.driftless.simulator;

/** What can be done to a signal. */
public enum Fault {
    /** An open circuit: 850 °C. */
    OPEN,
    /** A short circuit: -200 °C. */
    SHORT,
    /** The value stays. */
    STUCK,
    /** The value rises by 30 K in 16 minutes, and stays that much too high. */
    CREEP,
    /** The device reports that it has no value. */
    MISSING,
    /** The value is 8 K too high at once. */
    JUMP;

    /** What a sensor shows so many seconds after the fault began. */
    public double apply(double value, double valueAtStart, double seconds) {
        return switch (this) {
            case OPEN -> 850;
            case SHORT -> -200;
            case STUCK -> valueAtStart;
            case CREEP -> value + 30 * Math.min(1, seconds / 960);
            case JUMP -> value + 8;
            case MISSING -> Double.NaN;
        };
    }
}
