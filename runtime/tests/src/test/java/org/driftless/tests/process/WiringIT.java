package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Mosquitto;
import org.driftless.support.Needs;
import org.driftless.support.SerialPair;
import org.driftless.support.Snap7;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shop's own wiring, against the packaged product. The RTU unit is a stand-in; the broker and the S7 server are other people's. */
class WiringIT extends ModbusHome {
    private final AtomicInteger word = new AtomicInteger(-1);

    /** Unit 1 has 21.5 °C in every register but number 20, which keeps what is written. */
    private void serveRtu(InputStream in, OutputStream out, String habit) throws IOException {
        for (byte[] asked = in.readNBytes(8); asked.length == 8; asked = in.readNBytes(8)) {
            byte[] rest = asked[1] == 16 ? in.readNBytes(asked[6] + 1) : new byte[0];
            ByteBuffer answer = ByteBuffer.allocate(asked[1] == 16 ? 8 : 7).put(asked, 0, 2);
            if (asked[1] == 16) {
                word.set(rest[0]);
                answer.put(asked, 2, 4);
            } else {
                answer.put((byte) 2).putShort((short) (asked[3] == 20 ? Math.max(0, word.get()) : 2150));
            }
            int crc = 0xFFFF;
            for (int bit = 0; bit < 8 * answer.position(); bit++) {
                crc ^= bit % 8 == 0 ? Byte.toUnsignedInt(answer.get(bit / 8)) : 0;
                crc = (crc & 1) == 1 ? (crc >> 1) ^ 0xA001 : crc >> 1;
            }
            out.write(
                    habit.contains("echo")
                            ? ByteBuffer.allocate(8 + rest.length)
                                    .put(asked)
                                    .put(rest)
                                    .array()
                            : new byte[0]);
            out.write(new byte[habit.contains("zero") ? 1 : 0]);
            out.write(
                    habit.contains("no unit")
                            ? new byte[0]
                            : answer.put((byte) crc).put((byte) (crc >> 8)).array());
        }
    }

    private static void inBackground(Callable<?> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }

    private void serveRtu(SerialPair line, String habit) {
        inBackground(() -> {
            try (InputStream in = Files.newInputStream(line.theirs);
                    OutputStream out = Files.newOutputStream(line.theirs, StandardOpenOption.WRITE)) {
                serveRtu(in, out, habit);
            }
            return true;
        });
    }

    private Driftless.Result check(String section, String address) throws IOException {
        SafeFiles.deleteTree(home.deploy());
        edit("adapters: {box: {" + section + "}}\nsignals: {T: {from: box, address: '" + address
                + "', scale: 0.01, unit: degC}}\n");
        return driftless.attempt("record home --period 500ms --duration 1s");
    }

    @ParameterizedTest
    @CsvSource({"echo and no unit, 1, only the echo", "echo and zero, 0, 21.5"})
    void anEchoIsNoAnswer(String habit, int status, String said) throws Exception {
        try (SerialPair line = new SerialPair(folder)) {
            serveRtu(line, habit);
            Driftless.Result result = check("type: modbus, timeout: 1s, serial: " + line.ours, "holding:769:i16");
            assertThat(result.out() + result.err()).contains(said).doesNotContain("25.6");
            assertThat(result.status()).isEqualTo(status);
        }
    }

    @Test
    void aGatewayMayPassRtuFrames() throws Exception {
        try (ServerSocket gateway = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            inBackground(() -> {
                try (Socket client = gateway.accept()) {
                    serveRtu(client.getInputStream(), client.getOutputStream(), "zero");
                }
                return true;
            });
            assertThat(check(
                                    "type: modbus, framing: rtu, host: 127.0.0.1, port: " + gateway.getLocalPort(),
                                    "holding:0:i16")
                            .out())
                    .contains(",21.5");
        }
    }

    @Test
    void aStopClearsTheWordOnRtuAndThePortIsInUseUntilThen() throws Exception {
        try (SerialPair line = new SerialPair(folder)) {
            serveRtu(line, "echo");
            edit(
                    machine.replace(
                                            "adapters: {",
                                            "adapters: {rtu: {type: modbus, baud: 115200, serial: " + line.ours + "}, ")
                                    .replace("100ms", "500ms")
                            + "  U: {from: rtu, address: 'holding:0:i16'}\nplc: {status: {to: rtu, address: 'holding:20:i16'}}\n");
            run = driftless.start("run home");
            Eventually.get(word::get, now -> now == 1);
            assertThat(driftless.attempt("check home").out()).contains("is in use");
            run.close();
            assertThat(word).hasValue(0);
        }
    }

    @Test
    void aSensorIsFoundByItsIdWhateverItsNumber() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            edit(machine.replace(
                            "adapters: {",
                            "adapters: {air: {type: mqtt, max-age: 5s, time: /Time, url: 'tcp://127.0.0.1:"
                                    + broker.port + "'}, ")
                    .replaceFirst(
                            "  T:.*\n", "  T: {from: air, address: 'tele#/Id=0316A2/Temperature', unit: degC}\n"));
            run = driftless.start("run home");
            BiConsumer<String, String> publish = (zone, sensors) -> broker.publish(
                    "tele",
                    "{\"Time\": \""
                            + DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss" + zone, Locale.ROOT)
                                    .format(ZonedDateTime.now(ZoneId.systemDefault()))
                            + "\", " + sensors + "}",
                    false);
            String ours = "{\"Id\": \"0316A2\", \"Temperature\": 21.5}";
            String other = "{\"Id\": \"0999FF\", \"Temperature\": 23.8}";
            home.await(now -> {
                publish.accept("", "\"DS18B20-1\": " + other + ", \"DS18B20-2\": " + ours);
                return Home.signal(now, "T") == 21.5;
            });
            home.await(now -> {
                publish.accept("xx", "\"DS18B20-1\": " + ours.replace("21.5", "21.6") + ", \"DS18B20-2\": " + other);
                return Home.signal(now, "T") == 21.6;
            });
            assertThat(home.await(now -> {
                                publish.accept("xx", "\"DS18B20\": " + other);
                                return now.section("signals")
                                        .section("T")
                                        .text("quality")
                                        .equals("stale");
                            })
                            .section("offsets")
                            .section("Z")
                            .number("applied_um"))
                    .isBetween(-1.1, 0.0);
        }
    }

    @Test
    void aCpuInStopIsAProblem() throws Exception {
        try (Snap7 server = new Snap7()) {
            edit(machine.replace(
                            "adapters: {", "adapters: {s7: {type: s7, host: 127.0.0.1, port: " + server.port + "}, ")
                    .replaceFirst("  T:.*\n", "  T: {from: s7, address: 'DB10.DBW0:i16', scale: 0.1, unit: degC}\n"));
            run = driftless.start("run home");
            home.awaitModel("1");
            server.word("stop");
            assertThat(awaitProblem("adapter-down").values().toString()).contains("is not in RUN");
            server.word("run");
            home.awaitModel("1");
        }
    }

    /** Between the product and the server, this takes only one pair of TSAPs, and puts an empty packet before each answer. */
    @Test
    void aCpuMayNeedItsTsapsAndSendEmptyPackets() throws Exception {
        try (Snap7 server = new Snap7();
                ServerSocket logo = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            inBackground(() -> {
                try (Socket client = logo.accept();
                        Socket cpu = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
                    byte[] request = packet(client);
                    assertThat(HexFormat.of().formatHex(request)).contains("c1020200", "c2020d04");
                    for (boolean first = true; request.length > 0; request = packet(client), first = false) {
                        cpu.getOutputStream().write(request);
                        client.getOutputStream().write(HexFormat.of().parseHex(first ? "" : "0300000702f000"));
                        client.getOutputStream().write(packet(cpu));
                    }
                }
                return true;
            });
            assertThat(check(
                                    "type: s7, host: 127.0.0.1, local-tsap: 0x0200, remote-tsap: 0x0D04, port: "
                                            + logo.getLocalPort(),
                                    "DB10.DBW0:i16")
                            .out())
                    .contains(",2.15");
        }
    }

    private static byte[] packet(Socket from) throws IOException {
        byte[] head = from.getInputStream().readNBytes(4);
        return head.length < 4
                ? new byte[0]
                : ByteBuffer.allocate(ByteBuffer.wrap(head).getShort(2))
                        .put(head)
                        .put(from.getInputStream()
                                .readNBytes(ByteBuffer.wrap(head).getShort(2) - 4))
                        .array();
    }

    /** The process gets a folder of its own over the one with the bundle, as systemd's PrivateTmp gives it. */
    @Test
    void aBundleThatTheServiceCannotSeeIsDeployed() throws Exception {
        Path hidden = Files.createDirectory(folder.resolve("tmp"));
        String unshare = Needs.program("unshare").toString();
        Assumptions.assumeTrue(
                Needs.isCi()
                        || new ProcessBuilder(unshare, "-rm", "true").start().waitFor() == 0,
                "This test needs a mount namespace");
        run = driftless
                .under(List.of(unshare, "-rm", "sh", "-c", "mount -t tmpfs none tmp && exec \"$@\"", "sh"))
                .start("run home");
        home.awaitModel("1");
        assertThat(driftless.run("deploy home", Bundles.model(hidden, "mill", "2", Deployables.lagModel("T", 0, 12))))
                .contains("mill-2.jar is deployed");
        assertThat(SafeFiles.list(home.path().resolve("state")))
                .noneMatch(file -> file.toString().contains("incoming"));
    }
}
