package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusTest {
    private ProbedRig probed;
    private Rig rig;

    @BeforeEach
    void warmUp(@TempDir Path folder) {
        probed = new ProbedRig(folder, ProbedRig.MACHINE, ProbedRig.withoutBand(2), 3);
        rig = probed.rig;
        probed.touch(0);
        probed.warmTo(24);
        probed.touch(0);
    }

    @Test
    void theJsonHasEveryPart() {
        rig.plc.memory.put("T", 850.0);
        rig.offerModel("second", ProbedRig.withoutBand(2));
        Settings json = Json.parse("status", Json.write(rig.run(1).toJson()));
        assertThat(List.of(
                        json.text("state"),
                        json.text("mode"),
                        json.section("model").text("name"),
                        json.section("trial").text("name")))
                .containsExactly("degraded", "active", "first", "second");
        assertThat(json.number("cycles")).isEqualTo(rig.seconds() / 0.5);
        Settings signal = json.section("signals").section("T1");
        assertThat(List.of(signal.text("quality"), signal.text("trust"), signal.text("reference_kind")))
                .containsExactly("good", "trusted", "known");
        Settings z = json.section("offsets").section("Z");
        assertThat(new double[] {
                    z.number("applied_um"),
                    z.section("terms_um").number("spindle"),
                    z.section("probe").number("correction_um")
                })
                .containsExactly(new double[] {-12, -8, -4}, within(0.05));
        assertThat(json.section("adapters").section("plc").flag("up", false)).isTrue();
        Settings problem = json.sections("problems").get(0);
        assertThat(List.of(problem.text("code"), problem.text("name"))).containsExactly("signal-out-of-range", "T2");
        assertThat(rig.events.get(0).line()).startsWith("2026-01-05T06:00:00Z ");
    }

    @Test
    void aFurtherProblemEndsActive() {
        Status status = rig.engine.status();
        assertThat(status.plus(List.of(), List.of("a note")).state()).isEqualTo("active");
        Status worse = status.plus(List.of(new Problem("cycle", "it is overdue", "")), List.of());
        assertThat(worse.state()).isEqualTo("degraded");
        assertThat(worse.problems()).singleElement().hasToString("cycle: it is overdue");
    }

    @Test
    void thePastComesBackWithItsGapAndWithEachProbeFromItsTimeOn() {
        Instant stopped = rig.clock.now();
        rig.engine.close();
        rig.clock.advance(100);
        rig.start();
        rig.run(30);
        Recollection past = rig.engine.past().recollect(180, 10);
        assertThat(past.hasModel()).isTrue();
        assertThat(past.moments().get(0).time()).isBetween(stopped.minusSeconds(50), stopped.minusSeconds(45));
        assertThat(past.moments()).hasSizeBetween(8, 10);
        assertThat(past.moments())
                .filteredOn(moment -> moment.signals().get("T1").isNaN())
                .hasSize(1);
        assertThat(past.moments())
                .filteredOn(moment -> moment.signals().get("T1") == 24)
                .hasSizeGreaterThan(6)
                .allSatisfy(moment -> assertThat(moment.errors().get("Z"))
                        .isCloseTo(moment.time().isBefore(stopped.minusSeconds(30)) ? 8 : 12, within(0.3)));
    }

    @Test
    void thereIsNoPastUntilTheTimeOffIsKnown() {
        rig.start();
        assertThat(rig.engine.past().recollect(180, 10)).isEqualTo(new Recollection(false, List.of()));
    }
}
