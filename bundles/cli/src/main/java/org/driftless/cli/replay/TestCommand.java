package org.driftless.cli.replay;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.log.Logs;
import org.driftless.calibration.report.ScenarioReport;
import org.driftless.cli.home.HomeCommand;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Csv;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.replay.scenario.JUnitXml;
import org.driftless.replay.scenario.Playback;
import org.driftless.replay.scenario.Played;
import org.driftless.replay.scenario.Scenario;
import org.driftless.station.Stations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description =
                "Play scenarios through a copy of a home in virtual time, and check what they expect. It connects to nothing.")
public final class TestCommand extends HomeCommand {
    private static final int MOST_WARNINGS = 10;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "SCENARIO.yaml")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--trace",
            paramLabel = "FILE.csv",
            description = "Write the offsets, bands, state and status word for each row of the logs.")
    @Nullable
    Path trace;

    @Option(names = "--junit", paramLabel = "FILE.xml", description = "Write a test case for each expectation.")
    @Nullable
    Path junit;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Draw each run with its events.")
    @Nullable
    Path report;

    @Override
    protected void run() throws IOException {
        Path machineFile = home().resolve(Machine.FILE);
        Machine machine = Machine.read(Yaml.read(machineFile));
        // A wrong scenario is refused before any is played.
        List<Path> sources = new ArrayList<>(files);
        sources.add(machineFile);
        Deque<Playback> playbacks = new ArrayDeque<>();
        for (Path file : files) {
            Scenario scenario =
                    new Scenario(Yaml.read(file), machine, services().get(Logs.class));
            playbacks.add(new Playback(scenario, home(), new EventCommands(services())));
            sources.addAll(scenario.logFiles());
            scenario.remarks().forEach(remark -> err.println(Text.printable("note: " + file + ": " + remark)));
        }
        for (Path result :
                Stream.of(trace, junit, report).filter(Objects::nonNull).toList()) {
            requireApart(result, sources);
        }
        List<Played> all = new ArrayList<>();
        for (Path file : files) {
            all.add(tell(playbacks.remove().play(file.toString(), services().get(Stations.class))));
        }
        status = all.stream().allMatch(Played::passes) ? 0 : 1;
        if (trace != null) {
            StringWriter text = new StringWriter();
            Csv csv = new Csv(text, all.get(0).trace().titles());
            all.forEach(played -> played.trace().writeTo(csv));
            SafeFiles.save(trace, text.toString());
        }
        if (junit != null) {
            SafeFiles.save(junit, JUnitXml.of(all));
        }
        if (report != null) {
            SafeFiles.save(
                    report,
                    ScenarioReport.html(
                            machine.name(), all.stream().map(Played::report).toList()));
        }
    }

    private Played tell(Played played) {
        warn(played.notes().stream()
                .filter(note -> note.kind() == Played.Note.Kind.WARNING)
                .limit(MOST_WARNINGS)
                .map(note -> played.name() + ", " + note)
                .toList());
        if (played.wroteNothing()) {
            warn(List.of(played.name() + ": no offset was written. That takes a deployed model, and the mode active"));
        }
        played.findings().forEach(finding -> out.println("  " + Text.printable(finding.toString())));
        out.println(Text.printable(played.summary()));
        out.flush();
        return played;
    }
}
