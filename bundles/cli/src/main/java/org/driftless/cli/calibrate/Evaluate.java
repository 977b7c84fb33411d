package org.driftless.cli.calibrate;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.calibration.evaluate.ContinuousRTest;
import org.driftless.calibration.evaluate.DatumBalls;
import org.driftless.calibration.evaluate.DiscreteRTest;
import org.driftless.calibration.evaluate.Evaluation;
import org.driftless.calibration.evaluate.LinearAxis;
import org.driftless.calibration.evaluate.ProbeNest;
import org.driftless.calibration.report.Reports;
import org.driftless.cli.common.LogFlags;
import org.driftless.cli.common.Subcommand;
import org.driftless.files.Csv;
import org.driftless.files.SafeFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Turn raw probe readings into errors over time.")
public final class Evaluate extends Subcommand {
    private static final List<String> TESTS =
            List.of("five-probe", "etve", "r-test", "r-test-continuous", "datum-balls", "axis");

    @Parameters(
            index = "0",
            paramLabel = "TEST",
            description = "five-probe, etve, r-test, r-test-continuous, datum-balls or axis.")
    String test = "";

    @Parameters(index = "1", paramLabel = "LOG")
    Path file = Path.of("");

    @Option(names = "-o", paramLabel = "FILE.csv", description = "Write the errors as a log that fit reads.")
    @Nullable
    Path result;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with plots.")
    @Nullable
    Path report;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Your names for X1,X2,Y1,Y2,Z (probes), C,X,Y,Z (R-test), B,X,Y,Z (continuous), ball,X,Y,Z or pos_X,X (axis).")
    List<String> columns = new ArrayList<>();

    @Option(names = "--spacing", paramLabel = "100mm", description = "Between the probes of a pair.")
    String spacing = "";

    @Option(names = "--radius", paramLabel = "160mm", description = "From the rotary axis to the sphere.")
    String radius = "";

    @Option(names = "--height", paramLabel = "0mm", description = "Of the sphere above where the errors refer to.")
    String height = "0mm";

    @Option(
            names = "--rank",
            split = ",",
            paramLabel = "COLUMN",
            description = "Rank these heat sources by their share of each error.")
    List<String> sources = new ArrayList<>();

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    protected void run() throws IOException {
        if (!TESTS.contains(test)) {
            throw usage(Text.reason(InputException.unknown("TEST", "test", test, TESTS)));
        }
        Log raw = flags.read(this, file);
        Evaluation plain = switch (test) {
            case "five-probe" -> ProbeNest.drift(raw, columns(ProbeNest.COLUMNS), positive("--spacing", spacing, "mm"));
            case "etve" -> ProbeNest.environment(raw, columns(ProbeNest.COLUMNS), positive("--spacing", spacing, "mm"));
            case "r-test" ->
                DiscreteRTest.evaluate(
                        raw,
                        columns(DiscreteRTest.COLUMNS),
                        positive("--radius", radius, "mm"),
                        quantity("--height", height, "mm"));
            case "r-test-continuous" ->
                ContinuousRTest.evaluate(raw, columns(ContinuousRTest.COLUMNS), positive("--radius", radius, "mm"));
            case "axis" -> LinearAxis.evaluate(raw, columns(LinearAxis.COLUMNS));
            default -> DatumBalls.evaluate(raw, columns(DatumBalls.COLUMNS));
        };
        Evaluation evaluation = sources.isEmpty() ? plain : ranked(plain);
        if (result != null) {
            requireApart(result, raw.files());
            SafeFiles.save(result, csv(evaluation.log()));
        }
        if (report != null) {
            requireApart(report, raw.files());
            SafeFiles.save(report, Reports.evaluation(evaluation));
        }
        table(Evaluation.TITLES, evaluation.table());
        evaluation.notes().stream().map(Text::printable).forEach(out::println);
    }

    private List<String> columns(List<String> usual) {
        if (!columns.isEmpty() && columns.size() != usual.size()) {
            throw usage("--columns needs your names for " + String.join(",", usual));
        }
        return columns.isEmpty() ? usual : columns;
    }

    private static String csv(Log log) {
        StringWriter text = new StringWriter();
        Csv csv = new Csv(
                text,
                log.columns().stream()
                        .map(column -> Csv.header(column.name(), column.unit()))
                        .toList());
        IntStream.range(0, log.rows())
                .forEach(row -> csv.row(
                        log.time()[row],
                        log.columns().stream()
                                .mapToDouble(column -> column.values()[row])
                                .toArray()));
        return text.toString();
    }

    /** The default fit spreads the weight over sources that move alike, and so would blur their shares. */
    private Evaluation ranked(Evaluation plain) {
        return plain.ranked(
                sources,
                "oe",
                Settings.of("--rank", Map.of("order", "2", "delay", "0s")),
                services().families());
    }
}
