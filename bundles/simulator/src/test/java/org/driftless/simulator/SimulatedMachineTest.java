package org.driftless.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.driftless.simulator.Machines.quiet;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keeps the simulator from flattering a model: real speeds, and physics that no linear model has. */
class SimulatedMachineTest {
    private static final int Z = 2;

    private static SimulatedMachine after(double seconds, String keys) {
        SimulatedMachine machine = quiet(keys);
        machine.advance(seconds);
        return machine;
    }

    @Test
    void anIdleMachineInAStillRoomStaysCold() {
        SimulatedMachine machine = after(3600, "duty: idle");
        assertThat(machine.read("T_sp")).isEqualTo(20);
        assertThat(machine.error()).containsExactly(new double[3], within(1e-9));
    }

    @Test
    void aSpindleDriftsByTensOfMicrometresAndCoolsBack() {
        SimulatedMachine machine = after(2 * 3600, "duty: [2h spindle=12000, 99h]");
        assertThat(machine.error()[Z]).isBetween(-100.0, -20.0);
        assertThat(machine.read("T_sp")).isBetween(25.0, 50.0);
        machine.advance(48 * 3600);
        assertThat(machine.error()).containsExactly(new double[3], within(0.5));
    }

    @Test
    void twiceTheSpeedIsNotTwiceTheDrift() {
        assertThat(after(7200, "duty: 9h spindle=12000").error()[Z]
                        / after(7200, "duty: 9h spindle=6000").error()[Z])
                .isGreaterThan(2.1);
    }

    @Test
    void theCallersStepCountsLessThanAProbesNoise() {
        SimulatedMachine fine = quiet("duty: mill-production, screw: low");
        IntStream.range(0, 3000).forEach(step -> fine.advance(0.2));
        assertThat(fine.error())
                .containsExactly(after(600, "duty: mill-production, screw: low").error(), within(0.15));
    }

    @Test
    void anAxisMovesAtItsFeedAndTurnsAtItsEnds() {
        SimulatedMachine machine = after(1.5, "duty: 1h feed-x=12000 from=100 to=500, screw: low");
        assertThat(new double[] {machine.read("pos_X"), machine.read("feed_X")}).containsExactly(300, 12_000);
        machine.advance(2);
        assertThat(new double[] {machine.read("pos_X"), machine.read("feed_X")}).containsExactly(300, -12_000);
    }

    /** At 200 mm/s, the 4 ms of the control's cycle are 0.8 mm. */
    @Test
    void theControlLooksItsTableUpACycleLate() {
        SimulatedMachine machine = after(2, "duty: 1h feed-x=12000, tables: ['X pos_X=0/800']");
        machine.setWord(0, 3, 800);
        assertThat(machine.offset(0)).isCloseTo(399.2, within(1e-6));
    }

    @Test
    void ageingAddsItsShareEachDayFromItsStart() {
        String duty = "duty: 9h spindle=9000";
        assertThat(after(7200, duty + ", ageing: 2.4, age-after: 1h").error()[Z])
                .isCloseTo(1.1 * after(7200, duty).error()[Z], within(0.01));
    }

    @Test
    void aSensorHasItsNoiseAndItsResolution() {
        SimulatedMachine machine = new SimulatedMachine(Machines.keys("noise: 0.5, resolution: 0.25"));
        double[] rises = DoubleStream.generate(() -> machine.read("T_amb") - 20)
                .limit(4000)
                .toArray();
        assertThat(Arrays.stream(rises).map(rise -> Math.abs(rise % 0.25)).sum())
                .isZero();
        assertThat(Math.sqrt(
                        Arrays.stream(rises).map(rise -> rise * rise).average().orElseThrow()))
                .isCloseTo(0.5, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"OPEN, 850", "SHORT, -200", "JUMP, 28", "CREEP, 35", "MISSING, NaN"})
    void aFaultShowsAfterEightMinutesAndEndsWithItsRepair(Fault fault, double shown) {
        SimulatedMachine machine = after(100, "duty: idle");
        machine.inject("T_sp", fault);
        machine.advance(240);
        machine.inject("T_sp", fault);
        machine.advance(240);
        assertThat(new double[] {machine.read("T_sp"), machine.read("T_base")}).containsExactly(shown, 20);
        machine.repair("T_sp");
        assertThat(machine.read("T_sp")).isEqualTo(20);
    }

    @Test
    void aStuckSensorStaysWhileTheMachineWarms() {
        SimulatedMachine machine = after(600, "duty: 9h spindle=9000");
        double before = machine.read("T_sp");
        machine.inject("T_sp", Fault.STUCK);
        machine.advance(600);
        assertThat(machine.read("T_sp")).isEqualTo(before);
        machine.repair("T_sp");
        assertThat(machine.read("T_sp")).isGreaterThan(before + 1);
    }
}
