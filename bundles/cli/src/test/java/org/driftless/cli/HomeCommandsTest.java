package org.driftless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.driftless.api.Clock;
import org.driftless.api.Settings;
import org.driftless.cli.common.Services;
import org.driftless.files.Json;
import org.driftless.files.Yaml;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Version;

/** What each command asks of a running home, and what it makes of the answer. The process is a stand-in that answers once. */
class HomeCommandsTest {
    private static final String TOKEN = "token";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private ServerSocket process;

    @BeforeEach
    void listen() throws IOException {
        process = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Files.writeString(
                Files.createDirectories(folder.resolve("mill/state")).resolve("control"),
                process.getLocalPort() + " " + TOKEN + " " + folder.resolve("mill"));
    }

    @AfterEach
    void stop() throws IOException {
        process.close();
    }

    /** Completes with the request. */
    private FutureTask<Settings> answer(String json) {
        FutureTask<Settings> request = new FutureTask<>(() -> {
            try (Socket client = process.accept()) {
                String asked = new String(client.getInputStream().readAllBytes(), UTF_8);
                client.getOutputStream().write(json.getBytes(UTF_8));
                return Json.parse("request", asked.substring(TOKEN.length()));
            }
        });
        new Thread(request).start();
        return request;
    }

    private static <T> T giving(Class<T> type, Object always) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> always));
    }

    private int run(String line) {
        BundleContext context = giving(BundleContext.class, giving(Bundle.class, Version.emptyVersion));
        return Cli.execute(
                List.of(line.split(" ", -1)),
                new Services(context, Clock.SYSTEM, Optional.empty()),
                folder,
                new PrintWriter(out),
                new PrintWriter(err));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mode mill HOLD                     | {command: mode, mode: hold}
            gain mill Z.spindle 1.25           | {command: gain, term: Z.spindle, factor: 1.25}
            reference mill T=19.5              | {command: reference, values: {T: 19.5}}
            accept mill T                      | {command: accept, signal: T}
            rollback mill                      | {command: rollback}
            rollback mill spindle@2.1          | {command: rollback, name: spindle, version: 2.1}
            remove mill spindle                | {command: remove, name: spindle}
            forget mill X Z                    | {command: forget, offsets: [X, Z]}
            probe mill --new-edge T3           | {command: edge, tool: T3}
            probe mill Z=-3um --where x=400mm  | {command: probe, values: {Z: -3um}, where: {x: 400mm}}
            probe mill OD=40mm --part 7        | {command: probe, values: {OD: 40mm}, where: {}, part: 7}
            """)
    void eachSendsItsRequestAndPrintsTheAnswer(String line, String expected) throws Exception {
        FutureTask<Settings> request = answer("{\"message\": \"it is done\"}");
        assertThat(run(line)).as("%s", err).isZero();
        assertThat(Yaml.parse("sent", Yaml.write(request.get().without("by").values()))
                        .values())
                .isEqualTo(Yaml.parse("expected", expected).values());
        assertThat(out.toString()).isEqualToIgnoringNewLines("it is done");
    }

    @Test
    void aRefusalGoesToStandardErrorAndFailsTheCommand() {
        FutureTask<Settings> unused = answer("{\"error\": \"no model is running\"}");
        assertThat(run("gain mill spindle 2")).isEqualTo(1);
        assertThat(err.toString()).isEqualToIgnoringNewLines("driftless: no model is running");
        assertThat(out.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"active, '', 0", "degraded, '', 0", "active, --require-active, 0", "degraded, --require-active, 1"})
    void statusFailsOnlyIfAsked(String state, String flag, int status) {
        FutureTask<Settings> unused = answer("{\"machine\": \"m\\u001b[2J\", \"state\": \"" + state + "\"}");
        assertThat(run(("status mill " + flag).strip())).isEqualTo(status);
        assertThat(out.toString()).contains(state + ", no model").doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            status mill                             | 1 | not running in this home
            mode mill active                        | 1 | Start it with 'driftless run'
            mode lathe active                       | 1 | machine.yaml: no such file
            mode mill fast                          | 2 | 'fast'
            probe mill Z=3                          | 2 | needs a number with its unit
            probe mill                              | 2 | give values
            probe mill Z=3um --at 14:00 --part 7    | 2 | at most one of
            """)
    void withNoProcessOrWrongWordsItSaysWhatToDo(String line, int status, String said) throws IOException {
        Files.delete(folder.resolve("mill/state/control"));
        assertThat(run(line)).isEqualTo(status);
        assertThat(err.toString()).contains(said).doesNotContain("Exception");
    }

    @Test
    void aBundleForAHomeThatIsStoppedWaitsInItsDeployFolder() throws IOException {
        Files.delete(folder.resolve("mill/state/control"));
        Files.writeString(folder.resolve("m.jar"), "bytes");
        assertThat(run("deploy mill m.jar")).isZero();
        assertThat(folder.resolve("mill/deploy/m.jar")).hasContent("bytes");
        assertThat(out.toString()).contains("will be verified when it starts");
    }
}
