package org.driftless.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Json;
import org.driftless.model.Model;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.NonlinearFit;
import org.hipparchus.exception.MathRuntimeException;

/** Estimates a model's free parameters by nonlinear least squares on the free run. It works for every family. */
public final class Refit {
    private static final int STEPS = 80;

    /** The key of one factor for a whole output, which goes into its terms' gains before the model is loaded. */
    private static final String FACTOR = "factor";

    private static final int MOST_RESIDUALS = 4000;
    /** A faint pull towards the starting values, so that what the data cannot tell stays as the engineer wrote it. */
    private static final double PULL = 3e-4;

    /**
     * What is free. With all three empty, it is every number marked {@code {free: x}}.
     *
     * @param terms the marked numbers of these terms or parts only
     * @param gains the gains of these terms, marked or not
     * @param paths every number at or below these dotted paths, marked or not
     */
    public record Scope(List<String> terms, List<String> gains, List<String> paths) {
        public static final Scope MARKED = new Scope(List.of(), List.of(), List.of());
    }

    private final Collection<ModelFamily> families;
    private final FreeParameters free;
    private final boolean[] positive;
    private final List<Prepared> runs = new ArrayList<>();
    private final Map<Integer, Double> weights = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private final int stride;

    private Refit(Model model, List<Log> logs, Scope scope, Collection<ModelFamily> families) {
        this.families = families;
        free = freeParameters(model, scope);
        positive = new boolean[free.all().size()];
        double[] start =
                free.all().stream().mapToDouble(FreeParameters.Parameter::start).toArray();
        for (int i = 0; i < start.length; i++) {
            // A number that the family refuses when it is negative is searched on a logarithmic scale.
            double[] flipped = start.clone();
            flipped[i] = -start[i];
            positive[i] = start[i] > 0
                    && (free.all().get(i).min() >= 0 || load(flipped).isEmpty());
        }
        logs.forEach(log -> runs.add(Prepared.of(model, log, notes::add)));
        // Outputs differ in size and unit, so each is measured against its own drift.
        runs.forEach(run -> run.outputs
                .values()
                .forEach(output ->
                        weights.merge(output.index(), 1 / Math.max(1e-3, Scores.rms(output.measured())), Math::min)));
        stride = 1
                + (int) runs.stream()
                                .flatMap(run -> run.outputs.values().stream())
                                .flatMapToDouble(output -> Arrays.stream(output.measured()))
                                .filter(Double::isFinite)
                                .count()
                        / MOST_RESIDUALS;
    }

    public static Calibrated run(
            Model model, List<Log> logs, Scope scope, Collection<ModelFamily> families, Consumer<String> progress) {
        Refit refit = new Refit(model, logs, scope, families);
        int count = refit.positive.length;
        int size = refit.residuals(model).length;
        if (count > size) {
            throw new InputException(
                    "--free",
                    count + " numbers are free, and there are only " + size + " measurements",
                    "Free fewer, as with --gain, or use --adapt");
        }
        AtomicInteger tries = new AtomicInteger();
        double[] values = refit.values(NonlinearFit.minimise(
                point -> {
                    if (tries.incrementAndGet() % (20 * (count + 1)) == 1) {
                        progress.accept("estimating " + count + " parameters, step " + (1 + tries.get() / (count + 1)));
                    }
                    DoubleStream errors = refit.load(refit.values(point))
                            .map(refit::residuals)
                            .filter(found -> found.length == size)
                            .map(Arrays::stream)
                            .orElseGet(() -> DoubleStream.generate(() -> 1e3).limit(size));
                    return DoubleStream.concat(
                                    errors, Arrays.stream(point).map(distance -> PULL * Math.sqrt(size) * distance))
                            .toArray();
                },
                new double[count],
                STEPS));
        Arrays.setAll(values, i -> LinearFit.rounded(values[i], 7));
        if (!scope.paths().isEmpty()
                && IntStream.range(0, count)
                        .allMatch(i ->
                                Math.abs(values[i] - refit.free.all().get(i).start()) <= 1e-6 * Math.abs(values[i]))) {
            throw new InputException(
                    "--free",
                    "the search moved none of these " + count + " numbers",
                    "Name fewer, such as one term's weights; a lag of zero cannot be moved");
        }
        for (int i = 0; i < count; i++) {
            refit.notes.add(refit.free.all().get(i).path() + ": "
                    + Text.number(refit.free.all().get(i).start()) + " -> " + Text.number(values[i]));
        }
        return refit.finish(values, logs, scope);
    }

    private Calibrated finish(double[] values, List<Log> logs, Scope scope) {
        Map<String, Object> rms = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (Validation.Result result : new Validation(load(values).orElseThrow(), logs, 0).results()) {
            Scores scores = result.scores();
            notes.add(Text.format(
                    "%s on %s: RMS %.2f %s uncompensated, %.2f with the model (not held out)",
                    result.output().name(),
                    Validation.shortName(result.log()),
                    scores.rmsBefore(),
                    result.output().unit(),
                    scores.rms()));
            rms.merge(
                    result.output().name(),
                    LinearFit.rounded(scores.rms(), 4),
                    (one, other) -> Math.max((Double) one, (Double) other));
            Scores.verdict(
                            result.output().name(),
                            scores.rmsBefore(),
                            scores.rms(),
                            result.log().name())
                    .ifPresent(warnings::add);
        }
        ModelFileBuilder file = draft(values);
        // A band belongs to the weights that it was calibrated with.
        Model now = load(values).orElseThrow();
        List<String> paths = free.all().stream()
                .map(FreeParameters.Parameter::path)
                .filter(path -> !path.endsWith("." + FACTOR))
                .toList();
        now.outputNames().stream()
                .filter(output -> paths.stream()
                        .anyMatch(path -> !path.startsWith("outputs.") || path.startsWith("outputs." + output + ".")))
                .forEach(output -> file.setBand(output, Map.of()));
        if (!scope.gains().isEmpty() && areAlike(values)) {
            warnings.add(
                    "this test cannot tell these gains apart, so the model may be worse on other work. Use --adapt, or one --gain for the whole output");
        }
        Map<String, Object> how = Json.object("refitted", values.length + " parameters", "training-rms", rms);
        if (!scope.gains().isEmpty()) {
            how.put("factors", factors(values));
        }
        file.describe(logs, families, how, scope.equals(Scope.MARKED));
        return file.finish(families, notes, warnings);
    }

    /** What the gains were multiplied by, named as trims are. */
    private Map<String, Double> factors(double[] values) {
        Map<String, Double> factors = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            FreeParameters.Parameter one = free.all().get(i);
            if (one.path().matches("outputs\\..*\\.(gain|" + FACTOR + ")") && one.start() != 0) {
                factors.put(
                        one.path().replaceAll("^outputs\\.|\\.terms(?=\\.)|\\.\\w+$", ""),
                        LinearFit.rounded(values[i] / one.start(), 4));
            }
        }
        return factors;
    }

    private static FreeParameters freeParameters(Model model, Scope scope) {
        ModelFileBuilder file = ModelFileBuilder.of(model);
        List<String> freed = new ArrayList<>(scope.paths());
        for (String name : scope.gains()) {
            if (model.outputNames().contains(name)) {
                file.section("outputs", name).put(FACTOR, 1);
                freed.add("outputs." + name + "." + FACTOR);
                continue;
            }
            for (List<String> path : termPaths(model, name, "--gain")) {
                file.section(path.toArray(String[]::new)).putIfAbsent("gain", 1);
                freed.add(String.join(".", path) + ".gain");
            }
        }
        List<String> terms = scope.terms().stream()
                .flatMap(name -> termPaths(model, name, "--term").stream())
                .map(path -> String.join(".", path))
                .toList();
        FreeParameters free = new FreeParameters(
                file.document(),
                path -> isBelow(path, freed) && !path.matches("outputs\\.[^.]*\\.band\\..*"),
                path -> scope.equals(Scope.MARKED) || isBelow(path, terms));
        if (free.all().isEmpty()) {
            throw model.document()
                    .error(
                            "outputs",
                            "no parameter is free",
                            "Mark numbers as {free: 1.5}, or name some with --gain TERM or --free PATH");
        }
        return free;
    }

    private static boolean isBelow(String path, List<String> roots) {
        return roots.stream().anyMatch(root -> (path + ".").startsWith(root + "."));
    }

    /** Where the terms stand that a name means: a part, {@code output.term}, or that term of every output. */
    private static List<List<String>> termPaths(Model model, String name, String option) {
        Map<String, List<List<String>>> paths = new TreeMap<>();
        model.document()
                .section("parts")
                .keys()
                .forEach(part -> paths.put(part, new ArrayList<>(List.of(List.of("parts", part)))));
        for (Model.Output output : model.outputs()) {
            for (String term : output.terms()) {
                Stream.of(term, output.name() + "." + term)
                        .forEach(key -> paths.computeIfAbsent(key, absent -> new ArrayList<>())
                                .add(List.of("outputs", output.name(), "terms", term)));
            }
        }
        return Optional.ofNullable(paths.get(name))
                .orElseThrow(() -> InputException.unknown(option, "term", name, paths.keySet()));
    }

    private double[] values(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> {
                    FreeParameters.Parameter parameter = free.all().get(i);
                    double value = positive[i]
                            ? parameter.start() * Math.exp(point[i])
                            : parameter.start() + point[i] * (parameter.start() == 0 ? 1 : Math.abs(parameter.start()));
                    return Math.max(parameter.min(), Math.min(parameter.max(), value));
                })
                .toArray();
    }

    private ModelFileBuilder draft(double[] values) {
        ModelFileBuilder file = new ModelFileBuilder(free.with(values));
        for (String output : List.copyOf(file.section("outputs").keySet())) {
            if (file.section("outputs", output).remove(FACTOR) instanceof Number factor) {
                for (String term :
                        List.copyOf(file.section("outputs", output, "terms").keySet())) {
                    Map<String, Object> own = file.section("outputs", output, "terms", term);
                    own.put(
                            "gain",
                            LinearFit.rounded(Settings.of("", own).number("gain", 1) * factor.doubleValue(), 7));
                }
            }
        }
        return file;
    }

    /** Whether what one number does, the others can do to within a twentieth. */
    private boolean areAlike(double[] values) {
        double[] left = residuals(load(values).orElseThrow());
        List<double[]> effects = IntStream.range(0, values.length)
                .mapToObj(i -> {
                    double[] moved = values.clone();
                    moved[i] += 1;
                    double[] other = load(moved).map(this::residuals).orElse(left);
                    return IntStream.range(0, left.length)
                            .mapToDouble(row -> other[row] - left[row])
                            .toArray();
                })
                .toList();
        return values.length > 1
                && IntStream.range(0, values.length).anyMatch(one -> {
                    double[][] others = IntStream.range(0, left.length)
                            .mapToObj(row -> IntStream.range(0, values.length)
                                    .filter(i -> i != one)
                                    .mapToDouble(i -> effects.get(i)[row])
                                    .toArray())
                            .toArray(double[][]::new);
                    double[] weights = LinearFit.smallest(others, effects.get(one));
                    return Scores.rms(IntStream.range(0, left.length)
                                    .mapToDouble(row -> effects.get(one)[row] - LinearFit.dot(weights, others[row]))
                                    .toArray())
                            < Scores.rms(effects.get(one)) / 20;
                });
    }

    private Optional<Model> load(double[] values) {
        try {
            return Optional.of(new Model(Settings.of("refit", draft(values).document()), families));
        } catch (InputException | MathRuntimeException refused) {
            return Optional.empty();
        }
    }

    private double[] residuals(Model model) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (Prepared run : runs) {
            double[][] predicted = FreeRun.predict(model, run.log.time(), run.inputs);
            run.outputs.values().forEach(own -> {
                int output = own.index();
                double[] errors = Arrays.stream(own.along().residuals(own.measured(), predicted[output]))
                        .filter(Double::isFinite)
                        .toArray();
                for (int i = 0; i < errors.length; i += stride) {
                    all.add(errors[i] * requireNonNull(weights.get(output)));
                }
            });
        }
        return all.build().toArray();
    }
}
