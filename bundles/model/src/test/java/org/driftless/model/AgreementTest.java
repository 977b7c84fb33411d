package org.driftless.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** In calibration the sensors rose by these shares of about 10 K, and agreed within 0.05 K. */
class AgreementTest {
    private static final double[] SHARES = {0.5, 0.35, 1, 0.55, 0.6, 0.9, 0.2};

    private static OptionalInt culprit(double... departures) {
        int count = departures.length;
        double[][] moments = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                moments[i][j] = 100 * SHARES[i] * SHARES[j] + (i == j ? 0.0025 : 0);
            }
        }
        double[] tolerances = new double[count];
        Arrays.fill(tolerances, 1);
        Agreement agreement = new Agreement(new SensorRelations(
                List.of("A", "B", "C", "D", "E", "F", "G").subList(0, count),
                new int[count],
                SensorRelations.invert(moments),
                tolerances,
                new boolean[count],
                25));
        double[] rises = IntStream.range(0, count)
                .mapToDouble(i -> 10 * SHARES[i] + departures[i])
                .toArray();
        boolean[] believed = new boolean[count];
        Arrays.fill(believed, true);
        agreement.look(rises, believed, 1);
        return agreement.culprit(new double[count], departures);
    }

    @Test
    void oneThatLeavesAloneIsBlamed() {
        assertThat(culprit(0, 0, 0, 4, 0, 0)).hasValue(3);
        assertThat(culprit(0.1, -4, 0, -0.1, 0.1, 0)).hasValue(1);
    }

    @Test
    void noneIsBlamedForASeasonOrARoom() {
        assertThat(culprit(0, 0, 0, 2.1, 0, 0)).isEmpty();
        assertThat(culprit(0.8, -0.9, 0, 3, 1.2, -0.7)).isEmpty();
        assertThat(culprit(6, 6, 6, 6, 6, 6)).isEmpty();
    }

    @Test
    void noneIsBlamedWhereAnotherExplainsAsMuch() {
        assertThat(culprit(-4, 0, 0, 0, 0, -4)).isEmpty();
        assertThat(culprit(5, 0, 0)).isEmpty();
    }

    @Test
    void oneThatTheTestHardlyWarmedIsNotBlamedForWarming() {
        assertThat(culprit(0, 0, 0, 0, 0, 0, 16)).isEmpty();
        assertThat(culprit(0, 0, 0, 0, 0, 0, -6)).hasValue(6);
        assertThat(culprit(0, 0, 0, 16, 0, 0, 0)).hasValue(3);
    }
}
