package org.driftless.replay.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.driftless.api.model.Input;
import org.driftless.calibration.Along;
import org.driftless.calibration.ModelInputs;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.machine.Size;
import org.driftless.files.Formats;
import org.driftless.replay.ReplayRun;

/** A scenario file, checked against the machine file that it is for. */
public final class Scenario {
    private static final int FORMAT = 1;
    private static final int MOST_ENTRIES = 1000;
    private static final double MOST_CYCLES = 1e8;

    final Settings file;
    final Machine machine;
    final Log log;
    final List<TimedEvent> events;

    /** Throws an {@link InputException} for a wrong one. */
    public Scenario(Settings file, Machine machine, Logs logs) throws IOException {
        this.file = Formats.require(file, FORMAT)
                .allow("format", "log", "log-options", "duty", "simulator", "columns", "measure", "events", "expect");
        this.machine = machine;
        for (String key : List.of("events", "expect")) {
            if (entries(key).size() > MOST_ENTRIES) {
                throw file.error(key, "there are over " + MOST_ENTRIES, "Split the scenario");
            }
        }
        events = entries("events").stream()
                .map(entry -> TimedEvent.read(entry, machine))
                .sorted(Comparator.comparingDouble(event -> event.span().from()))
                .toList();
        log = ScenarioLog.read(file, machine, logs);
        if (log.duration() / machine.cycle() > MOST_CYCLES) {
            throw file.error("log", "it would take over 100 million cycles", "Check the unit of its time, or split it");
        }
        for (TimedEvent event : events) {
            if (event.span().from() > log.duration()) {
                throw event.entry()
                        .error(
                                "at",
                                "the log ends before that, at " + Span.clock(log.duration()),
                                "Count from its first row");
            } else if (event.kind() == TimedEvent.Kind.EDIT) {
                MachineEdit.of(event.entry(), machine.document());
            }
        }
        expectations();
        new Measuring(this);
    }

    /** A key with nothing after it is an empty list. */
    private List<Settings> entries(String key) {
        return "".equals(file.values().get(key)) ? List.of() : file.sections(key);
    }

    /** New ones, which have seen nothing. */
    List<Expectation> expectations() {
        return entries("expect").stream()
                .map(entry -> new Expectation(entry, machine, log))
                .toList();
    }

    /** The files that it reads, beside its own. */
    public List<Path> logFiles() {
        return log.files();
    }

    /** The positions that a table is over, as far as the log has them. */
    List<Input> positionsOf(Offset offset) {
        return offset.grid().names().stream()
                .filter(name -> log.find(name).isPresent())
                .map(name -> Along.position(List.of(log), name))
                .toList();
    }

    /** By offset and size, its error with no compensation in each row. */
    Map<String, double[]> errors() {
        Map<String, double[]> errors = new LinkedHashMap<>();
        machine.offsets().stream()
                .filter(offset -> log.find(offset.name()).isPresent())
                .forEach(offset -> errors.put(
                        offset.name(),
                        ReplayRun.measured(log, offset.name(), Unit.of(offset.unit()), positionsOf(offset))));
        machine.sizes().stream()
                .filter(size -> machine.document().section("sizes").has(size.name())
                        && log.find(size.name()).isPresent())
                .forEach(size -> errors.put(size.name(), deviations(size)));
        return errors;
    }

    /** A column may also have the sizes as they were measured. */
    private double[] deviations(Size size) {
        Column column = ModelInputs.column(log, new Input(size.name(), Unit.MICROMETRE, false));
        double zero = Math.abs(column.first() - size.nominal()) < Math.abs(column.first()) ? size.nominal() : 0;
        return Arrays.stream(column.values()).map(value -> value - zero).toArray();
    }

    /** The offsets and the sizes. */
    static List<String> measurable(Machine machine) {
        return Stream.of("offsets", "sizes")
                .flatMap(key -> machine.document().section(key).keys().stream())
                .toList();
    }

    /** What a reader of the result should know. */
    public List<String> remarks() {
        List<String> still = machine.document().section("signals").keys().stream()
                .filter(name -> log.find(name).isEmpty())
                .toList();
        return Stream.concat(
                        log.notes().stream(),
                        Stream.of("the log has no column for " + Text.firstOf(still, 10)
                                        + "; such a signal stands still")
                                .filter(any -> !still.isEmpty()))
                .toList();
    }
}
