package org.driftless.station;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;

/** How commands reach a running process: one line of JSON each way on a loopback port, with a token that only the home's owner can read. */
public final class Control implements AutoCloseable {
    private static final int MOST_BYTES = 1 << 20;
    private static final int MOST_CLIENTS = 8;

    private final Path file;
    private final ServerSocket server;
    private final Semaphore clients = new Semaphore(MOST_CLIENTS);
    private final String token = newToken();

    Control(Path home, Function<Settings, Map<String, Object>> handler) throws IOException {
        file = fileIn(home);
        server = new ServerSocket(0, 20, InetAddress.getLoopbackAddress());
        try {
            SafeFiles.replacePrivate(
                    file, (server.getLocalPort() + " " + token + " " + home.toAbsolutePath()).getBytes(UTF_8));
        } catch (IOException e) {
            server.close();
            throw e;
        }
        daemon(() -> accept(handler));
    }

    /** 192 random bits. */
    public static String newToken() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Sends a command, and returns the answer as JSON; none if no process runs in the home. */
    public static Optional<String> ask(Path home, Map<String, Object> request) {
        try (Socket socket = new Socket()) {
            String[] address = Files.readString(fileIn(home)).split(" ", 3);
            // A copy of a running home has this file too, and must not command the original.
            if (Files.exists(Path.of(address[2])) && !Files.isSameFile(Path.of(address[2]), home)) {
                return Optional.empty();
            }
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(address[0])), 2000);
            socket.setSoTimeout(120_000);
            socket.getOutputStream().write((address[1] + Json.write(request)).getBytes(UTF_8));
            socket.shutdownOutput();
            return Optional.of(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .filter(answer -> answer.startsWith("{"));
        } catch (AccessDeniedException e) {
            throw new InputException(
                    home.toString(), "the running process belongs to another user", "Give the command as that user");
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException notRunning) {
            return Optional.empty();
        }
    }

    private static Path fileIn(Path home) {
        return home.resolve("state").resolve("control");
    }

    private void accept(Function<Settings, Map<String, Object>> handler) {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                clients.acquireUninterruptibly();
                daemon(() -> serve(socket, handler));
            } catch (IOException closedOrBusy) {
                LockSupport.parkNanos(10_000_000);
            }
        }
    }

    private void serve(Socket client, Function<Settings, Map<String, Object>> handler) {
        try (Socket socket = client) {
            socket.setSoTimeout(2000);
            if (MessageDigest.isEqual(socket.getInputStream().readNBytes(token.length()), token.getBytes(US_ASCII))) {
                socket.getOutputStream()
                        .write(Json.write(answer(
                                        new String(socket.getInputStream().readNBytes(MOST_BYTES), UTF_8), handler))
                                .getBytes(UTF_8));
            }
        } catch (IOException gone) {
            // The client has given up, and there is nobody to tell.
        } finally {
            clients.release();
        }
    }

    static Map<String, Object> answer(String request, Function<Settings, Map<String, Object>> handler) {
        try {
            return handler.apply(Json.parse("request", request));
        } catch (RuntimeException e) {
            return Map.of("error", Text.reason(e));
        }
    }

    private static void daemon(Runnable work) {
        Thread thread = new Thread(work, "driftless control");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(file);
    }
}
