package org.driftless.model.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.driftless.api.model.Run;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.Moments;
import org.hipparchus.exception.MathRuntimeException;

/** The rows of all runs in which one output was measured. */
final class Samples {
    private final List<double[]> rows = new ArrayList<>();
    private final List<Integer> folds = new ArrayList<>();
    private final int target;
    private final Moments centred;

    Samples(Training training, int output) {
        target = training.inputs().size();
        for (Run run : training.runs()) {
            for (int row : run.measured(output)) {
                rows.add(IntStream.rangeClosed(0, target)
                        .mapToDouble(i -> i == target ? run.outputs()[output][row] : run.inputs()[i][row])
                        .toArray());
                folds.add(run.folds()[row]);
            }
        }
        Moments moments = new Moments(target + 2);
        for (double[] row : rows) {
            double[] withConstant = Arrays.copyOf(row, target + 2);
            withConstant[target + 1] = 1;
            moments.add(withConstant);
        }
        centred = moments.withoutLast();
    }

    int count() {
        return rows.size();
    }

    /** The share of the output's variance that these inputs and a constant leave: 1 - R². */
    double unexplained(List<Integer> inputs) {
        if (inputs.isEmpty() || centred.get(target, target) <= 0) {
            return 1;
        }
        int[] columns = inputs.stream().mapToInt(Integer::intValue).toArray();
        try {
            double[] weights = centred.weights(centred.solver(columns, 1e-12), columns, target);
            return Math.max(1e-14, centred.squaredError(columns, weights, target) / centred.get(target, target));
        } catch (MathRuntimeException dependent) {
            return 1;
        }
    }

    /** The weights of the features, fitted to every fold but one; to all when that is -1. */
    double[] weights(UnaryOperator<double[]> features, int except) {
        int[] used = IntStream.range(0, count())
                .filter(row -> folds.get(row) != except)
                .toArray();
        if (used.length == 0) {
            return new double[0];
        }
        return LinearFit.smallest(
                Arrays.stream(used)
                        .mapToObj(row -> features.apply(rows.get(row)))
                        .toArray(double[][]::new),
                Arrays.stream(used).mapToDouble(row -> rows.get(row)[target]).toArray());
    }

    double heldOutRms(UnaryOperator<double[]> features) {
        Map<Integer, double[]> fits = new HashMap<>();
        double squares = 0;
        for (int row = 0; row < count(); row++) {
            double[] weights = fits.computeIfAbsent(folds.get(row), fold -> weights(features, fold));
            squares += Math.pow(rows.get(row)[target] - LinearFit.dot(weights, features.apply(rows.get(row))), 2);
        }
        return Math.sqrt(squares / count());
    }
}
