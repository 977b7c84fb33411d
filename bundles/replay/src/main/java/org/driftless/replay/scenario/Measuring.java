package org.driftless.replay.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.replay.ProbeSchedule;
import org.driftless.station.Station;

/** Gives Driftless the errors that a scenario's {@code measure} names, as somebody would type them in. */
final class Measuring {
    private record Plan(ProbeSchedule schedule, double delay) {}

    private record Result(double due, String name, double left, Map<String, Double> place, Optional<Instant> cut) {}

    private final Map<String, Plan> plans = new LinkedHashMap<>();
    private final Queue<Result> waiting = new PriorityQueue<>(Comparator.comparingDouble(Result::due));

    Measuring(Scenario scenario) {
        Settings measure = scenario.file.section("measure");
        for (String name : measure.keys()) {
            Offset offset = scenario.machine.offsets().stream()
                    .filter(one -> one.name().equals(name))
                    .findAny()
                    .orElseThrow(() -> InputException.unknown(
                            measure.place(name),
                            "offset",
                            name,
                            scenario.machine.document().section("offsets").keys()));
            Settings plan = measure.section(name).allow("every", "after");
            if (scenario.log.find(name).isEmpty()) {
                throw measure.error(
                        name, "the log has no column with its error", "Add one, or name it under 'columns'");
            }
            plans.put(
                    name,
                    new Plan(
                            new ProbeSchedule(
                                    scenario.log, name, scenario.positionsOf(offset), Span.time(plan, "every", 0)),
                            Span.time(plan, "after", 0)));
        }
    }

    /** Takes the measurements of a row. The first row is the zero of all others, and so says nothing. */
    void take(Trace trace, int row, Instant now, Function<String, Map<String, Double>> place) {
        plans.forEach((name, plan) -> {
            if (plan.schedule.isDue(row)) {
                plan.schedule.taken(row);
                if (row > 0) {
                    waiting.add(new Result(
                            trace.time[row] + plan.delay,
                            name,
                            requireNonNull(trace.left.get(name))[row],
                            place.apply(name),
                            Optional.of(now)
                                    .filter(cut -> plan.delay > 0 || trace.states[row].equals(Moment.STOPPED))));
                }
            }
        });
    }

    /** Hands over those that have come by a time. The notes tell of any that is refused. */
    void deliver(double time, Station station, Consumer<String> notes) {
        while (!waiting.isEmpty() && waiting.element().due <= time) {
            Result result = waiting.remove();
            Machine machine = station.machine();
            try {
                machine.offsets().stream()
                        .filter(offset -> offset.name().equals(result.name))
                        .forEach(offset -> {
                            double radius = machine.probings()
                                    .get(machine.offsets().indexOf(offset))
                                    .radius();
                            Future<?> unused =
                                    station.commands().measure(offset, result.left / radius, result.place, result.cut);
                        });
            } catch (InputException refused) {
                notes.accept("a measurement is lost: " + Text.reason(refused));
            }
        }
    }
}
