package org.driftless.model.screw;

import java.util.List;
import org.driftless.api.model.Stepper;

/** A screw's warmth, and beside it the most that travel which was not seen may have added. */
final class ScrewStepper implements Stepper {

    /** An axis may be so many mm longer than its test was. A stroke beyond that comes from a false position. */
    private static final double UNTESTED = 1500;

    private final Screw screw;
    private final List<ScrewFamily.Sensor> sensors;
    private final Rod rod;
    private final double[] held;
    private final double[] lagged;

    /** The growth that the test's own duty would have left, in the time that was not seen. */
    private double unseen;

    ScrewStepper(Screw screw, List<ScrewFamily.Sensor> sensors) {
        this.screw = screw;
        this.sensors = sensors;
        rod = new Rod(screw);
        held = new double[4 + sensors.size()];
        lagged = new double[sensors.size()];
    }

    @Override
    public double step(double seconds, double[] inputs) {
        boolean isPossible = held[3] <= screw.high() - screw.low() + UNTESTED;
        // The draught changes within a long step.
        int parts = (int) Math.min(200, Math.ceil(seconds / 60));
        for (int part = 0; part < parts; part++) {
            rod.run(seconds / parts, isPossible ? Math.abs(held[1]) : 0, held[2], held[3]);
        }
        unseen *= Math.exp(-seconds / (held[1] == 0 ? screw.resting() : Math.sqrt(screw.resting() * screw.turning())));
        double error = rod.error(inputs[0]);
        for (int i = 0; i < lagged.length; i++) {
            ScrewFamily.Sensor sensor = sensors.get(i);
            lagged[i] += (held[4 + i] - lagged[i]) * -Math.expm1(-seconds / sensor.lag());
            error += lagged[i] * (sensor.middle() + sensor.end() * screw.along(inputs[0]));
        }
        System.arraycopy(inputs, 0, held, 0, held.length);
        return error;
    }

    @Override
    public void missed(double seconds) {
        double settled = Math.abs(screw.growth()) + Math.abs(screw.bearing());
        unseen += (settled - unseen) * -Math.expm1(-seconds / screw.turning());
    }

    @Override
    public double unseen() {
        return unseen;
    }
}
