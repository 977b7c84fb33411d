package org.driftless.cli.calibrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;
import org.driftless.calibration.Adapt;
import org.driftless.calibration.Calibrated;
import org.driftless.calibration.Fit;
import org.driftless.calibration.FitPreloading;
import org.driftless.calibration.Refit;
import org.driftless.cli.common.LogFlags;
import org.driftless.cli.common.Subcommand;
import org.driftless.files.SafeFiles;
import org.driftless.model.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Fit a model to warm-up tests.")
public final class FitCommand extends Subcommand {
    @Parameters(
            paramLabel = "LOG",
            arity = "1..*",
            description = "Each is one run. A home gives one from each reference on.")
    List<Path> files = new ArrayList<>();

    @Option(names = "-o", required = true, paramLabel = "MODEL", description = "The model file to write.")
    Path result = Path.of("");

    @Option(names = "--output", split = ",", paramLabel = "COLUMN", description = "The measured errors to predict.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = "--inputs",
            split = ",",
            paramLabel = "COLUMN",
            description = "The candidates, also as 'A - B'. Default: all but time, outputs and lengths.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--along",
            split = ",",
            paramLabel = "X=pos_X",
            description = "The output depends on this position, through the axis's travel or through temperatures.")
    List<String> along = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto (default), regression, arx, armax, oe, or a plug-in's.")
    String method = "auto";

    @Option(
            names = "--max-sensors",
            paramLabel = "N",
            description = "The most inputs that all outputs together may use.")
    int maxSensors = Integer.MAX_VALUE;

    @Option(names = "--until", paramLabel = "32h", description = "Use each log only up to this time.")
    @Nullable
    String until;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A method's option: count; select, r2, degree; order, delay, cooling.")
    Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--base",
            paramLabel = "MODEL",
            description = "Keep this model's terms, and add terms for what they leave.")
    @Nullable
    Path base;

    @Option(
            names = "--refit",
            paramLabel = "MODEL",
            description = "Keep this model's structure, and estimate its free parameters.")
    @Nullable
    Path refit;

    @Option(
            names = "--adapt",
            paramLabel = "MODEL",
            description = "Move this model to another machine of the series, by a short test.")
    @Nullable
    Path adapt;

    @Option(
            names = "--term",
            split = ",",
            paramLabel = "TERM",
            description = "With --refit: only these terms' free parameters.")
    List<String> terms = new ArrayList<>();

    @Option(
            names = "--gain",
            split = ",",
            paramLabel = "TERM",
            description = "With --refit: only these terms' gains; an output's name gives one factor for all of it.")
    List<String> gains = new ArrayList<>();

    @Option(
            names = "--free",
            split = ",",
            paramLabel = "PATH",
            description = "With --refit: the numbers below a path like outputs.Z.terms.T1.")
    List<String> paths = new ArrayList<>();

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    protected void run() throws IOException {
        Refit.Scope scope = new Refit.Scope(terms, gains, paths);
        boolean newTerms = !outputs.isEmpty()
                || !inputs.isEmpty()
                || base != null
                || !along.isEmpty()
                || !options.isEmpty()
                || !method.equals("auto")
                || maxSensors != Integer.MAX_VALUE;
        if (adapt != null
                ? newTerms || refit != null || !scope.equals(Refit.Scope.MARKED)
                : refit == null ? outputs.isEmpty() || !scope.equals(Refit.Scope.MARKED) : newTerms) {
            throw usage(
                    "give either --output for a new model, or --adapt alone, or --refit with at most --term, --gain and --free");
        }
        if (maxSensors < 1) {
            throw usage("--max-sensors must be at least 1");
        }
        List<ModelFamily> families = services().families();
        Set<String> methods = families.stream()
                .flatMap(family -> family.methods().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        methods.remove("along");
        if (!methods.contains(method)) {
            throw usage(Text.reason(InputException.unknown("--method", "method", method, methods)));
        }
        if (newTerms) {
            FitPreloading.start(families);
        }
        double end = until == null ? Double.POSITIVE_INFINITY : positive("--until", until, "s");
        List<Log> logs = flags.readAll(this, files).stream()
                .filter(log -> files.stream().noneMatch(Files::isDirectory)
                        || LogFlags.names(outputs).stream()
                                .allMatch(name -> log.find(name)
                                        .filter(column -> column.statistics().getCount() > 1)
                                        .isPresent()))
                .map(log -> log.duration() > end ? log.until(end) : log)
                .toList();
        if (logs.isEmpty()) {
            throw new InputException(
                    files.get(0).toString(),
                    "no run has two probes of each of " + outputs,
                    "Check the names with 'driftless log'");
        }
        requireApart(result, LogFlags.filesOf(logs));
        Calibrated fitted = adapt != null
                ? Adapt.run(services().model(adapt), adapt, logs, families)
                : refit != null
                        ? Refit.run(services().model(refit), logs, scope, families, err::println)
                        : Fit.run(
                                logs,
                                new Fit.Request(
                                        LogFlags.names(outputs),
                                        LogFlags.names(inputs),
                                        method,
                                        maxSensors,
                                        Settings.of("--set", options),
                                        Optional.ofNullable(base).map(services()::model),
                                        positions()),
                                families,
                                err::println);
        SafeFiles.save(result, fitted.text());
        fitted.notes().stream().map(Text::printable).forEach(out::println);
        out.println("Wrote " + result);
        out.flush();
        warn(fitted.warnings());
    }

    private Map<String, List<String>> positions() {
        Map<String, List<String>> byOutput = new LinkedHashMap<>();
        for (String pair : along.stream().distinct().toList()) {
            List<String> names = LogFlags.names(List.of(pair.split("=", -1)));
            if (names.size() != 2
                    || !LogFlags.names(outputs).contains(names.get(0))
                    || byOutput.getOrDefault(names.get(0), List.of()).size() == Grid.MOST_POSITIONS) {
                throw usage("--along " + Text.quote(pair)
                        + " must name one of --output and its position, as in X=pos_X; an output has at most four");
            }
            byOutput.computeIfAbsent(names.get(0), output -> new ArrayList<>()).add(names.get(1));
        }
        return byOutput;
    }
}
