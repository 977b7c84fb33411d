package org.driftless.model.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.model.Fitted;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.Moments;
import org.driftless.numerics.Principal;

/** Gives an ensemble's disagreement the width that holds 95 % of what is left, by trying it forward in time. */
final class BandFit {
    private static final int MEMBERS = 120;
    private static final int DIRECTIONS = 6;
    private static final int MOST_TRIED_ROWS = 500;

    /** The widening that real machines usually need, in standard deviations. One run is weak evidence against it. */
    private static final double USUAL = 3.8;

    /** No machine is quite linear, so all members may be off by this share of what they predict, and still agree. */
    private static final double COMMON_ERROR = 0.04;

    private static final double MARGIN = 1.2;

    /** The evidence counts for half with so many runs, and never for less than the second. */
    private static final double RUNS_FOR_HALF = 4;

    private static final double LEAST_WEIGHT = 0.3;

    /** The weights, the mean squared residual, and the directions in which the members disagree. */
    private record Shape(double[] weights, double residual, double[][] directions) {
        double spread(double[] features) {
            double variance = residual;
            for (double[] direction : directions) {
                variance += Math.pow(LinearFit.dot(direction, features), 2);
            }
            return Math.sqrt(variance);
        }
    }

    private final Rows rows;
    private final int[] columns;
    private final int sensors;
    private final int taken;
    private final List<Shape> shapes;
    private final List<List<Shape>> earlier;

    /** For the ensemble in which each member takes so many of the sensors. */
    BandFit(Rows rows, int[] columns, int sensors, int taken) {
        this.rows = rows;
        this.columns = columns;
        this.sensors = sensors;
        this.taken = taken;
        List<List<Shape>> all = Stream.concat(
                        Stream.of(rows.whole), rows.forward.stream().map(Rows.Split::before))
                .parallel()
                .map(this::shapes)
                .toList();
        shapes = all.get(0);
        earlier = all.subList(1, all.size());
    }

    private List<Shape> shapes(Moments taught) {
        Ensemble fitted = Ensemble.fit(rows, taught, columns, sensors, taken, MEMBERS);
        // Members that all have every sensor agree. Then one is left out, or half the lags of the only one.
        Ensemble varied = taken < sensors
                ? fitted
                : sensors > 1
                        ? Ensemble.fit(rows, taught, columns, sensors, sensors - 1, MEMBERS)
                        : Ensemble.fit(rows, taught, columns, columns.length, (columns.length + 1) / 2, MEMBERS);
        double[][] seen = taught.means(columns);
        return IntStream.range(0, rows.outputs.size())
                .mapToObj(place -> new Shape(
                        fitted.mean(place),
                        1e-6 + taught.squaredError(columns, fitted.mean(place), rows.target(place)) / taught.rows(),
                        Principal.directions(
                                withCommonError(varied.deviations(place), fitted.mean(place)), seen, DIRECTIONS)))
                .toList();
    }

    /**
     * The fit of an output with its band.
     *
     * @param least the band's least half-width
     */
    Fitted.Output attach(
            Fitted.Output fit, int place, Features features, List<Integer> chosen, int runs, double least) {
        DoubleStream.Builder ratios = DoubleStream.builder();
        double worstRms = Double.NaN;
        for (int split = 0; split < earlier.size(); split++) {
            Shape shape = earlier.get(split).get(place);
            List<double[]> after = rows.forward.get(split).after();
            int stride = 1 + rows.whole.rows() / MOST_TRIED_ROWS;
            DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
            for (int i = 0; i < after.size(); i += stride) {
                double[] row = after.get(i);
                double[] own = new double[columns.length];
                for (int j = 0; j < own.length; j++) {
                    own[j] = row[columns[j]];
                }
                double left = row[rows.target(place)] - LinearFit.dot(shape.weights, own);
                ratios.add(Math.abs(left) / shape.spread(own));
                squares.accept(left * left);
            }
            worstRms = Math.sqrt(squares.getAverage()) <= worstRms ? worstRms : Math.sqrt(squares.getAverage());
        }
        // The rest of the same run is no later day, so it cannot show that less than usual will do for the members' own
        // spread.
        double widening = Math.max(
                widening(ratios.build().sorted().toArray(), runs),
                runs < Rows.FEWEST_RUNS && taken < sensors ? USUAL : 0);
        Shape shape = shapes.get(place);
        double[][] directions = Arrays.stream(shape.directions)
                .map(one -> Arrays.stream(one).map(weight -> widening * weight).toArray())
                .toArray(double[][]::new);
        double doubt = 2 * Math.sqrt(LinearFit.dot(shape.weights, shape.weights) / columns.length);
        return new Fitted.Output(
                fit.terms(),
                fit.heldOutRms(),
                features.band(chosen, Math.max(least, widening * Math.sqrt(shape.residual)), doubt, directions),
                worstRms);
    }

    private static double[][] withCommonError(double[][] deviations, double[] weights) {
        return Stream.concat(
                        Arrays.stream(deviations),
                        Stream.of(Arrays.stream(weights)
                                .map(weight -> COMMON_ERROR * weight)
                                .toArray()))
                .toArray(double[][]::new);
    }

    private static double widening(double[] sortedRatios, int runs) {
        if (sortedRatios.length == 0) {
            return USUAL;
        }
        double needed = Math.max(0.1, MARGIN * sortedRatios[(int) Math.ceil(0.95 * (sortedRatios.length - 1))]);
        double weight = Math.max(LEAST_WEIGHT, runs / (runs + RUNS_FOR_HALF));
        return Math.pow(needed, weight) * Math.pow(USUAL, 1 - weight);
    }
}
