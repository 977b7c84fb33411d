package org.driftless.replay;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.driftless.adapter.replay.LogPlayer;
import org.driftless.adapter.replay.StandInControl;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.VirtualClock;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.calibration.Along;
import org.driftless.calibration.Gaps;
import org.driftless.calibration.ModelInputs;
import org.driftless.engine.Engine;
import org.driftless.engine.Event;
import org.driftless.engine.Status;
import org.driftless.engine.link.AdapterOffer;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.predict.ModelOffer;
import org.driftless.engine.work.Workers;
import org.driftless.files.Json;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.model.Grid;
import org.driftless.model.Model;

/** Logs, as days of one machine, through the real cycle in virtual time. */
public final class ReplayRun {
    /** The seconds between probes that mean no probes at all. */
    public static final double NEVER = Double.NaN;

    /** What every axis has in the sections for offsets and probes of a machine file. */
    public record Limits(Map<String, Object> offset, Map<String, Object> probe, List<Grid.Position> over) {
        /** The table of an output: over those of the positions that it depends on. */
        public Grid grid(Model model, String axis) {
            return Grid.of(
                    over.stream()
                            .filter(position -> model.positionsOf(axis).stream()
                                    .anyMatch(input -> input.name().equals(position.name())))
                            .toList(),
                    "--over");
        }
    }

    /** What is told about each row. */
    public interface Listener {
        void row(double seconds, Status status);
    }

    private final String name;
    private final Model model;
    private final List<String> axes;
    private final Limits limits;
    private final Consumer<Event> events;
    private final List<List<Double>> probes;

    public ReplayRun(String name, Model model, List<String> axes, Limits limits, Consumer<Event> events) {
        this.name = name;
        this.model = model;
        this.axes = axes;
        this.limits = limits;
        this.events = events;
        probes = axes.stream().<List<Double>>map(axis -> new ArrayList<>()).toList();
    }

    /** Plays the logs with a probe every so many seconds, or sooner when the cycle wants one. */
    public void play(List<Log> logs, double every, Listener listener) {
        Memory memory = null;
        for (Log log : logs) {
            VirtualClock clock = new VirtualClock(Instant.EPOCH);
            memory = memory == null ? Memory.fleeting(clock) : memory.nextDay(clock);
            Machine machine = machine(log);
            Gaps gaps = Gaps.of(log, model.inputs());
            double[][] measured = axes.stream()
                    .filter(axis -> !Double.isNaN(every))
                    .map(axis -> measured(model, log, axis))
                    .toArray(double[][]::new);
            List<ProbeSchedule> schedules = axes.stream()
                    .limit(measured.length)
                    .map(axis -> new ProbeSchedule(log, axis, model.positionsOf(axis), every))
                    .toList();
            try (Engine engine = new Engine(machine, memory, Lifecycle.fleeting(), clock, Workers.INLINE, events)) {
                engine.offer(
                        new AdapterOffer(machine.sections().get(0), new StandInControl(new LogPlayer(gaps.log, 1)), 0));
                engine.offer(new ModelOffer(name, "", 0, 0, () -> model));
                for (int played = 0; played < gaps.log.rows(); played++) {
                    double time = gaps.log.time()[played];
                    clock.advance(time - (double) clock.nanos() / 1e9);
                    Status now = engine.cycle();
                    int row = gaps.logged(played);
                    if (row < 0) {
                        continue;
                    }
                    listener.row(time, now);
                    // After the row's offset is out, so that no offset has seen the measurement that scores it.
                    for (int axis = 0; axis < measured.length; axis++) {
                        Status.OffsetStatus offset = now.offsets().get(axis);
                        if (Double.isFinite(measured[axis][row] + offset.applied())
                                && (schedules.get(axis).isDue(row)
                                        || (limits.probe.containsKey("tolerance")
                                                && offset.probed().wanted()))) {
                            Future<?> unused =
                                    engine.probe(offset.name(), measured[axis][row] + offset.applied(), false);
                            schedules.get(axis).taken(row);
                            probes.get(axis).add(time);
                        }
                    }
                }
            }
        }
    }

    /** How many probes an axis has had, from so many seconds into each log. */
    public int probes(int axis, double from) {
        return (int) probes.get(axis).stream().filter(time -> time >= from).count();
    }

    /** An axis's drift since its first measurement at each place, by row. False readings stay, as a machine would get them. */
    public static double[] measured(Model model, Log log, String axis) {
        return measured(log, axis, output(model, axis).unit(), model.positionsOf(axis));
    }

    /** The same for an axis that depends on some positions. The unit is that of a column which states none. */
    public static double[] measured(Log log, String axis, Unit unit, List<Input> positions) {
        Column column = ModelInputs.column(log, new Input(axis, unit, true));
        double scale = Model.toOffset(column.unit().equals(Unit.NONE) ? unit : column.unit());
        double[] readings =
                Arrays.stream(column.values()).map(value -> scale * value).toArray();
        return new Along(log, axis, positions).zeros().count(readings);
    }

    /** The unit that an output has as an offset; empty if it cannot be one. */
    public static String offsetUnit(Model.Output output) {
        return Double.isNaN(Model.toOffset(output.unit())) ? "" : output.unit().equals(Unit.MICROMETRE) ? "um" : "urad";
    }

    static Model.Output output(Model model, String axis) {
        return model.outputs().stream()
                .filter(output -> output.name().equals(axis))
                .findAny()
                .orElseThrow();
    }

    private Machine machine(Log log) {
        Map<String, Object> signals = new LinkedHashMap<>();
        for (Input input : model.inputs()) {
            Column column = ModelInputs.column(log, input);
            Unit unit = column.unit().equals(Unit.NONE) ? input.unit() : column.unit();
            // A log has its lengths in µm, and a position is journalled in the unit that its model moves in.
            Unit given = Model.isPosition(input) ? input.unit() : unit;
            Map<String, Object> signal = Json.object(
                    "from", "log", "address", column.name(), "unit", given.symbol(), "scale", unit.factorTo(given));
            signal.remove("unit", "");
            signals.put(input.name(), signal);
        }
        Map<String, Object> offsets = new LinkedHashMap<>();
        for (String axis : axes) {
            Map<String, Object> offset = Json.object(
                    "to", "log", "address", "offset:" + axis, "scale", "1" + offsetUnit(output(model, axis)));
            offset.putAll(limits.offset);
            Grid grid = limits.grid(model, axis);
            if (grid.isTable()) {
                offset.put("addresses", offset.remove("address") + ":{0.." + (grid.size() - 1) + "}");
                Map<String, Object> over = new LinkedHashMap<>();
                grid.positions()
                        .forEach(position -> over.put(
                                position.name(),
                                position.knots().stream()
                                        .map(knot -> knot + position.unit().symbol())
                                        .toList()));
                offset.put("over", over);
            }
            offsets.put(axis, offset);
        }
        return Machine.read(Settings.of(
                name,
                Json.object(
                        "cycle",
                        Math.max(0.01, Gaps.usualStep(log.time())) + "s",
                        "mode",
                        "active",
                        "updates",
                        Map.of("trial", "0s"),
                        "adapters",
                        Map.of("log", Map.of("type", "replay")),
                        "signals",
                        signals,
                        "offsets",
                        offsets,
                        "probes",
                        axes.stream().collect(Collectors.toMap(axis -> axis, axis -> limits.probe)))));
    }
}
