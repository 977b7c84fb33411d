package org.driftless.replay.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.model.Input;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Size;
import org.driftless.replay.ProbeSchedule;
import org.driftless.station.Station;

/** Gives Driftless the errors that a scenario's {@code measure} names, as somebody would type them in. */
final class Measuring {
    private record Plan(ProbeSchedule schedule, double delay, String gauge, boolean isSize) {}

    private record Result(double due, String name, double left, Map<String, Double> place, Optional<Instant> cut) {}

    private final Map<String, Plan> plans = new LinkedHashMap<>();
    private final Queue<Result> waiting = new PriorityQueue<>(Comparator.comparingDouble(Result::due));

    Measuring(Scenario scenario) {
        Settings measure = scenario.file.section("measure");
        for (String name : measure.keys()) {
            if (!Scenario.measurable(scenario.machine).contains(name)) {
                throw InputException.unknown(
                        measure.place(name), "offset", name, Scenario.measurable(scenario.machine));
            }
            List<Input> positions = scenario.machine.offsets().stream()
                    .filter(one -> one.name().equals(name))
                    .flatMap(one -> scenario.positionsOf(one).stream())
                    .toList();
            Settings plan = measure.section(name).allow("every", "after", "gauge");
            if (scenario.log.find(name).isEmpty()) {
                throw measure.error(
                        name, "the log has no column with its error", "Add one, or name it under 'columns'");
            }
            plans.put(
                    name,
                    new Plan(
                            new ProbeSchedule(scenario.log, name, positions, Span.time(plan, "every", 0)),
                            Span.time(plan, "after", 0),
                            plan.text("gauge", ""),
                            scenario.machine.document().section("sizes").has(name)));
        }
    }

    /** Takes the measurements of a row. An offset's first row is the zero of all others, and so says nothing. */
    void take(Trace trace, int row, Instant now, Function<String, Map<String, Double>> place) {
        plans.forEach((name, plan) -> {
            if (plan.schedule.isDue(row)) {
                plan.schedule.taken(row);
                if (row > 0 || plan.isSize) {
                    waiting.add(new Result(
                            trace.time[row] + plan.delay,
                            name,
                            requireNonNull(trace.left.get(name))[row],
                            place.apply(name),
                            Optional.of(now)
                                    .filter(cut ->
                                            plan.delay > 0 || trace.states[row].equals(Moment.STOPPED) || row == 0)));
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
                Plan plan = requireNonNull(plans.get(result.name));
                for (Size size : machine.sizes().stream()
                        .filter(own -> own.name().equals(result.name))
                        .toList()) {
                    Future<?> unused = station.gauging()
                            .take(new GaugeResult(
                                    size.name(),
                                    size.nominal() + size.target() + result.left / (plan.isSize ? 1 : size.radius()),
                                    plan.gauge,
                                    "at " + result.due,
                                    OptionalDouble.empty(),
                                    result.cut));
                }
                machine.axes().stream()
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
