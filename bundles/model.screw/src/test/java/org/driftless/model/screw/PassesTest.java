package org.driftless.model.screw;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PassesTest {
    @Test
    void eachPassKeepsItsDifferencesAndAShareOfItsMean() {
        Passes thereAndBack = new Passes(new double[] {0, 250, 500, 500.1, 250, 0});

        assertThat(thereAndBack.withMeansTimes(0.5, new double[] {1, 2, 3, 10, 6, 99}, reading -> reading < 5))
                .containsExactly(0, 1, 2, 6, 2, 95);
    }
}
