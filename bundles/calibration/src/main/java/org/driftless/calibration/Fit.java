package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Input;
import org.driftless.api.model.ModelFamily;
import org.driftless.api.model.Run;
import org.driftless.api.model.Training;
import org.driftless.files.Json;
import org.driftless.model.Model;
import org.driftless.model.Motion;
import org.driftless.numerics.LinearFit;

/** Fits a new model, or new terms on top of a base model whose terms stay as they are. */
public final class Fit {
    private static final int FEWEST_MEASUREMENTS = 6;

    /** The method of the families that fit an output along its positions. */
    private static final String ALONG = "along";

    /**
     * What to fit.
     *
     * @param inputs the candidates; none to take every plausible column
     * @param options the method's own
     * @param along by output, the positions that it depends on
     */
    public record Request(
            List<String> outputs,
            List<String> inputs,
            String method,
            int maxSensors,
            Settings options,
            Optional<Model> base,
            Map<String, List<String>> along) {
        public Request(
                List<String> outputs,
                List<String> inputs,
                String method,
                int maxSensors,
                Settings options,
                Optional<Model> base) {
            this(outputs, inputs, method, maxSensors, options, base, Map.of());
        }

        /** The default fit. */
        public static Request auto(List<String> outputs, List<String> inputs) {
            return new Request(
                    outputs, inputs, "auto", Integer.MAX_VALUE, Settings.of("--set", Map.of()), Optional.empty());
        }
    }

    private final Request request;
    private final Collection<ModelFamily> families;
    private final List<Log> given;
    private final MillTests tests;
    private final ModelFileBuilder file;
    private final Map<String, Fitted.Output> fits = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Fit(List<Log> logs, Request request, Collection<ModelFamily> families) {
        this.request = request;
        this.families = families;
        given = new MillTests(logs, request.outputs(), request.along()).logs;
        tests = new MillTests(
                given.stream()
                        .map(log -> Candidates.withDifferences(log, request.inputs()))
                        .toList(),
                request.outputs(),
                request.along());
        file = request.base().map(ModelFileBuilder::of).orElseGet(ModelFileBuilder::new);
    }

    public static Calibrated run(
            List<Log> logs, Request request, Collection<ModelFamily> families, Consumer<String> progress) {
        return new Fit(logs, request, families).fit(progress);
    }

    /** Each axis is fitted on its own tests. Then all logs show what the spindle, the motors and the room add to that. */
    private Calibrated fit(Consumer<String> progress) {
        List<String> plain = new ArrayList<>(request.outputs());
        for (String output : request.along().keySet()) {
            List<Log> own = tests.axisTestsOf(output);
            fit(own, List.of(output), tests.positionsOf(output), request.base(), progress);
            if (tests.logs.stream()
                            .filter(log -> MillTests.measures(log, output))
                            .count()
                    == own.size()) {
                plain.remove(output);
            }
        }
        if (!plain.isEmpty()) {
            fit(
                    tests.logs,
                    plain,
                    List.of(),
                    request.along().isEmpty() ? request.base() : Optional.of(file.load(families)),
                    progress);
        }
        file.order(request.outputs(), request.base().map(Model::outputNames).orElse(List.of()));
        Map<String, Object> heldOut = new LinkedHashMap<>();
        fits.forEach((name, fit) -> heldOut.put(name, LinearFit.rounded(fit.heldOutRms(), 4)));
        file.describe(
                given,
                families,
                Json.object("method", plain.isEmpty() ? ALONG : request.method(), "held-out-rms", heldOut),
                true);
        Calibrated fitted = file.finish(families, notes, warnings);
        notes.addAll(new Verdict(fitted.model(), given)
                .lines(List.copyOf(fits.keySet()), List.copyOf(fits.values()), plain.isEmpty()));
        return fitted;
    }

    /** Fits what a model leaves of some outputs together: with no position, or of one along its positions. */
    private void fit(
            List<Log> logs,
            List<String> outputs,
            List<Input> positions,
            Optional<Model> base,
            Consumer<String> progress) {
        List<double[][]> measured = logs.stream()
                .map(log -> outputs.stream()
                        .map(name -> unexplained(log, name, base, !positions.isEmpty()))
                        .toArray(double[][]::new))
                .toList();
        // An axis test need not stir every input that the other tests do.
        boolean isPart = logs.size() < tests.logs.size();
        List<Input> inputs = isPart
                ? Candidates.choose(logs, request.outputs(), List.of(), positions, note -> {}).stream()
                        .filter(input -> request.inputs().isEmpty()
                                || positions.contains(input)
                                || request.inputs().contains(input.name()))
                        .toList()
                : Candidates.choose(logs, request.outputs(), request.inputs(), positions, notes::add);
        Folds folds = logs.size() == 1
                ? Folds.BLOCKS_OF_ONE
                : Folds.choose(logs.stream()
                        .map(log -> inputs.stream()
                                .map(input -> ModelInputs.values(log, input))
                                .toArray(double[][]::new))
                        .toList());
        Training training = new Training(
                inputs,
                outputs,
                Runs.of(logs, inputs, folds, measured, notes::add),
                folds.count(),
                request.maxSensors(),
                request.options(),
                progress);
        requireMeasurements(training);
        if (positions.isEmpty()) {
            checkExcitation(training);
            warnOfJumps(training);
        }
        Map.Entry<ModelFamily, Fitted> best =
                Contest.winner(families, positions.isEmpty() ? request.method() : ALONG, training);
        notes.addAll(best.getValue().notes());
        for (int i = 0; i < outputs.size(); i++) {
            String name = outputs.get(i);
            Fitted.Output output = best.getValue().outputs().get(i);
            positions.forEach(file::addInput);
            output.terms().forEach((key, term) -> addTerm(file, name, key, best.getKey(), term));
            file.setBand(name, output.band());
            double before = Scores.rms(all(training, i));
            boolean isFirst = fits.put(name, output) == null;
            notes.add(Text.format(
                    "%s: RMS %.2f %s %s, %.2f on %s",
                    name,
                    before,
                    unit(name),
                    isFirst ? "uncompensated" : "with its axis alone",
                    output.heldOutRms(),
                    folds.describe()));
            Scores.verdict(name, before, output.heldOutRms(), folds.describe()).ifPresent(warnings::add);
        }
    }

    private void addTerm(
            ModelFileBuilder file, String output, String key, ModelFamily family, Map<String, Object> settings) {
        for (String read : family.load(Settings.of("fit", settings)).inputs()) {
            List<String> names = given.get(0).find(read).isPresent()
                    ? List.of(read)
                    : Motion.NAMES.contains(read.split(" of ", 2)[0]) ? List.of() : List.of(read.split(" - ", 2));
            names.forEach(name -> file.addInput(Candidates.input(given, name)));
        }
        Map<String, Object> term = Json.object("family", family.name());
        term.putAll(settings);
        file.addTerm(output, unit(output), key, term);
    }

    private Unit unit(String output) {
        Unit unit = given.stream()
                .map(log -> log.column(output).unit())
                .filter(one -> !one.equals(Unit.NONE))
                .findFirst()
                .orElse(Unit.MICROMETRE);
        return unit.isTemperature() ? Unit.KELVIN : unit;
    }

    /** A measured output, less what the base model predicts. */
    private double[] unexplained(Log log, String name, Optional<Model> model, boolean isAxisTest) {
        if (!request.along().isEmpty() && !MillTests.measures(log, name)) {
            return log.column(name).values().clone();
        }
        Along along = new Along(log, name, tests.positionsOf(name));
        along.tooSeldom().filter(any -> isAxisTest).ifPresent(warnings::add);
        if (isAxisTest && along.places().size() == 2) {
            notes.add(name + " was measured at two places, which show a slope and no bend. Five are better.");
        }
        double[] measured = along.measured(unit(name), notes::add);
        if (log.column(name).unit().equals(Unit.NONE)) {
            notes.add(log.name() + ": " + Text.quote(name)
                    + " has no unit and was taken as um; --unit or --scale changes that");
        }
        if (unit(name).kind() == Unit.Kind.OTHER) {
            notes.add(log.name() + ": " + Text.quote(name) + " is in "
                    + Text.quote(unit(name).symbol())
                    + ", which is no known unit; for a length give --unit or --scale");
        }
        return model.filter(base -> base.outputNames().contains(name))
                .map(base -> along.residuals(
                        measured,
                        FreeRun.predict(base, log.time(), Prepared.inputs(base, log, List.of(name), note -> {}))[
                                base.outputNames().indexOf(name)]))
                .orElse(measured);
    }

    private static double[] all(Training training, int output) {
        return training.runs().stream()
                .flatMapToDouble(run -> Arrays.stream(run.outputs()[output]))
                .filter(Double::isFinite)
                .toArray();
    }

    private void warnOfJumps(Training training) {
        for (int r = 0; r < given.size(); r++) {
            Run run = training.runs().get(r);
            for (int output = 0; output < training.outputs().size(); output++) {
                String place =
                        training.outputs().get(output) + " in " + given.get(r).name();
                Outliers.firstJump(run.outputs()[output], run.measured(output))
                        .ifPresent(row -> warnings.add(place + " jumps at " + Text.number(run.time()[row])
                                + " s. If a probe was moved or zeroed there, split the log"));
            }
        }
    }

    private void requireMeasurements(Training training) {
        for (int i = 0; i < training.outputs().size(); i++) {
            double[] values = all(training, i);
            if (values.length < FEWEST_MEASUREMENTS) {
                throw new InputException(
                        given.get(0).name(),
                        Text.quote(training.outputs().get(i)) + " has only " + values.length + " usable measurements",
                        "Record at least " + FEWEST_MEASUREMENTS + ", and check --until");
            }
        }
    }

    private void checkExcitation(Training training) {
        for (int i = 0; i < training.outputs().size(); i++) {
            double[] values = all(training, i);
            double drift = Outliers.quantile(values, 0.98) - Outliers.quantile(values, 0.02);
            double scatter = Outliers.quantile(
                    IntStream.range(1, values.length)
                            .mapToDouble(k -> Math.abs(values[k] - values[k - 1]))
                            .toArray(),
                    0.5);
            if ((drift <= 6 * scatter && values.length > 30) || drift == 0) {
                warnings.add(
                        training.outputs().get(i)
                                + ": the test excited too little: the drift hardly exceeds the scatter of the readings. Run longer or harder");
            }
        }
        IntStream.range(0, training.inputs().size())
                .filter(i -> training.inputs().get(i).relative())
                .mapToDouble(i -> training.runs().stream()
                        .map(run -> Scores.ofFinite(run.inputs()[i]))
                        .mapToDouble(seen -> Math.max(seen.getMax(), -seen.getMin()))
                        .max()
                        .orElse(0))
                .max()
                .ifPresent(most -> {
                    if (most < 1.5) {
                        warnings.add(Text.format(
                                "the test excited too little: no temperature changed by more than %.1f K. Run longer or harder",
                                most));
                    }
                });
    }
}
