package org.driftless.cli.home;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.machine.Signal;
import org.driftless.simulator.SimulatedMachine;

/** The scenarios that a new home gets. They hold with or without a model, and say what to add once there is one. */
final class StarterScenarios {
    static final String SCHEMA = "scenario.schema.json";

    private static final String HEAD = """
# yaml-language-server: $schema=%s
# %s
format: 1
duty: %-35s# of the simulator; or give your own 'log: shift.csv'
%s""";

    private StarterScenarios() {}

    /** By file name. */
    static Map<String, String> of(Machine machine) {
        List<String> sizes = machine.document().section("sizes").keys();
        String duty = sizes.isEmpty() ? "production" : "turning";
        Signal sensor = machine.signals().stream()
                .filter(signal -> signal.unit().isTemperature())
                .findFirst()
                .orElseThrow();
        Offset offset = machine.offsets().get(0);
        String columns = machine.document().section("adapters").keys().stream()
                        .map(name -> machine.document()
                                .section("adapters")
                                .section(name)
                                .text("screw", ""))
                        .filter(screw -> !screw.isEmpty())
                        .map(screw -> "simulator: {duration: 30min, period: 1s, screw: \"" + screw + "\"}\n")
                        .findFirst()
                        .orElse("simulator: {duration: 30min}\n")
                + columns(machine);
        String later = """
  # With a model deployed, in the mode active:
  # - {from: 25min, state: active}
  # - {from: 25min, offset: %s, within: 10um}
""".formatted(offset.name());
        Map<String, String> files = new TreeMap<>(Map.of(
                "broken-sensor.yaml",
                        HEAD.formatted(SCHEMA, "A sensor's cable breaks for five minutes.", duty, columns)
                                + """
events:
  - {at: 10min, for: 5min, signal: %s, fault: open}
expect:
  - {from: 10min, to: 15min, problem: signal-out-of-range}
  - {from: 16min, no-problem: signal-out-of-range}
""".formatted(sensor.name())
                                + later,
                "link-down.yaml",
                        HEAD.formatted(SCHEMA, "The link to the control is down for a minute.", duty, columns)
                                + """
events:
  - {at: 10min, for: 1min, adapter: %s, fault: down}
expect:
  - {from: 10min, to: 11min, problem: adapter-down}
  - {from: 12min, no-problem: adapter-down}
""".formatted(offset.to())
                                + later,
                "pc-off.yaml",
                        HEAD.formatted(
                                        SCHEMA,
                                        "The PC is off for ten minutes while the machine works, and keeps its reference.",
                                        duty,
                                        columns)
                                + """
events:
  - {at: 10min, for: 10min, fault: pc-off}
expect:
  - {from: 10min, to: 20min, state: stopped}
  - {from: 21min, no-problem: [reference-missing, reference-lost, reference-warm]}
""" + later));
        if (!sizes.isEmpty() && machine.allowUnsigned()) {
            files.put(
                    "parts-on-size.yaml",
                    HEAD.formatted(
                                            SCHEMA,
                                            "Every part is gauged, while the machine warms up and the tools wear.",
                                            duty,
                                            columns)
                                    .replace("30min", "4h")
                            + sizes.stream()
                                    .map(size -> "  " + size + ": {}\n")
                                    .collect(Collectors.joining("", "measure:\n", "expect:\n"))
                            + sizes.stream()
                                    .map(size -> "  - {from: 15min, size: " + size + ", within: 10um, rms: 2.5um}\n")
                                    .collect(Collectors.joining()));
        }
        return files;
    }

    /** Gives each temperature that the simulator does not have under its name one that it has. */
    private static String columns(Machine machine) {
        Set<String> simulated =
                new SimulatedMachine(Settings.of("", Map.of())).signals().keySet();
        Iterator<String> spare =
                Stream.iterate(0, i -> i + 1).map(i -> i == 0 ? "T_sp" : "T_Z").iterator();
        String names = machine.signals().stream()
                .filter(signal -> signal.unit().isTemperature() && !simulated.contains(signal.name()))
                .map(signal -> signal.name() + ": " + spare.next())
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : "columns: {" + names + "}\n";
    }
}
