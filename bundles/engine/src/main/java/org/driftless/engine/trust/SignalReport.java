package org.driftless.engine.trust;

import java.util.Optional;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.memory.Reference;
import org.driftless.engine.predict.Prediction;
import org.driftless.engine.report.Findings;

/** What the status says about one signal. */
final class SignalReport {
    private SignalReport() {}

    static Status.SignalStatus status(Sensor sensor, Reference reference) {
        Signal signal = sensor.signal();
        return new Status.SignalStatus(
                signal.name(),
                signal.unit(),
                sensor.reading(),
                signal.value(reference.raw()),
                reference.kind(),
                reference.since(),
                sensor.trust(),
                signal.value(sensor.readings.raw()));
    }

    static void fault(Findings found, Sensor sensor, SensorFault fault, Optional<Prediction> prediction) {
        String name = sensor.signal().name();
        if (fault.code().isPassing()
                && prediction
                        .filter(last -> !last.model().inputNames().contains(name))
                        .isPresent()) {
            return;
        }
        String meanwhile =
                prediction.filter(last -> last.replaced().contains(name)).isPresent()
                        ? "The other sensors stand in for it"
                        : "Offsets that need it hold";
        String cure = fault.code().isPassing()
                ? " until it is steady"
                : sensor.trust().isDoubted() && !Double.isNaN(sensor.readings.raw())
                        ? "; check the sensor and its wiring, and if it reads right, "
                                + (sensor.jumpedFromItsReference()
                                        ? "its reference is wrong: give its cold value with 'driftless reference HOME "
                                                + name + "=20'"
                                        : "run 'driftless accept'")
                        : "; check the sensor, its wiring and its address";
        found.add(fault.code(), "signal " + name, fault.reason(), meanwhile + cure);
    }

    static void unreferenced(Findings found, String name, Prediction prediction) {
        if (prediction.model().inputs().stream()
                .anyMatch(input -> input.relative() && input.name().equals(name))) {
            found.add(
                    Code.REFERENCE_MISSING,
                    "signal " + name,
                    "it has no reference, so it feeds no model",
                    "Let the machine cool down, or give its cold value with 'driftless reference HOME " + name
                            + "=20'");
        }
    }
}
