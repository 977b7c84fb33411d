package org.driftless.model.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.driftless.api.model.Stepper;

/** Steps first-order lags exactly, for an input that is constant between steps. Its results are the lags' states. */
final class LagStepper implements Stepper {
    private static final class Lag {
        final double heatingSeconds;
        final double coolingSeconds;
        final double weight;
        // The shares of the gap that one step closes.
        double heating;
        double cooling;
        double state;

        Lag(Lags term, int index) {
            heatingSeconds = term.lags()[index];
            coolingSeconds = term.coolingLags()[index];
            weight = term.weights()[index];
        }
    }

    private final Lag[] lags;
    private final boolean symmetric;
    private final double direct;
    private double sharesFor;
    private double held;

    LagStepper(Lags term) {
        lags = IntStream.range(0, term.lags().length)
                .filter(i -> term.lags()[i] > 0)
                .mapToObj(i -> new Lag(term, i))
                .toArray(Lag[]::new);
        direct = IntStream.range(0, term.lags().length)
                .filter(i -> term.lags()[i] == 0)
                .mapToDouble(i -> term.weights()[i])
                .sum();
        symmetric = Arrays.equals(term.lags(), term.coolingLags());
    }

    @Override
    public double step(double seconds, double[] inputs) {
        if (seconds != sharesFor) {
            prepare(seconds);
        }
        double sum = direct * inputs[0];
        for (Lag lag : lags) {
            double gap = held - lag.state;
            lag.state += gap * (symmetric || gap > 0 ? lag.heating : lag.cooling);
            sum += lag.weight * lag.state;
        }
        held = inputs[0];
        return sum;
    }

    private void prepare(double seconds) {
        sharesFor = seconds;
        for (Lag lag : lags) {
            lag.heating = -Math.expm1(-seconds / lag.heatingSeconds);
            lag.cooling = symmetric ? lag.heating : -Math.expm1(-seconds / lag.coolingSeconds);
        }
    }

    /** The state of a lag, counting only those above zero; or, at -1, the input. */
    @Override
    public double result(int index) {
        return index < 0 ? held : lags[index].state;
    }
}
