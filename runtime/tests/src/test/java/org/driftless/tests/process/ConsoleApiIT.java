package org.driftless.tests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.testkit.Bench;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes, and what they refuse. Requests are written out, since Java's client would not send some of them. */
class ConsoleApiIT {
    @TempDir
    static Path folder;

    private static final int PORT = Needs.freePort();
    private static Driftless.Running run;
    private static Home home;
    private static String token;

    @BeforeAll
    static void start() throws Exception {
        home = Home.make(folder, "name: 'a\"b'\nconsole: {port: " + PORT + "}\n" + Bench.SIMULATOR);
        Bundles.model(home.deploy(), "mill", "1", Deployables.lagModel("T_sp", 1, -3));
        run = Driftless.in(folder).start("run home");
        awaitListening(PORT);
        home.awaitModel("1");
        token = Files.readString(home.path().resolve("state/console-token")).strip();
    }

    @AfterAll
    static void stop() throws IOException {
        run.close();
    }

    static void awaitListening(int port) throws Exception {
        awaitListening(() -> new Socket(InetAddress.getLoopbackAddress(), port));
    }

    private static void awaitListening(Callable<Socket> connect) throws Exception {
        Eventually.get(
                () -> {
                    try {
                        return exchange(connect.call(), "GET /api/status", "Host: localhost", "");
                    } catch (IOException notYet) {
                        return notYet.toString();
                    }
                },
                answer -> answer.startsWith("HTTP/1.1 200"));
    }

    private static String exchange(Socket connection, String request, String headers, String body) throws IOException {
        try (Socket socket = connection) {
            String length = headers.contains("Content-Length") ? "" : "\r\nContent-Length: " + body.length();
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nConnection: close\r\n" + headers.replace("; ", "\r\n") + length
                                    + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /api/status   | Host: localhost                                        |                | 200 | "requested_um"
            GET /api/history  | Host: localhost                                        |                | 200 | "action":"deploy"
            GET /api/trend    | Host: localhost                                        |                | 200 | "temperatures":["T_sp"]
            GET /metrics      | Host: localhost                                        |                | 200 | driftless_cycles_total{machine="a\\"b"}
            GET /nothing      | Host: localhost                                        |                | 404 | no such page
            GET /api/status   | Host: other.example                                    |                | 403 | console.names
            POST /api/mode    | Host: localhost                                        | {"mode":"hold"} | 401 | token
            POST /api/mode    | Host: localhost; Authorization: Bearer wrong           | {"mode":"hold"} | 401 | token
            POST /api/mode    | Host: localhost; TOKEN; Origin: http://other.example   | {"mode":"hold"} | 403 | other origins
            POST /api/mode    | Host: localhost; TOKEN                                 | {"mode":"hlod"} | 400 | Did you mean
            POST /api/mode    | Host: localhost; TOKEN                                 | {}              | 400 | missing
            POST /api/mode    | Host: localhost; TOKEN                                 | {"mode":"active"} | 200 | the mode is active
            POST /api/deploy  | Host: localhost; TOKEN                                 | no bundle       | 400 | damaged
            POST /api/deploy  | Host: localhost; TOKEN; Content-Length: 70000000       |                 | 413 | larger
            """)
    void answers(String request, String headers, String body, int status, String text) throws IOException {
        String answer = exchange(
                new Socket(InetAddress.getLoopbackAddress(), PORT),
                request,
                headers.replace("TOKEN", "Authorization: Bearer " + token),
                Objects.toString(body, ""));
        assertThat(answer).startsWith("HTTP/1.1 " + status).contains(text);
        assertThat(home.status().text("mode")).isEqualTo("active");
    }

    @Test
    void clientsThatStallDoNotStopTheCycle() throws Exception {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 40; i++) {
                stalled.add(new Socket(InetAddress.getLoopbackAddress(), PORT));
                stalled.get(i)
                        .getOutputStream()
                        .write((i % 2 == 0 ? "GET /uplot.js HTTP/1.1\r\nHost: localhost\r\n\r\n" : "GET /api/st")
                                .getBytes(UTF_8));
            }
            double cycles = home.status().number("cycles");
            home.await(now -> now.number("cycles") > cycles + 50);
            assertThat(Eventually.get(
                            () -> exchange(
                                    new Socket(InetAddress.getLoopbackAddress(), PORT),
                                    "GET /health",
                                    "Host: localhost",
                                    ""),
                            answer -> answer.startsWith("HTTP/1.1 200")))
                    .contains("\"cycling\":true");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void speaksTlsWithTheGivenKey(@TempDir Path place) throws Exception {
        int port = Needs.freePort();
        Home secure = Home.make(
                place,
                "console: {port: " + port + ", tls: {keystore: ../panel.p12, password-env: DRIFTLESS_KEY_PASSWORD}}\n"
                        + Bench.SIMULATOR);
        Driftless driftless = Driftless.in(place).with("DRIFTLESS_KEY_PASSWORD", "open sesame");
        driftless.run("keygen panel");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(place.resolve("panel.p12").toFile(), "open sesame".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        try (Driftless.Running running = driftless.start("run home")) {
            awaitListening(() -> tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port));
            assertThat(running.err() + secure.status().values())
                    .contains("https://127.0.0.1:" + port)
                    .doesNotContain("sesame");
        }
    }
}
