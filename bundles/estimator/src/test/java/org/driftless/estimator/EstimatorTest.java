package org.driftless.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.analysis.integration.SimpsonIntegrator;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The filters against a direct solve with the covariances as each cause's comment gives them, and the explanations against made-up mishaps. */
class EstimatorTest {
    private static final double[][] DIRECTIONS = {{0.3, -0.2}};
    private static final double[] DEVIATIONS = {0.1, 0.4};
    private static final Prior ALL = new Prior(
            List.of(
                    new Weights(DIRECTIONS, DEVIATIONS),
                    new Gains(0.02),
                    new WarmUp(1.5),
                    new Drift(0.7),
                    new Trend(300),
                    new Datum()),
            List.of(new Prior.Scales(1, new double[] {1, 1, 1, 1, 1, 1})));
    private static final Prior PLAIN = Prior.of(0.5, new double[0][], new double[0]);

    /** Three nodes a half span apart, anchored at the first. */
    private static final Places PLACES = new Places(new double[][] {{0}, {0.5}, {1}}, new double[] {1, 0, 0});

    /** With its node, the hours of work before it, and the number of its datum or 0. */
    private record Point(Conditions at, int node, double age, int datum) {}

    private static double covariance(Point one, Point other) {
        Conditions a = one.at;
        Conditions b = other.at;
        double ageing = Gaussian.dot(DIRECTIONS[0], a.features()) * Gaussian.dot(DIRECTIONS[0], b.features());
        for (int i = 0; i < 2; i++) {
            ageing += DEVIATIONS[i] * DEVIATIONS[i] * a.features()[i] * b.features()[i]
                    + 0.02 * a.terms()[i] * b.terms()[i];
        }
        ageing += 0.02 * a.terms()[0] * b.terms()[0] * Math.min(one.node, other.node) / 2.0;
        for (double lag : new double[] {0.15, 0.5, 1.5, 4}) {
            ageing += 1.5 * (1 - Math.exp(-a.hours() / lag)) * (1 - Math.exp(-b.hours() / lag));
        }
        double sum = ageing * Math.exp(-Math.abs(one.age - other.age) / 1000);
        if (a.reference() != b.reference()) {
            return sum;
        }
        double earlier = Math.min(a.hours(), b.hours());
        double trend = new SimpsonIntegrator(1e-10, 1e-12, 3, 30)
                .integrate(
                        1 << 20,
                        s -> (1 - Math.exp((s - a.hours()) / 24)) * (1 - Math.exp((s - b.hours()) / 24)),
                        0,
                        earlier);
        return sum
                + 0.7 * earlier * (1 + Math.min(one.node, other.node) / 2.0)
                + 300 * (trend + Math.expm1(-a.hours() / 24) * Math.expm1(-b.hours() / 24))
                + 1e6 * Math.min(one.datum, other.datum);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theMeanAndTheBandAreThoseOfADirectSolve(long seed) {
        Random random = new Random(seed);
        List<Point> points = new ArrayList<>();
        double hours = 0;
        double age = 0;
        for (int i = 0; i <= 30; i++) {
            double step = random.nextDouble(0.05, 2);
            hours = (i % 12 == 0 ? 0 : hours) + step;
            age += step;
            int node = random.nextInt(3);
            double[] shares = new double[3];
            shares[node] = 1;
            points.add(new Point(
                    new Conditions(
                            i / 12,
                            hours,
                            random.doubles(2, 0, 5).toArray(),
                            random.doubles(2, -20, 20).toArray(),
                            PLACES.at(shares),
                            i % 12 == 2 ? Conditions.Zero.EVERYWHERE : Conditions.Zero.KEPT),
                    node,
                    age,
                    i % 12 >= 2 ? 1 : 0));
        }
        Point next = points.remove(30);
        double[] values = random.doubles(30, 0.1, 0.9).toArray();
        RealMatrix joint = MatrixUtils.createRealMatrix(30, 30);
        for (int i = 0; i < 30; i++) {
            for (int j = 0; j < 30; j++) {
                joint.setEntry(i, j, covariance(points.get(i), points.get(j)) + (i == j ? 0.1 + 0.01 / 12 : 0));
            }
        }
        RealVector shared = MatrixUtils.createRealVector(
                points.stream().mapToDouble(one -> covariance(one, next)).toArray());
        RealVector gains = new LUDecomposition(joint).getSolver().solve(shared);

        Posterior posterior = of(
                        ALL,
                        IntStream.range(0, 30)
                                .mapToObj(i -> new Residual(i, points.get(i).at, values[i], 0, null))
                                .toList())
                .posterior()
                .orElseThrow();
        assertThat(posterior.corrections(next.at)[0])
                .isCloseTo(gains.dotProduct(MatrixUtils.createRealVector(values)), within(1e-6));
        assertThat(posterior.band(next.at))
                .isCloseTo(2.5 * Math.sqrt(covariance(next, next) - gains.dotProduct(shared) + 0.1), within(1e-5));
    }

    private static Estimator of(Prior prior, List<Residual> residuals) {
        return new Estimator(prior).of(residuals, () -> {});
    }

    private static Conditions at(double hours) {
        return new Conditions(0, hours, new double[0], new double[1], Places.ONE, Conditions.Zero.KEPT);
    }

    /** Ten calm hours, and then these values so many hours apart. */
    private static List<Residual> after(double hours, double... values) {
        return IntStream.range(0, 10 + values.length)
                .mapToObj(i -> new Residual(
                        i,
                        at(i < 10 ? 1 + i : 10 + (i - 9) * hours),
                        i < 10 ? 0.3 * Math.sin(i) : values[i - 10],
                        0,
                        null))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0.1, STRAY, 0", "20.2, SHIFT, 20"})
    void theNextResultTellsAStrayFromAShift(double next, Explanation explanation, double correction) {
        Estimator open = of(PLAIN, after(1, 20.1));
        assertThat(open.verdicts().get(10L).doubtful()).isTrue();
        assertThat(open.posterior().orElseThrow().band(at(11))).isGreaterThan(20);
        Estimator decided = open.of(after(1, 20.1, next), () -> {});
        assertThat(decided.verdicts().get(10L).explanation()).isEqualTo(explanation);
        assertThat(decided.verdicts().get(11L).doubtful()).isFalse();
        assertThat(decided.posterior().orElseThrow().corrections(at(12))[0]).isCloseTo(correction, within(0.5));
    }

    @Test
    void whatIsSetAsideMovesNothing() {
        assertThat(of(PLAIN, after(0.1, 25)).posterior().orElseThrow().corrections(at(10.1))[0])
                .isCloseTo(of(PLAIN, after(0.1)).posterior().orElseThrow().corrections(at(10.1))[0], within(0.02));
    }

    @Test
    void anEarlierEstimatorOnlySavesWork() {
        Random random = new Random(1);
        List<Residual> all = after(
                0.5,
                random.doubles(100, -3, 3).map(value -> value * value * value).toArray());
        List<Residual> lacking = all.stream().filter(one -> one.id() != 90).toList();
        AtomicInteger updates = new AtomicInteger();
        Estimator late = of(PLAIN, lacking).of(all, updates::incrementAndGet);
        assertThat(late.verdicts()).isEqualTo(of(PLAIN, all).verdicts());
        assertThat(late.posterior().orElseThrow().corrections(at(70)))
                .isEqualTo(of(PLAIN, all).posterior().orElseThrow().corrections(at(70)));
        assertThat(updates.get()).isLessThan(40);
    }

    /** A machine that wanders by 1.5 µm an hour is probed in whole µm and corrected. Returns the count of probes until an alarm, or -1. */
    private static int alarmAfter(long seed, double sign) {
        Random random = new Random(seed);
        List<Residual> results = new ArrayList<>();
        Estimator estimator = new Estimator(PLAIN);
        double error = 0;
        double last = 0;
        for (int hour = 1; hour <= 40; hour++) {
            Conditions now = at(hour);
            error += 1.5 * random.nextGaussian();
            double applied = estimator
                    .posterior()
                    .map(known -> -known.corrections(now)[0])
                    .orElse(0.0);
            double left = Math.rint(sign * (error + applied));
            results.add(new Residual(hour, now, left, applied, new Residual.Wired(0, hour - 1, left - last)));
            last = left;
            estimator = estimator.of(results, () -> {});
            if (estimator.verdicts().get((long) hour).explanation().compareTo(Explanation.WRONG_SIGN) >= 0) {
                return hour;
            }
        }
        return -1;
    }

    @Test
    void aWrongSignIsFoundAndTrueProbesRaiseNoAlarm() {
        assertThat(LongStream.range(0, 40).mapToObj(seed -> alarmAfter(seed, 1)))
                .containsOnly(-1);
        assertThat(LongStream.range(0, 40).mapToObj(seed -> alarmAfter(seed, -1)))
                .allMatch(probes -> probes >= 2 && probes <= 12);
    }
}
