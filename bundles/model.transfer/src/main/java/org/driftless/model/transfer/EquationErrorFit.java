package org.driftless.model.transfer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Run;
import org.driftless.api.model.Stepper;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.Moments;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;

/** ARX, and ARMAX by extended least squares, on an even grid. The result is made stable and turned into lags. */
final class EquationErrorFit implements OrderSearch.Estimator {
    private static final int MOST_SAMPLES = 4000;
    private static final int NOISE_PASSES = 6;
    private static final double LARGEST_POLE = 1 - 1e-5;

    /** One run at even times. */
    private record Grid(double[] output, double[][] inputs, int[] folds) {}

    private final Training training;
    private final int output;
    private final List<Integer> sensors;
    private final boolean noiseModel;
    private final double period;
    private final List<Grid> grids;

    EquationErrorFit(Training training, int output, List<Integer> sensors, boolean noiseModel) {
        this.training = training;
        this.output = output;
        this.sensors = sensors;
        this.noiseModel = noiseModel;
        period = OrderSearch.period(training, output, MOST_SAMPLES);
        grids = training.runs().stream()
                .filter(run -> run.measured(output).length > 1)
                .map(this::resample)
                .toList();
    }

    private Grid resample(Run run) {
        int[] measured = run.measured(output);
        double[] time = run.time();
        double[] values = new Column("", Unit.NONE, run.outputs()[output], false)
                .bridged(time, Double.POSITIVE_INFINITY)
                .values();
        int last = measured[measured.length - 1];
        int[] rows = new int[1 + (int) ((time[last] - time[measured[0]]) / period + 1e-9)];
        for (int k = 0, row = measured[0]; k < rows.length; k++) {
            while (row < last && time[row + 1] <= time[measured[0]] + k * period + 1e-6) {
                row++;
            }
            rows[k] = row;
        }
        double[][] inputs =
                sensors.stream().map(sensor -> pick(run.inputs()[sensor], rows)).toArray(double[][]::new);
        return new Grid(
                pick(values, rows),
                inputs,
                Arrays.stream(rows).map(row -> run.folds()[row]).toArray());
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    @Override
    public double period() {
        return period;
    }

    @Override
    public Fitted.Output estimate(int order, int delay) {
        Map<String, Map<String, Object>> terms = new LinkedHashMap<>();
        if (grids.stream().mapToInt(grid -> grid.output().length).sum() < 2 * (order + 1) * (sensors.size() + 2)) {
            return new Fitted.Output(terms, Double.NaN);
        }
        try {
            double squares = 0;
            int count = 0;
            for (int fold = 0; fold < training.folds(); fold++) {
                List<Lags> lags = fit(order, delay, fold);
                for (Run run : training.runs()) {
                    double[] errors = heldOutErrors(lags, run, fold);
                    squares += LinearFit.dot(errors, errors);
                    count += errors.length;
                }
            }
            fit(order, delay, -1).forEach(lags -> terms.put(lags.input(), lags.write()));
            return new Fitted.Output(terms, Math.sqrt(squares / count));
        } catch (MathRuntimeException degenerate) {
            return new Fitted.Output(terms, Double.NaN);
        }
    }

    private List<Lags> fit(int order, int delay, int heldOut) {
        int inputColumns = sensors.size() * (order + 1);
        int target = inputColumns + order * (noiseModel ? 2 : 1);
        int[] columns = IntStream.range(0, target).toArray();
        double[] weights = new double[target];
        Moments moments = new Moments(target + 1);
        for (int pass = 0; pass < (noiseModel ? NOISE_PASSES : 1); pass++) {
            moments = gather(order, delay, heldOut, weights, pass > 0);
            weights = moments.weights(moments.solver(columns, 1e-9), columns, target);
        }
        double[] denominator = DoubleStream.concat(
                        DoubleStream.of(1), Arrays.stream(weights, inputColumns, inputColumns + order))
                .toArray();
        Complex[] poles = Arrays.stream(Poles.of(denominator))
                .map(EquationErrorFit::stable)
                .toArray(Complex[]::new);
        // With the poles settled, the numerators are fitted to what they leave.
        System.arraycopy(Poles.polynomial(poles), 1, weights, inputColumns, order);
        int[] inputs = Arrays.copyOf(columns, inputColumns);
        DecompositionSolver solver = moments.solver(inputs, 1e-9);
        RealVector numerators = new ArrayRealVector(moments.weights(solver, inputs, target));
        for (int column = inputColumns; column < target; column++) {
            numerators.combineToSelf(1, -weights[column], new ArrayRealVector(moments.weights(solver, inputs, column)));
        }
        return IntStream.range(0, sensors.size())
                .mapToObj(i -> Poles.toLags(
                        training.inputs().get(sensors.get(i)).name(),
                        numerators.getSubVector(i * (order + 1), order + 1).toArray(),
                        poles,
                        period,
                        delay * period))
                .toList();
    }

    /** Mirrors a pole that lies outside the unit circle. */
    private static Complex stable(Complex pole) {
        double size = pole.norm();
        return size > LARGEST_POLE ? pole.multiply(Math.min(LARGEST_POLE, 1 / size) / size) : pole;
    }

    // Columns: each input now and before, the negated output before, the one-step errors before, the output now.
    private Moments gather(int order, int delay, int heldOut, double[] weights, boolean withErrors) {
        Moments moments = new Moments(weights.length + 1);
        double[] row = new double[weights.length + 1];
        for (Grid grid : grids) {
            double[] errors = new double[grid.output().length];
            for (int k = order; k < errors.length; k++) {
                int column = 0;
                for (double[] input : grid.inputs()) {
                    for (int back = delay; back <= delay + order; back++) {
                        row[column++] = k < back ? 0 : input[k - back];
                    }
                }
                for (int back = 1; back <= order; back++) {
                    row[column++] = -grid.output()[k - back];
                }
                for (int back = 1; column < weights.length; back++) {
                    row[column++] = errors[k - back];
                }
                row[column] = grid.output()[k];
                if (grid.folds()[k] != heldOut) {
                    errors[k] = withErrors ? row[column] - LinearFit.dot(weights, row) : 0;
                    moments.add(row);
                }
            }
        }
        return moments;
    }

    private double[] heldOutErrors(List<Lags> terms, Run run, int fold) {
        int[] measured = run.measured(output);
        int[] rows =
                Arrays.stream(measured).filter(row -> run.folds()[row] == fold).toArray();
        double[] predicted = new double[rows.length == 0 ? 0 : rows[rows.length - 1] + 1];
        double[] input = new double[1];
        for (int i = 0; i < terms.size(); i++) {
            Stepper stepper = terms.get(i).start();
            for (int row = 0; row < predicted.length; row++) {
                input[0] = run.inputs()[sensors.get(i)][row];
                predicted[row] += stepper.step(row == 0 ? 0 : run.time()[row] - run.time()[row - 1], input);
            }
        }
        return Arrays.stream(rows)
                .mapToDouble(row -> run.outputs()[output][row] - predicted[row] + predicted[measured[0]])
                .toArray();
    }
}
