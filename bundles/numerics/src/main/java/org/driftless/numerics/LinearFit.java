package org.driftless.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Linear least squares. */
public final class LinearFit {
    private static final double DEPENDENT = 1e-11;

    private LinearFit() {}

    /** The weights of the columns that come nearest to the target, or none when a column adds nothing to the others. */
    public static Optional<double[]> exact(double[][] rows, double[] target) {
        if (rows.length == 0 || rows.length < rows[0].length) {
            return Optional.empty();
        }
        double[] scales = scales(rows);
        DecompositionSolver solver = new QRDecomposition(scaled(rows, scales), DEPENDENT).getSolver();
        return solver.isNonSingular() ? Optional.of(solve(solver, target, scales)) : Optional.empty();
    }

    /** Like {@link #exact}, but of several equally good answers it gives the smallest. */
    public static double[] smallest(double[][] rows, double[] target) {
        return exact(rows, target).orElseGet(() -> {
            double[] scales = scales(rows);
            return solve(new SingularValueDecomposition(scaled(rows, scales)).getSolver(), target, scales);
        });
    }

    public static double dot(double[] weights, double[] row) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * row[i];
        }
        return sum;
    }

    /** Rounds to the digits that are worth writing in a file. */
    public static double rounded(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    private static double[] solve(DecompositionSolver solver, double[] target, double[] scales) {
        return solver.solve(new ArrayRealVector(target))
                .ebeDivide(new ArrayRealVector(scales))
                .toArray();
    }

    private static double[] scales(double[][] rows) {
        double[] squares = new double[rows[0].length];
        for (double[] row : rows) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] += row[i] * row[i];
            }
        }
        return Arrays.stream(squares)
                .map(square -> square == 0 ? 1 : Math.sqrt(square))
                .toArray();
    }

    private static RealMatrix scaled(double[][] rows, double[] scales) {
        double[][] scaled = new double[rows.length][scales.length];
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < scales.length; i++) {
                scaled[row][i] = rows[row][i] / scales[i];
            }
        }
        return new Array2DRowRealMatrix(scaled, false);
    }
}
