package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** A part program's results in registers, and the commands. */
class LiveProbeIT extends ModbusHome {
    private static final int RESULT = 2 * 20;
    private static final int COUNTER = 2 * 21;

    private void touch(double micrometres, int count) {
        plc.holding.putShort(RESULT, (short) (10 * micrometres)).putShort(COUNTER, (short) count);
    }

    private void awaitOutcome(String outcome) throws Exception {
        home.await(now -> now.section("offsets")
                .section("Z")
                .section("probe")
                .text("outcome", "")
                .equals(outcome));
    }

    @Test
    void probesCorrectThroughAKillUntilTheyAreForgotten() throws Exception {
        edit(
                machine
                        + "probes: {Z: {from: plc, address: 'holding:20:i16', counter: 'holding:21:u16', scale: 0.1um, max-correction: 30um}}\n");
        touch(77, 65_534);
        startAndWarmUp();
        touch(500, 65_535);
        awaitOutcome("datum");
        touch(504, 0);
        awaitActiveNear(-24);
        touch(590, 1);
        assertThat(Home.offset(awaitProblem("probe-set-aside"), "applied_um")).isCloseTo(-24, within(0.45));
        assertThat(driftless.run("probe home Z=0.002mm")).contains("2.0 um were left");
        awaitActiveNear(-26);

        run.process().destroyForcibly().waitFor();
        touch(510, 2);
        restart();
        awaitActiveNear(-26);
        driftless.run("datum home");
        touch(900, 3);
        awaitOutcome("datum");
        assertThat(driftless.run("status home")).containsPattern("probes add -(6|5\\.[6-9]\\d*|6\\.[0-3]\\d*) um to Z");
        driftless.run("forget home Z");
        awaitActiveAt(-20);
        assertThat(driftless.run("history home")).contains("probe", "datum", "forget");
        assertThat(driftless.attempt("probe home Z=3").status()).isEqualTo(2);
        assertThat(driftless.attempt("probe home W=3um").err()).contains("unknown offset 'W'");
    }
}
