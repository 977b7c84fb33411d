package org.driftless.cli.calibrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.calibration.Blank;
import org.driftless.calibration.Calibrated;
import org.driftless.cli.common.LogFlags;
import org.driftless.cli.common.Services;
import org.driftless.cli.common.Subcommand;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "blank", description = "Make a model that predicts zero and learns from probes alone.")
public final class BlankCommand extends Subcommand {
    @Parameters(paramLabel = "LOG|HOME", description = "Only its names and units are used.")
    Path source = Path.of("");

    @Option(names = "-o", required = true, paramLabel = "MODEL", description = "The model file to write.")
    Path result = Path.of("");

    @Option(
            names = "--output",
            split = ",",
            paramLabel = "NAME",
            description = "The errors to predict. Default for a home: its offsets.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = "--inputs",
            split = ",",
            paramLabel = "NAME",
            description = "Default: every temperature, speed, feed and load.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    protected void run() throws IOException {
        Calibrated blank = Files.isDirectory(source) ? ofHome(source.resolve(Machine.FILE)) : ofLog();
        SafeFiles.save(result, blank.text());
        blank.notes().stream().map(Text::printable).forEach(out::println);
        out.println("Wrote " + result);
    }

    private Calibrated ofHome(Path file) throws IOException {
        requireApart(result, List.of(file));
        Machine machine = Machine.read(Yaml.read(file));
        return of(
                machine,
                file,
                outputs(machine.axes().stream().map(Offset::name).toList()),
                LogFlags.names(inputs),
                services());
    }

    /** With no inputs named, it takes all that could matter. */
    public static Calibrated of(
            Machine machine, Path file, List<String> outputs, List<String> inputs, Services services) {
        Map<String, Input> signals = new LinkedHashMap<>();
        machine.signals()
                .forEach(signal -> signals.put(
                        signal.name(),
                        new Input(signal.name(), signal.unit(), signal.unit().isTemperature())));
        return Blank.of(file.toString(), signals, outputs, inputs, services.families());
    }

    private Calibrated ofLog() throws IOException {
        List<String> wanted = outputs(List.of());
        Log log = flags.read(this, source);
        requireApart(result, log.files());
        return Blank.of(log, wanted, LogFlags.names(inputs), services().families());
    }

    private List<String> outputs(List<String> otherwise) {
        if (outputs.isEmpty() && otherwise.isEmpty()) {
            throw usage("name the errors to predict with --output");
        }
        return outputs.isEmpty() ? otherwise : LogFlags.names(outputs);
    }
}
