package org.driftless.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose data or tool is missing, with the reason. With {@code CI=true} the test fails instead. */
public final class Needs {
    private Needs() {}

    /** The root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("driftless.checkout", "."));
    }

    /** A file in the folder {@code shared} beside the checkout. */
    public static Path shared(String name) {
        Path file = checkout().resolve("../shared/" + name).normalize();
        return require(Optional.of(file).filter(Files::exists), "the measurements in ../shared/" + name);
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        return require(find(name), "the program " + name);
    }

    /** For JUnit 4, which skips in its own way. */
    public static Optional<Path> find(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static boolean isCi() {
        return "true".equals(System.getenv("CI"));
    }

    /** A port on loopback that was free a moment ago. */
    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a tool that must succeed, and returns what it printed. */
    public static String run(Path folder, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new AssertionError(List.of(command) + " failed: " + said);
        }
        return said;
    }

    private static Path require(Optional<Path> found, String what) {
        if (found.isEmpty() && isCi()) {
            throw new AssertionError("This test needs " + what);
        }
        return found.orElseGet(() -> Assumptions.abort("This test needs " + what));
    }
}
