package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import org.driftless.files.SafeFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two machines do the same strokes; only one is interrupted. Their screws grow by 60 µm. */
class WarmScrewTest {
    private static final String MACHINE = """
cycle: 500ms
mode: active
adapters: {cnc: {type: fake, timeout: 2s}}
signals: {pos: {from: cnc, address: pos, unit: mm}}
offsets:
  X: {to: cnc, over: {pos: [0mm, 200mm, 400mm, 600mm, 800mm]}, addresses: "offset{0..4}", scale: 0.1um, limit: 100um, rate: 2um/s}
""";
    private static final String MODEL =
            "{inputs: {pos: {unit: mm}}, outputs: {X: {terms: {screw: {family: screw, position: pos, travel: [0, 800], speed: 100, growth: 60, turning: 900, resting: 2700}}}}}";

    /** Strokes at 100 mm/s, with a rest of 20 s in each minute. */
    private static void work(Rig rig, double seconds, double from, double stroke) {
        for (double end = rig.seconds() + seconds; rig.seconds() < end; rig.cycle()) {
            if (rig.seconds() % 60 < 40) {
                rig.cnc.memory.put("pos", from + Math.abs(rig.seconds() * 100 % (2 * stroke) - stroke));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"restart", "power cut", "swap"})
    void itStaysWarm(String interruption, @TempDir Path one, @TempDir Path other) {
        List<Rig> rigs = List.of(new Rig(one, MACHINE), new Rig(other, MACHINE));
        for (Rig rig : rigs) {
            rig.offerModel("first", MODEL);
            work(rig, 2400, 0, 200);
            work(rig, 1215, 400, 400);
        }
        Rig interrupted = rigs.get(1);
        switch (interruption) {
            case "restart" -> interrupted.start();
            case "swap" -> interrupted.offerModel("second", MODEL);
            default -> {
                rigs.get(0).run(900);
                interrupted.clock.advance(900);
                interrupted.reboot();
            }
        }
        rigs.forEach(rig -> work(rig, 60, 400, 400));
        assertThat(rigs.get(0).cnc.lookUp(5, 1)).isLessThan(-20);
        for (double share = 0; share <= 1; share += 0.25) {
            assertThat(interrupted.cnc.lookUp(5, share))
                    .isCloseTo(rigs.get(0).cnc.lookUp(5, share), within(1.0));
        }
    }

    private static Rig warm(Path folder) {
        Rig rig = new Rig(folder, MACHINE);
        rig.offerModel("first", MODEL);
        work(rig, 2400, 0, 800);
        assertThat(rig.cnc.lookUp(5, 1)).isLessThan(-20);
        return rig;
    }

    @Test
    void aReferenceWipesNoWarmthEvenAcrossARestart(@TempDir Path one, @TempDir Path other) {
        Rig plain = warm(one);
        Rig referenced = warm(other);
        Future<?> unused = referenced.engine.takeReference();
        for (int round = 0; round < 2; round++) {
            work(plain, 120, 0, 800);
            work(referenced, 120, 0, 800);
            assertThat(referenced.cnc.lookUp(5, 1)).isCloseTo(plain.cnc.lookUp(5, 1), within(1.0));
            referenced.start();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {99_999, -99_999, 3000})
    void aPositionThatTheAxisCannotHaveIsNoTravel(double position, @TempDir Path folder) {
        Rig rig = new Rig(folder, MACHINE);
        rig.offerModel("first", MODEL);
        rig.cnc.memory.put("pos", 100.0);
        rig.run(30);
        rig.cnc.memory.put("pos", position);
        rig.cycle();
        rig.cnc.memory.put("pos", 100.0);
        assertThat(rig.run(120).state()).isEqualTo("active");
        assertThat(rig.cnc.lookUp(5, 1)).isCloseTo(0, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRapidThatIsCutShortDoesNotGoOn(boolean dropout, @TempDir Path folder) {
        Rig rig = new Rig(folder, MACHINE);
        rig.offerModel("first", MODEL);
        rig.cnc.memory.put("pos", 0.0);
        rig.run(30);
        for (double position = 250; position < 800; position += 250) {
            rig.cnc.memory.put("pos", position);
            rig.cycle();
        }
        if (dropout) {
            rig.cnc.memory.put("pos", Double.NaN);
            rig.run(90);
        } else {
            rig.engine.close();
            rig.clock.advance(90);
            rig.start();
        }
        rig.cnc.memory.put("pos", 800.0);
        rig.run(60);
        // One stroke of 800 mm is 8 s of the test's work, of which 900 s give 38 µm.
        assertThat(rig.cnc.lookUp(5, 1)).isCloseTo(0, within(1.0));
    }

    @Test
    void theBandAllowsForTravelThatWasNotSeen(@TempDir Path one, @TempDir Path other) {
        Rig watched = warm(one);
        Rig blind = warm(other);
        work(watched, 900, 0, 800);
        blind.clock.advance(900);
        blind.reboot();
        for (int minute = 0; minute < 30; minute++) {
            work(watched, 60, 0, 800);
            work(blind, 60, 0, 800);
            assertThat(Math.abs(blind.cnc.lookUp(5, 1) - watched.cnc.lookUp(5, 1)))
                    .isLessThan(blind.engine.status().offset("X").band());
        }
    }

    @Test
    void aLostJournalIsSaid(@TempDir Path folder) throws IOException {
        Rig rig = warm(folder);
        double warmth = -rig.cnc.lookUp(5, 1);
        rig.engine.close();
        SafeFiles.deleteTree(folder.resolve("journal"));
        rig.start();
        Status status = rig.run(30);
        assertThat(status.notes()).anyMatch(note -> note.contains("journal"));
        assertThat(status.offset("X").band()).isGreaterThan(warmth);
    }
}
