package org.driftless.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.driftless.api.model.Stepper;
import org.driftless.files.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFamilyTest {
    private static Stepper started(String network, double... inputs) {
        Stepper stepper = new NetworkFamily().load(Yaml.parse("term", network)).start();
        stepper.step(0, inputs);
        return stepper;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 60, 7200})
    void oneBodyFollowsTheClosedFormAtAnyStep(int steps) {
        Stepper stepper = started("""
                bodies: {block: {mass: 20, specific-heat: 460}}
                convection: {body: block, to: air, area: 0.5, alpha: 8}
                heating: {body: block, input: power}
                results: {rise: {temperature: block}, longer: {growth: {body: block, length: 0.4, expansion: 11.5}}}
                """, 2, 100);
        IntStream.range(0, steps).forEach(step -> stepper.step(3600.0 / steps, new double[] {2, 100}));
        double rise = (2 + 100 / 4.0) * (1 - Math.exp(-3600 * 4.0 / 9200));
        assertThat(stepper.result(0)).isCloseTo(rise, within(1e-8));
        assertThat(stepper.result(1)).isCloseTo(0.4 * 11.5 * rise, within(1e-7));
    }

    @Test
    void anInsulatedNetworkKeepsEveryJoule() {
        Stepper stepper = started("""
                bodies: {a: {capacity: 5}, b: {capacity: 9000}, c: {capacity: 400000}}
                conduction: [{between: [a, b], conductance: 300}, {between: [b, c], conductivity: 50, area: 0.01, length: 0.2}]
                heating: {body: a, input: power}
                results: {a: {temperature: a}, b: {temperature: b}, c: {temperature: c}}
                """, 0);
        Random random = new Random(1);
        double joules = 0;
        double power = 0;
        for (int step = 0; step < 500; step++) {
            double seconds = Math.pow(10, random.nextDouble(-2, 4));
            joules += power * seconds;
            power = random.nextDouble(500);
            stepper.step(seconds, new double[] {power});
        }
        assertThat(5 * stepper.result(0) + 9000 * stepper.result(1) + 400_000 * stepper.result(2))
                .isCloseTo(joules, withinPercentage(1e-4));
    }

    /** The coefficients for a table of 0.25 m, from the International Journal of Automation Technology 8(4). */
    @ParameterizedTest
    @CsvSource({"0, 3.2", "1200, 65.5", "-1200, 65.5"})
    void convectionRisesWithSpeed(double rpm, double alpha) {
        Stepper stepper = started("""
                bodies: {table: {capacity: 1000}}
                convection: {body: table, area: 1, alpha: 3.2, speed: n, radius: 0.25}
                heating: {body: table, input: power}
                results: {rise: {temperature: table}}
                """, rpm, 100);
        assertThat(100 / stepper.step(1e6, new double[] {rpm, 100})).isCloseTo(alpha, withinPercentage(0.5));
    }

    @Test
    void coolingTakesHeatAndUnequalGrowthTilts() {
        String network = """
                bodies: {front: {capacity: 1000}, back: {capacity: 1000}}
                convection: [{body: front, conductance: 100}, {body: back, conductance: 100}]
                cooling:
                  - {body: front, flow: 6, density: 1000, specific-heat: 4000, difference: dT}
                  - {body: back, power: 500, switch: pump}
                results: {tilt: {tilt: {between: [front, back], length: 0.5, expansion: 12, distance: 0.25}}}
                """;
        // 6 l/min that warm by 0.5 K carry 200 W, so the front is 2 K colder. The back is 5 K colder while the pump
        // runs.
        assertThat(started(network, 0.5, 0).step(1e6, new double[2])).isCloseTo(24 * -2, within(1e-6));
        assertThat(started(network, 0.5, 1).step(1e6, new double[2])).isCloseTo(24 * 3, within(1e-6));
    }
}
