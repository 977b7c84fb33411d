package org.driftless.tests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.files.SafeFiles;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What releases 1.1.0 and 1.2.0 wrote, and what was built against them, in today's product. */
class ReleaseIT extends ModbusHome {
    private static final Path RELEASED =
            Needs.checkout().resolve("runtime/released").toAbsolutePath();

    @Test
    void itsHomeKeepsReferencesTrimsDoubtsLessonsAndTheDatum() throws Exception {
        copyReleasedHome("1.1.0");
        plc.holding.putShort(0, (short) 250).putShort(2, (short) 450).putShort(MAILBOX, (short) -500);
        plc.holding.putShort(8, (short) 5000).putShort(10, (short) 5);
        run = driftless.start("run home");
        Settings status = home.await(now -> Home.offset(now, "requested_um") < 0);
        assertThat(Home.offset(status, "requested_um")).isCloseTo(-50, within(0.1));
        assertThat(status.section("gains").number("Z.bearing")).isEqualTo(1.1);
        assertThat(status.section("signals").section("T_loose").text("trust")).isEqualTo("jumped");
        assertThat(status.sections("bundles")).hasSize(2);

        plc.holding.putShort(8, (short) 5020).putShort(10, (short) 6);
        // The machine is as warm as it was, so this probe follows the last at once, and the two count alike.
        home.await(now -> Math.abs(Home.offset(now, "applied_um") + 51) < 0.45);
        Eventually.get(
                () -> driftless
                        .attempt("log home --tolerance 8um --from", "10min ago")
                        .err(),
                verdict -> verdict.contains("is 2.00 um"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1.0", "1.2.0"})
    void itsPlugInsRunWithoutRecompiling(String release) throws Exception {
        Path plugIns = RELEASED.resolve(release + "/plugins");
        startAndWarmUp();
        driftless.run("deploy home", plugIns.resolve("growth-family.jar"));
        driftless.run(
                "deploy home",
                Bundles.model(
                        folder,
                        "mill",
                        "2",
                        "{inputs: {T: {unit: degC}}, outputs: {Z: {terms: {rod: {family: growth, input: T, length: 1}}}}}"));
        awaitActiveAt(-23);

        driftless.run("deploy home", plugIns.resolve("line-adapter.jar"));
        try (ServerSocket device = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            edit(machine.replace(
                            "adapters: {",
                            "adapters: {box: {type: line, host: 127.0.0.1, port: " + device.getLocalPort() + "}, ")
                    + "  load: {from: box, address: T1}\n");
            device.setSoTimeout(60_000);
            try (Socket link = device.accept()) {
                link.getOutputStream().write("215\n".repeat(100).getBytes(UTF_8));
                home.await(now -> Home.signal(now, "load") == 215);
            }
        }
    }

    /** The controller as it stood when release 1.2.0 stopped. */
    private void restoreTheController() {
        short[] registers = {240, 800, 0, 0, 7000, 8, 0, 0, 0, 0, 0, -84, -80, -100, -120};
        IntStream.range(0, registers.length).forEach(i -> plc.holding.putShort(2 * i, registers[i]));
    }

    private void awaitTable(double... micrometres) throws Exception {
        home.await(now -> {
            Settings table = now.section("offsets").section("X").section("table");
            return table.has("requested_um")
                    && table.numbers("requested_um").length == 3
                    && IntStream.range(0, 3)
                            .allMatch(knot -> Math.abs(table.numbers("requested_um")[knot] - micrometres[knot]) < 0.7);
        });
    }

    @Test
    void aTableKeepsItsProbesAndDatumsAndTheHistoryIsWhole() throws Exception {
        copyReleasedHome("1.2.0");
        String logged = Files.readString(RELEASED.resolve("1.2.0/log.csv"));
        assertThat(driftless.with("TZ", "UTC").run("log home")).isEqualTo(logged);
        restoreTheController();
        run = driftless.start("run home");
        awaitTable(-8, -10, -12);
        assertThat(Home.offset(awaitProblem("probe-set-aside"), "requested_um")).isCloseTo(-8.35, within(0.5));
        Files.copy(RELEASED.resolve("1.2.0/fleet.yaml"), folder.resolve("fleet.yaml"));
        assertThat(driftless.run("status fleet.yaml")).containsPattern("mill-7 +degraded");

        plc.holding.putShort(8, (short) 7000).putShort(10, (short) 9);
        Eventually.get(
                () -> driftless
                        .run("log home")
                        .lines()
                        .filter(row -> row.matches(".*,(lesson|zeroing),.*"))
                        .count(),
                believed -> believed == 5);
        run.close();
        assertThat(leftOfX(driftless.with("TZ", "UTC").run("log home")))
                .containsExactlyElementsOf(
                        Stream.concat(leftOfX(logged).stream(), Stream.of("0")).toList());
    }

    private static List<String> leftOfX(String log) {
        Table table = Table.of(log);
        return table.rows().stream()
                .map(row -> row[table.names().indexOf("X_left")])
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    @Test
    void whatItForgotStaysForgottenAndTheDatumsStay() throws Exception {
        copyReleasedHome("1.2.0");
        Files.copy(
                RELEASED.resolve("1.2.0/probes-after-forget.log"),
                home.path().resolve("state/probes.log"),
                StandardCopyOption.REPLACE_EXISTING);
        restoreTheController();
        run = driftless.start("run home");
        awaitTable(-8, -8, -8);
        assertThat(home.status()
                        .section("offsets")
                        .section("X")
                        .section("probe")
                        .flag("datum", false))
                .isTrue();
    }

    @Test
    void itsBackupIsRestored() throws Exception {
        SafeFiles.deleteTree(home.path());
        driftless.run("init home --from", RELEASED.resolve("1.2.0/backup.zip"));
        edit(Files.readString(home.path().resolve("machine.yaml")).replace("15020", "" + plc.port));
        assertThat(driftless.run("log home")).contains("X_left", "set-aside");
        restoreTheController();
        run = driftless.start("run home");
        awaitTable(-8, -10, -12);
    }
}
