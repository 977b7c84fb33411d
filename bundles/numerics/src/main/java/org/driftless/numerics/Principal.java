package org.driftless.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** The few directions that say most about a covariance. */
public final class Principal {
    /** The share of a column's variance that is taken to be unlike anything in the rows. */
    private static final double UNSEEN = 0.1;

    private Principal() {}

    /**
     * At most so many vectors, whose squared products with a row add up to nearly what those of all the given ones do.
     *
     * @param seen the mean products of the rows that were seen, in columns that are scaled to about one
     */
    public static double[][] directions(double[][] vectors, double[][] seen, int most) {
        RealMatrix metric = MatrixUtils.createRealMatrix(seen)
                .add(MatrixUtils.createRealIdentityMatrix(seen.length).scalarMultiply(UNSEEN));
        // With the metric as L L', the directions are the principal ones of the vectors times L.
        RealMatrix upper = new Array2DRowRealMatrix(
                new CholeskyDecomposition(metric, 1e-9, 0).getLT().getData(), false);
        Moments products = new Moments(seen.length);
        products.addAll(Arrays.stream(vectors).map(upper::operate).toList());
        EigenDecompositionSymmetric parts = new EigenDecompositionSymmetric(products.matrix(), 1e-12, true);
        return IntStream.range(0, Math.min(most, Math.min(vectors.length, seen.length)))
                .mapToObj(i -> {
                    RealVector direction =
                            parts.getEigenvector(i).mapMultiply(Math.sqrt(Math.max(0, parts.getEigenvalue(i))));
                    MatrixUtils.solveUpperTriangularSystem(upper, direction);
                    return direction.toArray();
                })
                .toArray(double[][]::new);
    }

    /** The same for a covariance, and rows in any scale whose first columns are its own. */
    public static double[][] ofCovariance(double[][] covariance, List<double[]> rows, int most) {
        RealMatrix seen = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new))
                .getSubMatrix(0, rows.size() - 1, 0, covariance.length - 1);
        double[] sizes = IntStream.range(0, covariance.length)
                .mapToDouble(
                        column -> Math.max(1e-6, seen.getColumnVector(column).getNorm() / Math.sqrt(rows.size())))
                .toArray();
        DiagonalMatrix up = new DiagonalMatrix(sizes);
        RealMatrix down = up.inverse();
        SingularValueDecomposition parts = new SingularValueDecomposition(
                up.multiply(MatrixUtils.createRealMatrix(covariance)).multiply(up));
        RealMatrix roots = new DiagonalMatrix(
                        Arrays.stream(parts.getSingularValues()).map(Math::sqrt).toArray())
                .multiply(parts.getUT());
        RealMatrix scaled = seen.multiply(down);
        double[][] chosen = directions(
                roots.getData(),
                scaled.transposeMultiply(scaled)
                        .scalarMultiply(1.0 / rows.size())
                        .getData(),
                most);
        return MatrixUtils.createRealMatrix(chosen).multiply(down).getData();
    }
}
