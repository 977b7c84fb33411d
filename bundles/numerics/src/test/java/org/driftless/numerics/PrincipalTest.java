package org.driftless.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PrincipalTest {
    private static final double[][] VECTORS = {{1, 2}, {3, -1}, {0.5, 0.5}};

    private static double squares(double[][] vectors, double x, double y) {
        return Arrays.stream(vectors)
                .mapToDouble(one -> Math.pow(one[0] * x + one[1] * y, 2))
                .sum();
    }

    @Test
    void asManyDirectionsAsColumnsSayAllThatTheVectorsDo() {
        double[][] directions = Principal.directions(VECTORS, new double[][] {{1, 0.8}, {0.8, 1}}, 6);

        assertThat(directions).hasNumberOfRows(2);
        assertThat(squares(directions, 1, 0)).isCloseTo(10.25, within(1e-9));
        assertThat(squares(directions, 0, 1)).isCloseTo(5.25, within(1e-9));
        assertThat(squares(directions, 1, 1)).isCloseTo(14, within(1e-9));
    }

    @Test
    void oneDirectionKeepsWhatMattersInTheRowsThatWereSeen() {
        double[][] kept = Principal.directions(new double[][] {{2, 0}, {0, 1}}, new double[][] {{0, 0}, {0, 1}}, 1);

        assertThat(squares(kept, 0, 1)).isCloseTo(1, within(1e-9));
        assertThat(squares(kept, 1, 0)).isCloseTo(0, within(1e-9));
    }
}
