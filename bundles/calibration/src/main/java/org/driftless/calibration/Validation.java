package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.files.Json;
import org.driftless.model.Model;

/** A model's scores on logs, and what a reader must know about them. */
public final class Validation {
    /**
     * One output on one log. The arrays have a value for every row, also before the scored time.
     *
     * @param inside the percentage of the scored residuals that lay inside the band; NaN if the model has none
     * @param places the same for each place that has a zero of its own
     */
    public record Result(
            Log log,
            Model.Output output,
            double[] measured,
            double[] residuals,
            double[] band,
            Scores scores,
            double inside,
            Map<String, Result> places) {}

    /** The column titles of {@link #table}. */
    public static final List<String> TITLES = List.of(
            "log",
            "output",
            "unit",
            "RMS before",
            "RMS after",
            "reduction %",
            "fit %",
            "residual min",
            "residual max",
            "delta pk",
            "improvement",
            "in band %");

    private static final int NAMED_INPUTS = 3;

    /** An axis that stays within so many µm RMS, with the model and without, has not drifted. */
    private static final double STILL = 2;

    private final List<Result> results = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Model model;
    private final double from;

    /** Runs each log from its start, and scores it from a time on. */
    public Validation(Model model, List<Log> logs, double from) {
        this.model = model;
        this.from = from;
        warnings.addAll(model.warnings());
        logs.forEach(this::add);
    }

    private void add(Log log) {
        Prepared prepared = Prepared.of(model, log, warnings::add);
        double[][] inputs = prepared.inputs;
        double[][] predicted = FreeRun.predict(model, log.time(), inputs);
        double[][] bands = FreeRun.bands(model, log.time(), inputs);
        for (Prepared.Output own : prepared.outputs.values()) {
            int index = own.index();
            Model.Output output = model.outputs().get(index);
            String name = output.name();
            Along along = own.along();
            double[] measured = own.measured();
            double[] residuals = along.residuals(measured, predicted[index]);
            along.tooSeldom()
                    .filter(text -> model.inputNames().stream().anyMatch(model::readsMotionOf))
                    .ifPresent(warnings::add);
            Map<String, Result> places = new LinkedHashMap<>();
            along.places()
                    .forEach((place, where) -> places.put(
                            where,
                            score(
                                    log,
                                    output,
                                    along.zeros().at(place, measured),
                                    along.zeros().at(place, residuals),
                                    bands[index],
                                    Map.of())));
            Result result = score(log, output, measured, residuals, bands[index], places);
            Scores scores = result.scores;
            if (scores.samples() == 0) {
                throw new InputException(
                        log.name(),
                        Text.quote(name) + " has no measurement to score; the log lasts "
                                + Text.format("%.2f h", log.duration() / 3600),
                        "Check --from, and that the inputs have values");
            }
            boolean idle = output.unit().kind() == Unit.Kind.LENGTH
                    && output.unit().convert(Math.max(scores.rmsBefore(), scores.rms()), Unit.MICROMETRE) < STILL;
            Scores.verdict(name, scores.rmsBefore(), scores.rms(), log.name())
                    .map(verdict -> idle
                            ? name + " was not exercised: it hardly drifts in " + log.name()
                                    + ", so that log cannot judge the model"
                            : verdict)
                    .ifPresent(warnings::add);
            results.add(result);
        }
        warnOfRanges(log, inputs);
        warnOfTraining(log);
    }

    private Result score(
            Log log,
            Model.Output output,
            double[] measured,
            double[] residuals,
            double[] band,
            Map<String, Result> places) {
        Scores scores = Scores.of(
                measured,
                IntStream.range(0, log.rows())
                        .mapToDouble(row -> log.time()[row] < from ? Double.NaN : residuals[row])
                        .toArray());
        double inside = IntStream.range(0, log.rows())
                .filter(row -> log.time()[row] >= from && !Double.isNaN(residuals[row] + band[row]))
                .mapToDouble(row -> Math.abs(residuals[row]) <= band[row] ? 100 : 0)
                .average()
                .orElse(Double.NaN);
        return new Result(log, output, measured, residuals, band, scores, inside, places);
    }

    private void warnOfRanges(Log log, double[][] inputs) {
        List<Map.Entry<Double, String>> outside = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
            String name = model.inputNames().get(i);
            DoubleSummaryStatistics seen = Scores.ofFinite(inputs[i]);
            model.range(name)
                    .filter(range ->
                            seen.getCount() > 0 && (range.isLeftBy(seen.getMin()) || range.isLeftBy(seen.getMax())))
                    .ifPresent(range -> outside.add(Map.entry(
                            Math.max(range.excess(seen.getMin()), range.excess(seen.getMax())),
                            Text.format(
                                    "%s %.1f to %.1f (calibrated %.1f to %.1f)",
                                    name, seen.getMin(), seen.getMax(), range.min(), range.max()))));
        }
        outside.sort(Map.Entry.<Double, String>comparingByKey().reversed());
        if (!outside.isEmpty()) {
            warnings.add(shortName(log) + " leaves the calibrated range, so the model extrapolates: "
                    + Text.firstOf(outside.stream().map(Map.Entry::getValue).toList(), NAMED_INPUTS));
        }
    }

    /** Judges the outputs that are lengths against a tolerance in µm. */
    public Acceptance accept(double tolerance) {
        return Acceptance.of(
                tolerance,
                results.stream()
                        .filter(result -> result.output.unit().kind() == Unit.Kind.LENGTH)
                        .flatMap(result -> IntStream.range(0, result.log.rows())
                                .filter(row -> result.log.time()[row] >= from && !Double.isNaN(result.residuals[row]))
                                .boxed()
                                .max(Comparator.comparingDouble(row -> Math.abs(result.residuals[row])))
                                .stream()
                                .map(row -> Map.entry(
                                        result.output.unit().convert(result.residuals[row], Unit.MICROMETRE),
                                        Text.format(
                                                "%s after %.2f h of %s",
                                                result.output.name(),
                                                result.log.time()[row] / 3600,
                                                shortName(result.log))))));
    }

    /** A file is known by its hash, and a home's run by its name. What a fit with --until left out does not count. */
    private void warnOfTraining(Log log) {
        Settings source = model.document().section("source");
        List<Settings> trained = Stream.of(source, source.section("based-on"))
                .flatMap(one -> one.sections("logs").stream())
                .toList();
        log.files().stream()
                .filter(file -> !trained.isEmpty())
                .flatMap(file -> {
                    String hash = ModelFileBuilder.hash(file);
                    return trained.stream()
                            .filter(one -> one.text("sha256", "").equals(hash)
                                    && (!hash.equals("none")
                                            || (one.text("file", "").matches("[-\\d]+T[-\\d]+Z")
                                                    && file.endsWith(one.text("file"))))
                                    && one.number("seconds", 0) > from + 1);
                })
                .findFirst()
                .ifPresent(one -> warnings.add(
                        0,
                        Text.format(
                                "%s was part of the model's training, up to %.2f h, so its scores flatter the model. Validate on another run",
                                shortName(log), one.number("seconds") / 3600)));
    }

    public Model model() {
        return model;
    }

    public double from() {
        return from;
    }

    public List<Result> results() {
        return Collections.unmodifiableList(results);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    public List<List<String>> table() {
        return results.stream()
                .flatMap(whole -> Stream.concat(Stream.of(Map.entry("", whole)), whole.places.entrySet().stream()))
                .map(place -> {
                    Result result = place.getValue();
                    Scores s = result.scores();
                    Stream<String> figures = DoubleStream.of(
                                    s.rmsBefore(),
                                    s.rms(),
                                    s.rmsReduction(),
                                    s.fit(),
                                    s.residualMin(),
                                    s.residualMax(),
                                    s.deltaPeak(),
                                    s.improvement(),
                                    result.inside())
                            .mapToObj(value -> Double.isFinite(value) ? Text.format("%.2f", value) : "-");
                    return Stream.concat(
                                    Stream.of(
                                            shortName(result.log()),
                                            (result.output().name() + " " + place.getKey()).strip(),
                                            result.output().unit().symbol()),
                                    figures)
                            .toList();
                })
                .toList();
    }

    /** A log's name without its folders. */
    public static String shortName(Log log) {
        return log.files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining("+"));
    }

    public Map<String, Object> toJson() {
        List<Map<String, Object>> scores = results.stream()
                .map(result -> {
                    Map<String, Object> entry = Json.object(
                            "log",
                            result.log().name(),
                            "output",
                            result.output().name(),
                            "unit",
                            result.output().unit());
                    entry.putAll(result.scores().toJson());
                    entry.put("inside_band_percent", result.inside());
                    entry.put(
                            "mean_band",
                            IntStream.range(0, result.log().rows())
                                    .filter(row -> result.log().time()[row] >= from)
                                    .mapToDouble(row -> result.band()[row])
                                    .filter(Double::isFinite)
                                    .average()
                                    .orElse(Double.NaN));
                    if (!result.places.isEmpty()) {
                        Map<String, Object> places = new LinkedHashMap<>();
                        result.places.forEach((where, own) -> places.put(where, own.scores.toJson()));
                        entry.put("places", places);
                    }
                    return entry;
                })
                .toList();
        return Json.object("from_s", from, "scores", scores, "warnings", warnings);
    }
}
