package org.driftless.engine.memory;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.driftless.api.Settings;
import org.driftless.files.SafeFiles;
import org.driftless.files.TwinFile;
import org.jspecify.annotations.Nullable;

/**
 * A home's measurements on disk. Those that the estimator works with are in {@code probes.log}. The older ones move to a file for
 * their day in UTC, without their sketches, and stay for a year. Anybody may read while one process writes.
 */
public final class ProbeFile {
    /** Days with data are counted, not the calendar, so that a clock that is set far ahead deletes nothing. */
    private static final int DAYS = 367;

    private final Path file;
    private final Path archive;

    /** What the file holds; null while its end may be torn. */
    private @Nullable ProbeBook stored;

    /** In a home's folder {@code state}. */
    public ProbeFile(Path folder) {
        file = folder.resolve("probes.log");
        archive = folder.resolve("measurements");
    }

    /** The notes tell of damage. */
    public ProbeBook read(Consumer<String> notes) {
        // The state names the last entries once they are stored, so it is read first.
        Settings last = new TwinFile(file.resolveSibling("state.yaml"))
                .read()
                .orElse(Settings.of("", Map.of()))
                .section("probes");
        ProbeBook book = ProbeLines.read(file, notes);
        if (last.keys().stream().anyMatch(axis -> last.number(axis) > (double) book.lastSerial())) {
            notes.accept(file + ": its last entries are missing");
        }
        return book;
    }

    /** What has moved to a day's file. Read {@code probes.log} first, so that nothing is missed while it moves. */
    public ProbeBook read(LocalDate day, Consumer<String> notes) {
        return ProbeLines.read(archive.resolve(day + ".log"), notes);
    }

    /** The days that have a file, oldest first. */
    public List<LocalDate> days() {
        return SafeFiles.days(archive, ".log");
    }

    public static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    /** Appends what is new. It writes the file anew at first, and once entries have left. */
    void store(ProbeBook book) throws IOException {
        ProbeBook before = stored;
        stored = null;
        if (before == null) {
            Files.createDirectories(file.resolveSibling(""));
            SafeFiles.replace(file, ProbeLines.write(book, ProbeBook.EMPTY));
        } else {
            Files.write(file, ProbeLines.write(book, before), StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        }
        stored = book;
    }

    void archive(ProbeBook spare) throws IOException {
        stored = null;
        Files.createDirectories(archive);
        Map<LocalDate, List<Entry>> byDay = spare.measurements()
                .filter(one -> !one.inOldHistory())
                .collect(Collectors.groupingBy(
                        one -> dayOf(one.time()),
                        Collectors.mapping(one -> one.with(Optional.empty()), Collectors.toList())));
        for (Map.Entry<LocalDate, List<Entry>> day : byDay.entrySet()) {
            try (FileOutputStream out =
                    new FileOutputStream(archive.resolve(day.getKey() + ".log").toFile(), true)) {
                // A line that a power cut has torn must not take the next one with it.
                out.write('\n');
                out.write(ProbeLines.write(
                        new ProbeBook(day.getValue(), spare.judgements()).only(any -> true), ProbeBook.EMPTY));
                out.getFD().sync();
            }
        }
        List<LocalDate> days = days();
        for (LocalDate day : days.subList(0, Math.max(0, days.size() - DAYS))) {
            // The clock may be years back.
            if (!byDay.containsKey(day)) {
                Files.delete(archive.resolve(day + ".log"));
            }
        }
    }
}
