package org.driftless.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;

/** Sums of products of columns, from which a least-squares fit to any subset of them follows without the rows. */
public final class Moments {
    // Only the lower triangle is kept.
    private final double[][] sums;
    private int rows;

    public Moments(int columns) {
        sums = new double[columns][];
        Arrays.setAll(sums, i -> new double[i + 1]);
    }

    public void add(double[] row) {
        rows++;
        for (int i = 0; i < sums.length; i++) {
            addScaled(sums[i], row, row[i]);
        }
    }

    /** Adds four at a time, which halves the trips to memory. */
    public void addAll(List<double[]> some) {
        int next = 0;
        for (; next + 4 <= some.size(); next += 4) {
            addFour(some.get(next), some.get(next + 1), some.get(next + 2), some.get(next + 3));
        }
        some.subList(next, some.size()).forEach(this::add);
    }

    private void addFour(double[] a, double[] b, double[] c, double[] d) {
        rows += 4;
        for (int i = 0; i < sums.length; i++) {
            double[] into = sums[i];
            double ai = a[i];
            double bi = b[i];
            double ci = c[i];
            double di = d[i];
            for (int j = 0; j < into.length; j++) {
                into[j] += ai * a[j] + bi * b[j] + ci * c[j] + di * d[j];
            }
        }
    }

    /** Adds another's rows. It may have further columns, which are left out. */
    public void add(Moments other) {
        rows += other.rows;
        for (int i = 0; i < sums.length; i++) {
            addScaled(sums[i], other.sums[i], 1);
        }
    }

    /** The sum of all but one of the parts; of all of them when {@code except} is -1. */
    public static Moments sum(List<Moments> parts, int except) {
        Moments sum = new Moments(parts.get(0).sums.length);
        IntStream.range(0, parts.size()).filter(part -> part != except).forEach(part -> sum.add(parts.get(part)));
        return sum;
    }

    public int rows() {
        return rows;
    }

    public double get(int i, int j) {
        return i >= j ? sums[i][j] : sums[j][i];
    }

    RealMatrix matrix() {
        return new Array2DRowRealMatrix(products(IntStream.range(0, sums.length).toArray()), false);
    }

    private double[][] products(int[] columns) {
        double[][] matrix = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                matrix[i][j] = get(columns[i], columns[j]);
            }
        }
        return matrix;
    }

    /** The mean products of some columns. */
    public double[][] means(int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(i -> Arrays.stream(columns)
                        .mapToDouble(j -> get(i, j) / Math.max(1, rows))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The moments of what is left of the other columns when the last has explained what it can. */
    public Moments withoutLast() {
        int last = sums.length - 1;
        Moments rest = new Moments(last);
        rest.add(this);
        for (int i = 0; i < last && sums[last][last] > 0; i++) {
            addScaled(rest.sums[i], sums[last], -sums[last][i] / sums[last][last]);
        }
        return rest;
    }

    /** The normal equations of some columns, with a ridge above zero added to their diagonal. */
    public DecompositionSolver solver(int[] columns, double ridge) {
        double[][] matrix = products(columns);
        for (int i = 0; i < columns.length; i++) {
            matrix[i][i] += ridge + 1e-13 * matrix[i][i];
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0).getSolver();
    }

    /** The weights of the columns that a {@link #solver} was made for. */
    public double[] weights(DecompositionSolver solver, int[] columns, int target) {
        double[] right = new double[columns.length];
        for (int i = 0; i < right.length; i++) {
            right[i] = get(columns[i], target);
        }
        return solver.solve(new ArrayRealVector(right, false)).toArray();
    }

    /** The sum of squares of the target less the weighted columns. */
    public double squaredError(int[] columns, double[] weights, int target) {
        double error = get(target, target);
        for (int i = 0; i < columns.length; i++) {
            double sum = -2 * get(columns[i], target);
            for (int j = 0; j < columns.length; j++) {
                sum += weights[j] * get(columns[i], columns[j]);
            }
            error += weights[i] * sum;
        }
        return Math.max(0, error);
    }

    private static void addScaled(double[] into, double[] from, double factor) {
        for (int j = 0; j < into.length; j++) {
            into[j] += factor * from[j];
        }
    }
}
