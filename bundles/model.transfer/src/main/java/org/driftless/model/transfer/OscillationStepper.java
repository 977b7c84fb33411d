package org.driftless.model.transfer;

import java.util.List;
import org.driftless.api.model.Stepper;

/** Adds damped oscillations, each a lag with a complex time constant, to another stepper. */
final class OscillationStepper implements Stepper {
    private final Lags.Oscillation[] pairs;
    private final Stepper rest;
    private final double[] real;
    private final double[] imaginary;
    private double held;

    OscillationStepper(List<Lags.Oscillation> pairs, Stepper rest) {
        this.pairs = pairs.toArray(Lags.Oscillation[]::new);
        this.rest = rest;
        real = new double[pairs.size()];
        imaginary = new double[pairs.size()];
    }

    @Override
    public double step(double seconds, double[] inputs) {
        double sum = rest.step(seconds, inputs);
        for (int i = 0; i < pairs.length; i++) {
            double left = Math.exp(-seconds / pairs[i].decay());
            double turn = 2 * Math.PI * seconds / pairs[i].period();
            double gap = real[i] - held;
            real[i] = held + left * (gap * Math.cos(turn) - imaginary[i] * Math.sin(turn));
            imaginary[i] = left * (gap * Math.sin(turn) + imaginary[i] * Math.cos(turn));
            sum += pairs[i].real() * real[i] + pairs[i].imaginary() * imaginary[i];
        }
        held = inputs[0];
        return sum;
    }
}
