package org.driftless.replay.scenario;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.driftless.adapter.replay.LogPlayer;
import org.driftless.adapter.replay.StandInControl;
import org.driftless.api.Clock;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.machine.Section;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.Tool;
import org.driftless.engine.machine.Word;

/** A machine's devices, each as a {@link StandInControl}: they show the log with the events' faults, and apply every offset as it is written. */
final class PerfectControl {
    private final Scenario scenario;
    private final DoubleSupplier time;
    private final Map<String, StandInControl> devices = new ConcurrentHashMap<>();
    private final Map<String, LoggedSignal> logged = new HashMap<>();

    /** Each signal's true value, as a length in µm. */
    private final Map<String, DoubleSupplier> byName = new HashMap<>();

    /** By adapter and address. The wiring stays when the machine file is edited, so a changed scale changes what is read. */
    private final Map<List<String>, DoubleSupplier> inputs = new HashMap<>();

    /** A PLC with a heartbeat retains what it applies, and follows its mailboxes only while that runs. By adapter and address. */
    private final Map<List<String>, Double> retained = new HashMap<>();

    private Machine machine;
    private List<Offset> offsets = List.of();
    private List<Tool> tools = List.of();
    private List<Size> sizes = List.of();
    private Optional<Word> status = Optional.empty();
    private List<TimedEvent> underWay = List.of();
    private double beat;

    PerfectControl(Scenario scenario, DoubleSupplier time) {
        this.scenario = scenario;
        this.time = time;
        machine = scenario.machine;
        wire(machine);
    }

    void wire(Machine edited) {
        machine = edited;
        offsets = edited.offsets();
        tools = edited.tools();
        sizes = edited.sizes();
        status = edited.plc().status();
        for (Signal signal : edited.signals()) {
            LoggedSignal values = new LoggedSignal(
                    scenario.log,
                    signal.name(),
                    signal.unit(),
                    tools.stream().flatMap(Tool::signals).anyMatch(signal.name()::equals));
            byName.put(
                    signal.name(),
                    () -> signal.unit()
                            .convert(set(signal.name()).orElse(values.at(time.getAsDouble())), Unit.MICROMETRE));
            inputs.putIfAbsent(
                    List.of(signal.from(), signal.point().address()), () -> signal.raw(reading(signal.name(), values)));
        }
        offsets.stream()
                .flatMap(offset -> offset.words().stream())
                .forEach(word -> word.readback()
                        .ifPresent(point -> inputs.put(List.of(word.to(), point.address()), () -> raw(word))));
        Map.of("plc.hold", edited.plc().hold(), "plc.reference", edited.plc().reference())
                .forEach((name, word) -> word.ifPresent(own -> inputs.put(
                        List.of(own.adapter(), own.point().address()),
                        () -> set(name).orElse(0))));
    }

    StandInControl device(String adapter) {
        return devices.computeIfAbsent(
                adapter,
                name -> new StandInControl(new StandInControl.Inputs() {
                    @Override
                    public Supplier<Reading> at(Point point, Clock clock) {
                        DoubleSupplier input = inputs.getOrDefault(List.of(name, point.address()), () -> 0);
                        return () -> LogPlayer.reading(input.getAsDouble(), clock);
                    }

                    @Override
                    public void connect(Clock clock) throws IOException {
                        for (TimedEvent event : underWay) {
                            if (event.kind() == TimedEvent.Kind.LINK_DOWN
                                    ? event.entry().text("adapter").equals(name)
                                    : restarts(event, name)) {
                                throw new IOException("the scenario has it down");
                            }
                        }
                    }
                }));
    }

    /** With no adapter named, it is those that offsets are written to. */
    private boolean restarts(TimedEvent event, String adapter) {
        return event.kind() == TimedEvent.Kind.PLC_RESTART
                && (event.entry().has("adapter")
                        ? event.entry().text("adapter").equals(adapter)
                        : offsets.stream().anyMatch(offset -> offset.to().equals(adapter)));
    }

    /** Takes the events that are under way now. */
    void suffer(List<TimedEvent> events) {
        underWay = events;
        for (TimedEvent event : events) {
            devices.forEach((name, device) -> {
                if (restarts(event, name)) {
                    device.clear();
                }
            });
        }
    }

    private OptionalDouble set(String input) {
        OptionalDouble last = OptionalDouble.empty();
        for (TimedEvent event : underWay) {
            if (event.kind() == TimedEvent.Kind.SET
                    && event.entry().section("set").has(input)) {
                last = OptionalDouble.of(event.entry().section("set").number(input));
            }
        }
        return last;
    }

    private double reading(String signal, LoggedSignal values) {
        double value = values.at(time.getAsDouble());
        for (TimedEvent event : underWay) {
            if (event.kind() == TimedEvent.Kind.SENSOR_FAULT
                    && event.entry().text("signal").equals(signal)) {
                value = event.fault()
                        .apply(
                                value,
                                values.at(event.span().from()),
                                time.getAsDouble() - event.span().from());
            }
        }
        return set(signal).orElse(value);
    }

    /** The PLC's own scan. Call it after each cycle. */
    void scan() {
        double now = 0;
        for (Section section : machine.sections()) {
            now += section.heartbeat()
                    .map(point -> device(section.name()).held(point.address()))
                    .orElse(0.0);
        }
        if (now != beat && now != 0) {
            offsets.stream()
                    .flatMap(offset -> offset.words().stream())
                    .filter(word -> word.readback().isPresent())
                    .forEach(
                            word -> retained.put(List.of(word.to(), word.point().address()), mailbox(word)));
        }
        beat = now;
    }

    private double mailbox(Offset word) {
        return device(word.to()).held(word.point().address());
    }

    private double raw(Offset word) {
        return word.readback().isPresent() && machine.document().has("heartbeat")
                ? retained.getOrDefault(List.of(word.to(), word.point().address()), 0.0)
                : mailbox(word);
    }

    List<Offset> offsets() {
        return offsets;
    }

    /** What it applies at each knot, in µm. */
    double[] knots(Offset offset) {
        double[] knots = new double[offset.words().size()];
        for (int i = 0; i < knots.length; i++) {
            Offset word = offset.words().get(i);
            knots[i] = word.micrometres(raw(word));
        }
        return offset.grid().isLine() ? new double[] {knots[0], knots[0] + knots[1]} : knots;
    }

    /** Where the tool is at a time, in a table's positions. One that the log lacks is in the middle. */
    Map<String, Double> place(String offset, double seconds) {
        Map<String, Double> place = new LinkedHashMap<>();
        offsets.stream()
                .filter(one -> one.name().equals(offset))
                .flatMap(one -> one.grid().positions().stream())
                .forEach(position -> place.put(
                        position.name(),
                        scenario.log.find(position.name()).isEmpty()
                                ? position.first() + position.span() / 2
                                : logged.computeIfAbsent(
                                                position.name(),
                                                name -> new LoggedSignal(scenario.log, name, position.unit(), false))
                                        .at(seconds)));
        return place;
    }

    /** What it applies there; nothing for an offset that an edit has removed. */
    double applied(String offset, double seconds) {
        return offsets.stream()
                .filter(one -> one.name().equals(offset))
                .mapToDouble(one -> one.grid()
                        .at(
                                knots(one),
                                place(offset, seconds).values().stream()
                                        .mapToDouble(at -> at)
                                        .toArray()))
                .sum();
    }

    /** What it adds to the error of an offset or a size, with the operator's own offsets. A size is then counted from its target. */
    double added(String name, double seconds) {
        ToDoubleFunction<String> total = offset -> applied(offset, seconds)
                + tools.stream()
                        .filter(tool -> tool.name().equals(offset))
                        .mapToDouble(tool -> tool.operator()
                                .map(byName::get)
                                .map(value -> tool.radius() * value.getAsDouble())
                                .orElse(0.0))
                        .sum();
        return sizes.stream()
                .filter(size -> size.name().equals(name) && !size.signs().containsKey(name))
                .mapToDouble(size -> size.signs().entrySet().stream()
                                        .mapToDouble(sign -> sign.getValue() * total.applyAsDouble(sign.getKey()))
                                        .sum()
                                / size.radius()
                        - size.target())
                .findAny()
                .orElseGet(() -> total.applyAsDouble(name));
    }

    /** NaN if there is no status word. */
    double word() {
        return status.map(word -> device(word.adapter()).held(word.point().address()))
                .orElse(Double.NaN);
    }
}
