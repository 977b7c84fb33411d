package org.driftless.engine.memory;

import java.nio.file.Path;
import java.util.Map;
import org.driftless.api.Clock;
import org.driftless.engine.work.Workers;

/** What keeps the machine warm across swaps and restarts. Each part owns its state, and only the cycle's thread changes it. */
public record Memory(Channels channels, Journal journal, ProbeLog probes, Choices choices, Edges edges, Disk disk) {
    private static Memory of(Disk disk, Clock clock, double cycle) {
        Channels channels = new Channels(disk, clock);
        return new Memory(
                channels,
                new Journal(disk, channels, clock, cycle),
                new ProbeLog(disk),
                new Choices(disk),
                new Edges(disk),
                disk);
    }

    /** A memory in a folder, with what an earlier process left there. */
    public static Memory in(Path folder, Clock clock, double cycle, Workers workers) {
        return of(Disk.in(folder, workers), clock, cycle);
    }

    /** One that is not stored. With no home to spoil, its first readings are the reference, as a log's first row is. */
    public static Memory fleeting(Clock clock) {
        return of(Disk.fleeting(Map.of(), ProbeBook.EMPTY), clock, 0);
    }

    /** A fleeting one for the machine's next day: a new reference, and the same probes. */
    public Memory nextDay(Clock clock) {
        return of(Disk.fleeting(channels.nextDay(), probes.book()), clock, 0);
    }

    /** A fleeting one with a folder's state and probes. It writes nothing, so a process may be running there. */
    public static Memory copyOf(Path folder, Clock clock) {
        Disk files = Disk.in(folder, Workers.INLINE);
        return of(Disk.fleeting(files.state.values(), files.probes), clock, 0);
    }

    public void close() {
        journal.close();
        disk.close();
    }
}
