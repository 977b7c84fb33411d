package org.driftless.cli.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.driftless.api.InputException;
import org.driftless.calibration.Calibrated;
import org.driftless.cli.calibrate.BlankCommand;
import org.driftless.cli.common.Subcommand;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.model.PackedModel;
import org.driftless.station.Backup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Make a home from a commented example, or from a backup.")
public final class Init extends Subcommand {
    /** Editors check and complete the machine file by it. */
    private static final String SCHEMA = "machine.schema.json";

    @Parameters(paramLabel = "HOME")
    Path home = Path.of("");

    @Option(
            names = "--example",
            paramLabel = "NAME",
            description =
                    "simulator (default), mill, lathe, linuxcnc, fanuc, sinumerik, s7, modbus, modbus-rtu, mqtt or file.")
    String example = "simulator";

    @Option(
            names = "--from",
            paramLabel = "FILE.zip",
            description = "Instead, bring back what 'driftless backup' wrote.")
    @Nullable
    Path backup;

    @Override
    protected void run() throws IOException {
        if (backup != null) {
            List<String> lacking = Backup.restore(backup, home);
            out.println("Restored " + home + ". Make sure that the old computer no longer runs, then: driftless run "
                    + home);
            warn(lacking.stream()
                    .map(name -> name + " is a secret, and was left out. Put it back, or have it made anew")
                    .toList());
            return;
        }
        Path examples = services().root().resolve("examples").resolve("machines");
        List<String> names = SafeFiles.list(examples).stream()
                .map(file -> String.valueOf(file.getFileName()).replace(".yaml", ""))
                .toList();
        if (!names.contains(example)) {
            throw InputException.unknown("--example", "example", example, names);
        }
        Path file = home.resolve(Machine.FILE);
        if (Files.exists(file)) {
            throw new InputException(file.toString(), "the file exists", "Edit it, or choose another folder");
        }
        Files.createDirectories(home.resolve("deploy"));
        SafeFiles.save(
                home.resolve(SCHEMA),
                Files.readAllBytes(services().root().resolve("docs").resolve(SCHEMA)));
        SafeFiles.save(
                file,
                "# yaml-language-server: $schema=" + SCHEMA + "\n"
                        + Files.readString(examples.resolve(example + ".yaml")));
        for (Path companion : SafeFiles.list(examples.resolveSibling(example))) {
            Path copy = home.resolve(companion.getFileName());
            if (!Files.exists(copy)) {
                SafeFiles.save(copy, Files.readAllBytes(companion));
                out.println("Wrote " + copy + " for the control.");
            }
        }
        Machine machine = Machine.read(Yaml.read(file));
        writeScenarios(machine);
        if (machine.document().has("sizes") && machine.allowUnsigned()) {
            deployBlank(machine, file);
        }
        out.println("Wrote " + file + ". Edit it, then run: driftless check " + home);
    }

    private void writeScenarios(Machine machine) throws IOException {
        Path folder = Files.createDirectories(home.resolve("scenarios"));
        Map<String, String> files = StarterScenarios.of(machine);
        files.put(
                StarterScenarios.SCHEMA,
                Files.readString(services().root().resolve("docs").resolve(StarterScenarios.SCHEMA)));
        files.forEach((name, text) -> {
            if (!Files.exists(folder.resolve(name))) {
                SafeFiles.save(folder.resolve(name), text);
            }
        });
        out.println("Wrote scenarios that need no control: driftless test " + home + " " + folder + "/*.yaml");
    }

    /** Gauged parts teach a model from nothing, so such a home can run at once. */
    private void deployBlank(Machine machine, Path file) {
        Calibrated blank = BlankCommand.of(
                machine, file, machine.axes().stream().map(Offset::name).toList(), List.of(), services());
        Path bundle = home.resolve("deploy").resolve("blank.jar");
        SafeFiles.save(
                bundle,
                PackedModel.pack(
                        blank.text().getBytes(UTF_8),
                        Model.familiesNamedIn(blank.model().document()),
                        "blank",
                        "1.0"));
        out.println("Wrote " + bundle + ", a model that learns from the gauge.");
    }
}
