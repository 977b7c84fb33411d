package org.driftless.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Training;

/** Tries orders and delays, and keeps the simplest that is as good as any in free run on held-out folds. */
final class OrderSearch {
    private static final int HIGHEST_ORDER = 3;
    private static final int[] DELAYS = {0, 1, 2, 3, 4, 5, 6, 8, 12, 16, 24};
    private static final double BETTER = 0.97;

    /** Fits one output with a given structure. */
    interface Estimator {
        /** The time between samples, which delays are multiples of. */
        double period();

        /** The fit; its held-out error is not finite when there is none. */
        Fitted.Output estimate(int order, int delaySamples);
    }

    record Found(int order, double delay, Fitted.Output output) {}

    private OrderSearch() {}

    static Found search(Estimator estimator, Settings options) {
        int[] orders = options.has("order")
                ? new int[] {options.integer("order", 1, 6, 1)}
                : IntStream.rangeClosed(1, HIGHEST_ORDER).toArray();
        int[] delays = options.has("delay")
                ? new int[] {(int) Math.max(0, Math.round(options.quantity("delay", "s") / estimator.period()))}
                : DELAYS;
        List<Found> byOrder = Arrays.stream(orders)
                .parallel()
                .mapToObj(order -> searchDelays(estimator, order, delays))
                .toList();
        Found best = byOrder.stream().reduce(OrderSearch::better).orElseThrow();
        if (!Double.isFinite(best.output().heldOutRms())) {
            throw new InputException(
                    "--method",
                    "the log has too few samples for a dynamic model of these inputs",
                    "Name fewer with --inputs, or use the default method");
        }
        return best;
    }

    // The error falls towards the true delay, so the search ends after three steps without a gain.
    private static Found searchDelays(Estimator estimator, int order, int[] delays) {
        List<Found> tried = new ArrayList<>();
        int best = 0;
        for (int i = 0; i < delays.length && i <= best + 3; i++) {
            tried.add(new Found(order, delays[i] * estimator.period(), estimator.estimate(order, delays[i])));
            best = better(tried.get(best), tried.get(i)).equals(tried.get(best)) ? best : i;
        }
        return tried.get(best);
    }

    private static Found better(Found simpler, Found other) {
        double toBeat = simpler.output().heldOutRms();
        return other.output().heldOutRms() < BETTER * toBeat - 1e-6 || Double.isNaN(toBeat) ? other : simpler;
    }

    /** The usual time between an output's measurements, or longer if that would give more than so many samples. */
    static double period(Training training, int output, int mostSamples) {
        double[] gaps = training.runs().stream()
                .flatMapToDouble(run -> {
                    int[] rows = run.measured(output);
                    return IntStream.range(1, rows.length)
                            .mapToDouble(i -> run.time()[rows[i]] - run.time()[rows[i - 1]]);
                })
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        double usual = gaps.length == 0 ? 1 : gaps[gaps.length / 2];
        return usual * Math.max(1, Math.ceil(Arrays.stream(gaps).sum() / usual / mostSamples));
    }
}
