package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.driftless.files.SafeFiles;
import org.driftless.support.Driftless;
import org.driftless.support.NodeOpcUaServer;
import org.driftless.testkit.Cable;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The packaged product against an independent OPC UA stack. */
@Execution(ExecutionMode.CONCURRENT)
@Order(1)
class NodeOpcUaIT {
    private static final String MACHINE = """
            cycle: 100ms
            mode: active
            updates: {allow-unsigned: true, trial: 0s}
            signals:
              T: {from: plc, address: 'nsu=urn:example;s=Ambient'}
              second: {from: plc, address: 'index=1;nsu=urn:example;s=Row'}
            heartbeat: {to: plc, address: 'nsu=urn:example;s=Beat'}
            probes: {Z: {from: plc, request: 'nsu=urn:example;s=Flag', tolerance: 3um}}
            offsets:
              Z: {to: plc, address: 'nsu=urn:example;s=Shift', scale: 0.1um, limit: 100um, rate: 100um/s}
              Y: {to: plc, address: 'index=2;nsu=urn:example;s=Row', scale: 1um, limit: 100um, rate: 100um/s}
            adapters:
              plc: {type: opcua, endpoint: 'opc.tcp://127.0.0.1:%d', timeout: 20s%s}
            """;
    private static final String MODEL =
            "{inputs: {T: {}, second: {}}, outputs: {Z: {terms: {one: {from: T}}}, Y: {terms: {one: {from: second}}}}}";

    @TempDir
    Path folder;

    private Home home;

    private void trust(int port, String settings) throws IOException {
        home = Home.make(folder, MACHINE.formatted(port, settings));
        Bundles.model(home.deploy(), "mill", "1", MODEL);
        assertThat(check().out()).contains("not trusted");
        Files.move(
                SafeFiles.list(home.path().resolve("pki/rejected")).get(0),
                home.path().resolve("pki/trusted/server.der"));
    }

    private Driftless.Result check() throws IOException {
        Driftless.Result result = Driftless.in(folder).attempt("check home");
        assertThat(result.err()).isEmpty();
        return result;
    }

    private void awaitOffsets() throws Exception {
        home.await(now -> now.text("state").equals("active")
                && Home.offset(now, "applied_um") == -21.5
                && now.section("offsets").section("Y").number("applied_um", 0) == -22.5
                && Home.signal(now, "second") == 22.5);
    }

    @Test
    void withItsDefaultsAndThenWithEachPolicy() throws Exception {
        try (NodeOpcUaServer server = new NodeOpcUaServer(folder.resolve("server"), "{}")) {
            trust(server.port, "");
            try (Driftless.Running run = Driftless.in(folder).start("run home")) {
                awaitOffsets();
                List<String> others = List.of(
                        "policy: Aes256_Sha256_RsaPss, security: sign",
                        "policy: Aes128_Sha256_RsaOaep",
                        "policy: Basic256Sha256",
                        "security: none");
                for (int i = 0; i < others.size(); i++) {
                    String name = "edit-" + i;
                    SafeFiles.save(
                            home.path().resolve("machine.yaml"),
                            MACHINE.formatted(server.port, ", " + others.get(i)) + "name: " + name);
                    home.await(now -> now.text("machine").equals(name));
                    awaitOffsets();
                }
                assertThat(run.err()).doesNotContain("\tat ", "Exception", "NoClassDef");
            }
        }
    }

    @Test
    void withALoginTightLimitsASlowClockAndACableThatIsCut() throws Exception {
        String options = """
                {"allowAnonymous": false, "slowDays": 2, "serverCapabilities": {"maxSessions": 2, "operationLimits": {"maxNodesPerRead": 1, "maxNodesPerWrite": 1}}}""";
        try (NodeOpcUaServer server = new NodeOpcUaServer(folder.resolve("server"), options);
                Cable cable = new Cable(server.port)) {
            Path password = Files.writeString(folder.resolve("password"), "wrong-secret\n");
            trust(cable.port(), ", user: service, password-file: ../password");
            assertThat(check().out()).contains("Check 'user' and the password").doesNotContain("wrong-secret");
            Files.writeString(password, "right-secret\n");
            try (Driftless.Running run = Driftless.in(folder).start("run home")) {
                awaitOffsets();
                for (int cut = 0; cut < 5; cut++) {
                    cable.cut();
                    home.await(now -> !now.text("state").equals("active"));
                    cable.mend();
                    awaitOffsets();
                }
                assertThat(Files.readAllLines(folder.resolve("server/session-timeouts")))
                        .as("the ms for which the server lets a dead session block one of its two places")
                        .hasSizeGreaterThan(5)
                        .allMatch(millis -> Double.parseDouble(millis) <= 5000);
                assertThat(run.err()).doesNotContain("\tat ", "Exception", "NoClassDef");
            }
        }
    }
}
