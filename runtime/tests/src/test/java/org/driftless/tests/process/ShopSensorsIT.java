package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Mosquitto;
import org.driftless.support.Needs;
import org.driftless.support.SerialPair;
import org.driftless.support.Snap7;
import org.driftless.testkit.Eventually;
import org.junit.jupiter.api.Test;

/** The packaged product against other people's servers. Each adapter is also swapped while it runs. */
class ShopSensorsIT extends ModbusHome {
    private void start(String adapters, String signals) throws Exception {
        edit(machine.replace("adapters: {", "adapters: {" + adapters + ", ").replaceFirst("  T: .*\n", signals));
        run = driftless.start("run home");
    }

    private void awaitSignal(String name, double value) throws Exception {
        home.await(now -> now.section("signals").section(name).number("value", Double.NaN) == value);
    }

    /** With -Dlong it is swapped often enough to show a leak. Three versions stay installed to fall back on. */
    private void swap(String type, double offset) throws Exception {
        plc.writes.clear();
        List<Long> early = List.of();
        for (int round = 1; round <= (Boolean.getBoolean("long") ? 20 : 1); round++) {
            Path update = Deployables.withVersion(
                    Driftless.built().resolve("bundles/adapter-" + type + "/adapter." + type + ".jar"),
                    "9.0." + round,
                    folder);
            assertThat(driftless.run("deploy home", update)).contains("is deployed");
            awaitActiveAt(offset);
            early = round == 5 ? held() : early;
        }
        assertThat(plc.writes)
                .allSatisfy(
                        write -> assertThat(write.registers().getShort(MAILBOX)).isZero());
        if (!early.isEmpty()) {
            List<Long> before = early;
            System.out.println(type + " holds " + before + " after 5 swaps, and after 20 "
                    + Eventually.get(
                            this::held,
                            now -> IntStream.range(0, now.size()).allMatch(i -> now.get(i) <= before.get(i) + 2)));
        }
    }

    /** The process's threads, open files and bundles' class loaders. */
    private List<Long> held() throws Exception {
        String java = String.valueOf(
                Stream.concat(Stream.of(run.process().toHandle()), run.process().descendants())
                        .filter(one -> one.info().command().orElse("").endsWith("java"))
                        .findFirst()
                        .orElseThrow()
                        .pid());
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Needs.run(folder, jcmd, java, "GC.run");
        Needs.run(folder, jcmd, java, "GC.run");
        return List.of(
                (long) SafeFiles.list(Path.of("/proc", java, "task")).size(),
                (long) SafeFiles.list(Path.of("/proc", java, "fd")).size(),
                Needs.run(folder, jcmd, java, "VM.classloader_stats")
                        .lines()
                        .filter(line -> line.contains("BundleClassLoader"))
                        .count());
    }

    @Test
    void anS7TakesOffsetsAndAMissingBlockCostsItsOwnSignal() throws Exception {
        try (Snap7 server = new Snap7()) {
            machine = machine.replace("to: plc, address: 'holding:11:i16'", "to: s7, address: 'DB10.DBW24:i16'");
            start(
                    "s7: {type: s7, host: 127.0.0.1, port: " + server.port + "}",
                    "  T: {from: s7, address: 'DB10.DBW0:i16', scale: 0.1, unit: degC}\n");
            home.awaitModel("1");
            server.word("0 225");
            awaitActiveAt(-10);
            swap("s7", -10);
            assertThat(server.word("24")).isEqualTo(-100);
            edit(Files.readString(home.path().resolve("machine.yaml")) + "  U: {from: s7, address: 'DB11.DBW0:i16'}\n");
            home.await(now ->
                    now.section("signals").section("U").text("reason", "").contains("the PLC refuses"));
            awaitSignal("T", 22.5);
        }
    }

    @Test
    void aSilentUnitAndAPulledPlugOnOneLine() throws Exception {
        SerialPair line = new SerialPair(folder).served();
        try {
            String units = IntStream.of(1, 2)
                    .mapToObj(unit -> "u" + unit + ": {type: modbus, serial: " + folder.resolve("ours") + ", unit-id: "
                            + unit + "}")
                    .collect(Collectors.joining(", "));
            start(
                    units,
                    "  T: {from: u1, address: 'input:0:i16', scale: 0.1, unit: degC}\n  U: {from: u2, address: 'input:0:i16'}\n");
            home.awaitModel("1");
            awaitSignal("U", 225);
            swap("modbus", 0);
            line.close();
            awaitProblem("adapter-down");
            line = new SerialPair(folder).served();
            awaitActiveAt(0);
            edit(Files.readString(home.path().resolve("machine.yaml")).replace("unit-id: 2", "unit-id: 3"));
            home.await(now -> now.sections("problems").stream()
                    .anyMatch(problem -> problem.text("cause").contains("unit 3")));
            double cycles = home.status().number("cycles");
            home.await(now -> {
                assertThat(Home.signal(now, "T")).isEqualTo(21.5);
                return now.number("cycles") > cycles + 40;
            });
        } finally {
            line.close();
        }
    }

    @Test
    void aBrokerWithAPasswordAndTlsRestarts() throws Exception {
        int secure = Needs.freePort();
        Needs.run(
                folder,
                Needs.program("openssl").toString(),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-keyout",
                "key.pem",
                "-out",
                "cert.pem",
                "-subj",
                "/CN=broker",
                "-addext",
                "subjectAltName=IP:127.0.0.1");
        Needs.run(folder, Needs.program("mosquitto_passwd").toString(), "-b", "-c", "users", "mill", "open sesame");
        Files.writeString(home.path().resolve("secret"), "open sesame\n");
        ScheduledExecutorService sensor = Executors.newSingleThreadScheduledExecutor();
        try (Mosquitto broker = new Mosquitto(
                folder,
                "listener %d 127.0.0.1\ncertfile %2$s/cert.pem\nkeyfile %2$s/key.pem\npassword_file %2$s/users\n"
                        .formatted(secure, folder))) {
            Future<?> unused = sensor.scheduleAtFixedRate(
                    () -> {
                        synchronized (broker) {
                            broker.publish("shop", "{\"t\": 21.5}", false);
                        }
                    },
                    0,
                    2,
                    TimeUnit.SECONDS);
            String section =
                    "air: {type: mqtt, url: 'ssl://127.0.0.1:" + secure + "', user: mill, password-file: secret";
            start(section + "}", "  T: {from: air, address: 'shop#/t', unit: degC}\n");
            assertThat(awaitProblem("adapter-down").values().toString()).contains("certif");
            edit(Files.readString(home.path().resolve("machine.yaml"))
                    .replace(section, section + ", ca-file: ../cert.pem"));
            home.awaitModel("1");
            awaitActiveAt(0);
            swap("mqtt", 0);
            synchronized (broker) {
                broker.restart();
                home.await(now -> !now.text("state").equals("active"));
            }
            awaitActiveAt(0);
        } finally {
            sensor.shutdownNow();
        }
    }

    @Test
    void aFileIsReadAndMayVanish() throws Exception {
        Path sensor = Files.writeString(folder.resolve("temp1_input"), "21500\n");
        start("kernel: {type: file}", "  T: {from: kernel, address: " + sensor + ", scale: 0.001, unit: degC}\n");
        home.awaitModel("1");
        swap("file", 0);
        Files.delete(sensor);
        home.await(now -> now.text("state").equals("hold"));
        SafeFiles.save(sensor, "22000\n");
        awaitActiveAt(-5);
    }
}
