package org.driftless.replay.scenario;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.engine.machine.Machine;
import org.driftless.simulator.Fault;

/**
 * Something that happens to the machine.
 *
 * @param entry as the scenario has it
 */
record TimedEvent(Settings entry, Span span, Kind kind) {
    /** A PLC is back after so many seconds, unless the scenario says otherwise. */
    private static final double RESTART = 10;

    private static final List<String> FAULTS = Stream.concat(
                    Arrays.stream(Fault.values()).map(fault -> fault.name().toLowerCase(Locale.ROOT)),
                    Stream.of("down", "pc-off", "plc-restart"))
            .toList();

    enum Kind {
        SENSOR_FAULT,
        LINK_DOWN,
        PC_OFF,
        PLC_RESTART,
        SET,
        EDIT,
        RUN
    }

    static TimedEvent read(Settings entry, Machine machine) {
        entry.allow("at", "for", "fault", "signal", "adapter", "set", "edit", "run", "refused", "says");
        Kind kind = kindOf(entry);
        switch (kind) {
            case SENSOR_FAULT ->
                known(
                        entry.allow("at", "for", "fault", "signal"),
                        "signal",
                        machine.document().section("signals").keys());
            case LINK_DOWN, PLC_RESTART -> {
                entry.allow("at", "for", "fault", "adapter");
                if (kind == Kind.LINK_DOWN || entry.has("adapter")) {
                    known(
                            entry,
                            "adapter",
                            machine.document().section("adapters").keys());
                }
            }
            case PC_OFF -> entry.allow("at", "for", "fault");
            case SET -> checkInputs(entry.allow("at", "for", "set"), machine);
            case EDIT, RUN -> {
                entry.allow("at", "refused", "says", kind == Kind.EDIT ? "edit" : "run")
                        .flag("refused", false);
                entry.texts("says");
            }
        }
        if (!entry.has("at")) {
            throw entry.error("at", "this key is missing", "Give the time from the log's first row, as in 'at: 2h'");
        }
        double at = Span.time(entry, "at", 0);
        return new TimedEvent(
                entry,
                new Span(at, at + entry.seconds("for", kind == Kind.PLC_RESTART ? RESTART : Double.POSITIVE_INFINITY)),
                kind);
    }

    private static Kind kindOf(Settings entry) {
        if (entry.has("fault")) {
            return switch (known(entry, "fault", FAULTS)) {
                case "down" -> Kind.LINK_DOWN;
                case "pc-off" -> Kind.PC_OFF;
                case "plc-restart" -> Kind.PLC_RESTART;
                default -> Kind.SENSOR_FAULT;
            };
        }
        return Stream.of(Kind.SET, Kind.EDIT, Kind.RUN)
                .filter(kind -> entry.has(kind.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() ->
                        entry.error("at", "nothing happens in this event", "Add one of fault, set, edit and run"));
    }

    static String known(Settings entry, String key, Collection<String> names) {
        if (!names.contains(entry.text(key))) {
            throw InputException.unknown(entry.place(key), key, entry.text(key), names);
        }
        return entry.text(key);
    }

    private static void checkInputs(Settings entry, Machine machine) {
        Settings set = entry.section("set");
        List<String> inputs = Stream.concat(
                        Stream.of("hold", "reference")
                                .filter(machine.document().section("plc")::has)
                                .map(key -> "plc." + key),
                        machine.document().section("signals").keys().stream())
                .toList();
        if (set.keys().isEmpty()) {
            throw entry.error("set", "it sets nothing", "Write it like {plc.hold: 1}");
        }
        for (String input : set.keys()) {
            if (!inputs.contains(input)) {
                throw input.matches("plc\\.(hold|reference)")
                        ? set.error(input, "the machine file has no such word", "Add it to its section 'plc'")
                        : InputException.unknown(set.place(input), "input", input, inputs);
            }
            set.number(input);
        }
    }

    Fault fault() {
        return Fault.valueOf(entry.text("fault").toUpperCase(Locale.ROOT));
    }

    /** The file and the line. */
    String place() {
        return placeOf(entry);
    }

    static String placeOf(Settings entry) {
        return entry.place("").replaceFirst(": \\w+\\[\\d+]\\.$", "");
    }

    @Override
    public String toString() {
        return entry.without("at").values().entrySet().stream()
                .map(key -> key.getKey() + ": " + key.getValue())
                .collect(Collectors.joining(", "));
    }
}
