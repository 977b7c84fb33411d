package org.driftless.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.driftless.simulator.Machines.keys;

import org.driftless.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookUpTest {
    private static final Settings TABLES = keys("tables: ['X pos_X=-100/0/300 pos_Y=0/50']");

    /** The knots hold x y / 100 + y, which a bilinear look-up gives exactly. */
    @ParameterizedTest
    @CsvSource({"0, 50, 50", "150, 25, 62.5", "-40, 10, 6", "300, 50, 200", "900, 70, 200", "-500, -9, 0"})
    void aTableIsBilinearBetweenItsKnotsAndFlatBeyondThem(double x, double y, double expected) {
        LookUp table = new LookUp("X", TABLES);
        System.arraycopy(new double[] {0, 0, 0, 50, 0, 200}, 0, table.words, 2, 6);
        assertThat(table.at(new double[] {x, y, 0, 0})).isCloseTo(expected, within(1e-9));
    }

    @Test
    void aSlopeCountsFromTheFirstKnotAndAddsToTheValue() {
        LookUp line = new LookUp("X", TABLES);
        line.words[0] = 3;
        line.words[1] = 20;
        assertThat(line.at(new double[] {400, 0, 0, 0})).isCloseTo(13, within(1e-9));
    }

    @Test
    void anAxisWithNoTableHasOnlyAValueAndASlope() {
        assertThat(new LookUp("Y", TABLES).words).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"X pos_X=0", "W pos_X=0/1", "X X=0/1"})
    void aWrongTableIsRefused(String table) {
        assertThatThrownBy(() -> new LookUp("X", keys("tables: ['" + table + "']")))
                .hasMessageContaining("is no table");
    }
}
