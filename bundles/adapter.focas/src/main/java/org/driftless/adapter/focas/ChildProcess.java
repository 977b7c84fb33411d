package org.driftless.adapter.focas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.jspecify.annotations.Nullable;

/** Starts a {@link Bridge}, sends it calls, and ends it. */
final class ChildProcess {
    private static final String BRIDGE = "org.driftless.adapter.focas.Bridge";

    private final Path java;
    private final Path library;
    private final Path scratch;
    private @Nullable Process process;
    private boolean closed;
    private volatile boolean calling;
    private final CompletableFuture<String> lastWords = new CompletableFuture<>();

    ChildProcess(Path java, Path library, Path scratch) {
        this.java = java;
        this.library = library;
        this.scratch = scratch;
    }

    void start() throws IOException {
        unpack("bridge/jna.jar");
        unpack(BRIDGE.replace('.', '/') + ".class");
        ProcessBuilder builder = new ProcessBuilder(
                        java.toString(),
                        "-Xmx24m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-XX:-CreateCoredumpOnCrash",
                        "-XX:+SuppressFatalErrorMessage",
                        "-Xrs",
                        "-Djna.tmpdir=.",
                        "-cp",
                        "." + File.pathSeparator + "bridge/jna.jar",
                        BRIDGE,
                        library.toString())
                .directory(scratch.toFile());
        // The Windows library loads its Ethernet part by name.
        builder.environment()
                .merge(
                        "PATH",
                        String.valueOf(library.getParent()),
                        (path, folder) -> path + File.pathSeparator + folder);
        synchronized (this) {
            if (closed) {
                throw new IOException("closed");
            }
            process = builder.start();
            listenTo(process);
        }
        String failure = answer("start").readUTF();
        if (!failure.isEmpty()) {
            throw new InputException(
                    library.toString(),
                    "it cannot be loaded: " + Text.printable(failure),
                    "Check that it is for this system; for a 32-bit library, name a 32-bit Java with 'java'");
        }
    }

    private void listenTo(Process child) {
        Thread listener = new Thread(
                () -> {
                    try (BufferedReader errors = child.errorReader(UTF_8)) {
                        lastWords.complete(errors.lines()
                                .filter(line -> line.matches("\\S.*"))
                                .reduce("", (earlier, later) -> later));
                    } catch (IOException | UncheckedIOException closed) {
                        lastWords.complete("");
                    }
                },
                "driftless focas errors");
        listener.setDaemon(true);
        listener.start();
    }

    private void unpack(String name) throws IOException {
        synchronized (ChildProcess.class) {
            Path file = scratch.resolve(name);
            if (!Files.exists(file)) {
                Path draft = Files.createDirectories(file.resolveSibling(".")).resolve("draft");
                try (InputStream in = requireNonNull(ChildProcess.class.getResourceAsStream("/" + name), name)) {
                    Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.move(draft, file);
            }
        }
    }

    /** Calls a function with ints, and byte arrays that it may fill. Returns its code. */
    int call(String function, Object... arguments) throws IOException {
        calling = true;
        try {
            DataOutputStream out = new DataOutputStream(running().getOutputStream());
            out.writeUTF(function);
            out.writeInt(arguments.length);
            for (Object argument : arguments) {
                out.writeInt(argument instanceof byte[] bytes ? bytes.length : -1);
                out.write(
                        argument instanceof byte[] bytes
                                ? bytes
                                : ByteBuffer.allocate(4)
                                        .putInt((Integer) argument)
                                        .array());
            }
            out.flush();
            DataInputStream in = answer(function);
            int code = in.readShort();
            for (Object argument : arguments) {
                in.readFully(argument instanceof byte[] bytes ? bytes : new byte[0]);
            }
            return code;
        } finally {
            calling = false;
        }
    }

    private DataInputStream answer(String function) throws IOException {
        DataInputStream in = new DataInputStream(running().getInputStream());
        try {
            for (long seen = 0; seen != Bridge.MARK; ) {
                seen = seen << 8 | in.readUnsignedByte();
            }
            return in;
        } catch (IOException e) {
            String said =
                    lastWords.completeOnTimeout("", 200, TimeUnit.MILLISECONDS).join();
            throw new IOException(
                    "the process with the FOCAS library ended during " + function
                            + (said.isEmpty() ? "" : ", saying: " + Text.printable(said)),
                    e);
        }
    }

    private synchronized Process running() throws IOException {
        if (closed || process == null) {
            throw new IOException("closed");
        }
        return process;
    }

    /** Lets an idle child free its handle, and kills one that is in a call or slow about it. */
    void close() {
        Process child;
        synchronized (this) {
            child = closed ? null : process;
            closed = true;
        }
        if (child == null) {
            return;
        }
        try {
            child.getOutputStream().close();
        } catch (IOException alreadyDead) {
            // It is reaped below.
        }
        child.onExit()
                .completeOnTimeout(child, calling ? 300 : 1000, TimeUnit.MILLISECONDS)
                .join();
        child.destroyForcibly()
                .onExit()
                .completeOnTimeout(child, 1, TimeUnit.SECONDS)
                .join();
    }
}
