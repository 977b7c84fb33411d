package org.driftless.replay.scenario;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.driftless.engine.machine.Machine;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.TestRecorder;

/** A scenario's log: from a file, or recorded on the simulator. */
final class ScenarioLog {
    private ScenarioLog() {}

    static Log read(Settings file, Machine machine, Logs logs) throws IOException {
        if (file.has("log") == file.has("duty")) {
            throw file.error(
                    "log",
                    file.has("log") ? "there is a duty too" : "this key is missing",
                    "Give either a log, or a 'duty' of the simulator");
        } else if (file.has(file.has("log") ? "simulator" : "log-options")) {
            throw file.has("log")
                    ? file.error("simulator", "it goes with a duty", "Remove it")
                    : file.error("log-options", "they go with a log", "Remove them");
        }
        Log log = file.has("log") ? logged(file, logs) : simulated(file, logs);
        Settings names = file.section("columns")
                .allow(Stream.of("signals", "offsets", "sizes")
                        .flatMap(key -> machine.document().section(key).keys().stream())
                        .toArray(String[]::new));
        List<Column> columns = new ArrayList<>(log.columns());
        columns.removeIf(column -> names.has(column.name()));
        for (String name : names.keys()) {
            Column column = log.find(names.text(name))
                    .orElseThrow(
                            () -> InputException.unknown(names.place(name), "column", names.text(name), log.names()));
            columns.add(new Column(name, column.unit(), column.values(), false));
        }
        return new Log(log.files(), log.time(), columns, log.format(), log.notes());
    }

    private static Log logged(Settings file, Logs logs) {
        try {
            // Files that are joined by a plus each count from the scenario.
            String joined = Arrays.stream(file.text("log").split("\\+", -1))
                    .map(part -> file.beside(part).toString())
                    .collect(Collectors.joining("+"));
            return logs.read(
                    Files.exists(file.path("log")) ? file.path("log") : Path.of(joined), file.section("log-options"));
        } catch (InputException | InvalidPathException unreadable) {
            throw file.error(
                    "log",
                    Text.reason(unreadable).replaceFirst("\\.$", ""),
                    "Paths count from the scenario, and a log's options go under 'log-options'");
        }
    }

    private static Log simulated(Settings file, Logs logs) throws IOException {
        Settings options = file.section("simulator").allow("duration", "period", "seed", "screw");
        Map<String, Object> physics =
                new HashMap<>(options.without("duration", "period").values());
        physics.put("duty", file.texts("duty"));
        SimulatedMachine machine =
                new SimulatedMachine(Settings.of(file.place("duty").replaceFirst(": duty$", ""), physics));
        double period = options.seconds("period", options.has("screw") ? 0.2 : 15);
        double seconds = options.seconds("duration", machine.dutySeconds());
        if (!TestRecorder.allows(seconds, period)) {
            throw file.error("duty", TestRecorder.LIMIT, "Shorten it");
        }
        Path recorded = Files.createTempFile("driftless-duty", ".csv");
        try {
            try (Writer out = Files.newBufferedWriter(recorded)) {
                TestRecorder.record(machine, seconds, period, options.has("screw") ? 300 : period, false, out);
            }
            Log log = logs.read(recorded, Settings.of("duty", Map.of()));
            return new Log(List.of(), log.time(), log.columns(), log.format(), List.of());
        } finally {
            Files.delete(recorded);
        }
    }
}
