package org.driftless.cli.home;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.calibration.Calibrated;
import org.driftless.calibration.LearntModel;
import org.driftless.calibration.export.SourceExport;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.predict.Lessons;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.station.Commissioning;
import org.driftless.station.Station;
import org.driftless.station.Stations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands about probes and what they teach. */
public final class ProbeCommands {
    private ProbeCommands() {}

    @Command(name = "probe", description = "Type in the error that is left, or a gauged size; or tell of a new edge.")
    public static final class Probe extends HomeCommand {
        @Parameters(
                index = "1..*",
                paramLabel = "OFFSET=3.2um",
                description = "With the sign of the error; or a size as measured, as in OD=40.004mm.")
        Map<String, String> values = new LinkedHashMap<>();

        @Option(
                names = "--where",
                split = ",",
                paramLabel = "pos_X=400mm",
                description = "The place, for an offset that is a table.")
        Map<String, String> where = new LinkedHashMap<>();

        @Option(
                names = "--at",
                paramLabel = "TIME",
                description = "When the part was cut: ISO 8601, or as in '40min ago'.")
        String at = "";

        @Option(
                names = "--part",
                paramLabel = "N",
                description = "For a size: the count of parts once this one was finished.")
        @Nullable
        Integer part;

        @Option(
                names = "--gauge",
                paramLabel = "NAME",
                description = "For a size: the gauge, if it is not the usual one.")
        String gauge = "";

        @Option(
                names = "--new-edge",
                paramLabel = "TOOL",
                description = "In place of a value: this tool has a new insert.")
        @Nullable
        String tool;

        @Override
        protected void run() {
            if (values.isEmpty() == (tool == null) || (part != null && !at.isEmpty())) {
                throw usage("give values such as Z=3.2um, with at most one of --at and --part; or --new-edge alone");
            } else if (tool != null) {
                send("edge", "tool", tool);
                return;
            }
            values.forEach((axis, value) -> quantity(
                    Text.printable(axis), value, Unit.parse(value, "urad").isPresent() ? "urad" : "um"));
            send(
                    "probe",
                    "values",
                    values,
                    "where",
                    where,
                    "at",
                    at,
                    "part",
                    Objects.toString(part, ""),
                    "gauge",
                    gauge);
        }
    }

    @Command(
            name = "datum",
            description = "Have the next probe set the datum, as after a change of stylus. What was learnt stays.")
    public static final class Datum extends HomeCommand {
        @Parameters(index = "1..*", paramLabel = "OFFSET", description = "Default: all.")
        List<String> axes = new ArrayList<>();

        @Override
        protected void run() {
            send("datum", "offsets", axes);
        }
    }

    @Command(
            name = "forget",
            description =
                    "Forget what was learnt from probes. Offsets ramp to the model's own, so do it between parts.")
    public static final class Forget extends HomeCommand {
        @Parameters(index = "1..*", paramLabel = "OFFSET", description = "Default: all.")
        List<String> axes = new ArrayList<>();

        @Override
        protected void run() {
            send("forget", "offsets", axes);
        }
    }

    @Command(
            name = "export",
            description =
                    "Write a home's model with what it has learnt from probes; or, with --as, a model file as source for a PLC.")
    public static final class Export extends HomeCommand {
        @Option(names = "-o", required = true, paramLabel = "MODEL", description = "The model file to write.")
        Path result = Path.of("");

        @Option(
                names = "--as",
                paramLabel = "c|st",
                description = "C99 or Structured Text. Give a model file in place of HOME.")
        SourceExport.@Nullable Language language;

        @Option(names = "--cycle", paramLabel = "500ms", description = "With --as: the time between two calls.")
        String cycle = "500ms";

        @Override
        protected void run() throws IOException, InterruptedException {
            if (language != null) {
                requireApart(result, List.of(given()));
                Path vectors = SourceExport.write(
                        services().model(given()), given(), language, positive("--cycle", cycle, "s"), result);
                out.println(
                        "Wrote " + result + " and " + vectors
                                + ". With no PC there are no guards, no probes and no history; its header says what the PLC must do and retain.");
                return;
            }
            requireApart(result, List.of(home().resolve(Machine.FILE)));
            // A scenario's home has its bundles in this framework already.
            Optional<Station> running =
                    services().station().filter(own -> own.status().model().isPresent());
            if (running.isPresent()) {
                write(
                        running.get().machine(),
                        running.get().status().model().orElseThrow(),
                        running.get().lessons().orElseThrow());
                return;
            }
            try (Commissioning machine = services().get(Stations.class).recall(home())) {
                write(machine.machine(), machine.awaitModel(), machine.lessons());
            }
        }

        private void write(Machine machine, Status.Named base, Lessons lessons) {
            if (lessons.byOutput().isEmpty()) {
                throw new InputException(
                        home().toString(),
                        "its model has learnt nothing from probes",
                        "It learns from the first result after the datum on");
            }
            Calibrated learnt = LearntModel.of(
                    lessons.model(),
                    lessons.trims(),
                    lessons.byOutput(),
                    Json.object(
                            "machine",
                            machine.name(),
                            "model",
                            base.name() + " " + base.version(),
                            "exported",
                            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()),
                    services().families());
            SafeFiles.save(result, learnt.text());
            learnt.notes().stream().map(Text::printable).forEach(out::println);
            out.println("Wrote " + result);
        }
    }
}
