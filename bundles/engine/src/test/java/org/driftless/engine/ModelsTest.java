package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.driftless.api.Text;
import org.driftless.engine.predict.ModelOffer;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.model.regression.RegressionFamily;
import org.driftless.model.transfer.TransferFamily;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trials and probation. The machine stands 10 K warm, and the running model asks for -90 µm on Z, of at most 100. */
class ModelsTest {
    private Rig rig;

    private static String model(double z) {
        return Rig.MODEL.replace("lags: [0, 300], weights: [2, 3]", "lags: [0], weights: [" + z + "]");
    }

    @BeforeEach
    void warmUp(@TempDir Path folder) {
        rig = new Rig(folder, Rig.MACHINE);
        rig.offerModel("first", model(9));
        rig.run(15);
        rig.warmTo(30);
    }

    private String runningAfter(String model, double seconds) {
        rig.offerModel("second", model);
        rig.run(seconds);
        return rig.running();
    }

    @ParameterizedTest
    @CsvSource({"11.5, second", "11.6, first", "-10, second", "-10.1, first"})
    void beyondTheLimitAModelMustBeWithinAQuarterOfItOfTheRunningOne(double z, String runs) {
        assertThat(runningAfter(model(z), 5)).isEqualTo(runs);
        assertThat(rig.events)
                .filteredOn(event -> event.origin() > 0)
                .last()
                .asString()
                .contains(runs.equals("first") ? Text.format("asks for %.1f um on Z", -10 * z) : "has taken over");
    }

    @Test
    void atAStartAModelLoadsAtOnceAndIsNotBlamedForASlowAdapter() {
        List<Instant> loads = new ArrayList<>();
        rig.bundles.model("second", () -> {
            loads.add(rig.clock.now());
            return new Model(Yaml.parse("second", model(8)), List.of(new TransferFamily(), new RegressionFamily()));
        });
        rig.run(5);
        loads.clear();
        rig.start();
        Instant started = rig.clock.now();
        rig.clock.advance(20);
        rig.workers.hang("model second");
        rig.run(5);
        assertThat(loads).containsExactly(started);
        assertThat(rig.events).noneMatch(event -> event.kind() == Event.Kind.REJECTED);
    }

    @Test
    void withNoTrialNothingIsHeldAgainstTheLimits() {
        rig.edit(Rig.MACHINE + "updates: {trial: 0s}");
        assertThat(runningAfter(model(30), 3)).isEqualTo("second");
    }

    @Test
    void aTrialLastsItsTimeAndBeginsAnewAfterAFault() {
        assertThat(runningAfter(model(8), 3)).isEqualTo("first");
        rig.cnc.memory.put("T", 850.0);
        rig.plc.memory.put("T", 850.0);
        rig.run(1);
        rig.cnc.memory.put("T", 30.0);
        rig.plc.memory.put("T", 30.0);
        assertThat(rig.run(3).trial()).map(Status.Named::name).contains("second");
        assertThat(rig.cycle().trial()).isEmpty();
        assertThat(rig.running()).isEqualTo("second");
        assertThat(rig.events)
                .filteredOn(event -> event.text().contains("has taken over"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"7.5, 33, 8.5, second", "7.5, 33, 10, first", "9, 33, 9.9, second", "5, 33, 7.6, second"})
    void onProbationItIsBlamedForALimitOnlyIfTheOneBeforeIsInsideAndFarOff(
            double before, double celsius, double z, String runs) {
        rig.offerModel("first", model(before));
        rig.run(5);
        assertThat(runningAfter(model(z), 5)).isEqualTo("second");
        rig.warmTo(celsius);
        rig.run(2);
        assertThat(rig.running()).isEqualTo(runs);
    }

    @Test
    void aTrimEndsTheProbationAndBelongsToItsModel() throws Exception {
        runningAfter(model(5), 5);
        rig.engine.trim("spindle", 5).get();
        assertThat(rig.run(5).offset("Z").requested()).isEqualTo(-250);
        assertThat(rig.workers.running).contains("model second").doesNotContain("model first");
        assertThatThrownBy(() -> rig.engine.trim("spindle", 5.1).get()).hasMessageContaining("not a trim");
        assertThatThrownBy(() -> rig.engine.trim("spindel", 1).get()).hasMessageContaining("Z.spindle");
        rig.engine.trim("Z.spindle", 0).get();
        assertThat(rig.cycle().gains()).containsExactly(entry("Z.spindle", 0.0), entry("Y.table", 1.0));
    }

    @Test
    void aModelThatAnswersLateHoldsAndOneThatHangsFails() {
        rig.workers.hang("model first");
        rig.expect(2, Problem.Code.MODEL_LATE);
        rig.workers.release("model first");
        rig.run(0.5);
        rig.expect(1);
        rig.workers.hang("model first");
        rig.expect(2.5, Problem.Code.MODEL_LATE);
        rig.run(1);
        rig.expect(1, Problem.Code.MODEL_FAILED);
    }

    @Test
    void loadingMayTakeNineSeconds() {
        rig.workers.hang("model second");
        runningAfter(model(8), 8.5);
        rig.workers.release("model second");
        rig.run(5);
        assertThat(rig.running()).isEqualTo("second");
    }

    @Test
    void afterARestartItHoldsUntilTheModelHasReplayedTheJournal() {
        rig.start();
        rig.workers.hang("model first");
        Status status = rig.run(2);
        assertThat(rig.codes()).containsExactly(Problem.Code.MODEL_STARTING);
        assertThat(status.trial()).map(Status.Named::name).contains("first");
        assertThatThrownBy(() -> rig.engine.trim("spindle", 1).get()).hasMessageContaining("no model is running");
    }

    @Test
    void aProvenModelThatTheFileNoLongerServesStaysInstalledUntilAnotherDoes() {
        String renamed = Rig.MACHINE.replace("T2:", "T9:");
        assertThatThrownBy(() -> rig.edit(renamed)).hasMessageContaining("no signal provides");
        rig.machine = Rig.machine(renamed);
        rig.start();
        rig.run(1);
        rig.expect(2, Problem.Code.MODEL_UNFIT);
        assertThat(runningAfter(model(9).replace("T2", "T9"), 5)).isEqualTo("second");
    }

    @Test
    void anOffsetWithNoOutputHoldsAndSaysSo() {
        assertThat(runningAfter(model(9).replaceFirst(" *Y: .*\n", ""), 5)).isEqualTo("second");
        rig.expect(1, Problem.Code.OUTPUT_MISSING);
        assertThat(rig.engine.status().offset("Y").following()).isFalse();
    }

    @Test
    void aModelWaitsWhileItWouldHoldAnAxisThatTheRunningOneServes() {
        rig.offerModel("first", model(9).replace("from: T2", "from: T1"));
        rig.run(5);
        rig.plc.memory.put("T", 850.0);
        assertThat(runningAfter(model(8), 10)).isEqualTo("first");
        assertThat(rig.engine.status().notes()).singleElement().asString().endsWith("reference of T2");
        rig.plc.memory.put("T", 30.0);
        rig.run(5);
        assertThat(rig.running()).isEqualTo("second");
    }

    @Test
    void theInputsThatHaveLeftTheirRangeAreNamedTheFurthestFirst() {
        runningAfter(
                model(9).replace("T1: {unit: degC}", "T1: {unit: degC, range: [0, 5]}")
                        .replace("T2: {unit: degC}", "T2: {unit: degC, range: [0, 2]}"),
                5);
        assertThat(rig.engine.status().notes()).containsExactly("outside the calibrated range: T2, T1");
    }

    @Test
    void aModelWaitsWhileItPredictsNothingEvenIfNoOtherDoes() {
        rig.cnc.memory.put("T", 850.0);
        rig.plc.memory.put("T", 850.0);
        assertThat(runningAfter(model(8), 20)).isEqualTo("first");
    }

    @Test
    void aModelThatHangsOnTrialDelaysNoCycle() {
        rig.workers.hang("model second");
        rig.offerModel("second", model(8));
        double start = rig.seconds();
        rig.engine.cycle();
        assertThat(rig.seconds()).isEqualTo(start);
    }

    @Test
    void aLateModelIsAwaitedForMostOfTheCycle() {
        rig.workers.hang("model first");
        double start = rig.seconds();
        rig.engine.cycle();
        assertThat(rig.seconds() - start).isBetween(0.25, 0.45);
    }

    @Test
    void aWithdrawnModelGivesWayToTheOneBefore() {
        ModelOffer second = rig.offerModel("second", model(8));
        rig.run(5);
        rig.engine.withdraw(second);
        rig.run(1);
        assertThat(rig.running()).isEqualTo("first");
        assertThat(rig.workers.running).doesNotContain("model second");
    }

    @Test
    void closingEndsEveryWorker() {
        runningAfter(model(8), 5);
        rig.engine.close();
        assertThat(rig.workers.running).isEmpty();
    }

    @Test
    void anOffsetThatIsEditedAwayLeavesTheStatus() {
        rig.edit(Rig.MACHINE.replaceFirst(" *Y: .*\n", ""));
        assertThat(rig.cycle().offsets()).extracting(Status.OffsetStatus::name).containsExactly("Z");
    }

    @Test
    void anAdaptationAndATrimCarryOverToTheSeriesNextModels() throws Exception {
        rig.offerModel("sister", Rig.MODEL.replace("[2, 3]", "[2.6, 3.9]") + "source: {factors: {Z: 1.3}}");
        rig.run(30);
        rig.engine.trim("Y.table", 1.1).get();
        for (String next : List.of("second", "third")) {
            rig.offerModel(next, Rig.MODEL.replace("spindle", next));
            assertThat(rig.run(30).gains()).containsEntry("Z", 1.3).containsEntry("Y.table", 1.1);
            assertThat(rig.running()).isEqualTo(next);
        }
        double rise = rig.cnc.memory.get("T") - 20;
        assertThat(rig.idle(3000).offset("Z").requested())
                .isCloseTo(-1.3 * 5 * rise, within(0.1))
                .isNegative();
        rig.offerModel("own", Rig.MODEL + "source: {factors: {Z: 1.2}}");
        assertThat(rig.run(30).gains())
                .as("it has its own")
                .doesNotContainKey("Z")
                .containsEntry("Y.table", 1.0);
    }

    @Test
    void aTrimThatTheNextModelHasNoTermForRefusesItUnlessItMayBeDropped() throws Exception {
        rig.engine.trim("Z.spindle", 1.1).get();
        rig.offerModel("second", Rig.MODEL.replace("spindle", "head"));
        rig.run(30);
        assertThat(rig.running()).isEqualTo("first");
        assertThat(rig.events)
                .anyMatch(event -> event.text().contains("Z.spindle times 1.1")
                        && event.text().contains("--drop-trims"));
        rig.engine.allowDroppingTrims(true);
        rig.offerModel("third", Rig.MODEL.replace("spindle", "head"));
        rig.run(30);
        assertThat(rig.running()).isEqualTo("third");
        assertThat(rig.engine.carriedTrims()).contains("goes without Z.spindle");
    }
}
