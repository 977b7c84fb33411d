package org.driftless.engine.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.work.Worker;
import org.driftless.engine.work.Workers;
import org.driftless.files.Formats;
import org.driftless.files.TwinFile;
import org.jspecify.annotations.Nullable;

/** Reads a home's state, journal and probes once. Then it writes them on a thread of its own, and tries again what failed. */
public final class Disk {
    /** Format 1 has {@code references} in place of {@code channels}. */
    private static final int FORMAT = 2;

    private record Home(TwinFile state, Segments journal, ProbeFile probes) {}

    /** What was found. */
    final Settings state;

    final ProbeBook probes;

    private final @Nullable Home home;
    private final Worker worker;
    private final AtomicReference<@Nullable ProbeBook> unsavedProbes = new AtomicReference<>();
    private final Queue<ProbeBook> unarchived = new ConcurrentLinkedQueue<>();
    private final BlockingQueue<Segments.Entry> unsaved = new LinkedBlockingQueue<>(Records.MOST_RECORDS);
    private final AtomicBoolean scheduled = new AtomicBoolean();
    /** Each owner's keys of the state file. */
    private final Map<String, Object> document = new LinkedHashMap<>(Map.of("format", FORMAT));

    private volatile boolean changed;
    private volatile boolean lost;
    private volatile Optional<String> failure = Optional.empty();

    private Disk(@Nullable Home home, Settings state, ProbeBook probes, Worker worker) {
        this.home = home;
        this.state = state;
        this.probes = probes;
        this.worker = worker;
        document.putAll(state.without("format").values());
    }

    static Disk fleeting(Map<String, Object> state, ProbeBook probes) {
        return new Disk(null, Settings.of("state", state), probes, Workers.INLINE.start("disk"));
    }

    static Disk in(Path folder, Workers workers) {
        Home home = new Home(
                new TwinFile(folder.resolve("state.yaml")),
                new Segments(folder.resolve("journal")),
                new ProbeFile(folder));
        Optional<Settings> state = home.state.read().map(file -> Formats.require(file, FORMAT));
        Disk disk = new Disk(
                home,
                state.orElse(Settings.of("state", Map.of())),
                home.probes.read(damage -> {}),
                workers.start("disk"));
        disk.lost = state.isEmpty() && (home.state.exists() || Files.exists(folder.resolve("journal")));
        disk.changed = state.isPresent() && !home.state.isSound();
        disk.noteStored(disk.probes);
        return disk;
    }

    public boolean isFleeting() {
        return home == null;
    }

    /** Whether there was a state, and both copies are damaged. They stay as they are until a new reference is taken. */
    public boolean isLost() {
        return lost;
    }

    void recover() {
        lost = false;
    }

    /** Why the last write failed, if it did. */
    public Optional<String> failure() {
        return failure;
    }

    List<Segments.Entry> readJournal(int epoch) {
        return home == null ? List.of() : home.journal.read(epoch);
    }

    /** Stores some keys of the state. Completes with why they are not on the disk; with nothing once they are. */
    CompletableFuture<Optional<String>> save(Map<String, Object> keys) {
        put(keys);
        return worker.submit(this::flush);
    }

    CompletableFuture<Optional<String>> save(ProbeBook book, ProbeBook spare) {
        if (home != null && !spare.all().isEmpty()) {
            unarchived.add(spare);
        }
        unsavedProbes.set(book);
        return worker.submit(this::flush);
    }

    void append(Segments.Entry entry) {
        // A disk that has been full for days loses the newest records; the journal in memory has them all.
        if (home != null && unsaved.offer(entry) && !scheduled.getAndSet(true)) {
            Future<?> unused = worker.submit(this::flush);
        }
    }

    private synchronized void put(Map<String, Object> keys) {
        changed |= !document.entrySet().containsAll(keys.entrySet());
        document.putAll(keys);
    }

    /** The state names each axis's last stored probe, so that a loss of the probes' file is noticed. */
    private synchronized void noteStored(ProbeBook book) {
        Settings before = Settings.of("state", document).section("probes");
        Map<String, Long> serials = new TreeMap<>();
        before.keys().forEach(axis -> serials.put(axis, (long) before.number(axis)));
        book.all().forEach(probe -> serials.merge(probe.axis(), probe.serial(), Math::max));
        put(serials.isEmpty() ? Map.of() : Map.of("probes", serials));
    }

    private Optional<String> flush() {
        scheduled.set(false);
        try {
            if (home != null) {
                flush(home);
            }
            failure = Optional.empty();
        } catch (IOException e) {
            changed = true;
            failure = Optional.of(Text.reason(e));
        }
        return failure;
    }

    private void flush(Home files) throws IOException {
        flushState(files);
        for (Segments.Entry entry = unsaved.peek(); entry != null; entry = unsaved.peek()) {
            files.journal.append(entry);
            unsaved.remove();
        }
        ProbeBook book = unsavedProbes.get();
        for (ProbeBook spare = unarchived.peek(); spare != null; spare = unarchived.peek()) {
            files.probes.archive(spare);
            unarchived.remove();
        }
        if (book != null) {
            files.probes.store(book);
            unsavedProbes.compareAndSet(book, null);
            noteStored(book);
            flushState(files);
        }
    }

    private void flushState(Home files) throws IOException {
        if (changed && !lost) {
            files.state.write(takeDocument());
        }
    }

    private synchronized Map<String, Object> takeDocument() {
        changed = false;
        return new LinkedHashMap<>(document);
    }

    void close() {
        worker.await(
                worker.submit(() -> {
                    flush();
                    if (home != null) {
                        home.journal.close();
                    }
                    return true;
                }),
                3);
        worker.stop(() -> {});
    }
}
