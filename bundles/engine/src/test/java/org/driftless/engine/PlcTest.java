package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.driftless.engine.machine.Mode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bits 0 and 1 of the status word are the state, 2 is held, 3 says that the reference is done, 4 is Z and 5 is Y. */
class PlcTest {
    private static final String MACHINE = Rig.MACHINE + """
            plc:
              status: {to: cnc, address: status}
              hold: {from: plc, address: hold}
              reference: {from: cnc, address: reference}
            """;

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void warmUp() {
        rig = new Rig(folder, MACHINE);
        rig.offerModel("first", Rig.MODEL);
        rig.run(15);
        rig.warmTo(22);
        rig.run(5);
    }

    private int word() {
        return rig.cnc.memory.get("status").intValue();
    }

    @Test
    void anInputThatFellTogetherWithTheMailboxAsksForNothingWhenItIsBack() {
        rig.cnc.memory.put("reference", 1.0);
        rig.run(15);
        rig.warmTo(25);
        rig.run(15);
        rig.cnc.memory.putAll(Map.of("reference", 0.0, "offset", 0.0));
        rig.run(20);
        rig.cnc.memory.put("reference", 1.0);
        rig.run(15);
        assertThat(rig.signal("T1").reference()).isCloseTo(22, within(0.01));
    }

    @Test
    void theStatusWordNamesTheStateAndTheOffsetThatHolds() {
        assertThat(word()).isEqualTo(0b00_0001);
        rig.plc.memory.put("T", 850.0);
        rig.run(1);
        assertThat(word()).isEqualTo(0b10_0010);
        Future<?> unused = rig.engine.setMode(Mode.HOLD);
        rig.run(1);
        assertThat(word()).isEqualTo(0b11_0011);
    }

    @Test
    void shadowModeAndAStopClearItOnce() {
        Future<?> unused = rig.engine.setMode(Mode.SHADOW);
        rig.run(1);
        assertThat(word()).isZero();
        rig.cnc.memory.put("status", 99.0);
        rig.run(5);
        assertThat(word()).isEqualTo(99);
        unused = rig.engine.setMode(Mode.ACTIVE);
        rig.run(2);
        double offset = rig.cnc.offset();
        rig.engine.close();
        assertThat(word()).isZero();
        assertThat(rig.cnc.offset()).isEqualTo(offset);
    }

    @Test
    void holdingOnRequestIsNoFaultAndEndsInARamp() {
        rig.plc.memory.put("hold", 1.0);
        int writes = rig.cnc.writes + rig.plc.writes;
        rig.warmTo(26);
        Status held = rig.run(20);
        assertThat(rig.cnc.writes + rig.plc.writes).isEqualTo(writes);
        assertThat(held.state()).isEqualTo("hold");
        assertThat(held.problems()).isEmpty();
        assertThat(held.notes()).containsExactly("the PLC holds the offsets");
        assertThat(word()).isEqualTo(0b11_0111);
        rig.plc.memory.put("hold", 0.0);
        rig.expect(15);
        assertThat(rig.plc.offset()).isCloseTo(-24, within(0.1));
    }

    @Test
    void aHoldInputThatCannotBeReadHolds() {
        int writes = rig.cnc.writes;
        rig.plc.memory.put("hold", Double.NaN);
        rig.expect(3, Problem.Code.WORD_UNREADABLE);
        rig.plc.memory.put("hold", 0.0);
        rig.plc.trouble = FakeController.Trouble.LINK_DOWN;
        assertThat(rig.run(3).state()).isEqualTo("hold");
        assertThat(rig.cnc.writes).isEqualTo(writes);
    }

    @Test
    void noOffsetMovesWhileTheHoldInputIsLate() {
        rig.workers.hang("plc");
        rig.run(0.5);
        int writes = rig.cnc.writes;
        rig.run(1);
        assertThat(rig.cnc.writes).isEqualTo(writes);
    }

    @Test
    void aRisingEdgeTakesOneReferenceAndIsAnsweredOnceTheOffsetsHaveArrived() {
        rig.cnc.memory.put("reference", 1.0);
        while (Math.abs(rig.plc.offset()) >= 1) {
            rig.cycle();
            assertThat(word() & 0b1000).isZero();
        }
        rig.run(2);
        assertThat(word()).isEqualTo(0b1001);
        rig.warmTo(24);
        rig.start();
        rig.run(15);
        assertThat(rig.signal("T1").reference()).isEqualTo(22);
        assertThat(rig.events)
                .filteredOn(event -> event.kind() == Event.Kind.REFERENCE)
                .hasSize(1);
    }

    @Test
    void aRefusedRequestIsAProblemUntilThePlcWithdrawsIt() {
        rig.plc.memory.put("T", 850.0);
        rig.run(1);
        rig.cnc.memory.put("reference", 1.0);
        rig.run(20);
        rig.plc.memory.put("T", 22.0);
        rig.run(15);
        rig.expect(2, Problem.Code.REFERENCE_REFUSED);
        rig.cnc.memory.put("reference", 0.0);
        rig.expect(2);
        assertThat(rig.signal("T1").reference()).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"0.7, 22", "2.5, 22", "4, 25"})
    void anInputThatIsZeroOnlyForAMomentAsksForNothing(double seconds, double reference) {
        rig.cnc.memory.put("reference", 1.0);
        rig.warmTo(22);
        rig.run(10);
        rig.warmTo(25);
        rig.cnc.memory.put("reference", 0.0);
        rig.run(seconds);
        rig.cnc.memory.put("reference", 1.0);
        rig.run(20);
        assertThat(rig.signal("T1").reference()).isEqualTo(reference);
    }

    @ParameterizedTest
    @CsvSource({"true, 5, 22", "true, 20, 20", "false, 5, 22", "false, 20, 20"})
    void aRequestWaitsBrieflyForItsLinkOrASensorAndIsThenRefused(boolean link, double seconds, double reference) {
        rig.cnc.trouble = link ? FakeController.Trouble.LINK_DOWN : FakeController.Trouble.NONE;
        rig.plc.memory.put("T", link ? 22 : 850.0);
        rig.run(1);
        rig.cnc.memory.put("reference", 1.0);
        rig.run(seconds);
        rig.cnc.trouble = FakeController.Trouble.NONE;
        rig.plc.memory.put("T", 22.0);
        rig.run(30);
        assertThat(rig.signal("T1").reference()).isEqualTo(reference);
        assertThat(rig.codes()).isEqualTo(reference == 22 ? List.of() : List.of(Problem.Code.REFERENCE_REFUSED));
    }

    @Test
    void theAnswerOutlastsALostLink() {
        rig.cnc.memory.put("reference", 1.0);
        rig.run(10);
        rig.cnc.trouble = FakeController.Trouble.LINK_DOWN;
        rig.run(30);
        rig.cnc.trouble = FakeController.Trouble.NONE;
        rig.run(10);
        assertThat(word()).isEqualTo(0b1001);
    }

    @Test
    void anOffsetThatIsClearedDuringAHoldIsAProblemUntilItCanComeBack() {
        rig.plc.memory.put("hold", 1.0);
        rig.run(2);
        rig.cnc.memory.remove("offset");
        rig.expect(600, Problem.Code.OFFSET_OVERWRITTEN);
        rig.plc.memory.put("hold", 0.0);
        rig.expect(10);
    }

    @Test
    void aSignalMayIgnoreTheDevicesStamps() {
        rig.edit(MACHINE.replace("T1: {", "T1: {timestamps: own, "));
        rig.cnc.trouble = FakeController.Trouble.FROZEN;
        rig.expect(10);
        rig.edit(MACHINE);
        rig.run(5);
        rig.expect(1, Problem.Code.SIGNAL_STALE);
    }

    @Test
    void theWordIsNot1UntilARetainedOffsetHasRampedAway() {
        rig.engine.close();
        rig.cnc.memory.put("offset", -440.0);
        rig.start();
        boolean ramped = false;
        for (int cycle = 0; cycle < 120; cycle++) {
            double wanted = rig.cycle().offset("Z").requested();
            ramped |= word() == 0b01_0001;
            assertThat(word() != 1 || Math.abs(rig.cnc.offset() - wanted) <= 1.1)
                    .as("word %s at %s um", word(), rig.cnc.offset())
                    .isTrue();
        }
        assertThat(ramped).isTrue();
        assertThat(word()).isEqualTo(1);
    }
}
