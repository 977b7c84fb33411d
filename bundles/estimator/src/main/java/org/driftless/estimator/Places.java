package org.driftless.estimator;

import java.util.Arrays;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * How alike unexplained errors are along a table. They are common to all places, and differ from those at an anchor a as a random walk
 * does: 1 + (|xᵢ − a| + |xⱼ − a| − |xᵢ − xⱼ|) / 2, in spans. So one measured place corrects all alike, and between two it is linear.
 */
public final class Places {
    /** A plain offset is a table of one node. */
    public static final Place ONE = new Place(new double[] {1}, new double[] {1}, new double[0]);

    /**
     * One place.
     *
     * @param shares how much each node counts there
     * @param field the product of two places' fields is their covariance
     * @param away the same for their differences from the anchor
     */
    public record Place(double[] shares, double[] field, double[] away) {}

    private final RealMatrix root;
    private final double[] anchored;

    /** Takes the nodes' coordinates in spans, and their shares at the anchor. */
    public Places(double[][] nodes, double[] anchor) {
        double[][] distances = Arrays.stream(nodes)
                .map(one -> Arrays.stream(nodes)
                        .mapToDouble(other -> MathArrays.distance(one, other))
                        .toArray())
                .toArray(double[][]::new);
        double[] away = MatrixUtils.createRealMatrix(distances).operate(anchor);
        double own = Gaussian.dot(away, anchor);
        RealMatrix covariance = MatrixUtils.createRealMatrix(nodes.length, nodes.length);
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < nodes.length; j++) {
                // Two nodes are one place where a table closes a turn, so the diagonal needs a little more.
                covariance.setEntry(i, j, 1 + (away[i] + away[j] - own - distances[i][j]) / 2 + (i == j ? 1e-9 : 0));
            }
        }
        root = new CholeskyDecomposition(covariance).getL();
        anchored = root.preMultiply(anchor);
    }

    public Place at(double[] shares) {
        double[] field = root.preMultiply(shares);
        return new Place(shares, field, MathArrays.ebeSubtract(field, anchored));
    }
}
