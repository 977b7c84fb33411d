package org.driftless.adapter.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Reading;
import org.driftless.files.SafeFiles;
import org.driftless.support.NodeOpcUaServer;
import org.driftless.testkit.Batches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Against an independent stack, with security and a login. */
@Timeout(300)
class NodeOpcUaTest {
    @TempDir
    Path home;

    @Test
    void trustsTheServerOnlyWhenToldAndLogsIn() throws Exception {
        try (NodeOpcUaServer server = new NodeOpcUaServer(home.resolve("server"))) {
            exercise(server.port);
        }
    }

    private void exercise(int port) throws IOException {
        Path password = Files.writeString(home.resolve("password"), "wrong-secret\n");
        Adapter adapter = new OpcUaAdapter(Map.of(
                "endpoint",
                "opc.tcp://127.0.0.1:" + port,
                "pki",
                home.resolve("pki").toString(),
                "user",
                "service",
                "password-file",
                password.toString()));
        Batch batch = Batches.of(
                List.of("nsu=urn:example;s=Ambient", "nsu=urn:example;s=Shift", "nsu=urn:example;s=Broken"),
                1500,
                "nsu=urn:example;s=Shift",
                "nsu=urn:example;s=Ambient");
        try (Link link = adapter.prepare(batch)) {
            assertThatThrownBy(link::open).isInstanceOf(IOException.class).hasMessageContaining("not trusted");
        }
        Files.move(SafeFiles.list(home.resolve("pki/rejected")).get(0), home.resolve("pki/trusted/server.der"));
        try (Link link = adapter.prepare(batch)) {
            assertThatThrownBy(link::open)
                    .hasMessageContaining("Check 'user' and the password")
                    .hasMessageNotContaining("wrong-secret");
        }
        Files.writeString(password, "right-secret\n");
        try (Link link = adapter.prepare(batch)) {
            link.open();
            assertThat(link.write(new double[] {-41.6, 1}))
                    .extracting(Reading::isGood)
                    .containsExactly(true, false);
            assertThat(link.read()).extracting(Reading::value).containsExactly(21.5, -42.0, Double.NaN);
        }
    }
}
