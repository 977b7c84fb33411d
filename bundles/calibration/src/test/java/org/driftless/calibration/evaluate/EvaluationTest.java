package org.driftless.calibration.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.driftless.api.Settings;
import org.driftless.api.log.Log;
import org.driftless.calibration.Samples;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Readings come from known errors by exact rotations, with 0.1 µm of noise. Lengths are in µm. */
class EvaluationTest {
    private static final double RADIUS = 160e3;
    private final Random random = new Random(5);

    private static Vector3D turn(Vector3D point, Vector3D axis, double radians) {
        return new Rotation(axis, radians, RotationConvention.VECTOR_OPERATOR).applyTo(point);
    }

    /** Tilts by µm/m about X, Y and Z, then shifts. */
    private static Vector3D move(Vector3D point, Vector3D tilt, Vector3D shift) {
        return turn(
                        turn(turn(point, Vector3D.PLUS_I, tilt.getX() / 1e6), Vector3D.PLUS_J, tilt.getY() / 1e6),
                        Vector3D.PLUS_K,
                        tilt.getZ() / 1e6)
                .add(shift);
    }

    private double noisy(double value) {
        return value + 0.1 * random.nextGaussian();
    }

    private double[] reading(double tag, Vector3D place) {
        return new double[] {tag, noisy(place.getX()), noisy(place.getY()), noisy(place.getZ())};
    }

    private static void assertEndsAt(Evaluation evaluation, double... errors) {
        assertThat(evaluation.table()).hasSize(errors.length);
        for (int i = 0; i < errors.length; i++) {
            List<String> row = evaluation.table().get(i);
            assertThat(Double.parseDouble(row.get(4)))
                    .as(row.get(0))
                    .isCloseTo(errors[i], within(row.get(1).equals("um") ? 0.5 : 4));
        }
    }

    @Test
    void fiveProbes() {
        Log raw = Samples.log("X1:um,X2:um,Y1:um,Y2:um,Z:um", 241, 60, row -> {
            Vector3D tilt = new Vector3D(40, -70, 0).scalarMultiply(row / 240.0);
            Vector3D tip = new Vector3D(8, -12, 30).scalarMultiply(row / 240.0);
            Vector3D nose = move(new Vector3D(0, 0, 150e3), tilt, tip);
            return DoubleStream.of(nose.getX(), tip.getX(), nose.getY(), tip.getY(), tip.getZ())
                    .map(value -> 100 + noisy(value))
                    .toArray();
        });
        Evaluation evaluation = ProbeNest.drift(raw, ProbeNest.COLUMNS, 150);
        assertEndsAt(evaluation, 8, -12, 30, 40, -70);
        assertThat(Double.parseDouble(evaluation.table().get(2).get(2)))
                .as("Z in the first hour")
                .isCloseTo(7.5, within(0.5));
    }

    @Test
    void etveIsTheRangeAtAStandstill() {
        Log raw = Samples.log("X1:um,X2:um,Y1:um,Y2:um,Z:um", 289, 300, row ->
                new double[] {0, 0, 0, 0, noisy(3 * Math.sin(row * Math.PI / 144))});
        assertThat(Double.parseDouble(ProbeNest.environment(raw, ProbeNest.COLUMNS, 150)
                        .table()
                        .get(2)
                        .get(3)))
                .isCloseTo(6, within(0.7));
    }

    @Test
    void discreteRTest() {
        Log raw = Samples.log("C:deg,X:um,Y:um,Z:um", 57, 20, row -> {
            double share = Math.floor(row / 5.0) / 10;
            double angle = Math.toRadians(row % 5 * 90);
            Vector3D warm = move(
                    turn(new Vector3D(RADIUS + 9 * share, 0, 80e3), Vector3D.PLUS_K, angle),
                    new Vector3D(50, -30, 20).scalarMultiply(share),
                    new Vector3D(4, -15, 22).scalarMultiply(share));
            return reading(row % 5 * 90, warm.subtract(turn(new Vector3D(RADIUS, 0, 80e3), Vector3D.PLUS_K, angle)));
        });
        Evaluation evaluation = DiscreteRTest.evaluate(raw, DiscreteRTest.COLUMNS, 160, 80);
        assertEndsAt(evaluation, 4, -15, 22, 9, 50, -30, 20);
        assertThat(evaluation.notes()).containsExactly("The cycle at 1100 s is incomplete and was left out.");
    }

    @Test
    void continuousRTest() {
        Log raw = Samples.log("B:deg,X:um,Y:um,Z:um", 1000, 1, row -> {
            double share = Math.floor(row / 200.0) / 4;
            Vector3D nominal = turn(new Vector3D(0, 0, RADIUS), Vector3D.PLUS_J, Math.toRadians(row % 200 - 90));
            Vector3D warm = move(
                    nominal,
                    new Vector3D(35, 0, -60).scalarMultiply(share),
                    new Vector3D(11, 0, -18).scalarMultiply(share));
            return reading(row % 200 > 180 ? Double.NaN : row % 200 - 90, warm.subtract(nominal));
        });
        assertEndsAt(ContinuousRTest.evaluate(raw, ContinuousRTest.COLUMNS, 160), 11, -18, 35, -60);
    }

    @Test
    void datumBalls() {
        Log raw = Samples.log("ball:,X:um,Y:um,Z:um", 22, 60, row -> {
            Vector3D ball = row % 2 == 0 ? new Vector3D(100e3, 50e3, 0) : new Vector3D(-50e3, 100e3, 0);
            return reading(1 + row % 2, ball.scalarMultiply(1 + Math.floor(row / 2.0) * 2e-5));
        });
        Evaluation evaluation = DatumBalls.evaluate(raw, DatumBalls.COLUMNS);
        assertEndsAt(evaluation, 20, 10, 0, -10, 20, 0);
        List<String> words =
                List.of(evaluation.notes().get(1).split("Ball 2 at X -50.0, Y 100.0 mm has the gains X | Y | Z ", -1));
        assertThat(Double.parseDouble(words.get(1))).isCloseTo(-0.5, within(0.05));
        assertThat(Double.parseDouble(words.get(2))).isCloseTo(2, within(0.05));
    }

    @Test
    void ranksHeatSources() {
        double[] heat = new double[2];
        Log raw = Samples.log("X1:um,X2:um,Y1:um,Y2:um,Z:um,spindle:W,feed:W", 1440, 60, row -> {
            double[] power = {row / 100 % 2 * 100, row / 170 % 2 * 100};
            double z = noisy(0.1 * heat[0] + 0.4 * heat[1]);
            Arrays.setAll(heat, i -> heat[i] + (power[i] - heat[i]) / 25);
            return new double[] {noisy(0), noisy(0), noisy(0), noisy(0), z, power[0], power[1]};
        });
        assertThat(ProbeNest.drift(raw, ProbeNest.COLUMNS, 100)
                        .ranked(
                                List.of("spindle", "feed"),
                                "oe",
                                Settings.of("", Map.of("order", "2", "delay", "0s")),
                                Samples.FAMILIES)
                        .notes())
                .anyMatch(note -> note.matches("Z by heat source: feed (79|80|81) %, spindle (19|20|21) %"));
    }

    @Test
    void aProbeWithoutAUnitIsRefused() {
        Log raw = Samples.log("C:deg,X:,Y:um,Z:um", 5, 1, row -> new double[4]);
        assertThatThrownBy(() -> DiscreteRTest.evaluate(raw, DiscreteRTest.COLUMNS, 160, 0))
                .hasMessageContaining("--unit X=mm");
    }
}
