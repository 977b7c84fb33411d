package org.driftless.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.numerics.Moments;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.util.MathArrays;

/**
 * Ridge regressions, each on a share of the sensors. Their mean is one linear model that leans on no single sensor, and
 * their disagreement says where the test left the weights open.
 *
 * @param members by output's place, then member, then column
 */
record Ensemble(double[][][] members) {
    /** For each row, with features that are scaled to a mean square of about one. */
    private static final double PENALTY = 1e-4;

    /**
     * Fits so many members.
     *
     * @param columns equally many for each group, one group after the other
     * @param taken how many of the groups each member gets
     */
    static Ensemble fit(Rows rows, Moments taught, int[] columns, int groups, int taken, int size) {
        int width = columns.length / groups;
        double[][][] members = new double[rows.outputs.size()][taken < groups ? size : 1][columns.length];
        List<Integer> order = IntStream.range(0, groups).boxed().collect(Collectors.toCollection(ArrayList::new));
        Random random = new Random(1);
        for (int member = 0; member < members[0].length; member++) {
            // Every second member takes those that the one before left out, so that each sensor gets the same chance.
            if (member % 2 == 0) {
                Collections.shuffle(order, random);
            } else {
                Collections.reverse(order);
            }
            int[] places = new int[taken * width];
            int[] own = new int[places.length];
            for (int i = 0; i < places.length; i++) {
                places[i] = order.get(i / width) * width + i % width;
                own[i] = columns[places[i]];
            }
            DecompositionSolver solver = solver(taught, own);
            for (int output = 0; output < members.length; output++) {
                double[] weights = taught.weights(solver, own, rows.target(output));
                for (int i = 0; i < places.length; i++) {
                    members[output][member][places[i]] = weights[i];
                }
            }
        }
        return new Ensemble(members);
    }

    static DecompositionSolver solver(Moments taught, int[] columns) {
        return taught.solver(columns, PENALTY * Math.max(1, taught.rows()));
    }

    double[] mean(int output) {
        double[] mean = new double[members[output][0].length];
        for (double[] member : members[output]) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += member[i] / members[output].length;
            }
        }
        return mean;
    }

    /** Vectors whose squared products with a row add up to the members' variance there. */
    double[][] deviations(int output) {
        double[] mean = mean(output);
        double root = Math.sqrt(members[output].length);
        return Arrays.stream(members[output])
                .map(member -> MathArrays.scale(1 / root, MathArrays.ebeSubtract(member, mean)))
                .toArray(double[][]::new);
    }
}
