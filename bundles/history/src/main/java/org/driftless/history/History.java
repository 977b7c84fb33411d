package org.driftless.history;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.ProbeFile;
import org.driftless.files.SafeFiles;

/**
 * A home's history: one file for each day in UTC, which is only appended to. The newest rows stand one by one in a file of their own,
 * until they are packed into a block. Anybody may read it while one process writes.
 */
public final class History {
    private static final int BLOCK_ROWS = 90;
    private static final long DAY = 86_400_000;
    /** Days with data are counted, not the calendar, so that a clock that is set far ahead deletes nothing. */
    private static final int DAYS = 367;
    /** The rows between two syncs: a minute, as in the journal. */
    private static final int SYNC_ROWS = 6;

    /** While the disk is full, a day's rows wait in memory. */
    private static final int MOST_WAITING = 8640;

    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private final Path folder;
    private final Path newest;
    private final ProbeFile measurements;
    private int unpacked = -1;

    public History(Path home) {
        folder = home.resolve("state").resolve("history");
        newest = folder.resolve("newest.bin");
        measurements = new ProbeFile(home.resolve("state"));
    }

    /** Stores a row, now or with a later one if this fails. The oldest days go once there are over a year of them, or over so many bytes. */
    public void add(Rows row, double mostBytes) throws IOException {
        if (waiting.size() == MOST_WAITING) {
            waiting.remove();
        }
        waiting.add(Blocks.write(row));
        while (!waiting.isEmpty()) {
            if (unpacked < 0 || unpacked >= BLOCK_ROWS) {
                pack(mostBytes);
            }
            append(newest, waiting.element(), (unpacked + 1) % SYNC_ROWS == 0);
            waiting.remove();
            unpacked++;
        }
    }

    private void pack(double mostBytes) throws IOException {
        Files.createDirectories(folder);
        prune(mostBytes);
        store(Files.exists(newest) ? Rows.join(Blocks.read(newest, note -> {})) : Rows.join(List.of()));
        Files.deleteIfExists(newest);
        unpacked = 0;
    }

    /** Packs rows into their days' files. */
    public void store(Rows rows) throws IOException {
        Files.createDirectories(folder);
        for (long day : Arrays.stream(rows.millis())
                .map(time -> Math.floorDiv(time, DAY))
                .distinct()
                .toArray()) {
            append(
                    fileOf(day),
                    Blocks.write(rows.select(IntStream.range(0, rows.size())
                            .filter(row -> Math.floorDiv(rows.millis()[row], DAY) == day))),
                    true);
        }
    }

    private static void append(Path file, byte[] block, boolean sync) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(block);
            if (sync) {
                out.getFD().sync();
            }
        }
    }

    private void prune(double mostBytes) throws IOException {
        List<Long> days = days();
        long bytes = 0;
        for (int age = 0; age < days.size(); age++) {
            Path file = fileOf(days.get(days.size() - 1 - age));
            bytes += Files.size(file);
            if (age >= DAYS || (age > 0 && (double) bytes > mostBytes)) {
                Files.delete(file);
            }
        }
    }

    private Path fileOf(long day) {
        return folder.resolve(LocalDate.ofEpochDay(day) + ".bin");
    }

    /** The time of the newest row, or another if that is later. */
    public Instant endOr(Instant time) {
        Instant lastDay = Instant.ofEpochMilli(DAY * days().stream().reduce(0L, Math::max));
        return stored(lastDay.isAfter(time) ? lastDay : time, Instant.MAX, note -> {})
                .map(day -> day.time(day.size() - 1))
                .reduce(time, (earlier, later) -> later);
    }

    /** The days that have a file, oldest first. */
    public List<Long> days() {
        return SafeFiles.days(folder, ".bin").stream()
                .map(LocalDate::toEpochDay)
                .toList();
    }

    /** The rows from one time up to another, in order, and a day at a time. Each measurement has one of its own. The notes tell of damage. */
    public Stream<Rows> read(Instant from, Instant to, Consumer<String> notes) {
        ProbeBook working = measurements.read(notes);
        Rows latest = latest();
        LongStream measured = Stream.concat(
                        measurements.days().stream(), working.measurements().map(one -> ProbeFile.dayOf(one.time())))
                .mapToLong(LocalDate::toEpochDay);
        return daysOf(LongStream.concat(measured, daysOf(latest)), from, to)
                .mapToObj(day -> within(
                        MeasurementRows.join(
                                day(day, latest, notes),
                                LocalDate.ofEpochDay(day),
                                List.of(working, measurements.read(LocalDate.ofEpochDay(day), notes))),
                        from,
                        to))
                .filter(rows -> rows.size() > 0);
    }

    /** The same without the measurements. */
    Stream<Rows> stored(Instant from, Instant to, Consumer<String> notes) {
        Rows latest = latest();
        return daysOf(daysOf(latest), from, to)
                .mapToObj(day -> within(day(day, latest, notes), from, to))
                .filter(rows -> rows.size() > 0);
    }

    /** The newest rows are read first, so that none is missed while they are packed. Their end may be half written. */
    private Rows latest() {
        return Rows.join(blocks(newest, note -> {}));
    }

    private static LongStream daysOf(Rows rows) {
        return Arrays.stream(rows.millis()).map(time -> Math.floorDiv(time, DAY));
    }

    private LongStream daysOf(LongStream further, Instant from, Instant to) {
        return LongStream.concat(days().stream().mapToLong(day -> day), further)
                .distinct()
                .sorted()
                .filter(day -> day >= Math.floorDiv(from.getEpochSecond(), 86_400)
                        && day <= Math.floorDiv(to.getEpochSecond(), 86_400));
    }

    private static Rows within(Rows rows, Instant from, Instant to) {
        return rows.select(IntStream.range(0, rows.size())
                .filter(row -> !rows.time(row).isBefore(from) && rows.time(row).isBefore(to)));
    }

    private Rows day(long day, Rows latest, Consumer<String> notes) {
        Rows all = Rows.join(Stream.concat(
                        blocks(fileOf(day), notes).stream(),
                        Stream.of(latest).filter(own -> daysOf(own).anyMatch(other -> other == day)))
                .toList());
        // A row stands twice if the process died while it packed. No two others have the same time.
        Set<Long> seen = new HashSet<>();
        return all.select(IntStream.range(0, all.size())
                        .filter(row -> Math.floorDiv(all.millis()[row], DAY) == day && seen.add(all.millis()[row])))
                .inOrder();
    }

    private static List<Rows> blocks(Path file, Consumer<String> notes) {
        try {
            return Blocks.read(file, notes);
        } catch (NoSuchFileException packedOrPruned) {
            return List.of();
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }
}
