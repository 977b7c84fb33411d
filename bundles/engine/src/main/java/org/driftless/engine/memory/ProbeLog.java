package org.driftless.engine.memory;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.driftless.api.Settings;

/** The owner of the {@link ProbeBook}. */
public final class ProbeLog {
    private final Disk disk;
    /** By axis, the last entry that the state knows of. */
    private final Settings expected;

    private volatile ProbeBook book;

    ProbeLog(Disk disk) {
        this.disk = disk;
        book = disk.probes;
        expected = disk.state.section("probes");
    }

    /** Any thread may ask. */
    public ProbeBook book() {
        return book;
    }

    /** Whether an axis's last entry is missing from the file, and none has come since. */
    public boolean isLost(String axis) {
        if (!expected.has(axis)) {
            return false;
        }
        double last = expected.number(axis);
        return book.all().stream()
                .noneMatch(entry -> entry.serial() >= last && entry.axis().equals(axis));
    }

    public long nextSerial() {
        return 1
                + (long) expected.keys().stream()
                        .mapToDouble(expected::number)
                        .reduce((double) book.lastSerial(), Math::max);
    }

    /** Completes with why it could not be stored, or with nothing. */
    public CompletableFuture<Optional<String>> add(Entry entry) {
        ProbeBook longer = book.with(entry);
        Set<Long> spare = longer.spare(entry.axis());
        book = spare.isEmpty() ? longer : longer.only(one -> !spare.contains(one.serial()));
        return disk.save(book, longer.only(one -> spare.contains(one.serial())));
    }

    /** Stores those of the judgements, by serial, that say something new. */
    public void note(Map<Long, Judgement> today) {
        Map<Long, Judgement> noted = new HashMap<>(book.judgements());
        book.measurements()
                .forEach(one -> Optional.ofNullable(today.get(one.serial()))
                        .filter(now -> !now.saysTheSame(book.judgementOf(one)))
                        .ifPresent(now -> noted.put(one.serial(), now)));
        if (!noted.equals(book.judgements())) {
            book = new ProbeBook(book.all(), noted);
            Future<?> unused = disk.save(book, ProbeBook.EMPTY);
        }
    }
}
