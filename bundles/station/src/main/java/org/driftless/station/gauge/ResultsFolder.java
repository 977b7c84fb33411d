package org.driftless.station.gauge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;

/**
 * Watches a home's {@code results/}. A folder in it is named like a gauge. A file is read once it has stopped changing, and then moves to
 * {@code done/} or {@code rejected/}, beside a note that says what became of it.
 */
public final class ResultsFolder {
    public static final String NAME = "results";

    private static final String DONE = "done";
    private static final String REJECTED = "rejected";

    /** The seconds for which a file must stand still, and for which one with an unfinished last line may. */
    private static final double STILL = 2;

    private static final double UNFINISHED = 60;

    /** In each of those two folders. */
    private static final int MOST_KEPT = 1000;

    /** Takes a file's results, and returns a line for each that moves nothing. It throws an {@link InputException} if none is of use. */
    public interface Taker {
        List<String> take(List<FileResult> results, String gauge, String hash);
    }

    private record Look(long size, long modified, double since) {}

    private final Path folder;
    private final Clock clock;
    private final Taker taker;
    private final BiConsumer<Boolean, String> log;
    private final Map<Path, Look> looks = new HashMap<>();

    /** The log is told whether a file was taken, and a sentence. */
    public ResultsFolder(Path home, Clock clock, Taker taker, BiConsumer<Boolean, String> log) {
        folder = home.resolve(NAME);
        this.clock = clock;
        this.taker = taker;
        this.log = log;
    }

    /** Has a look, and takes the oldest file that is ready. */
    public void poll() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path entry : SafeFiles.list(Files.createDirectories(folder))) {
            files.addAll(
                    Files.isDirectory(entry) && !Set.of(DONE, REJECTED).contains(String.valueOf(entry.getFileName()))
                            ? SafeFiles.list(entry)
                            : List.of(entry));
        }
        files.removeIf(file -> !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                || GaugeFile.isCompanion(file)
                || String.valueOf(file.getFileName()).matches("(?i)[.~].*|.*\\.(tmp|part)"));
        looks.keySet().retainAll(files);
        double now = (double) clock.nanos() / 1e9;
        files.forEach(file -> looks.merge(
                file,
                new Look(file.toFile().length(), file.toFile().lastModified(), now),
                (old, seen) -> old.size == seen.size && old.modified == seen.modified ? old : seen));
        for (Map.Entry<Path, Look> file : looks.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(Look::modified)))
                .toList()) {
            double still = now - file.getValue().since;
            if (still >= STILL && (still >= UNFINISHED || GaugeFile.endsWhole(file.getKey()))) {
                take(file.getKey());
                return;
            }
        }
    }

    private void take(Path file) throws IOException {
        String name = folder.relativize(file).toString();
        try {
            if (!GaugeFile.endsWhole(file)) {
                throw new InputException(
                        name,
                        "its last line has no end, so a number may be cut off",
                        "Check it, end the line, and drop it in again");
            }
            List<FileResult> results = GaugeFile.read(file);
            List<String> unused = taker.take(
                    results,
                    folder.equals(file.getParent()) ? "" : String.valueOf(file.getName(folder.getNameCount())),
                    SafeFiles.sha256(file).substring(0, 16));
            String note =
                    name + ": " + (results.size() - unused.size()) + " of " + results.size() + " values are taken";
            putAway(file, DONE, note + unused.stream().map(line -> "\n" + line).collect(Collectors.joining()));
            log.accept(true, note + (unused.isEmpty() ? "" : ". " + Text.firstOf(unused, 2)));
        } catch (InputException refusal) {
            putAway(file, REJECTED, Text.reason(refusal));
            log.accept(false, "a gauge's file is set aside: " + Text.reason(refusal));
        }
    }

    private void putAway(Path file, String where, String note) throws IOException {
        Path place = Files.createDirectories(folder.resolve(where));
        String stamp = clock.now().truncatedTo(ChronoUnit.MILLIS).toString().replace(':', '-') + " ";
        for (Path one : Stream.concat(
                        GaugeFile.beside(file, "_chr\\.txt", "_(hdr|fet)\\.txt").stream(), Stream.of(file))
                .toList()) {
            Files.move(one, place.resolve(stamp + one.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
        Files.writeString(place.resolve(stamp + file.getFileName() + ".note"), note + "\n");
        List<Path> kept = SafeFiles.list(place).stream().sorted().toList();
        for (Path old : kept.subList(0, Math.max(0, kept.size() - MOST_KEPT))) {
            Files.delete(old);
        }
    }
}
