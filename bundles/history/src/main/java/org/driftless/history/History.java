package org.driftless.history;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.engine.memory.Measurement;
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
    /** A row is first looked for within so many seconds, which is quick. */
    private static final long NEAR = 120;

    /** The rows between two syncs: a minute, as in the journal. */
    private static final int SYNC_ROWS = 6;

    /** While the disk is full, a day's rows wait in memory. */
    private static final int MOST_WAITING = 8640;

    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private final Path folder;
    private final Path newest;
    private final ProbeFile measurements;
    private final Optional<Supplier<ProbeBook>> inMemory;
    private int unpacked = -1;

    public History(Path home) {
        this(home, Optional.empty());
    }

    /** For the running process, which has its newest measurements in memory. */
    public History(Path home, Supplier<ProbeBook> working) {
        this(home, Optional.of(working));
    }

    private History(Path home, Optional<Supplier<ProbeBook>> inMemory) {
        this.inMemory = inMemory;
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
                pack(mostBytes, Math.floorDiv(row.millis()[0], DAY));
            }
            append(newest, waiting.element(), (unpacked + 1) % SYNC_ROWS == 0);
            waiting.remove();
            unpacked++;
        }
    }

    private void pack(double mostBytes, long today) throws IOException {
        Files.createDirectories(folder);
        prune(mostBytes, today);
        store(Rows.join(blocks(newest, any -> true, note -> {})));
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

    /** The day that is being written stays, also if the clock is years back. */
    private void prune(double mostBytes, long today) throws IOException {
        List<Long> days = days();
        long bytes = 0;
        for (int age = 0; age < days.size(); age++) {
            Path file = fileOf(days.get(days.size() - 1 - age));
            bytes += Files.size(file);
            if (!file.equals(fileOf(today)) && (age >= DAYS || (age > 0 && (double) bytes > mostBytes))) {
                Files.delete(file);
            }
        }
    }

    /** A note on damage, as one who does not have this computer may read it. */
    String withoutHome(String note) {
        return note.replace(folder.resolveSibling("") + folder.getFileSystem().getSeparator(), "");
    }

    private Path fileOf(long day) {
        return folder.resolve(LocalDate.ofEpochDay(day) + ".bin");
    }

    /** The time of the newest row, or another if that is later. */
    public Instant endOr(Instant time) {
        return lastBefore(Instant.MAX)
                .map(last -> last.time(0))
                .filter(time::isBefore)
                .orElse(time);
    }

    /** The last row with a state before a time, however long before. */
    Optional<Rows> lastBefore(Instant time) {
        long[] days = daysOf(daysOf(latest()), Instant.MIN, time).toArray();
        return Stream.concat(
                        Stream.of(time.minusSeconds(NEAR)),
                        IntStream.range(0, days.length)
                                .mapToObj(age -> days[days.length - 1 - age])
                                .flatMap(day -> Stream.of(nearEnd(day, time), Instant.ofEpochMilli(DAY * day))))
                .map(from -> withState(from, Duration.between(from, time).toDays() < 1 ? time : from.plusMillis(DAY)))
                .filter(rows -> rows.size() > 0)
                .findFirst()
                .map(rows -> rows.select(IntStream.of(rows.size() - 1)));
    }

    /** Shortly before a day's last packed row up to a time. A start needs only that row, and a whole day is slow to unpack. */
    private Instant nearEnd(long day, Instant time) {
        LongSummaryStatistics seen = new LongSummaryStatistics();
        seen.accept(DAY * day);
        List<Rows> unused = blocks(
                fileOf(day),
                millis -> {
                    if (Instant.ofEpochMilli(millis).isBefore(time)) {
                        seen.accept(millis - 1000 * NEAR);
                    }
                    return false;
                },
                note -> {});
        return Instant.ofEpochMilli(seen.getMax());
    }

    /** The first row with a state from a time on, however long after. */
    public Optional<Rows> firstFrom(Instant time) {
        return Stream.concat(
                        Stream.of(time.plusSeconds(NEAR)),
                        daysOf(daysOf(latest()), time, Instant.MAX)
                                .mapToObj(day -> Instant.ofEpochMilli(DAY * (day + 1))))
                .map(to -> withState(time, to))
                .filter(rows -> rows.size() > 0)
                .findFirst()
                .map(rows -> rows.select(IntStream.of(0)));
    }

    private Rows withState(Instant from, Instant to) {
        Rows rows = Rows.join(stored(from, to, note -> {}).toList());
        String[] states = rows.texts(Key.STATE);
        return rows.select(IntStream.range(0, rows.size()).filter(row -> !states[row].isEmpty()));
    }

    /** The days that have a file, oldest first. */
    public List<Long> days() {
        return SafeFiles.days(folder, ".bin").stream()
                .map(LocalDate::toEpochDay)
                .toList();
    }

    /** The rows from one time up to another, in order, and a day at a time. Each measurement has one of its own. The notes tell of damage. */
    public Stream<Rows> read(Instant from, Instant to, Consumer<String> notes) {
        ProbeBook working = working(notes);
        Rows latest = latest();
        LongStream measured = Stream.concat(
                        measurements.days().stream(), working.measurements().map(one -> ProbeFile.dayOf(one.time())))
                .mapToLong(LocalDate::toEpochDay);
        return daysOf(LongStream.concat(measured, daysOf(latest)), from, to)
                .mapToObj(day -> within(
                        MeasurementRows.join(
                                ownRows(day(day, latest, from, to, notes)),
                                LocalDate.ofEpochDay(day),
                                List.of(working, measurements.read(LocalDate.ofEpochDay(day), notes))),
                        from,
                        to))
                .filter(rows -> rows.size() > 0);
    }

    /** The same without the measurements. */
    public Stream<Rows> stored(Instant from, Instant to, Consumer<String> notes) {
        return withSerials(from, to, notes).map(History::ownRows).filter(rows -> rows.size() > 0);
    }

    /** The same with the rows that name a measurement's {@link Key#SERIAL}. */
    Stream<Rows> withSerials(Instant from, Instant to, Consumer<String> notes) {
        Rows latest = latest();
        return daysOf(daysOf(latest), from, to).mapToObj(day -> within(day(day, latest, from, to, notes), from, to));
    }

    private static Rows ownRows(Rows rows) {
        double[] serials = rows.numbers(Key.SERIAL);
        return rows.keys(Key.Kind.SERIAL).isEmpty()
                ? rows
                : rows.select(IntStream.range(0, rows.size()).filter(row -> Double.isNaN(serials[row])));
    }

    private ProbeBook working(Consumer<String> notes) {
        return inMemory.map(Supplier::get).orElseGet(() -> measurements.read(notes));
    }

    /** The measurements of the days that a span touches. One may stand twice. */
    Stream<Measurement> measurements(Instant from, Instant to, Consumer<String> notes) {
        return Stream.concat(
                        Stream.of(working(notes)),
                        daysOf(measurements.days().stream().mapToLong(LocalDate::toEpochDay), from, to)
                                .mapToObj(day -> measurements.read(LocalDate.ofEpochDay(day), notes)))
                .flatMap(ProbeBook::measurements);
    }

    /** The newest rows are read first, so that none is missed while they are packed. Their end may be half written. */
    private Rows latest() {
        return Rows.join(blocks(newest, any -> true, note -> {}));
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

    /** At least a day's rows in a span, and a measurement's surroundings before it. */
    private Rows day(long day, Rows latest, Instant from, Instant to, Consumer<String> notes) {
        LongPredicate wanted =
                millis -> millis / 1000 + NEAR >= from.getEpochSecond() && millis / 1000 <= to.getEpochSecond();
        Rows all = Rows.join(Stream.concat(
                        blocks(fileOf(day), wanted, notes).stream(),
                        Stream.of(latest).filter(own -> daysOf(own).anyMatch(other -> other == day)))
                .toList());
        // A row stands twice if the process died while it packed. No two others have the same time and serial.
        Set<List<Object>> seen = new HashSet<>();
        double[] serials = all.numbers(Key.SERIAL);
        return all.select(IntStream.range(0, all.size())
                        .filter(row -> Math.floorDiv(all.millis()[row], DAY) == day
                                && seen.add(List.of(all.millis()[row], serials[row]))))
                .inOrder();
    }

    private static List<Rows> blocks(Path file, LongPredicate wanted, Consumer<String> notes) {
        try {
            return Blocks.read(file, wanted, notes);
        } catch (NoSuchFileException packedOrPruned) {
            return List.of();
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }
}
