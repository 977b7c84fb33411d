package org.driftless.calibration.export;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.model.Input;
import org.driftless.files.Csv;
import org.driftless.files.SafeFiles;
import org.driftless.model.Model;
import org.driftless.model.Predictor;

/** Writes a model as source, and test vectors beside it. */
public final class SourceExport {
    /** What it can be written in. */
    public enum Language {
        C,
        ST
    }

    private static final int ROWS = 40;
    private static final double HELD_SECONDS = 600;

    private SourceExport() {}

    /** Returns the file with the vectors. */
    public static Path write(Model model, Path modelFile, Language language, double cycle, Path result)
            throws IOException {
        if (model.inputs().isEmpty() || cycle < 0.001 || cycle > 60) {
            throw new InputException(
                    "--cycle",
                    "it is not from 1ms to 60s, or the model has no input",
                    "Give the time between two calls");
        }
        Source source = language == Language.C ? new CSource(model, cycle) : new StSource(model, cycle);
        SafeFiles.save(result, source.write(String.valueOf(modelFile.getFileName()), SafeFiles.sha256(modelFile)));
        Path vectors = result.resolveSibling(result.getFileName() + ".vectors.csv");
        SafeFiles.save(vectors, vectors(model, cycle));
        return vectors;
    }

    /** From the model itself, not from its description: inputs, for how many cycles to hold them, and the errors after that. */
    private static String vectors(Model model, double cycle) {
        StringWriter text = new StringWriter();
        Csv csv = new Csv(
                text,
                "cycles",
                Stream.concat(
                                model.inputs().stream().map(input -> Csv.header(input.name(), input.unit())),
                                model.outputs().stream().map(output -> Csv.header(output.name(), output.unit())))
                        .toList());
        Predictor predictor = model.start();
        Random random = new Random(1);
        for (int row = 0; row < ROWS; row++) {
            double[] seen = new double[model.inputs().size()];
            for (int i = 0; i < seen.length && row > 0; i++) {
                Input input = model.inputs().get(i);
                Model.Range range = model.range(input.name()).orElse(new Model.Range(0, input.relative() ? 5 : 100));
                seen[i] = Math.rint(100 * (range.min() + random.nextDouble() * (range.max() - range.min()))) / 100;
            }
            int cycles = row % 4 == 3 ? (int) (Math.min(HELD_SECONDS, 20_000 * cycle) / cycle) : 1;
            for (int step = 0; step < cycles; step++) {
                predictor.step(row == 0 ? 0 : cycle, seen);
            }
            csv.row(
                    cycles,
                    DoubleStream.concat(
                                    IntStream.range(0, seen.length)
                                            .mapToDouble(i -> seen[i]
                                                    + (model.inputs().get(i).relative() ? 20 : 0)),
                                    IntStream.range(0, model.outputs().size()).mapToDouble(predictor::output))
                            .toArray());
        }
        return text.toString();
    }
}
