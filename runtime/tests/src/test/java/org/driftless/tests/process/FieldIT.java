package org.driftless.tests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.driftless.api.Settings;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.FocasStandIn;
import org.driftless.support.MiloServer;
import org.driftless.support.ModbusServer;
import org.driftless.support.Needs;
import org.driftless.support.NodeOpcUaServer;
import org.driftless.testkit.Bench;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a machine builder and a technician do with a real process. */
@Execution(ExecutionMode.CONCURRENT)
class FieldIT {
    @TempDir
    Path folder;

    private Path example(String name) throws IOException {
        return Files.copy(
                Needs.checkout().resolve("examples/plugins/" + name + "/target/" + name + ".jar"),
                folder.resolve(name + ".jar"));
    }

    @Test
    void anOutsidersSignedAdapterAndFamilyDropIntoARunningSystem() throws Exception {
        String machine = Bench.SIMULATOR.replace("allow-unsigned: true", "allow-unsigned: false");
        Home home = Home.make(folder, machine);
        Driftless driftless = Driftless.in(folder);
        Files.writeString(folder.resolve("m.yaml"), """
                inputs: {T_line: {unit: degC}}
                outputs: {Z: {terms: {spindle: {family: growth, input: T_line, length: 0.5, expansion: 12}}}}
                """);
        List<Path> plugIns = List.of(example("line-adapter"), example("growth-family"));
        driftless.run("pack m.yaml --name mill --version 1 -o mill.jar --plugin growth-family.jar");
        driftless.run("keygen builder");
        driftless.run("trust home builder.pem");
        AtomicInteger temperature = new AtomicInteger(20);
        try (ServerSocket device = lineDevice(temperature);
                Driftless.Running run = driftless.start("run home")) {
            home.await(now -> true);
            assertThat(driftless.attempt("deploy home line-adapter.jar").err()).contains("signed by a key");
            for (Path plugIn : plugIns) {
                driftless.run("sign --key builder.p12", plugIn);
                Files.copy(plugIn, home.deploy().resolve(plugIn.getFileName()));
            }
            home.await(now -> now.sections("bundles").size() == 2);
            Files.writeString(
                    home.path().resolve("machine.yaml"),
                    machine.replace(
                                    "adapters:",
                                    "adapters:\n  line: {type: line, host: 127.0.0.1, port: " + device.getLocalPort()
                                            + "}")
                            + "  T_line: {from: line, address: T1, unit: degC}\n");
            home.await(now -> Home.signal(now, "T_line") == 20);
            driftless.run("reference home T_line=20");
            driftless.run("sign mill.jar --key builder.p12");
            driftless.run("deploy home mill.jar");

            temperature.set(22);
            // Half a metre of steel grows by 12 µm in 2 K.
            assertThat(home.await(now -> Home.offset(now, "applied_um") == -12).text("state"))
                    .as(run.err())
                    .isEqualTo("active");
        }
    }

    /** Answers every line with the temperature, on one connection. */
    private static ServerSocket lineDevice(AtomicInteger temperature) throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        new Thread(new FutureTask<>(() -> {
                    try (Socket client = server.accept();
                            Scanner lines = new Scanner(client.getInputStream(), UTF_8)) {
                        for (; lines.hasNextLine(); lines.nextLine()) {
                            client.getOutputStream().write((temperature.get() + "\n").getBytes(UTF_8));
                        }
                        return true;
                    }
                }))
                .start();
        return server;
    }

    @Test
    void badUpdatesChangeNothingAndCommandsSurviveARestart() throws Exception {
        Home home = Home.make(folder, Bench.SIMULATOR);
        Driftless driftless = Driftless.in(folder);
        Path good = Bundles.model(home.deploy(), "mill", "1", Deployables.lagModel("T_sp", 0.1, -2));
        double reference;
        try (Driftless.Running run = driftless.start("run home")) {
            home.awaitModel("1");
            home.await(now -> Home.signal(now, "T_sp") > 24);
            Files.copy(good, home.deploy().resolve("twin.jar"));
            Files.write(good, Arrays.copyOf(Files.readAllBytes(good), 200));
            Bundles.model(home.deploy(), "wild", "2", Deployables.lagModel("T_sp", 0.1, -900));
            for (String name : List.of("twin.jar", "mill-1.jar", "wild-2.jar")) {
                Eventually.get(() -> home.path().resolve("rejected/" + name + ".txt"), Files::exists);
            }
            Files.writeString(home.path().resolve("machine.yaml"), Bench.SIMULATOR.replace("rate:", "rat:"));
            home.await(now -> now.text("refused", "").contains("unknown key 'rat'"));
            home.awaitModel("1");
            Files.writeString(home.path().resolve("machine.yaml"), Bench.SIMULATOR);

            Files.copy(
                    home.path().resolve("state/control"),
                    Files.createDirectories(folder.resolve("copy/state")).resolve("control"));
            assertThat(driftless.attempt("mode copy shadow").err()).contains("not running");

            driftless.run("gain home spindle 1.25");
            driftless.run("mode home hold");
            driftless.run("reference home");
            double cycles = home.status().number("cycles");
            reference = home.await(now -> now.number("cycles") > cycles + 1)
                    .section("signals")
                    .section("T_sp")
                    .number("reference");
            run.process().destroyForcibly();
        }
        try (Driftless.Running run = driftless.start("run home")) {
            Settings now = home.await(status -> status.section("model").has("name"));
            assertThat(now.text("state")).as(run.err()).isEqualTo("hold");
            assertThat(now.section("gains").number("Z.spindle")).isEqualTo(1.25);
            assertThat(now.section("signals").section("T_sp").number("reference"))
                    .isEqualTo(reference)
                    .isGreaterThan(24);
        }
        assertThat(driftless.run("history home")).containsSubsequence("deploy", "refused", "gain", "mode", "reference");
    }

    @Test
    @Tag("long")
    void anEncryptedServerIsTrustedByMovingOneFile() throws Exception {
        try (NodeOpcUaServer server = new NodeOpcUaServer(folder.resolve("server"), "{}")) {
            Home home = Home.make(folder, """
                adapters:
                  plc: {type: opcua, endpoint: 'opc.tcp://127.0.0.1:%d', user: service, password-env: SECRET}
                signals:
                  T_amb: {from: plc, address: 'nsu=urn:example;s=Ambient', unit: degC}
                """.formatted(server.port));
            Driftless driftless = Driftless.in(folder).with("SECRET", "right-secret");
            assertThat(driftless.attempt("check home").out()).contains("certificate is not trusted");
            Files.move(
                    SafeFiles.list(home.path().resolve("pki/rejected")).get(0),
                    home.path().resolve("pki/trusted/plc.der"));
            assertThat(driftless.run("check home")).contains("21.5").doesNotContain("right-secret");
        }
    }

    @Test
    void threeAdaptersAtOnceAreCheckedAndRecordedWithoutAWrite() throws Exception {
        FocasStandIn fanuc = new FocasStandIn(folder);
        try (ModbusServer module = new ModbusServer();
                MiloServer plc = new MiloServer()) {
            fanuc.relays.putShort(100, (short) 231);
            module.holding.putShort(0, (short) 254);
            plc.set("Ambient", 19.5);
            String machine = """
                    mode: active
                    adapters:
                      cnc: {type: focas, host: 127.0.0.1, library: '%s'}
                      plc: {type: opcua, endpoint: 'opc.tcp://127.0.0.1:%d', security: none}
                      pt100: {type: modbus, host: 127.0.0.1, port: %d}
                    signals:
                      T_bearing: {from: pt100, address: 'holding:0:i16', scale: 0.1, unit: degC}
                      T_amb: {from: plc, address: 'nsu=urn:test;s=Ambient', unit: degC}
                      T_base: {from: cnc, address: 'pmc:R100:i16', scale: 0.1, unit: degC}
                    heartbeat: {to: cnc, address: 'pmc:R202:i16'}
                    offsets:
                      Z: {to: cnc, address: 'pmc:R204:i16', scale: 0.1um, limit: 150um, rate: 2um/s}
                    """.formatted(fanuc.library, plc.port, module.port);
            Home home = Home.make(folder, machine);
            Driftless driftless = Driftless.in(folder);
            assertThat(driftless.run("check home")).containsSubsequence("25.4", "19.5", "23.1", "Nothing was written");
            Table log = Table.of(driftless.run("record home --period 0.2s --duration 1s"));
            assertThat(log.column("T_amb")).hasSize(6).contains(19.5);

            Files.writeString(home.path().resolve("machine.yaml"), machine.replace("s=Ambient", "s=Ambien"));
            assertThat(driftless.attempt("check home").out()).contains("T_amb: the server says Bad_NodeIdUnknown");
            Files.writeString(home.path().resolve("machine.yaml"), machine.replace("150um", "5mm"));
            assertThat(driftless.attempt("run home").err()).contains("offsets.Z.address", "i16 holds");
            assertThat(fanuc.get(FocasStandIn.Word.PMC_WRITES)).isZero();
        }
    }
}
