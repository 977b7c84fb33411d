package org.driftless.calibration;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;
import org.driftless.estimator.Conditions;
import org.driftless.estimator.Estimator;
import org.driftless.estimator.Places;
import org.driftless.estimator.Posterior;
import org.driftless.estimator.Residual;
import org.driftless.files.Json;
import org.driftless.model.Band;
import org.driftless.model.Model;
import org.driftless.model.Priors;
import org.driftless.numerics.LinearFit;

/** Moves a model to another machine of the series, as far as a short test gives evidence. */
public final class Adapt {
    /** Readings closer together than so many seconds say the same. */
    private static final double SPACING = 280;

    private static final int MOST_LESSONS = 400;

    /** A reading: the band's features and then the prediction, and by how much the model missed it. */
    private record Seen(double seconds, double[] features, double missed) {}

    private final Model model;
    private final List<Log> logs;
    private final List<Prepared> tests;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Adapt(Model model, List<Log> logs) {
        this.model = model;
        this.logs = logs;
        tests = logs.stream().map(log -> Prepared.of(model, log, notes::add)).toList();
    }

    public static Calibrated run(Model model, Path modelFile, List<Log> logs, Collection<ModelFamily> families) {
        Adapt adapt = new Adapt(model, logs);
        ModelFileBuilder file = ModelFileBuilder.of(model);
        Set<String> measured = adapt.tests.stream()
                .flatMap(test -> test.outputs.keySet().stream())
                .collect(Collectors.toSet());
        Map<String, Object> factors = new LinkedHashMap<>();
        for (Model.Output output : model.outputs()) {
            if (measured.contains(output.name())) {
                factors.put(output.name(), adapt.move(output, file, families));
            } else {
                adapt.notes.add(output.name() + ": it was not measured, and stays as it is.");
            }
        }
        file.describe(
                logs,
                families,
                Json.object(
                        "adapted-from",
                        Json.object(
                                "file",
                                String.valueOf(modelFile.getFileName()),
                                "sha256",
                                ModelFileBuilder.hash(modelFile)),
                        "factors",
                        factors),
                false);
        return file.finish(families, adapt.notes, adapt.warnings);
    }

    private double move(Model.Output output, ModelFileBuilder file, Collection<ModelFamily> families) {
        int index = model.outputs().indexOf(output);
        Band own = model.band(index).orElse(Band.NONE);
        Band band = Priors.learnable(own);
        List<Residual> residuals = new ArrayList<>();
        List<Seen> all = new ArrayList<>();
        for (Prepared test : tests.stream()
                .filter(one -> one.outputs.containsKey(output.name()))
                .toList()) {
            for (List<Seen> place : readings(test, index, band.size())) {
                // Each place of each log has a zero of its own.
                long series = residuals.size();
                for (Seen seen : place) {
                    residuals.add(new Residual(
                            residuals.size(),
                            new Conditions(
                                    series,
                                    seen.seconds / 3600,
                                    Arrays.copyOf(seen.features, band.size()),
                                    new double[] {seen.features[band.size()]},
                                    Places.ONE,
                                    residuals.size() == series ? Conditions.Zero.EVERYWHERE : Conditions.Zero.KEPT),
                            seen.missed + seen.features[band.size()],
                            seen.features[band.size()],
                            null));
                }
                for (int i = 1; i < place.size(); i++) {
                    all.add(new Seen(0, change(place.get(0), place.get(i)), place.get(i).missed - place.get(0).missed));
                }
            }
        }
        if (all.size() < 2) {
            throw new InputException(
                    logs.get(0).name(),
                    Text.quote(output.name()) + " has under three readings that are five minutes apart",
                    "Test for an hour, and probe every five or ten minutes");
        }
        Posterior.Belief belief = new Estimator(Priors.forSister(band))
                .of(residuals, () -> {})
                .posterior()
                .orElseThrow()
                .belief(Places.ONE);
        double[] weights = belief.weights();
        double factor = 1 + weights[band.size()];
        double doubt = 2 * Math.sqrt(belief.covariance()[band.size()][band.size()]);
        LearntModel.move(file, output, band, weights, List.of(), Map.of(), families);
        double left = Scores.rms(all.stream()
                .mapToDouble(seen -> seen.missed - LinearFit.dot(weights, seen.features))
                .toArray());
        file.section("outputs", output.name())
                .put(
                        "band",
                        widened(own, output.name(), Math.abs(factor), doubt, left)
                                .write());
        notes.add(Text.format(
                "%s: it drifts %.2f times as much, within %.2f either way; other changes come to %.1f %s RMS. On this test %.1f were left, and now %.1f.",
                output.name(),
                factor,
                doubt,
                Scores.rms(all.stream()
                        .mapToDouble(seen ->
                                LinearFit.dot(weights, seen.features) - (factor - 1) * seen.features[band.size()])
                        .toArray()),
                output.unit(),
                Scores.rms(all.stream().mapToDouble(Seen::missed).toArray()),
                left));
        double drift = Scores.rms(
                all.stream().mapToDouble(seen -> seen.features[band.size()]).toArray());
        if (factor < 0.25 || factor > 4) {
            throw new InputException(
                    logs.get(0).name(),
                    Text.format(
                            "%s drifts %.2f times as much as the model says, so this is no sister machine",
                            Text.quote(output.name()), factor),
                    "Check the sign and the unit, or fit anew");
        } else if (doubt > 0.3 || drift < own.floor()) {
            warnings.add(output.name() + ": the test says little about its factor. Run longer or harder");
        }
        return LinearFit.rounded(factor, 4);
    }

    private static double[] change(Seen from, Seen to) {
        return IntStream.range(0, from.features.length)
                .mapToDouble(i -> to.features[i] - from.features[i])
                .toArray();
    }

    /** By place, in their order. */
    private Collection<List<Seen>> readings(Prepared test, int output, int features) {
        Log log = test.log;
        Prepared.Output own =
                requireNonNull(test.outputs.get(model.outputNames().get(output)));
        Along along = own.along();
        double[] measured = own.measured();
        double spacing =
                Math.max(SPACING, logs.stream().mapToDouble(Log::duration).sum() / MOST_LESSONS);
        Map<Integer, List<Seen>> places = new TreeMap<>();
        FreeRun.each(model, log.time(), test.inputs, (predictor, row) -> {
            double[] now = Arrays.copyOf(Arrays.copyOf(predictor.features(output), features), features + 1);
            now[features] = predictor.output(output);
            if (Double.isFinite(measured[row] + Arrays.stream(now).sum())) {
                List<Seen> there = places.computeIfAbsent(along.zeros().places()[row], place -> new ArrayList<>());
                if (there.isEmpty() || log.time()[row] - there.get(there.size() - 1).seconds >= spacing) {
                    there.add(new Seen(log.time()[row], now, measured[row] - now[features]));
                }
            }
        });
        return places.values();
    }

    /** What the first machine left open stays open, in proportion. The factor's own doubt comes on top, with the output as its feature. */
    private static Band widened(Band band, String output, double factor, double doubt, double left) {
        boolean hasOwn =
                band.inputs().stream().anyMatch(lagged -> lagged.input().equals(output));
        List<Band.Lagged> inputs = hasOwn
                ? band.inputs()
                : Stream.concat(band.inputs().stream(), Stream.of(new Band.Lagged(output, new double[] {0})))
                        .toList();
        int size = band.size() + (hasOwn ? 0 : 1);
        UnaryOperator<double[]> scaled = values -> Arrays.stream(Arrays.copyOf(values, size))
                .map(value -> value * Math.max(1, factor))
                .toArray();
        double[] doubts = scaled.apply(band.doubts());
        double[] own = new double[size];
        int at = inputs.stream()
                .takeWhile(lagged -> !lagged.input().equals(output))
                .mapToInt(lagged -> lagged.lags().length)
                .sum();
        own[at] = doubt / factor;
        doubts[at] = Math.hypot(doubts[at], own[at]);
        return new Band(
                Math.max(Math.max(1, factor) * band.floor(), 2 * left),
                inputs,
                doubts,
                band.directions().length == 0
                        ? band.directions()
                        : Stream.concat(Arrays.stream(band.directions()).map(scaled), Stream.of(own))
                                .toArray(double[][]::new));
    }
}
