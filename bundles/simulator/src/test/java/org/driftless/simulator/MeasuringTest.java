package org.driftless.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.driftless.simulator.Machines.quiet;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The touch probe, the lathe's gauge, and the log of a test. */
class MeasuringTest {
    private static List<String[]> recorded(String keys, double seconds, double period, double probeEvery)
            throws IOException {
        StringWriter text = new StringWriter();
        TestRecorder.record(new SimulatedMachine(Machines.keys(keys)), seconds, period, probeEvery, false, text);
        return text.toString().lines().map(line -> line.split(",", -1)).toList();
    }

    /** A column's values in the rows that have X. */
    private static List<String> whereMeasured(List<String[]> log, String column) {
        List<String> titles = List.of(log.get(0));
        return log.stream()
                .skip(1)
                .filter(row -> !row[titles.indexOf("X(um)")].isEmpty())
                .map(row -> row[titles.indexOf(column)])
                .toList();
    }

    @Test
    void aProbeSeesWhatTheOffsetLeaves() {
        SimulatedMachine machine = quiet("duty: idle, probe-every: 10min");
        machine.advance(61);
        double datum = machine.touchProbe().result(2);
        machine.setWord(2, 0, -7);
        machine.advance(3600);
        assertThat(machine.touchProbe().count()).isEqualTo(7);
        assertThat(machine.touchProbe().result(2) - datum).isCloseTo(-7, within(0.6));
    }

    @Test
    void aRequestIsAnsweredOnceAMinute() {
        SimulatedMachine machine = quiet("duty: idle");
        machine.advance(600);
        assertThat(machine.touchProbe().count()).isZero();
        machine.touchProbe().request(true);
        machine.advance(150);
        assertThat(machine.touchProbe().count()).isEqualTo(3);
    }

    @Test
    void aShareOfTheProbesTouchesAChip() {
        SimulatedMachine machine = quiet("duty: idle, probe-every: 1min, chips: 0.2");
        machine.advance(60);
        double datum = machine.touchProbe().result(2);
        int chips = 0;
        for (int probe = 0; probe < 400; probe++) {
            machine.advance(60);
            chips += machine.touchProbe().result(2) - datum > 30 ? 1 : 0;
        }
        assertThat(chips).as("80, give or take three standard deviations").isBetween(56, 104);
    }

    @Test
    void aLathesOffsetsCountTwiceInADiameter() {
        Turning plain = new Turning(1);
        Turning corrected = new Turning(1);
        corrected.setOffset(0, -2);
        plain.cut(120, 5, 0);
        corrected.cut(120, 5, -3);
        assertThat(corrected.gauged(0) - plain.gauged(0)).isCloseTo(-10, within(1e-6));
        assertThat(corrected.gauged(1) - plain.gauged(1)).isCloseTo(-6, within(1e-6));
        assertThat(corrected.uncorrected(0)).isEqualTo(plain.uncorrected(0));
    }

    @Test
    void aShaftGrowsWithWearUntilItsEdgeIsChanged() {
        Turning lathe = new Turning(1);
        double[] shafts = new double[62];
        for (int second = 0; second < 61 * 120; second++) {
            lathe.cut(1, 0, 0);
            shafts[lathe.count()] = lathe.gauged(0);
        }
        assertThat(lathe.count()).isEqualTo(61);
        assertThat(lathe.edge(0)).isEqualTo(2);
        assertThat(shafts[60] - shafts[1]).as("twice the 14 um of a life").isCloseTo(28, within(3.0));
        assertThat(shafts[60] - shafts[61]).isGreaterThan(15);
    }

    @Test
    void aLogHasEveryRowAndTheErrorOnlyWhenItWasProbed() throws IOException {
        List<String[]> log = recorded("seed: 3", 600, 15, 300);
        assertThat(log).hasSize(42);
        assertThat(whereMeasured(log, log.get(0)[0])).containsExactly("0", "300", "600");
    }

    @Test
    void aSeedGivesTheSameLogAgainAndAnotherSeedAnother() throws IOException {
        assertThat(recorded("seed: 3", 60, 15, 15).toArray())
                .isEqualTo(recorded("seed: 3", 60, 15, 15).toArray())
                .isNotEqualTo(recorded("seed: 4", 60, 15, 15).toArray());
    }

    @Test
    void aScrewIsMeasuredAtRestInFivePlaces() throws IOException {
        List<String[]> log = recorded("duty: screw-test, screw: low", 200, 0.5, 300);
        assertThat(whereMeasured(log, "pos_X(mm)")).containsExactly("0", "200", "400", "600", "800");
        assertThat(whereMeasured(log, "feed_X(mm/min)")).containsOnly("0");
    }
}
