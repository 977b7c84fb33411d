package org.driftless.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.driftless.api.Clock;
import org.driftless.api.Text;
import org.driftless.engine.Event;
import org.driftless.update.Action;
import org.driftless.update.AuditLog;
import org.jspecify.annotations.Nullable;

/** Where events go: the log, the audit file, and a short list for the console. */
final class EventLog {
    private static final int MOST_EVENTS = 300;
    /** A flapping sensor gets no more lines than this in a minute. */
    private static final int MOST_FAULTS_A_MINUTE = 60;

    private final Clock clock;
    private final Consumer<Event> log;
    private final BlockingQueue<Event> queued = new LinkedBlockingQueue<>(10_000);
    private final Consumer<String> history;
    private final AuditLog audit;
    private final Deque<Event> recent = new ArrayDeque<>();
    private long minute;
    private int faults;
    private volatile @Nullable String lastRefusal;
    private volatile String refusedFrom = "";

    EventLog(Path home, Clock clock, Consumer<Event> log, Consumer<String> history) {
        this.history = history;
        this.clock = clock;
        this.log = log;
        audit = new AuditLog(home);
    }

    /** For the cycle, which must not wait for the log. */
    void queue(Event event) {
        boolean unused = queued.offer(event);
    }

    /** Notes what is queued, after waiting a while for the first, and returns the kinds. */
    Set<Event.Kind> noteQueued(long millis) throws InterruptedException {
        Set<Event.Kind> kinds = EnumSet.noneOf(Event.Kind.class);
        for (Event event = queued.poll(millis, TimeUnit.MILLISECONDS); event != null; event = queued.poll()) {
            if (event.kind() == Event.Kind.REFERENCE) {
                audit(Action.REFERENCE, "PLC", event.text());
            } else if (event.kind() == Event.Kind.TRIM) {
                audit(Action.GAIN, "model update", event.text());
            } else {
                note(event);
            }
            kinds.add(event.kind());
        }
        return kinds;
    }

    void note(Event.Kind kind, String text) {
        note(new Event(clock.now(), kind, text, -1));
    }

    private void note(Event event) {
        synchronized (recent) {
            recent.add(event);
            if (recent.size() > MOST_EVENTS) {
                recent.remove();
            }
            faults = System.nanoTime() / 60_000_000_000L == minute ? faults + 1 : 1;
            minute = System.nanoTime() / 60_000_000_000L;
            if (faults > MOST_FAULTS_A_MINUTE
                    && (event.kind() == Event.Kind.FAULT || event.kind() == Event.Kind.CLEARED)) {
                return;
            }
        }
        log.accept(event);
    }

    void audit(Action action, String by, String text) {
        boolean refusal = action == Action.REFUSED || action == Action.ROLLED_BACK;
        if (refusal
                || action == Action.ACCEPTED
                || action == Action.EDIT
                || action == Action.ROLLBACK
                || (action == Action.PROBE && by.equals(refusedFrom))) {
            refusedFrom = by;
            lastRefusal = refusal ? action + ": " + text : null;
        }
        history.accept(action + " by " + by + ": " + text);
        if (action != Action.ACCEPTED) {
            note(refusal ? Event.Kind.REJECTED : Event.Kind.CHANGE, action + ": " + text);
        }
        try {
            audit.append(new AuditLog.Entry(
                    clock.now().truncatedTo(ChronoUnit.SECONDS).toString(), action.toString(), by, text));
        } catch (IOException e) {
            note(Event.Kind.FAULT, "the audit log cannot be written: " + Text.reason(e));
        }
    }

    /** The last update or edit, if it was refused. */
    Optional<String> lastRefusal() {
        return Optional.ofNullable(lastRefusal);
    }

    List<Event> recent() {
        synchronized (recent) {
            return List.copyOf(recent);
        }
    }
}
