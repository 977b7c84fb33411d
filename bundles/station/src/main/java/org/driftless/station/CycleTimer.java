package org.driftless.station;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.driftless.api.Clock;
import org.driftless.api.Settings;
import org.driftless.api.VirtualClock;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.work.Workers;
import org.driftless.history.History;
import org.jspecify.annotations.Nullable;

/** Calls the cycle on time, on a thread that does nothing else. */
final class CycleTimer {
    final Pace pace = new Pace();
    private final Clock clock;
    private final Workers workers;
    private final double lapse;
    private final Optional<TestBed> bed;

    private volatile boolean stopped;
    private volatile boolean woken;
    private @Nullable Thread thread;

    /** With {@code time-lapse} the clock is virtual and nothing runs beside the cycle, so only stand-ins may be connected. It goes on from where the history ends. */
    CycleTimer(Machine machine, History history, Optional<TestBed> bed) {
        this.bed = bed;
        Settings file = machine.document();
        lapse = file.has("time-lapse") ? file.positive("time-lapse") : 0;
        clock = bed.map(TestBed::clock)
                .orElseGet(() -> lapse > 0
                        ? new VirtualClock(history.endOr(Instant.now()).plusMillis(1))
                        : Clock.SYSTEM);
        workers = lapse > 0 || bed.isPresent() ? Workers.INLINE : Workers.THREADS;
        requireKept(machine);
    }

    /** Refuses a machine file that needs another clock. */
    void requireKept(Machine machine) {
        Settings file = machine.document();
        if (file.number("time-lapse", 0) != lapse) {
            throw file.error("time-lapse", "it cannot change while running", "Restart Driftless");
        }
        if (lapse > 0
                && !machine.sections().stream()
                        .allMatch(section -> Set.of("simulator", "replay").contains(section.type()))) {
            throw file.error(
                    "time-lapse",
                    "it would break the rate limits on a real controller",
                    "Remove it, or use only the simulator and replay adapters");
        }
    }

    Clock clock() {
        return clock;
    }

    Workers workers() {
        return workers;
    }

    /** Waits until something is so, but no longer than so many seconds. Returns whether it is. */
    boolean await(BooleanSupplier done, double seconds) {
        Clock waiting = bed.isPresent() ? clock : Clock.SYSTEM;
        long end = waiting.nanos() + (long) (seconds * 1e9);
        while (!done.getAsBoolean()
                && waiting.nanos() - end < 0
                && !Thread.currentThread().isInterrupted()) {
            bed.ifPresentOrElse(TestBed::pass, () -> LockSupport.parkNanos(5_000_000));
        }
        return done.getAsBoolean();
    }

    void start(DoubleSupplier cycleSeconds, Runnable cycle) {
        thread = new Thread(() -> run(cycleSeconds, cycle), "driftless cycle");

        thread.start();
    }

    private void run(DoubleSupplier cycleSeconds, Runnable cycle) {
        long due = System.nanoTime();
        while (!stopped) {
            pace.began(System.nanoTime() - due);
            woken = false;
            cycle.run();
            double seconds = cycleSeconds.getAsDouble();
            if (clock instanceof VirtualClock virtual) {
                virtual.advance(seconds);
            }
            long period = Math.max(1, (long) (seconds * 1e9 / (lapse > 0 ? lapse : 1)));
            due += period;
            // Cycles that are overdue are left out, never hurried through.
            long overdue = Math.max(0, System.nanoTime() - due) / period;
            due += overdue * period;
            pace.leftOut(lapse > 0 ? 0 : overdue);
            while (!stopped && !woken && System.nanoTime() < due) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            due = woken ? System.nanoTime() : due;
        }
    }

    /** Begins the next cycle now, so that an edit does not wait out a long one. */
    void wake() {
        woken = true;
        LockSupport.unpark(thread);
    }

    void stop() throws InterruptedException {
        stopped = true;
        if (thread != null) {
            LockSupport.unpark(thread);
            thread.join();
        }
    }
}
