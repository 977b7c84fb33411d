package org.driftless.cli.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.InputException;
import org.driftless.engine.machine.Mode;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.station.HandedFile;
import org.driftless.station.fleet.Fleet;
import org.driftless.update.AuditLog;
import org.driftless.update.Updater;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands for a running machine. Each survives a restart and goes into the audit log. */
public final class Operate {
    private Operate() {}

    @Command(
            name = "deploy",
            description =
                    "Verify and install a bundle, and wait for its trial. With a fleet file, on each machine in turn.")
    public static final class Deploy extends HomeCommand {
        @Parameters(index = "1", paramLabel = "FILE.jar")
        Path bundle = Path.of("");

        @Option(names = "--drop-trims", description = "Go on without the trims that the new model has no term for.")
        boolean dropTrims;

        @Option(
                names = "--keep-going",
                description = "For a fleet: go on past a machine that is off or refuses. The exit status is still 1.")
        boolean keepGoing;

        @Override
        protected void run() throws IOException {

            Path folder = isFleet() ? given() : home().resolve("deploy");
            if (Files.size(bundle) > Updater.MOST_BYTES || !bundle.toString().endsWith(".jar")) {
                throw new InputException(
                        bundle.toString(),
                        "this is not a .jar file of at most 64 MiB",
                        "Make a model's bundle with 'driftless pack'");
            }
            if (isFleet()) {
                fleet().deploy(bundle, dropTrims, keepGoing);
            } else if (!trySend()) {
                if (dropTrims) {
                    throw notRunning();
                }
                Path copy = Files.createDirectories(folder).resolve(bundle.getFileName());
                SafeFiles.replace(copy, Files.readAllBytes(bundle));
                out.println("Driftless is not running. " + copy + " will be verified when it starts");
            }
        }

        private boolean trySend() throws IOException {
            try (HandedFile file = HandedFile.of(bundle, home())) {
                return trySend("deploy", "file", file.path(), "drop-trims", dropTrims ? "true" : "");
            }
        }
    }

    @Command(
            name = "rollback",
            description =
                    "Go back to the bundle before the running one. One that failed has been rolled back already. It takes a fleet file too.")
    public static final class Rollback extends HomeCommand {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "NAME",
                description =
                        "A model's or bundle's name. Default: the newest that is installed. NAME@VERSION takes back only that.")
        String name = "";

        @Override
        protected void run() throws IOException {
            if (isFleet()) {
                fleet().rollback(name);
            } else {
                List<String> parts = Fleet.nameAndVersion(name);
                send("rollback", "name", parts.get(0), "version", parts.size() > 1 ? parts.get(1) : "");
            }
        }
    }

    @Command(name = "remove", description = "Uninstall every version of a model or bundle.")
    public static final class Remove extends HomeCommand {
        @Parameters(index = "1", paramLabel = "NAME")
        String name = "";

        @Override
        protected void run() {
            send("remove", "name", name);
        }
    }

    @Command(
            name = "history",
            description = "Print the audit log: who changed what. For what the machine did, use 'log'.")
    public static final class History extends HomeCommand {
        @Option(names = "--json", description = "Print JSON.")
        boolean json;

        @Override
        protected void run() throws IOException {
            List<AuditLog.Entry> entries = new AuditLog(home()).last(Integer.MAX_VALUE);
            if (json) {
                out.println(
                        Json.write(entries.stream().map(AuditLog.Entry::toJson).toList()));
            } else {
                table(
                        List.of("time", "action", "by", "what"),
                        entries.stream()
                                .map(entry -> List.of(entry.time(), entry.action(), entry.by(), entry.text()))
                                .toList());
            }
        }
    }

    @Command(name = "mode", description = "Change the mode, until machine.yaml changes it.")
    public static final class SetMode extends HomeCommand {
        @Parameters(index = "1", paramLabel = "shadow|active|hold")
        Mode mode = Mode.SHADOW;

        @Override
        protected void run() {
            send("mode", "mode", mode);
        }
    }

    @Command(
            name = "reference",
            description = "Take the present temperatures as the reference. Offsets ramp back, so do it between parts.")
    public static final class SetReference extends HomeCommand {
        @Parameters(
                index = "1..*",
                paramLabel = "SIGNAL=VALUE",
                description = "Instead, set what these signals read on the cold machine, in their own units.")
        Map<String, String> values = new LinkedHashMap<>();

        @Override
        protected void run() {
            send("reference", "values", values);
        }
    }

    @Command(
            name = "accept",
            description = "Trust a sensor again as it reads now, or the 'reference' as it was taken. Offsets may ramp.")
    public static final class Accept extends HomeCommand {
        @Parameters(index = "1", paramLabel = "SIGNAL")
        String signal = "";

        @Override
        protected void run() {
            send("accept", "signal", signal);
        }
    }

    @Command(name = "gain", description = "Trim one term of the running model, or a whole output.")
    public static final class Gain extends HomeCommand {
        @Parameters(
                index = "1",
                paramLabel = "TERM",
                description = "As OUTPUT.TERM, as TERM if only one output has it, or as OUTPUT.")
        String term = "";

        @Parameters(
                index = "2",
                paramLabel = "FACTOR",
                description = "From 0 to 5, times the model's own gain; 1 undoes the trim.")
        double factor;

        @Override
        protected void run() {
            send("gain", "term", term, "factor", String.valueOf(factor));
        }
    }
}
