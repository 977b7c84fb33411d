package org.driftless.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Two tools on one axis, and two gauges, against a direct solve of the causes' formulas. */
class WearTest {
    private static final Prior PRIOR = new Prior(
            List.of(new Drift(0.5, 4), new Wear(), new Bias(), new Scatter()),
            List.of(new Prior.Scales(1, new double[] {1, 1, 1, 0.3})));

    /** A part every six minutes. The first tool's edge lasts for eight, and the second counts negatively. */
    private static Conditions at(int part, int tool, double bias) {
        return new Conditions(
                0,
                0.1 * (part + 1),
                new double[0],
                new double[1],
                Places.ONE,
                Conditions.Zero.KEPT,
                new Cut(
                        1,
                        List.of(
                                new Cut.Edge(tool == 0 ? 1 : 0, part / 8, part % 8),
                                new Cut.Edge(tool == 1 ? -1 : 0, 0, part)),
                        List.of(bias),
                        true));
    }

    private static double covariance(Conditions one, Conditions other) {
        double apart = Math.abs(one.hours() - other.hours());
        double sum = Math.exp(-apart / 4)
                - Math.exp(-(one.hours() + other.hours()) / 4)
                + 25 * one.cut().biases().get(0) * other.cut().biases().get(0) * Math.exp(-apart / 1000);
        for (int tool = 0; tool < 2; tool++) {
            Cut.Edge a = one.cut().tools().get(tool);
            Cut.Edge b = other.cut().tools().get(tool);
            sum += a.sign()
                    * b.sign()
                    * ((100
                                            + 0.025 * a.age() * b.age()
                                            + 2.25 * (1 - Math.exp(-a.age() / 5)) * (1 - Math.exp(-b.age() / 5)))
                                    * Math.exp(-apart / 1000)
                            + (a.number() == b.number()
                                    ? 6.25 + 0.0025 * a.age() * b.age() + 0.0125 * Math.min(a.age(), b.age())
                                    : 0));
        }
        return sum;
    }

    @Test
    void theNextPartsAreForeseenAsByADirectSolve() {
        Random noise = new Random(1);
        List<Residual> results = IntStream.range(0, 20)
                .mapToObj(part -> new Residual(
                        part,
                        at(part, part % 2, part % 5 == 4 ? 1 : 0),
                        (part % 2 == 0 ? 5 + 0.2 * (part % 8) : -3 - 0.1 * part)
                                + (part % 5 == 4 ? 2 : 0)
                                + 0.2 * noise.nextGaussian(),
                        0,
                        null))
                .toList();
        RealMatrix all = MatrixUtils.createRealMatrix(20, 20);
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < 20; j++) {
                all.setEntry(
                        i,
                        j,
                        covariance(results.get(i).at(), results.get(j).at()) + (i == j ? 0.3 + 0.1 + 0.01 / 12 : 0));
            }
        }
        double[] weights = MatrixUtils.inverse(all)
                .operate(results.stream().mapToDouble(Residual::left).toArray());
        Posterior posterior =
                new Estimator(PRIOR).of(results, () -> {}).posterior().orElseThrow();
        for (Conditions next : List.of(at(22, 0, 0), at(22, 1, 0), at(24, 0, 0), at(21, 0, 1))) {
            assertThat(posterior.corrections(next)[0])
                    .isCloseTo(
                            IntStream.range(0, 20)
                                    .mapToDouble(i -> weights[i]
                                            * covariance(next, results.get(i).at()))
                                    .sum(),
                            within(0.01));
        }
    }
}
