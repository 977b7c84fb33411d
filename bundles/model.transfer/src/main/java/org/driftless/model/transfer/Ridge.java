package org.driftless.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.driftless.api.model.Run;
import org.driftless.api.model.Training;
import org.driftless.numerics.Moments;
import org.hipparchus.linear.DecompositionSolver;

/** Ridge regression of outputs on features, judged by free-run error on held-out folds. */
final class Ridge {
    private static final int MOST_ROWS = 12_000;
    /** The penalties that are tried, per row, in half decades. */
    private static final double[] PENALTIES = IntStream.rangeClosed(-14, 1)
            .mapToDouble(step -> Math.pow(10, step / 2.0))
            .toArray();
    /** The strongest penalty wins whose held-out error is within this factor of the least. */
    private static final double AS_GOOD = 1.05;
    /** A few folds often favour too weak a penalty by chance, so one below this must halve the error to count. */
    private static final double WEAK = 0.9e-4;
    /** The transients, in seconds, that a warm start may hide. */
    private static final double[] WARM_START_LAGS = {1200, 7200};

    /** A penalty, and the held-out RMS error that it gives. */
    record Choice(double penalty, double heldOutRms) {}

    private final List<Integer> outputs;
    private final int features;
    private final List<Moments> held = new ArrayList<>();
    private final List<Moments> others = new ArrayList<>();
    private final Moments whole;

    /**
     * Gathers the moments of outputs that were all measured in the same rows.
     *
     * @param forgiveWarmStarts whether a decaying transient in a run that starts warm is left out of the fit
     */
    Ridge(Training training, Features columns, List<Integer> outputs, boolean forgiveWarmStarts) {
        this.outputs = outputs;
        features = columns.count();
        int width = features + outputs.size();
        List<Moments> taught = new ArrayList<>();
        for (int fold = 0; fold < training.folds(); fold++) {
            held.add(new Moments(width));
            taught.add(new Moments(width));
        }
        List<int[]> measured = Features.measured(training, outputs.get(0), MOST_ROWS);
        for (int r = 0; r < measured.size(); r++) {
            Run run = training.runs().get(r);
            int[] rows = measured.get(r);
            int transients = forgiveWarmStarts && run.startsWarm() ? WARM_START_LAGS.length : 0;
            double[][] table = columns.rows(run, rows, outputs.size() + transients);
            Map<Integer, Moments> parts = new TreeMap<>();
            for (int i = 0; i < rows.length; i++) {
                for (int o = 0; o < outputs.size(); o++) {
                    table[i][features + o] = run.outputs()[outputs.get(o)][rows[i]];
                }
                for (int t = 0; t < transients; t++) {
                    table[i][width + t] = Math.expm1((run.time()[rows[0]] - run.time()[rows[i]]) / WARM_START_LAGS[t]);
                }
                parts.computeIfAbsent(run.folds()[rows[i]], fold -> new Moments(width + transients))
                        .add(table[i]);
            }
            parts.forEach((fold, part) -> {
                held.get(fold).add(part);
                taught.get(fold).add(transients == 0 ? part : part.withoutLast().withoutLast());
            });
        }
        IntStream.range(0, training.folds()).forEach(fold -> others.add(Moments.sum(taught, fold)));
        whole = Moments.sum(taught, -1);
    }

    int target(int place) {
        return features + place;
    }

    /** What is fitted to when a fold is held out; everything when that is -1. */
    Moments taught(int heldOut) {
        return heldOut < 0 ? whole : others.get(heldOut);
    }

    /** Fewer columns must each carry more of the output, so the penalty shrinks with their share. */
    DecompositionSolver solver(int heldOut, int[] columns, double penalty) {
        return taught(heldOut)
                .solver(columns, penalty * Math.max(1, taught(heldOut).rows()) * columns.length / features);
    }

    /** The weights for the output at this place in the list. */
    double[] weights(int[] columns, int place, double penalty) {
        return whole.weights(solver(-1, columns, penalty), columns, target(place));
    }

    /** The penalty for each output. */
    List<Choice> choose(int[] columns) {
        double[][] errors = Arrays.stream(PENALTIES)
                .parallel()
                .mapToObj(penalty -> heldOutRms(fold -> columns, penalty))
                .toArray(double[][]::new);
        List<Choice> choices = new ArrayList<>();
        for (int place = 0; place < outputs.size(); place++) {
            double least = Double.POSITIVE_INFINITY;
            int strongest = 0;
            for (int i = 0; i < errors.length; i++) {
                double error = errors[i][place] * (PENALTIES[i] < WEAK ? 2 : 1);
                least = Math.min(least, error);
                strongest = error <= AS_GOOD * least ? i : strongest;
            }
            choices.add(new Choice(PENALTIES[strongest], errors[strongest][place]));
        }
        return choices;
    }

    /** Each output's error, when each fold is predicted from the columns given for it. */
    double[] heldOutRms(IntFunction<int[]> columnsOfFold, double penalty) {
        double[] squares = new double[outputs.size()];
        for (int fold = 0; fold < held.size(); fold++) {
            int[] columns = columnsOfFold.apply(fold);
            DecompositionSolver solver = solver(fold, columns, penalty);
            for (int place = 0; place < squares.length; place++) {
                double[] weights = others.get(fold).weights(solver, columns, target(place));
                squares[place] += held.get(fold).squaredError(columns, weights, target(place));
            }
        }
        return Arrays.stream(squares)
                .map(square -> Math.sqrt(square / whole.rows()))
                .toArray();
    }
}
