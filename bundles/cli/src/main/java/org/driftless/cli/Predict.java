package org.driftless.cli;

import java.nio.file.Path;
import java.util.Arrays;
import org.driftless.api.log.Log;
import org.driftless.calibration.FreeRun;
import org.driftless.files.Csv;
import org.driftless.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Print a model's predicted change for each row of a log, as CSV.")
final class Predict extends Job {
    @Parameters(index = "0", paramLabel = "MODEL")
    Path modelFile = Path.of("");

    @Parameters(index = "1", paramLabel = "LOG")
    Path file = Path.of("");

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    void run() {
        Model model = services().model(modelFile);
        Log log = flags.read(this, file);
        double[][] predicted = FreeRun.predict(model, log);
        warn(model.warnings());
        Csv csv = new Csv(out, model.outputNames());
        for (int row = 0; row < log.rows(); row++) {
            int at = row;
            csv.row(
                    log.time()[row],
                    Arrays.stream(predicted).mapToDouble(output -> output[at]).toArray());
        }
    }
}
