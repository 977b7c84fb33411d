package org.driftless.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.driftless.simulator.Machines.keys;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A screw of 40 mm with 800 mm of travel. */
class ScrewTest {
    /** The heat of a second in which the nut goes so often from 300 to 500 mm. None has yet gone to the air. */
    private static Screw rubbed(String mount, int strokes) {
        Screw screw = Screw.of(keys("screw: " + mount)).get(0);
        IntStream.range(0, strokes).forEach(stroke -> screw.rub(300, 250, 0.8));
        screw.step(1);
        return screw;
    }

    /** At 250 mm/s the nut takes 100 N. However heat is spread over a rod, it grows by α Q / (ρ c A). */
    @Test
    void itGrowsByTheWorkOfFrictionAndOnlyBeyondTheNut() {
        double joules = 100 * 0.2 * 50;
        double micrometres = 1e6 * 11.5e-6 * joules / (7850 * 460 * Math.PI * 0.02 * 0.02);
        Screw screw = rubbed("low", 50);
        assertThat(DoubleStream.of(0, 200, 400, 600, 800).map(screw::error).toArray())
                .containsExactly(
                        new double[] {0, 0, micrometres / 2, micrometres, micrometres}, within(0.02 * micrometres));
    }

    @Test
    void fixedAtTheHighEndItGrowsTheOtherWay() {
        assertThat(rubbed("high", 50).error(800)).isCloseTo(0, within(1e-9));
        assertThat(rubbed("high", 50).error(0)).isCloseTo(-rubbed("low", 50).error(800), within(1e-9));
    }

    /** The rod is 1,040 mm long, and is pulled by its growth with 2 K. */
    @Test
    void aStretchedOneKeepsItsEndsUntilTheStretchIsUsedUp() {
        double stretch = 2 * 11.5 * 1.04;
        assertThat(rubbed("low", 300).error(920)).isBetween(10.0, stretch);
        assertThat(rubbed("stretched", 300).error(920)).isCloseTo(0, within(1e-9));
        assertThat(rubbed("stretched", 1000).error(920))
                .isCloseTo(rubbed("low", 1000).error(920) - stretch, within(1e-9));
    }

    @Test
    void itCoolsFasterWhileItTurns() {
        Screw resting = rubbed("low", 300);
        Screw turning = rubbed("low", 300);
        double warm = resting.error(600);
        for (int second = 0; second < 600; second++) {
            turning.rub(790 - 10 * (second % 2), second % 2 == 0 ? -10 : 10, 1);
            turning.step(1);
            resting.step(1);
        }
        assertThat(turning.error(600)).isPositive().isLessThan(resting.error(600));
        assertThat(resting.error(600)).isLessThan(warm);
    }

    @ParameterizedTest
    @ValueSource(strings = {"middle", "'low,low,low,low'"})
    void wrongEndsAreRefused(String mounts) {
        assertThatThrownBy(() -> Screw.of(keys("screw: " + mounts))).hasMessageContaining("names no fixed ends");
    }
}
