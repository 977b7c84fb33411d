package org.driftless.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.driftless.api.Clock;
import org.driftless.api.Text;
import org.driftless.engine.Event;
import org.driftless.update.AuditLog;

/** Where events go: the log, the audit file, and a short list for the console. */
final class EventLog {
    private static final int MOST_EVENTS = 300;
    /** A flapping sensor gets no more lines than this in a minute. */
    private static final int MOST_FAULTS_A_MINUTE = 60;

    private final Clock clock;
    private final Consumer<String> log;
    private final AuditLog audit;
    private final Deque<Event> recent = new ArrayDeque<>();
    private long minute;
    private int faults;
    private volatile String lastRefusal = "";

    EventLog(Path home, Clock clock, Consumer<String> log) {
        this.clock = clock;
        this.log = log;
        audit = new AuditLog(home);
    }

    void note(Event event) {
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
        log.accept(event.time().truncatedTo(ChronoUnit.SECONDS) + " " + Text.printable(event.text()));
    }

    void audit(String action, String by, String text) {
        boolean refusal = action.equals("refused") || action.equals("rolled back");
        lastRefusal = refusal
                ? action + ": " + text
                : Set.of("accepted", "edit", "rollback").contains(action) ? "" : lastRefusal;
        if (!action.equals("accepted")) {
            note(new Event(clock.now(), refusal ? Event.Kind.REJECTED : Event.Kind.CHANGE, action + ": " + text, -1));
        }
        try {
            audit.append(new AuditLog.Entry(
                    clock.now().truncatedTo(ChronoUnit.SECONDS).toString(), action, by, text));
        } catch (IOException e) {
            log.accept("the audit log cannot be written: " + Text.reason(e));
        }
    }

    /** The last update or edit, if it was refused. */
    Optional<String> lastRefusal() {
        return Optional.of(lastRefusal).filter(text -> !text.isEmpty());
    }

    List<Event> recent() {
        synchronized (recent) {
            return List.copyOf(recent);
        }
    }
}
