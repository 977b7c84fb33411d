package org.driftless.model.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.driftless.api.model.Stepper;

/** Steps first-order lags exactly, for an input that is constant between steps. Its results are the lags' states. */
final class LagStepper implements Stepper {
    private final double[] lags;
    private final double[] coolingLags;
    private final double[] weights;
    private final boolean symmetric;
    private final double[] states;
    private final double[] heating;
    private final double[] cooling;
    private final double direct;
    private double sharesFor;
    private double held;

    LagStepper(Lags term) {
        int[] slow = IntStream.range(0, term.lags().length)
                .filter(i -> term.lags()[i] > 0)
                .toArray();
        lags = Arrays.stream(slow).mapToDouble(i -> term.lags()[i]).toArray();
        coolingLags =
                Arrays.stream(slow).mapToDouble(i -> term.coolingLags()[i]).toArray();
        weights = Arrays.stream(slow).mapToDouble(i -> term.weights()[i]).toArray();
        direct = IntStream.range(0, term.lags().length)
                .filter(i -> term.lags()[i] == 0)
                .mapToDouble(i -> term.weights()[i])
                .sum();
        symmetric = Arrays.equals(lags, coolingLags);
        states = new double[slow.length];
        heating = new double[slow.length];
        cooling = symmetric ? heating : new double[slow.length];
    }

    @Override
    public double step(double seconds, double[] inputs) {
        if (seconds != sharesFor) {
            prepare(seconds);
        }
        double sum = direct * inputs[0];
        for (int i = 0; i < states.length; i++) {
            double gap = held - states[i];
            states[i] += gap * (symmetric || gap > 0 ? heating[i] : cooling[i]);
            sum += weights[i] * states[i];
        }
        held = inputs[0];
        return sum;
    }

    private void prepare(double seconds) {
        sharesFor = seconds;
        for (int i = 0; i < states.length; i++) {
            heating[i] = -Math.expm1(-seconds / lags[i]);
            cooling[i] = symmetric ? heating[i] : -Math.expm1(-seconds / coolingLags[i]);
        }
    }

    /** The state of a lag, counting only those above zero; or, at -1, the input. */
    @Override
    public double result(int index) {
        return index < 0 ? held : states[index];
    }
}
