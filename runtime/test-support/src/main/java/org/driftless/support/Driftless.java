package org.driftless.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A launcher and the folder that it is called in, as a user has them. */
public record Driftless(Path launcher, Path folder, Map<String, String> environment, List<String> runWith) {
    public Driftless(Path launcher, Path folder, Map<String, String> environment) {
        this(launcher, folder, environment, List.of());
    }

    private static final int LONGEST_SECONDS = 240;
    /** These go on until a signal. */
    private static final Set<String> NEED_A_PROCESS = Set.of("run", "demo");

    /** How a command ended. */
    public record Result(int status, String out, String err) {}

    /** A command that goes on. Closing it sends SIGTERM, and waits. */
    public record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        public String out() throws IOException {
            return Files.readString(outFile);
        }

        public String err() throws IOException {
            return Files.readString(errFile);
        }

        public Result await() throws IOException {
            if (process.onExit()
                    .completeOnTimeout(process, LONGEST_SECONDS, TimeUnit.SECONDS)
                    .join()
                    .isAlive()) {
                process.destroyForcibly();
                throw new AssertionError("The command did not end. It said: " + err());
            }
            return new Result(process.exitValue(), out(), err());
        }

        @Override
        public void close() throws IOException {
            // Under nsenter, the command is a child that gets no signal passed on.
            process.children()
                    .filter(child -> process.info().command().orElse("").endsWith("nsenter"))
                    .findFirst()
                    .orElse(process.toHandle())
                    .destroy();
            await();
        }
    }

    /** The build's own distribution. */
    public static Driftless in(Path folder) {
        return new Driftless(built().resolve("bin/driftless"), folder, Map.of());
    }

    /** The folder that the archive is made of. */
    public static Path built() {
        return Needs.checkout().resolve("runtime/distribution/target/driftless").toAbsolutePath();
    }

    public Driftless with(String variable, String value) {
        return new Driftless(launcher, folder, Map.of(variable, value));
    }

    /** With a process for every command, as when its time counts. */
    public Driftless apart() {
        return with("DRIFTLESS_JAVA_OPTS", "");
    }

    /** With some words before each command. */
    public Driftless under(List<String> words) {
        return new Driftless(launcher, folder, environment, words);
    }

    /** Starts a command, given as words with single spaces between them, and further arguments as they are. */
    public Running start(String words, Object... further) throws IOException {
        List<String> command = new ArrayList<>(runWith);
        command.addAll(List.of("sh", launcher.toString()));
        command.addAll(arguments(words, further));
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Running(builder.start(), out, err);
    }

    private static List<String> arguments(String words, Object... further) {
        return Stream.concat(
                        Arrays.stream(words.split(" ", -1)),
                        Arrays.stream(further).map(Object::toString))
                .toList();
    }

    /** Runs a command to its end; in this process if nothing about it needs one of its own. */
    public Result attempt(String words, Object... further) throws IOException {
        List<String> all = arguments(words, further);
        return equals(in(folder))
                        && !NEED_A_PROCESS.contains(all.get(0))
                        && all.stream().noneMatch(word -> word.equals("--plugin") || word.contains("+"))
                ? Embedded.run(all, folder.toAbsolutePath())
                : start(words, further).await();
    }

    /** Runs a command that must succeed, and returns its standard output. */
    public String run(String words, Object... further) throws IOException {
        Result result = attempt(words, further);
        if (result.status() != 0) {
            throw new AssertionError("driftless " + words + " failed: " + result);
        }
        return result.out();
    }
}
