package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.driftless.api.Settings;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.ModbusServer;
import org.driftless.support.Needs;
import org.driftless.testkit.Cable;
import org.driftless.testkit.Eventually;
import org.junit.jupiter.api.Test;

/** Faults from the field that need a real process or a real server. */
class FieldCasesIT extends ModbusHome {
    @Test
    void aLadderThatThrowsTheOffsetAwayShowsInHealthAndMetrics() throws Exception {
        int port = Needs.freePort();
        edit("console: {port: " + port + "}\n"
                + machine.replace("scale: 0.1um", "readback: 'holding:12:i16', scale: 0.1um"));
        plc.ladder = registers -> registers.putShort(APPLIED, registers.getShort(MAILBOX));
        startAndWarmUp();
        plc.ladder = registers -> registers.putShort(APPLIED, (short) (registers.getShort(MAILBOX) / 2));
        awaitProblem("offset-not-applied");
        plc.ladder = registers -> registers.putShort(MAILBOX, (short) 0).putShort(APPLIED, (short) 0);
        awaitProblem("offset-overwritten");
        assertThat(get(port, "/health").statusCode()).isEqualTo(503);
        assertThat(get(port, "/metrics").body()).containsPattern("driftless_offset_obeyed\\S* 0");
        plc.ladder = registers -> registers.putShort(APPLIED, registers.getShort(MAILBOX));
        awaitActiveAt(-20);
        assertThat(get(port, "/health").statusCode()).isEqualTo(200);
    }

    private static HttpResponse<String> get(int port, String path) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void overlappingAddressesAreRefusedByCheckAndRun() throws Exception {
        String insideAFloat = machine.replace("holding:0:i16", "holding:10:f32");
        edit(insideAFloat);
        assertThat(driftless.attempt("check home").err()).contains("overlaps", "offsets.Z.address");
        assertThat(driftless.attempt("run home").err()).contains("overlaps");
        assertThat(plc.writes).isEmpty();
    }

    @Test
    void aShorterCycleActsAtOnce() throws Exception {
        startAndWarmUp();
        edit(machine.replace("100ms", "100s"));
        home.await(now -> now.texts("notes").toString().contains("old"));
        show(23);
        edit(machine);
        awaitActiveAt(-30);
    }

    @Test
    void aHomeOfRelease1OpensWarmAndSurvivesKillsWhileItIsMigrated() throws Exception {
        copyReleasedHome("1.0.0");
        plc.holding.putShort(0, (short) 238).putShort(2, (short) 680).putShort(MAILBOX, (short) -592);
        for (String file : List.of("state.yaml", "state.yaml.copy")) {
            run = driftless.start("run home");
            Eventually.get(
                    () -> Files.readString(home.path().resolve("state/" + file)), text -> text.contains("format: 2"));
            run.process().destroyForcibly().waitFor();
        }
        run = driftless.start("run home");
        Settings status = home.awaitModel("3");
        assertThat(status.sections("bundles")).hasSize(3);
        assertThat(status.section("gains").number("Z.bearing")).isEqualTo(1.1);
        // The bearing's 44 µm stay. The shaft's share may fade, by as much time as this computer's uptime proves.
        Eventually.get(plc.writes::size, count -> count > 0);
        int before = -592;
        for (ModbusServer.Write write : plc.writes) {
            int now = write.registers().getShort(MAILBOX);
            assertThat(now).isBetween(-593, -440).isCloseTo(before, within(21));
            before = now;
        }
    }

    @Test
    void twoUnitsShareAGatewayThatAllowsOneConnectionThroughAnAdapterUpdate() throws Exception {
        try (Cable gateway = new Cable(plc.port)) {
            gateway.allowOnly(1);
            String section = "{type: modbus, host: 127.0.0.1, port: " + gateway.port();
            edit(machine.replaceFirst(
                            "adapters: .*", "adapters: {plc: " + section + "}, other: " + section + ", unit-id: 2}}")
                    + "  U: {from: other, address: 'input:0:i16'}\n"
                    + "plc: {status: {to: plc, address: 'holding:13:i16'}, hold: {from: other, address: 'coil:0'}}\n");
            startAndWarmUp();
            Path update = Deployables.withVersion(
                    Driftless.built().resolve("bundles/adapter-modbus/adapter.modbus.jar"), "9.0.0", folder);
            assertThat(driftless.run("deploy home", update)).contains("is deployed");
            plc.coils = 1;
            Eventually.get(() -> plc.holding.getShort(2 * 13), word -> word == 0b1_0111);
            show(23);
            assertThat(Home.offset(home.await(now -> Home.offset(now, "requested_um") == -30), "applied_um"))
                    .isEqualTo(-20);
            plc.coils = 0;
            awaitActiveAt(-30);
            assertThat(run.err()).doesNotContain("closed the link");
        }
    }
}
