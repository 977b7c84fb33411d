package org.driftless.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose data or tool is missing, with the reason. With {@code CI=true} the test fails instead. */
public final class Needs {
    private static final int FIRST_PORT = 21_000;
    private static final int LAST_PORT = 32_000;
    private static final List<DatagramSocket> CLAIMS = new ArrayList<>();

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

    /**
     * A TCP port on loopback that nothing else will take. It is below those that a system hands out by itself, and this process
     * claims it from other tests by holding the UDP port of the same number.
     */
    public static synchronized int freePort() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int port = FIRST_PORT + CLAIMS.size(); port <= LAST_PORT; port++) {
            try {
                CLAIMS.add(new DatagramSocket(port, loopback));
                new ServerSocket(port, 1, loopback).close();
                return port;
            } catch (IOException taken) {
                // The next may be free.
            }
        }
        throw new AssertionError("No port from " + FIRST_PORT + " to " + LAST_PORT + " is free");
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
