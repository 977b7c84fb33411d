package org.driftless.engine.trust;

import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.machine.Signal;

/** Why a signal has no value that is believed. */
record SensorFault(Code code, String reason) {
    /** The fault of a sensor that gives a usable reading. */
    static Optional<SensorFault> of(Trust trust, Signal signal, double expected, double shown) {
        return switch (trust) {
            case TRUSTED -> Optional.empty();
            case SILENT, SETTLING ->
                Optional.of(new SensorFault(
                        Code.SIGNAL_SETTLING,
                        !(new Plausibility(signal).apart(shown, expected) > Plausibility.NEAR / 2)
                                ? "its first readings have yet to settle"
                                : jumped(signal, expected, shown) + ", and has yet to settle"));
            case JUMPED ->
                Optional.of(new SensorFault(
                        Code.SIGNAL_JUMPED,
                        jumped(signal, expected, shown) + ", faster than heat can, and stayed there"));
            case FROZEN ->
                Optional.of(new SensorFault(
                        Code.SIGNAL_FROZEN,
                        "it is stuck at " + Text.number(signal.value(shown)) + " where it should move"));
            case CREPT ->
                Optional.of(
                        new SensorFault(Code.SIGNAL_CREPT, "it has crept away from what the other sensors suggest"));
        };
    }

    private static String jumped(Signal signal, double from, double to) {
        return "it jumped from " + Text.number(signal.value(from)) + " to " + Text.number(signal.value(to));
    }
}
