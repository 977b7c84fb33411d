package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.trust.Trust;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one probe does. */
class ProbeTest {
    private static final org.assertj.core.data.Offset<Double> COUNT = within(0.25);

    @TempDir
    Path folder;

    private ProbedRig probed;
    private Rig rig;

    private void start(String machine, String model) {
        probed = new ProbedRig(folder, machine, model, 3);
        rig = probed.rig;
    }

    @Test
    void theFirstSetsTheDatumAndTheNextRemovesWhatIsLeftWithAnyModel() {
        start(ProbedRig.MACHINE, ProbedRig.withoutBand(2));
        assertThat(probed.z().probed().hasDatum()).isFalse();
        probed.touch(0);
        assertThat(probed.z().probed().hasDatum()).isTrue();
        probed.warmTo(25);
        assertThat(probed.left()).isCloseTo(5, COUNT);
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        assertThat(probed.z().probed().correction()).isCloseTo(5, COUNT);
        assertThat(probed.z().band()).isNaN();
        probed.warmTo(27);
        assertThat(probed.left()).as("it has learnt the gain").isCloseTo(0, within(1.0));
        rig.expect(1);
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void theOffsetThatWasAppliedCountsInEveryMode(Mode mode) {
        start(ProbedRig.MACHINE, ProbedRig.withoutBand(2));
        probed.touch(0);
        probed.warmTo(22);
        Future<?> unused = rig.engine.setMode(mode);
        probed.warmTo(25);
        probed.touch(0);
        probed.touch(0);
        assertThat(probed.z().requested()).isCloseTo(-15, COUNT);
        assertThat(rig.cnc.offset()).isCloseTo(mode == Mode.ACTIVE ? -15 : -4, COUNT);
    }

    @Test
    void oneThatIsTypedInNeedsNoDatumAndNoSection() throws Exception {
        start(Rig.MACHINE, ProbedRig.model(3));
        Future<Receipt> verdict = rig.engine.probe("Z", 3.2, true);
        rig.expect(5);
        assertThat(verdict.get()).hasToString("probe Z: 3.2 um were left");
        assertThat(rig.cnc.offset()).isCloseTo(-3.2, COUNT);
        assertThatThrownBy(() -> rig.engine.probe("W", 1, true)).hasMessageContaining("unknown offset 'W'");
        rig.cnc.trouble = FakeController.Trouble.LINK_DOWN;
        rig.run(1);
        assertThatThrownBy(() -> rig.engine.probe("Z", 1, true)).hasMessageContaining("not known");
    }

    @Test
    void aChipMovesNothingAndIsReportedUntilACleanProbe() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.touch(25);
        rig.start();
        rig.run(15);
        rig.expect(5, Problem.Code.PROBE_SET_ASIDE);
        probed.touch(80);
        assertThat(rig.cnc.offset()).isZero();
        probed.touch(0);
        rig.expect(5);
        assertThat(rig.cnc.offset()).isZero();
    }

    @Test
    void aConfirmationCorrectsUpToMaxCorrection() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.shift = 20;
        probed.touch(0);
        assertThat(probed.left()).isEqualTo(20);
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        probed.shift = 45;
        probed.touch(0);
        probed.touch(0);
        rig.expect(5, Problem.Code.PROBE_AT_LIMIT);
        assertThat(rig.cnc.offset()).isCloseTo(-30, COUNT);
        assertThat(probed.z().band()).isGreaterThan(15);
    }

    @Test
    void aResultFromWhileItWasOffOrCutOffIsNotTaken() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        rig.cnc.trouble = FakeController.Trouble.LINK_DOWN;
        probed.touch(5);
        rig.cnc.trouble = FakeController.Trouble.NONE;
        rig.run(15);
        rig.cnc.memory.putAll(Map.of("count", 3.0, "result", 250.007));
        rig.start();
        rig.run(15);
        rig.expect(5);
        assertThat(rig.cnc.offset()).isZero();
    }

    @Test
    void aNewStylusGetsANewDatumWithNoMove() {
        start(ProbedRig.MACHINE, ProbedRig.withoutBand(2));
        probed.teach();
        probed.datum += 4000;
        Future<?> unused = rig.engine.dropDatum("Z");
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        probed.shift = 2;
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        rig.edit(ProbedRig.MACHINE.replace("address: result", "address: other"));
        assertThat(rig.run(1).offset("Z").probed().hasDatum()).isFalse();
    }

    @Test
    void theDatumOutlastsATypoInTheScale() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.shift = 7;
        rig.edit(ProbedRig.MACHINE.replace("scale: 1mm", "scale: 10mm"));
        probed.touch(0);
        rig.edit(ProbedRig.MACHINE);
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, COUNT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 21.5})
    void oneThatComesInASensorsDropoutCountsWithItsLastValue(double celsius) {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.shift = 5;
        rig.cnc.memory.put("result", (probed.datum + probed.left()) / 1000);
        rig.cnc.memory.put("T", 850.0);
        rig.run(1);
        rig.cnc.memory.merge("count", 1.0, Double::sum);
        rig.run(20);
        rig.cnc.memory.put("T", celsius);
        rig.run(30);
        assertThat(probed.left()).isCloseTo(0, COUNT);
    }

    @Test
    void theFlagAsksForNoDatumWhileTheOffsetRamps() {
        start(
                ProbedRig.MACHINE.replace("max-correction", "request: flag, tolerance: 3um, max-correction"),
                ProbedRig.model(3));
        probed.warmTo(28);
        Future<?> unused = rig.engine.takeReference();
        rig.run(5);
        assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
        rig.run(10);
        assertThat(rig.cnc.memory).containsEntry("flag", 1.0);
    }

    @Test
    void theFlagAsksForTheDatumAndThenWheneverTheBandPassesTheTolerance() {
        start(
                ProbedRig.MACHINE.replace("max-correction", "request: flag, tolerance: 5um, max-correction"),
                ProbedRig.model(3));
        assertThat(rig.cnc.memory).containsEntry("flag", 1.0);
        probed.touch(0);
        assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
        double narrow = probed.z().band();
        rig.run(600);
        assertThat(probed.z().band()).isBetween(narrow + 0.3, 5.0);
        probed.warmTo(23);
        assertThat(rig.cnc.memory).containsEntry("flag", 1.0);
        probed.touch(0);
        assertThat(probed.z().band()).isLessThan(1.5);
        assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
        Future<?> unused = rig.engine.setMode(Mode.SHADOW);
        probed.warmTo(40);
        assertThat(probed.z().probed().wanted()).isTrue();
        assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
    }

    @Test
    void aBandThatNoProbeCanNarrowAsksForNoMoreUntilItHasGrown() {
        start(
                ProbedRig.MACHINE.replace("max-correction", "request: flag, tolerance: 0.3um, max-correction"),
                ProbedRig.model(3));
        probed.touch(0);
        probed.warmTo(23);
        probed.touch(0);
        assertThat(probed.z().band()).isGreaterThan(0.3);
        assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
        probed.warmTo(30);
        assertThat(rig.cnc.memory).containsEntry("flag", 1.0);
    }

    @Test
    void withoutABandTheFlagGoesUpEachHour() {
        start(
                ProbedRig.MACHINE.replace("max-correction", "request: flag, tolerance: 3um, max-correction"),
                ProbedRig.withoutBand(3));
        probed.touch(0);
        assertThat(rig.idle(3500).offset("Z").probed().wanted()).isFalse();
        assertThat(rig.run(100).offset("Z").probed().wanted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProbeClearsADoubtedSensorOnlyIfItAgreesWithIt(boolean sensorIsRight) {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.warmTo(22);
        rig.cnc.memory.put("T", 34.0);
        probed.shift = sensorIsRight ? 0 : -36;
        rig.run(20);
        rig.expect(5, Problem.Code.SIGNAL_JUMPED);
        probed.touch(0);
        rig.run(40);
        assertThat(rig.signal("T1").trust()).isEqualTo(sensorIsRight ? Trust.TRUSTED : Trust.JUMPED);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        assertThat(rig.events)
                .extracting(Event::text)
                .contains(sensorIsRight ? "probe Z: 36.0 um were left" : "probe Z: 0.0 um were left");
    }

    @Test
    void wordsThatCannotBeReadAreAProblemOnceTheyAreNeeded() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        rig.cnc.memory.put("result", Double.NaN);
        rig.expect(2);
        rig.cnc.memory.put("count", 1.0);
        rig.run(1);
        rig.expect(2, Problem.Code.WORD_UNREADABLE);
        probed.touch(0);
        rig.expect(2);
        rig.cnc.memory.put("count", Double.NaN);
        rig.expect(2, Problem.Code.WORD_UNREADABLE);
    }

    @Test
    void aProbeInTheLastSecondsBeforeAPowerCutDoesNotFillTheNight() {
        start(ProbedRig.MACHINE, Rig.MODEL);
        rig.warmTo(24);
        rig.idle(3000);
        Future<?> unused = rig.engine.probe("Z", 0, true);
        rig.run(1);
        rig.clock.advance(10 * 3600);
        rig.cnc.memory.put("T", 20.0);
        rig.plc.memory.put("T", 20.0);
        rig.reboot();
        rig.run(30);

        rig.offerModel("second", Rig.MODEL);
        rig.run(20);

        assertThat(rig.running()).isEqualTo("second");
        assertThat(rig.cnc.offset()).isCloseTo(0, COUNT);
    }

    @Test
    void aModelThatCannotUseTheLastProbeWaitsForTheNext() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        probed.shift = 8;
        probed.touch(0);
        rig.cnc.memory.put("new", 20.0);
        rig.edit(ProbedRig.MACHINE.replace("signals:", "signals:\n  T3: {from: cnc, address: new, unit: degC}"));
        rig.run(15);
        Future<?> unused = rig.engine.setReferences(Map.of("T3", 20.0));

        rig.offerModel("second", ProbedRig.model(3).replace("T1", "T3"));

        assertThat(rig.run(60).notes()).anyMatch(note -> note.contains("waits for a probe of Z"));
        assertThat(probed.left()).isCloseTo(0, COUNT);
        probed.touch(0);
        assertThat(rig.running()).isEqualTo("second");
        assertThat(probed.left()).isCloseTo(0, COUNT);
    }

    @ParameterizedTest
    @CsvSource({"60, 20, 10, zeroing", "60, 22, 2, lesson", "3600, 20, 2, lesson"})
    void whatNeitherHeatNorTimeExplainsIsRemovedAsAStep(double seconds, double celsius, double left, String outcome) {
        start(Rig.MACHINE, ProbedRig.model(2));
        rig.warmTo(celsius);
        rig.idle(seconds);
        Future<?> unused = rig.engine.probe("Z", left, true);
        assertThat(rig.run(5).offset("Z").probed().outcome()).contains(outcome);
        assertThat(probed.z().probed().correction()).isCloseTo(left, COUNT);
    }

    @Test
    void oneThatFindsASensorSilentForMinutesIsKept() {
        start(Rig.MACHINE, ProbedRig.model(2));
        rig.cnc.memory.put("T", 850.0);
        rig.run(150);
        Future<Receipt> receipt = rig.engine.probe("Z", 2, true);
        rig.run(1);
        assertThat(receipt).succeedsWithin(Duration.ZERO).asString().contains("kept", "no value for that time");
        assertThat(rig.events).last().extracting(Event::kind).isEqualTo(Event.Kind.PROBE);
        rig.cnc.trouble = FakeController.Trouble.LINK_DOWN;
        rig.run(1);
        assertThatThrownBy(() -> rig.engine.probe("Z", 2, true).get()).hasMessageContaining("not known");
    }

    @Test
    void aDoubtfulResultAsksForAnotherAndOnlyOneThatAgreesConfirmsIt() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        assertThat(rig.events).last().extracting(Event::text).isEqualTo("probe Z: it sets the datum");
        probed.touch(25);
        assertThat(probed.z().probed().wanted()).isTrue();
        probed.shift = -20;
        probed.touch(0);
        rig.expect(1, Problem.Code.PROBE_SET_ASIDE);
        assertThat(rig.cnc.offset()).isZero();
        probed.touch(0);
        rig.expect(20);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        assertThat(probed.z().probed().wanted()).isFalse();
        assertThat(probed.z().probed().results())
                .extracting(Status.Result::outcome)
                .containsExactly("datum", "set-aside", "zeroing", "lesson");
    }

    @Test
    void noProbeIsAskedForWhileTheOffsetHolds() {
        start(
                ProbedRig.MACHINE.replace("max-correction", "request: flag, tolerance: 3um, max-correction"),
                ProbedRig.model(3));
        rig.cnc.memory.put("T", 850.0);
        assertThat(rig.run(1).offset("Z").probed().wanted()).isFalse();
    }

    @Test
    void aCommandIsNoProbeInTheStatus() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        Future<?> unused = rig.engine.dropDatum("Z");
        assertThat(rig.run(1).offset("Z").probed().outcome()).contains("datum");
    }

    @Test
    void aDatumThatIsTakenOnAWarmMachineMovesNothing() {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.warmTo(24);
        probed.touch(0);
        probed.warmTo(28);
        assertThat(probed.left()).isCloseTo(0, COUNT);
        assertThat(probed.z().probed().correction()).isCloseTo(0, COUNT);
    }
}
