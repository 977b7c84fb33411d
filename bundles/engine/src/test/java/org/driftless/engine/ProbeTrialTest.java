package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.driftless.engine.memory.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A correction must make what is left smaller. The machine drifts by 10 µm/K as its model says, and the datum is set cold. */
class ProbeTrialTest {
    @TempDir
    Path folder;

    private ProbedRig probed;
    private Rig rig;

    @BeforeEach
    void warmUp() {
        probed = new ProbedRig(folder, ProbedRig.MACHINE, ProbedRig.model(10), 10);
        rig = probed.rig;
        probed.touch(0);
        probed.warmTo(22);
    }

    private void assertOffset(double micrometres) {
        assertThat(rig.cnc.offset()).isCloseTo(micrometres, within(0.5));
    }

    /** The macro stores a result that says that so much is left. */
    private void say(double left) {
        probed.touch(left - probed.left());
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, -2000, 250_000 / 25.4 - 250_000, 70})
    void aResultFarBeyondMaxCorrectionIsNeverDrift(double off) {
        for (int i = 0; i < 3; i++) {
            probed.touch(off);
        }
        rig.expect(5, Problem.Code.PROBE_SET_ASIDE);
        assertThat(rig.engine.status().problems().get(0).remedy()).contains("stylus", "unit", "datum");
        assertOffset(-20);
    }

    @ParameterizedTest
    @CsvSource({"8, 22", "-4, 22", "8, 24"})
    void laterProbesUndoWhatAChipTaught(double chip, double cleanedAt) {
        probed.touch(chip);
        probed.warmTo(cleanedAt);
        probed.touch(0);
        probed.warmTo(26);
        assertOffset(-60);
        Future<?> unused = rig.engine.takeReference();
        rig.start();
        rig.run(40);
        probed.warmTo(32);
        rig.expect(5);
        assertOffset(-60);
    }

    @ParameterizedTest
    @CsvSource({"0, 6, 2", "3600, 6.3, 3", "3600, 6, 3"})
    void aResultThatIsNeverWrittenAgainStopsTheCorrectionsUntilItIs(int pause, double stale, int believed) {
        for (int i = 0; i < 6; i++) {
            say(stale);
            assertThat(rig.cnc.offset()).isGreaterThan(-22 - believed * stale);
            rig.idle(pause);
        }
        rig.start();
        rig.run(15);
        rig.expect(5, Problem.Code.PROBE_NO_ANSWER);
        assertOffset(-20);
        probed.shift = 3;
        probed.touch(0);
        rig.expect(5);
        assertOffset(-23);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3600})
    void aWrongSignIsNamedAndUndoneAndAFlippedScaleCuresIt(int pause) {
        probed.shift = 2;
        for (int i = 0; i < 6; i++) {
            say(-probed.left());
            assertThat(probed.left()).isLessThan(8.5);
            rig.idle(pause);
        }
        rig.expect(5, Problem.Code.PROBE_WRONG_SIGN);
        assertOffset(-20);
        rig.edit(ProbedRig.MACHINE.replace("scale: 1mm", "scale: -1mm"));
        say(-probed.left());
        rig.expect(5);
        assertOffset(-22);
    }

    @ParameterizedTest
    @CsvSource({"13, 2, 3", "7, 1, 5", "9, 1, 5"})
    void aWrongSignIsNamedAndWhollyUndoneWhileTheMachineWarms(double gain, int step, int steps, @TempDir Path home) {
        probed = new ProbedRig(home, ProbedRig.MACHINE, ProbedRig.model(gain), 10);
        rig = probed.rig;
        probed.touch(0);
        for (int i = 1; i <= steps; i++) {
            probed.warmTo(20 + i * step);
            say(-probed.left());
        }
        rig.expect(5, Problem.Code.PROBE_WRONG_SIGN);
        assertOffset(-gain * steps * step);
    }

    @Test
    void aChipDoesNotHideWhatAWrongModelHasToLearn(@TempDir Path home) {
        probed = new ProbedRig(home, ProbedRig.MACHINE, ProbedRig.model(7), 10);
        probed.touch(0);
        probed.warmTo(22);
        probed.touch(8);
        probed.warmTo(24);
        probed.touch(0);
        probed.touch(0);
        probed.warmTo(26);
        assertThat(probed.left()).isCloseTo(0, within(1.5));
    }

    @Test
    void partsThatAreMeasuredLateCountOnceWithTheOffsetOfTheirTime() throws Exception {
        probed.shift = 4;
        List<Instant> cut = new ArrayList<>();
        for (int part = 0; part < 3; part++) {
            cut.add(rig.clock.now());
            rig.idle(600);
        }
        for (Instant time : cut) {
            Future<?> unused = rig.engine.probe("Z", 4, Map.of(), time, place -> -20);
            rig.idle(600);
            assertOffset(-24);
        }
        Future<?> unused = rig.engine.probe("Z", 9, Map.of(), cut.get(0), place -> -20);
        rig.expect(10);
        assertOffset(-24);
    }

    @Test
    void aPartFromTheFirstCycleAfterARestartCounts() throws Exception {
        rig.clock.advance(60);
        rig.start();
        Instant cut;
        do {
            cut = rig.clock.now().plusMillis(10);
        } while (!rig.cycle().state().equals("active"));
        rig.run(20);
        rig.clock.advance(15);
        Future<Receipt> receipt = rig.engine.probe("Z", 4, Map.of(), cut, place -> -20);
        rig.run(10);
        assertThat(receipt.get().judgement().outcome()).isIn(Outcome.LESSON, Outcome.ZEROING);
        assertOffset(-24);
    }

    @Test
    void driftThatGoesOnAndOnIsStillRemoved() {
        for (double more : new double[] {3, 3.2, 2.9, 6, 5.8, -6, -5.7}) {
            rig.idle(1800);
            probed.shift += more;
            probed.touch(0);
            assertThat(probed.left()).isCloseTo(0, within(0.15));
        }
    }

    @Test
    void aControlThatRestartsAndClearsItsVariablesHasNotProbed() {
        rig.cnc.memory.putAll(Map.of("count", 0.0, "result", 0.0));
        rig.expect(30);
        assertThat(probed.z().probed().outcome()).contains("datum");
    }

    @Test
    void aMeasurementThatIsTypedInThreeTimesCountsOnce() {
        for (int i = 0; i < 3; i++) {
            Future<?> unused = rig.engine.probe("Z", 4, true);
            rig.expect(10);
        }
        assertOffset(-24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"emptied", "deleted", "cut short"})
    void theLossOfTheProbesHoldsTheOffsetUntilSomebodyDecides(String damage) throws IOException {
        probed.shift = 5;
        probed.touch(0);
        Path log = folder.resolve("probes.log");
        Files.write(log, Files.readAllLines(log).subList(0, damage.equals("cut short") ? 1 : 0));
        if (damage.equals("deleted")) {
            Files.delete(log);
        }
        for (int start = 0; start < 2; start++) {
            rig.start();
            rig.run(15);
            rig.expect(30, Problem.Code.PROBES_LOST);
            assertOffset(-25);
        }
        Future<?> unused = rig.engine.forget("Z");
        rig.run(1);
        rig.expect(10);
        assertOffset(-20);
    }
}
