package org.driftless.cli.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.driftless.api.Text;
import org.driftless.api.log.Logs;
import org.driftless.calibration.Scores;
import org.driftless.cli.Cli;
import org.driftless.cli.common.Services;
import org.driftless.cli.replay.EventCommands;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Yaml;
import org.driftless.replay.scenario.Playback;
import org.driftless.replay.scenario.Scenario;
import org.driftless.replay.scenario.Trace;
import org.driftless.station.Stations;

/** The example lathe's own scenario, from a blank model to parts on size. */
final class LatheDemo {
    private LatheDemo() {}

    static List<String> run(Services services, Path home) throws IOException {
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        Cli.execute(List.of("init", home.toString(), "--example", "lathe"), services, home, quiet, quiet);
        Machine machine = Machine.read(Yaml.read(home.resolve(Machine.FILE)));
        Scenario scenario = new Scenario(
                Yaml.read(home.resolve("scenarios/parts-on-size.yaml")), machine, services.get(Logs.class));
        Trace trace = new Playback(scenario, home, new EventCommands(services))
                .play("demo", services.get(Stations.class))
                .trace();
        return machine.sizes().stream()
                .filter(size -> size.signs().size() > 1)
                .map(size -> Text.format(
                        "   %s would be %.1f µm RMS from its target, and is %.1f. The wear is simulated.",
                        size.name(),
                        Scores.rms(Arrays.stream(trace.errors(size.name()))
                                .map(error -> error - size.target())
                                .toArray()),
                        Scores.rms(trace.left(size.name()))))
                .toList();
    }
}
