package org.driftless.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** A mosquitto broker on loopback, with its own defaults and some further lines. */
public final class Mosquitto implements Closeable {
    public final int port = Needs.freePort();
    private final Path file;
    private Process process;

    public Mosquitto(Path folder, String more) throws IOException {
        // As root it would change to a user who cannot read the test's folder.
        file = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user root\nper_listener_settings true\nlistener " + port + " 127.0.0.1\nallow_anonymous true\n"
                        + more);
        process = start();
    }

    private Process start() throws IOException {
        Path debian = Path.of("/usr/sbin/mosquitto");
        Process started = new ProcessBuilder(
                        (Files.exists(debian) ? debian : Needs.program("mosquitto")).toString(), "-c", file.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (started.isAlive()) {
            try {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return started;
            } catch (IOException notYet) {
                LockSupport.parkNanos(10_000_000);
            }
        }
        throw new IOException("mosquitto did not start");
    }

    public void restart() throws IOException, InterruptedException {
        process.destroyForcibly().waitFor();
        process = start();
    }

    /** Publishes a short message as MQTT 3.1.1 has it, with no library. */
    public void publish(String topic, String payload, boolean retain) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(new byte[] {0x10, 12, 0, 4, 'M', 'Q', 'T', 'T', 4, 2, 0, 9, 0, 0});
            socket.getInputStream().readNBytes(4);
            int length = 2 + topic.length() + payload.length();
            socket.getOutputStream().write(retain ? 0x31 : 0x30);
            socket.getOutputStream()
                    .write(
                            length < 128
                                    ? new byte[] {(byte) length}
                                    : new byte[] {(byte) (length | 128), (byte) (length >> 7)});
            socket.getOutputStream().write(new byte[] {0, (byte) topic.length()});
            socket.getOutputStream().write((topic + payload).getBytes(UTF_8));
            socket.getOutputStream().write(new byte[] {(byte) 0xE0, 0});
            socket.getInputStream().readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
