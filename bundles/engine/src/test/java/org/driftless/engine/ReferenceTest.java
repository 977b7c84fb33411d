package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.engine.memory.Reference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Z is 10 µm/K of T1 and Y is 4 µm/K of T2, with no lags. */
class ReferenceTest {
    private static final String MODEL =
            Rig.MODEL.replace("lags: [0, 300], weights: [2, 3]", "lags: [0], weights: [10]");
    private static final String WITH_T3 =
            Rig.MACHINE.replace("signals:", "signals:\n  T3: {from: cnc, address: new, unit: degC}");

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void start() {
        rig = new Rig(folder, Rig.MACHINE);
        rig.offerModel("first", MODEL);
    }

    private void warmUp() {
        rig.run(15);
        rig.warmTo(22);
        rig.idle(700);
        assertRight();
    }

    private void assertRight() {
        rig.expect(30);
        assertThat(rig.cnc.offset()).isCloseTo(-20, within(0.11));
        assertThat(rig.signal("T1").reference()).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 85, 61.3, 850})
    void whatAModuleGivesWhileItStartsIsNoReference(double first) {
        rig.cnc.memory.put("T", first);
        assertThat(rig.run(2).state()).isEqualTo("hold");
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.MISSING);
        rig.cnc.memory.put("T", 20.0);
        rig.run(15);
        rig.expect(60);
        assertThat(rig.signal("T1").reference()).isEqualTo(20);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
        assertThat(rig.signal("T1").referenceSince()).isBetween("2026-01-05T06:00:05Z", "2026-01-05T06:00:17Z");
        assertThat(rig.cnc.offset()).isZero();
        assertThat(rig.engine.status().notes()).isEmpty();
    }

    @Test
    void aWarmStartThatWasMendedDoesNotComeBackWithANewSensor() throws Exception {
        rig.cnc.memory.put("T", 26.0);
        rig.run(15);
        rig.engine.setReferences(Map.of("T1", 20.0, "T2", 20.0)).get();
        rig.warmTo(20);
        rig.idle(700);
        rig.cnc.memory.put("new", 20.5);
        rig.edit(WITH_T3);
        rig.run(20);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.ESTIMATED);
        rig.expect(5);
    }

    @Test
    void aFirstStartOnAWarmMachineIsAProblemUntilANewReference() throws Exception {
        rig.cnc.memory.put("T", 26.0);
        rig.run(15);
        rig.start();
        rig.run(15);
        rig.expect(5, Problem.Code.REFERENCE_WARM);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.ESTIMATED);
        rig.engine.takeReference().get();
        rig.expect(5);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
    }

    @ParameterizedTest
    @CsvSource({"accept, 0", "values, -60", "cools, 0"})
    void aNewComputerOnAWarmMachineHoldsTheOffsetThatItFinds(String cure, double offset) throws Exception {
        rig.cnc.memory.putAll(Map.of("T", 26.0, "offset", -590.0));
        rig.run(15);
        rig.expect(900, Problem.Code.REFERENCE_WARM);
        assertThat(rig.cnc.offset()).isEqualTo(-59);
        switch (cure) {
            case "accept" -> rig.engine.accept("reference").get();
            case "values" ->
                rig.engine.setReferences(Map.of("T1", 20.0, "T2", 20.0)).get();
            default -> {
                rig.warmTo(20);
                rig.run(610);
            }
        }
        rig.expect(40);
        assertThat(rig.cnc.offset()).isCloseTo(offset, within(0.11));
    }

    @ParameterizedTest
    @CsvSource({"24, -169, -16.9", "20.5, -169, 0", "24, 0, 0"})
    void anOnlySensorMustReadLikeARoomIfTheControllerHasAnOffset(
            double celsius, double found, double offset, @TempDir Path home) {
        Rig lone = new Rig(home, Rig.MACHINE.replace("plc, address: T, unit: degC", "plc, address: T"));
        lone.offerModel("first", MODEL);
        lone.cnc.memory.putAll(Map.of("T", celsius, "offset", found));
        assertThat(lone.run(40).state()).isEqualTo(offset == 0 ? "active" : "degraded");
        assertThat(lone.cnc.offset()).isCloseTo(offset, within(0.01));
    }

    static Stream<Arguments> edits() {
        return Stream.of(
                        "address: T, unit: degC, scale: 10",
                        "address: T, unit: degC, scale: 2",
                        "address: T, unit: degC, zero: 7",
                        "address: T, unit: degF",
                        "address: other, unit: degC")
                .flatMap(edit -> Stream.of(Arguments.of(edit, true), Arguments.of(edit, false)));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void anEditAndItsUndoingChangeNothing(String edit, boolean running) {
        warmUp();
        rig.cnc.memory.put("other", 37.0);
        for (String file : List.of(Rig.MACHINE.replace("cnc, address: T, unit: degC", "cnc, " + edit), Rig.MACHINE)) {
            if (running) {
                rig.edit(file);
            } else {
                rig.machine = Rig.machine(file);
                rig.start();
            }
            rig.run(20);
        }
        assertRight();
        rig.start();
        rig.run(2);
        assertRight();
    }

    @Test
    void aCorrectedScaleCorrectsTheReferenceToo() {
        warmUp();
        rig.edit(Rig.MACHINE.replace("cnc, address: T,", "cnc, address: T, scale: 1.5, zero: 1,"));
        rig.expect(30);
        assertThat(rig.signal("T1").reference()).isCloseTo(31, within(1e-9));
        assertThat(rig.cnc.offset()).isCloseTo(-30, within(0.11));
    }

    @Test
    void aRenamedSectionKeepsItsReferences() {
        warmUp();
        rig.edit(Rig.MACHINE.replace("cnc", "cnc2"));
        rig.run(3);
        assertRight();
    }

    private void addSensorOnTheWarmMachine() {
        warmUp();
        rig.cnc.memory.put("new", 22.0);
        rig.edit(WITH_T3);
        rig.offerModel("second", MODEL.replace("T1", "T3"));
        rig.expect(900);
        assertThat(rig.running()).isEqualTo("first");
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.MISSING);
        assertThat(rig.engine.status().notes()).singleElement().asString().contains("waits", "T3");
    }

    @Test
    void aSensorAddedOnAWarmMachineFeedsNoModelUntilItsReferenceIsSet() throws Exception {
        addSensorOnTheWarmMachine();
        assertThatThrownBy(() -> rig.engine.setReferences(Map.of("T3", 2000.0)).get())
                .hasMessageContaining("outside its range");
        assertThatThrownBy(() -> rig.engine.setReferences(Map.of("T4", 20.0)).get())
                .hasMessageContaining("T4");
        rig.engine.setReferences(Map.of("T3", 19.0)).get();
        rig.expect(30);
        assertThat(rig.running()).isEqualTo("second");
        assertThat(rig.cnc.offset()).isCloseTo(-30, within(0.11));
    }

    @Test
    void orUntilTheMachineHasBeenColdForAWhile() {
        addSensorOnTheWarmMachine();
        rig.cnc.memory.put("new", 20.5);
        rig.warmTo(20);
        rig.run(550);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.MISSING);
        rig.run(100);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.ESTIMATED);
        assertThat(rig.signal("T3").reference()).isEqualTo(20.5);
        assertThat(rig.running()).isEqualTo("second");
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "20.2, 3000"})
    void aNewSensorGetsNoReferenceIfItIsWarmItselfOrTheSpindleRuns(double celsius, double rpm) {
        String spindle = "signals:\n  n: {from: cnc, address: n, unit: rpm}";
        rig.edit(Rig.MACHINE.replace("signals:", spindle));
        rig.idle(700);
        rig.cnc.memory.put("n", rpm);
        rig.run(70);
        rig.cnc.memory.put("new", celsius);
        rig.edit(WITH_T3.replace("signals:", spindle));
        rig.run(250);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.MISSING);
    }

    @Test
    void aSensorThatIsMovedToAnotherAddressLosesItsReferenceAndSaysSo() {
        warmUp();
        rig.cnc.memory.put("other", 25.0);
        rig.edit(Rig.MACHINE.replace("cnc, address: T,", "cnc, address: other,"));
        rig.run(12);
        rig.expect(300, Problem.Code.REFERENCE_MISSING);
        assertThat(rig.cnc.offset()).isCloseTo(-20, within(0.11));
    }

    @Test
    void aSensorThatIsLateAtTheFirstStartGetsItsReferenceOnlyWhileTheMachineIsCold() {
        rig.cnc.memory.put("T", 850.0);
        rig.run(60);
        rig.cnc.memory.put("T", 20.3);
        rig.run(10);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
        rig.warmTo(23.3);
        rig.cnc.memory.put("new", 23.0);
        rig.edit(WITH_T3);
        rig.run(30);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.MISSING);
    }

    @ParameterizedTest
    @CsvSource({"20.4, KNOWN", "60, MISSING", "5, MISSING"})
    void inTheFirstMinutesAnEditedAddressGetsAReferenceOnlyIfItReadsLikeTheOthers(double celsius, Reference.Kind kind) {
        rig.run(60);
        rig.cnc.memory.put("other", celsius);
        rig.edit(Rig.MACHINE.replace("cnc, address: T,", "cnc, address: other,"));
        assertThat(rig.run(30).state()).isEqualTo(kind == Reference.Kind.KNOWN ? "active" : "degraded");
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(kind);
    }

    @Test
    void aWarmSensorThatAnswersLateAtTheFirstStartStillGetsOne() {
        rig.cnc.memory.put("T", 850.0);
        rig.run(3);
        rig.cnc.memory.put("T", 26.0);
        rig.run(12);
        rig.expect(1, Problem.Code.REFERENCE_WARM);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(Reference.Kind.ESTIMATED);
    }

    @Test
    void noReferenceIsTakenFromASensorThatIsNotBelieved() {
        warmUp();
        rig.cnc.memory.put("T", 40.0);
        rig.run(20);
        assertThatThrownBy(() -> rig.engine.takeReference().get())
                .hasMessageContaining("T1")
                .hasMessageContaining("driftless accept");
    }

    @ParameterizedTest
    @CsvSource({"7700, true", "7850, false"})
    void aSensorThatIsReachedThroughAnotherDeviceKeepsItsPastIfItReadsTheSame(
            double raw, boolean same, @TempDir Path home) {
        Rig moving = new Rig(home, Rig.MACHINE);
        moving.offerModel("first", Rig.MODEL);
        moving.run(15);
        moving.warmTo(25);
        moving.run(300);
        moving.plc.memory.put("moved", raw);
        moving.edit(Rig.MACHINE
                .replace(
                        "T1: {from: cnc, address: T, unit: degC}",
                        "T1: {from: plc2, address: moved, scale: 0.01, unit: degF}")
                .replace("adapters: {", "adapters: {plc2: {type: fake, port: 2}, "));
        moving.run(same ? 2 : 15);
        assertThat(moving.codes()).isEqualTo(same ? List.of() : List.of(Problem.Code.REFERENCE_MISSING));
        moving.start();
        // Twice 5 K, and three times 5 K after one time constant and a little.
        assertThat(moving.run(15).offset("Z").requested())
                .isCloseTo(same ? -10 - 15 * (1 - Math.exp(-319 / 300.0)) : Double.NaN, within(0.1));
    }

    @Test
    void anEstimatedReferenceLeavesOutWhatTheRoomHasDoneSince() {
        rig.idle(700);
        rig.cnc.memory.put("T", 20.4);
        rig.plc.memory.put("T", 20.2);
        rig.cnc.memory.put("new", 20.5);
        rig.edit(WITH_T3);
        rig.run(15);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.ESTIMATED);
        assertThat(rig.signal("T3").reference()).isCloseTo(20.2, within(1e-9));
    }

    @Test
    void theFirstReferenceIsTheTypicalReadingAndNotTheLast() {
        rig.run(7);
        rig.cnc.memory.put("T", 20.4);
        rig.run(8);
        assertThat(rig.signal("T1").reference()).isEqualTo(20);
    }

    @Test
    void aDriveWaitsForTheFirstTemperature(@TempDir Path home) {
        Rig mixed = new Rig(home, Rig.MACHINE.replace("plc, address: T, unit: degC", "plc, address: T, unit: rpm"));
        mixed.cnc.memory.put("T", 850.0);
        mixed.run(30);
        assertThat(mixed.signal("T2").referenceKind()).isEqualTo(Reference.Kind.MISSING);
        mixed.cnc.memory.put("T", 20.0);
        mixed.run(12);
        assertThat(mixed.signal("T2").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
    }

    @Test
    void withNoTemperatureItWaitsOnlyUntilItHasBeenBelievedForAWhile(@TempDir Path home) {
        Rig drives = new Rig(home, Rig.MACHINE.replace("degC", "rpm"));
        drives.run(7);
        assertThat(drives.signal("T1").referenceKind()).isEqualTo(Reference.Kind.MISSING);
        drives.run(3);
        assertThat(drives.signal("T1").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
    }

    @Test
    void aNewSensorGetsNoReferenceWhileAnotherCannotSayThatTheMachineIsCold() {
        rig.idle(700);
        rig.plc.memory.put("T", 850.0);
        rig.cnc.memory.put("new", 20.0);
        rig.edit(WITH_T3);
        rig.run(30);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(Reference.Kind.MISSING);
    }

    @Test
    void aNewDriveOnAColdMachineTakesWhatItReads() {
        rig.idle(700);
        rig.cnc.memory.put("T", 20.4);
        rig.cnc.memory.put("new", 7.0);
        rig.edit(WITH_T3.replace("new, unit: degC", "new, unit: mm"));
        rig.run(15);
        assertThat(rig.signal("T3").reference()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({"23.2, ESTIMATED", "23.3, MISSING"})
    void anOutlierIsMeasuredFromTheNearestOfTheOthers(double celsius, Reference.Kind kind) {
        rig.plc.memory.put("T", 22.0);
        rig.run(30);
        rig.cnc.memory.put("new", celsius);
        rig.edit(WITH_T3);
        rig.run(15);
        assertThat(rig.signal("T3").referenceKind()).isEqualTo(kind);
    }

    /** It has risen by 40 K, which counts as a trend of about 0.02 K/s, and the other device takes 50 s to answer. */
    @ParameterizedTest
    @CsvSource({"61.2, KNOWN", "62, MISSING", "59.2, MISSING"})
    void aMovedSensorMayHaveWarmedOnWhileTheOtherDeviceConnected(double celsius, Reference.Kind kind) {
        rig.run(15);
        rig.warmTo(60);
        rig.plc.memory.put("moved", Double.NaN);
        rig.edit(Rig.MACHINE
                .replace("T1: {from: cnc, address: T,", "T1: {from: plc2, address: moved,")
                .replace("adapters: {", "adapters: {plc2: {type: fake, port: 2}, "));
        rig.run(50);
        rig.plc.memory.put("moved", celsius);
        rig.run(12);
        assertThat(rig.signal("T1").referenceKind()).isEqualTo(kind);
    }

    /** The edit closes the simulator's link, which is what knows its speed. Its 50 s are five of the clock's. */
    @Test
    void aSensorMovedOffAFastSimulatorWarmsOnAtThatSpeed() {
        rig.offerAdapter(new Adapter() {
            @Override
            public Link prepare(Batch batch) {
                return rig.plc.connect(batch);
            }

            @Override
            public double speed() {
                return 10;
            }
        });
        rig.run(15);
        for (int kelvin = 1; kelvin <= 40; kelvin++) {
            rig.plc.memory.put("T", 20.0 + kelvin);
            rig.run(0.5);
        }
        rig.cnc.memory.put("moved", Double.NaN);
        rig.edit(Rig.MACHINE
                .replace("T2: {from: plc, address: T,", "T2: {from: cnc2, address: moved,")
                .replace("adapters: {", "adapters: {cnc2: {type: fake, port: 2}, "));
        rig.run(5);
        rig.cnc.memory.put("moved", 61.2);
        rig.run(12);
        assertThat(rig.signal("T2").referenceKind()).isEqualTo(Reference.Kind.KNOWN);
    }

    @Test
    void whatALagRemembersGoesOnAfterAReference(@TempDir Path other) throws Exception {
        Rig warm = new Rig(other, Rig.MACHINE);
        warm.offerModel("first", Rig.MODEL);
        warm.run(15);
        warm.warmTo(30);
        warm.run(295);
        warm.engine.takeReference().get();
        double then = warm.run(1).offset("Z").requested();
        // Three µm/K have a lag of 300 s, of which one has passed.
        assertThat(warm.run(300).offset("Z").requested() - then)
                .isCloseTo(-30 * (Math.exp(-1) - Math.exp(-2)), within(0.3));
    }
}
