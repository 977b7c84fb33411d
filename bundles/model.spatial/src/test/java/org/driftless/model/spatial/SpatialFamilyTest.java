package org.driftless.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.driftless.files.Yaml;
import org.junit.jupiter.api.Test;

class SpatialFamilyTest {
    /** The planes of Divíšek and others, euspen 2023. */
    private static final String PUBLISHED = """
            right: {from: X1, x: [0, 135], y: [-158, 158], plane: {x: 255.644, y: 47.25, constant: 682.56, divisor: 42660}},
            left: {from: X2, x: [-135, 0], y: [-158, 158], plane: {x: -386.784, y: 64.8, constant: 682.56, divisor: 42660}}""";

    private static double at(String regions, double... inputs) {
        return new SpatialFamily()
                .load(Yaml.parse("term", "{x: X, y: Y, regions: {" + regions + "}}"))
                .start()
                .step(0, inputs);
    }

    @Test
    void eachRegionHasAGainOfOneAtItsOwnBall() {
        assertThat(at(PUBLISHED, 135, 158, 7, -3)).isCloseTo(7, within(1e-3));
        assertThat(at(PUBLISHED, -135, -158, 7, -3)).isCloseTo(-3, within(1e-3));
        assertThat(at(PUBLISHED, 900, 900, 7, -3)).as("beyond the table").isCloseTo(7, within(1e-3));
    }

    @Test
    void thereIsNoStepAtTheBorder() {
        for (double x = -25; x < 25; x += 0.5) {
            assertThat(at(PUBLISHED, x + 0.01, 158, 50, -50)).isCloseTo(at(PUBLISHED, x, 158, 50, -50), within(0.02));
        }
    }

    @Test
    void fitsAPlaneThroughDatumBalls() {
        // They lie on 1 + x / 200 - y / 400.
        String balls =
                "all: {from: A, x: [-100, 100], y: [-100, 100], balls: [{x: 0, y: 0, gain: 1}, {x: 100, y: 0, gain: 1.5}, {x: 0, y: 100, gain: 0.75}, {x: -100, y: -100, gain: 0.75}]}";
        assertThat(at(balls, 40, -80, 10)).isCloseTo(14, within(1e-9));
    }

    @Test
    void refusesBallsInALineAndAHoleBetweenRegions() {
        assertThatThrownBy(
                        () -> at(
                                "all: {from: A, x: [0, 9], y: [0, 9], balls: [{x: 1, y: 1, gain: 1}, {x: 2, y: 2, gain: 2}, {x: 3, y: 3, gain: 1}]}"))
                .hasMessageContaining("do not fix a plane");
        assertThatThrownBy(() -> at(PUBLISHED.replace("[0, 135]", "[50, 135]")))
                .hasMessageContaining("none covers X 25");
    }
}
