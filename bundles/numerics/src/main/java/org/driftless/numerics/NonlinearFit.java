package org.driftless.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Levenberg-Marquardt with finite differences. Parameters should be scaled so that 1 is a large change. */
public final class NonlinearFit {
    private static final double PROBE = 1e-5;
    private static final double SETTLED = 1e-5;

    private final UnaryOperator<double[]> residuals;
    private double[] best;
    private double leastCost = Double.POSITIVE_INFINITY;
    private double[] lastPoint = {};
    private double[] lastResiduals = {};

    private NonlinearFit(UnaryOperator<double[]> residuals, double[] start) {
        this.residuals = residuals;
        best = start.clone();
    }

    /** The parameters with the least sum of squared residuals that were found within so many steps. */
    public static double[] minimise(UnaryOperator<double[]> residuals, double[] start, int steps) {
        NonlinearFit fit = new NonlinearFit(residuals, start);
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(SETTLED)
                    .withInitialStepBoundFactor(1)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .model(fit::evaluate, fit::slopes)
                            .target(new double[fit.evaluate(start).length])
                            .maxIterations(steps)
                            .maxEvaluations(steps)
                            .build());
        } catch (MathRuntimeException outOfSteps) {
            return fit.best;
        }
        return fit.best;
    }

    private double[] evaluate(double[] point) {
        if (!Arrays.equals(point, lastPoint)) {
            lastPoint = point.clone();
            lastResiduals = residuals.apply(point);
            double cost = LinearFit.dot(lastResiduals, lastResiduals);
            if (cost < leastCost) {
                leastCost = cost;
                best = lastPoint;
            }
        }
        return lastResiduals;
    }

    private double[][] slopes(double[] point) {
        double[] here = evaluate(point);
        double[][] slopes = new double[here.length][point.length];
        IntStream.range(0, point.length).parallel().forEach(i -> {
            double[] moved = point.clone();
            moved[i] += PROBE;
            double[] there = residuals.apply(moved);
            for (int row = 0; row < here.length; row++) {
                slopes[row][i] = (there[row] - here[row]) / PROBE;
            }
        });
        return slopes;
    }
}
