package org.driftless.station.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a stand-in for a console, or for the proxy before it. */
class FleetTest implements Fleet.Terminal {
    private static final String STATUS = """
    {"state": "%s", "model": {"name": "mill", "version": "v3.0"}, "bundles": [{"name": "mill", "version": "v3.0", "stage": "proven"}]}""";
    private final List<String> said = new ArrayList<>();
    private final List<String> complaints = new ArrayList<>();
    private String state = "active";
    private HttpServer server;

    @TempDir
    Path folder;

    @Override
    public void say(String line) {
        said.add(line);
    }

    @Override
    public void complain(String line) {
        complaints.add(line);
    }

    @Override
    public void table(List<String> titles, List<List<String>> rows) {}

    private static HttpHandler answer(int status, Supplier<String> body) {
        return exchange -> {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.get().getBytes(UTF_8));
            exchange.close();
        };
    }

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/status", answer(200, () -> STATUS.replace("%s", state)));
        server.start();
        Files.writeString(folder.resolve("token"), "a-long-token");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private Fleet fleet(String before) throws IOException {
        return new Fleet(
                this,
                Files.writeString(
                        folder.resolve("fleet.yaml"),
                        "machines:\n" + before + "  a: {url: 'http://127.0.0.1:"
                                + server.getAddress().getPort() + "', token-file: token}\n"));
    }

    @Test
    void aProxysErrorInJsonIsNoSuccess() throws IOException {
        server.createContext("/api/rollback", answer(502, () -> "{\"message\": \"Bad gateway\"}"));
        fleet("").rollback("mill@v3.0");
        assertThat(complaints).first().asString().contains("502");
    }

    @Test
    void anAnswerThatStallsFails() throws IOException {
        server.createContext("/api/rollback", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
        });
        fleet("").rollback("mill");
        assertThat(complaints).first().asString().contains("broke off");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRolloutGoesPastADeadMachineIfAsked(boolean keepGoing) throws IOException {
        Manifest manifest = new Manifest(new ByteArrayInputStream(
                "Manifest-Version: 1.0\nBundle-SymbolicName: mill\nBundle-Version: 3.0.0\n".getBytes(UTF_8)));
        new JarOutputStream(Files.newOutputStream(folder.resolve("m.jar")), manifest).close();
        fleet("  dead: {home: nowhere}\n").deploy(folder.resolve("m.jar"), false, keepGoing);
        assertThat(complaints).first().asString().contains("dead");
        assertThat(said).isEqualTo(keepGoing ? List.of("a: it has that already") : List.of());
    }

    @Test
    void statusFailsOnRequestUnlessAllAreActive() throws IOException {
        fleet("").status(false, true);
        state = "degraded";
        fleet("").status(false, false);
        assertThat(complaints).isEmpty();
        fleet("").status(false, true);
        assertThat(complaints).containsExactly("not active: a");
    }
}
