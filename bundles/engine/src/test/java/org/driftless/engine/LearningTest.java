package org.driftless.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.zip.CRC32;
import org.driftless.api.Text;
import org.driftless.engine.predict.Lessons;
import org.driftless.model.Learnt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The machine drifts by 3 µm/K, and its model says 1.5. Zeroing alone would leave 6 µm after each further 4 K. */
class LearningTest {
    @TempDir
    Path folder;

    private ProbedRig probed;
    private Rig rig;

    @BeforeEach
    void teach() {
        probed = new ProbedRig(folder, ProbedRig.MACHINE, ProbedRig.model(1.5), 3);
        rig = probed.rig;
        probed.teach();
    }

    private void assertItHasLearnt() {
        assertThat(probed.left()).isCloseTo(0, within(0.15));
        probed.warmTo(rig.cnc.memory.get("T") + 4);
        assertThat(probed.left()).isCloseTo(0, within(0.6));
        assertThat(probed.z().band()).isBetween(Math.abs(probed.left()), 4.0);
        rig.expect(1);
    }

    @Test
    void theNextHourIsBetterToo() {
        assertItHasLearnt();
        Learnt learnt = lessons().byOutput().get("Z");
        assertThat(learnt.missed()).containsExactly(new double[] {3, 6, 9, 12}, within(0.1));
        assertThat(learnt.belief().weights()[0] + 1.5 * learnt.belief().weights()[1])
                .isCloseTo(1.5, within(0.1));
    }

    private Lessons lessons() {
        CompletableFuture<Lessons> asked = rig.engine.lessons().orElseThrow();
        rig.run(1);
        return asked.join();
    }

    @Test
    void itSurvivesAKillAndATornLine() throws IOException {
        Files.writeString(folder.resolve("probes.log"), "0badc0de {\"format\":1,\"ser", StandardOpenOption.APPEND);
        rig.start();
        rig.run(15);
        probed.touch(0);
        rig.start();
        rig.run(15);
        assertThat(probed.z().probed().outcome()).contains("lesson");
        assertItHasLearnt();
    }

    @Test
    void aProbeThatIsNewerThanTheJournalSurvivesAKill() {
        Future<?> unused = rig.engine.probe("Z", 2, true);
        probed.shift = 2;
        rig.cnc.trouble = FakeController.Trouble.LINK_DOWN;
        rig.plc.trouble = FakeController.Trouble.LINK_DOWN;
        rig.start();
        rig.run(5);
        rig.cnc.trouble = FakeController.Trouble.NONE;
        rig.plc.trouble = FakeController.Trouble.NONE;
        rig.run(20);
        assertItHasLearnt();
    }

    @Test
    void itSurvivesANewReferenceAtAnotherTemperature() {
        probed.warmTo(23);
        Future<?> unused = rig.engine.takeReference();
        probed.shift = -9;
        assertThat(rig.run(30).offset("Z").probed().hasDatum()).isFalse();
        rig.start();
        rig.run(15);
        assertItHasLearnt();
    }

    @Test
    void itOutlivesTheJournal() {
        rig.edit(ProbedRig.MACHINE.replace("500ms", "300s"));
        rig.run(74 * 3600);
        rig.edit(ProbedRig.MACHINE);
        rig.start();
        rig.run(15);
        // What was learnt ages by a few per cent.
        assertThat(probed.left()).isCloseTo(0, within(0.4));
        probed.warmTo(32);
        assertThat(probed.left()).isCloseTo(0, within(0.6));
    }

    @Test
    void aNewModelStartsFromTheStoredProbesWithNoMove() {
        rig.offerModel("second", ProbedRig.model(4));
        for (int cycle = 0; cycle < 30; cycle++) {
            rig.cycle();
            assertThat(probed.left()).isCloseTo(0, within(0.15));
        }
        assertThat(rig.running()).isEqualTo("second");
        assertItHasLearnt();
    }

    @Test
    void aTrimDoesNotUndoTheLastProbe() {
        Future<?> unused = rig.engine.trim("Z.spindle", 2);
        rig.run(15);
        assertItHasLearnt();
    }

    @Test
    void forgettingGoesBackToTheModelAndKeepsTheDatum() {
        Future<?> unused = rig.engine.forget("Z");
        rig.run(15);
        assertThat(rig.cnc.offset()).isCloseTo(-12, within(0.1));
        rig.start();
        rig.run(15);
        assertThat(rig.cnc.offset()).isCloseTo(-12, within(0.1));
        assertThat(lessons().byOutput()).isEmpty();
        probed.touch(0);
        assertThat(probed.left()).isCloseTo(0, within(0.15));
    }

    @Test
    void aBookFromALaterReleaseIsRefusedAndKept() throws IOException {
        String json = "{\"format\":4}";
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(UTF_8));
        Files.writeString(folder.resolve("probes.log"), Text.format("%08x %s%n", crc.getValue(), json));
        assertThatThrownBy(rig::start).hasMessageContaining("newer than this release");
    }
}
