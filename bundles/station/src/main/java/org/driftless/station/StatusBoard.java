package org.driftless.station;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.driftless.api.Text;
import org.driftless.engine.Engine;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Json;
import org.driftless.lifecycle.Installed;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.lifecycle.Stage;

/** The engine's status, with what only the station knows. */
final class StatusBoard {
    /** A status that is older than so many seconds says so. */
    private static final double FRESH = 2;

    private final Engine engine;
    private final Lifecycle life;
    private final CycleTimer timer;
    private final EventLog eventLog;
    private final Supplier<Machine> machine;
    private volatile long cycledAt = System.nanoTime();

    StatusBoard(Engine engine, Lifecycle life, CycleTimer timer, EventLog eventLog, Supplier<Machine> machine) {
        this.engine = engine;
        this.life = life;
        this.timer = timer;
        this.eventLog = eventLog;
        this.machine = machine;
    }

    void cycled() {
        cycledAt = System.nanoTime();
    }

    private double age() {
        return (double) (System.nanoTime() - cycledAt) / 1e9;
    }

    Status status() {
        double age = age();
        double cycle = machine.get().cycle();
        List<Problem> problems = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (age > 5 + 3 * cycle) {
            problems.add(new Problem(
                    Problem.Code.CYCLE_OVERDUE,
                    "cycle",
                    Text.format("none has ended for %.0f s, so this status is old", age),
                    "See the log, and check the computer's load"));
        } else if (age > FRESH) {
            notes.add(Text.format("this status is %.0f s old; a cycle takes %s s", age, Text.number(cycle)));
        }
        String untrusted = life.inventory().bundles().stream()
                .filter(one -> !life.isTrusted(one))
                .map(Installed::title)
                .collect(Collectors.joining(", "));
        if (!untrusted.isEmpty()) {
            notes.add("not signed by a trusted key, and so no rollback target: " + untrusted);
        }
        return engine.status().plus(problems, notes);
    }

    Map<String, Object> json() {
        Map<String, Object> json = status().toJson();
        json.put("age_s", Math.rint(age() * 1e3) / 1e3);
        json.put("missed_cycles", timer.pace.missed());
        json.put("late_ms", (double) timer.pace.lateness() / 1e6);
        json.put("subjects", subjects());
        json.put("refused", eventLog.lastRefusal());
        json.put("bundles", life.inventory().bundles().stream().map(this::json).toList());
        return json;
    }

    Map<String, String> subjects() {
        return Subjects.of(engine, life);
    }

    private Map<String, Object> json(Installed bundle) {
        return Json.object(
                "name",
                bundle.name(),
                "version",
                bundle.version(),
                "model",
                bundle.isModel(),
                "accepted",
                bundle.stage().hasTakenOver() || bundle.stage() == Stage.BARRED,
                "stage",
                bundle.stage(),
                "trusted",
                life.isTrusted(bundle),
                "sha256",
                bundle.sha256());
    }
}
