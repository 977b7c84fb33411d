package org.driftless.engine.report;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.engine.Event;
import org.driftless.engine.Problem;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Production;
import org.driftless.engine.RunState;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.predict.ModelOffer;
import org.driftless.engine.predict.Models;
import org.driftless.engine.work.Context;

/** Turns the findings into one status, and tells when a problem comes, changes its kind, or goes. */
public final class Reporter {
    private final Context context;
    /** By subject, the last problem that was told. */
    private final Map<String, Code> told = new LinkedHashMap<>();

    private long cycles;

    public Reporter(Context context) {
        this.context = context;
    }

    public Status report(
            Machine machine,
            Mode mode,
            Models models,
            List<Status.SignalStatus> signals,
            List<Status.OffsetStatus> offsets,
            List<Status.AdapterStatus> adapters,
            Production production,
            Findings found) {
        long following = offsets.stream().filter(Status.OffsetStatus::following).count();
        RunState state = mode == Mode.SHADOW
                ? RunState.SHADOW
                : following == 0
                        ? RunState.HOLD
                        : found.problems.isEmpty() && following == offsets.size() ? RunState.ACTIVE : RunState.DEGRADED;
        if (cycles > 0 && !(found.problems.isEmpty() && told.isEmpty())) {
            announce(found.problems);
        }
        return new Status(
                machine.name(),
                cycles++,
                context.clock().now(),
                state,
                mode,
                models.active().map(ModelOffer::named),
                models.onTrial().map(ModelOffer::named),
                models.gains(),
                signals,
                offsets,
                adapters,
                found.problems,
                found.notes,
                production);
    }

    private void announce(List<Problem> problems) {
        for (Problem problem : problems) {
            if (!problem.code().isPassing() && told.put(problem.subject(), problem.code()) != problem.code()) {
                context.tell(Event.Kind.FAULT, problem.toString());
            }
        }
        boolean linkDown = problems.stream().anyMatch(problem -> problem.code().part() == Problem.Part.ADAPTER);
        for (String subject : List.copyOf(told.keySet())) {
            // Behind a link that is down nothing can be judged, so nothing there is well again.
            boolean unknown = linkDown && requireNonNull(told.get(subject)).part() == Problem.Part.POINT;
            if (!unknown
                    && problems.stream().noneMatch(problem -> problem.subject().equals(subject))) {
                told.remove(subject);
                context.tell(Event.Kind.CLEARED, subject + " is well again");
            }
        }
    }
}
