package org.driftless.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.driftless.numerics.LinearFit;

/**
 * How sure a model is of one output: its {@code band} section. The features are first-order lags of inputs. Each direction
 * is a way in which the model's weights on them may be wrong, so the band grows where the calibration did not pin them down.
 *
 * @param floor the half-width in the reference state
 * @param doubts by feature, how far its weight may be off all by itself. Probes learn within that.
 */
public record Band(double floor, List<Lagged> inputs, double[] doubts, double[][] directions) {
    private static final int MOST_FEATURES = 1280;

    /** For a model that has none: a floor of what a good machine repeats within, and no features. */
    public static final Band NONE = new Band(2, List.of(), new double[0], new double[0][]);

    /** One input's features. A lag of zero is the input itself. */
    public record Lagged(String input, double[] lags) {}

    public static Band read(Settings band) {
        Settings inputs = band.allow("floor", "inputs", "directions").section("inputs");
        List<Lagged> lagged = new ArrayList<>();
        DoubleStream.Builder doubts = DoubleStream.builder();
        for (String name : inputs.keys()) {
            Settings input = inputs.section(name).allow("lags", "doubt");
            double[] lags = input.numbers("lags");
            if (Arrays.stream(lags).anyMatch(lag -> lag < 0)) {
                throw input.error("lags", "a negative lag is unstable", "Give seconds, or zero");
            }
            lagged.add(new Lagged(name, lags));
            Arrays.stream(lags).forEach(lag -> doubts.add(input.number("doubt", 0)));
        }
        double[] all = doubts.build().toArray();
        if (all.length > MOST_FEATURES) {
            throw band.error("inputs", "it has over " + MOST_FEATURES + " lags in all", "Fit with --max-sensors");
        }
        return new Band(
                band.positive("floor"),
                lagged,
                all,
                band.sections("directions").stream()
                        .map(direction -> flat(direction.allow(inputs.keys().toArray(String[]::new)), lagged))
                        .toArray(double[][]::new));
    }

    private static double[] flat(Settings direction, List<Lagged> lagged) {
        return lagged.stream()
                .flatMapToDouble(one -> {
                    double[] weights =
                            direction.has(one.input) ? direction.numbers(one.input) : new double[one.lags.length];
                    if (weights.length != one.lags.length) {
                        throw direction.error(
                                one.input,
                                "it needs one weight for each lag",
                                "Fit the model again, or remove the band");
                    }
                    return Arrays.stream(weights);
                })
                .toArray();
    }

    /** The reverse of {@link #read}, to the digits that matter. */
    public Map<String, Object> write() {
        Map<String, Object> byName = new LinkedHashMap<>();
        split(doubts)
                .forEach((name, own) -> byName.put(
                        name,
                        Json.object("lags", inputs.get(byName.size()).lags, "doubt", LinearFit.rounded(own[0], 3))));
        return Json.object(
                "floor",
                LinearFit.rounded(floor, 3),
                "inputs",
                byName,
                "directions",
                Arrays.stream(directions)
                        .map(direction -> split(Arrays.stream(direction)
                                .map(weight -> LinearFit.rounded(weight, 4))
                                .toArray()))
                        .toList());
    }

    /** The band of the sum of two models' outputs, which may each be wrong in its own ways. */
    public Band plus(Band other) {
        Map<String, TreeSet<Double>> lags = new LinkedHashMap<>();
        Map<String, Double> doubtOf = new HashMap<>();
        for (Band one : List.of(this, other)) {
            one.inputs.forEach(input ->
                    Arrays.stream(input.lags).forEach(lags.computeIfAbsent(input.input, name -> new TreeSet<>())::add));
            one.split(one.doubts)
                    .forEach((name, own) -> Arrays.stream(own).forEach(doubt -> doubtOf.merge(name, doubt, Math::max)));
        }
        List<Lagged> all = lags.entrySet().stream()
                .map(one -> new Lagged(
                        one.getKey(),
                        one.getValue().stream().mapToDouble(lag -> lag).toArray()))
                .toList();
        return new Band(
                Math.max(floor, other.floor),
                all,
                all.stream()
                        .flatMapToDouble(
                                one -> Arrays.stream(one.lags).map(lag -> doubtOf.getOrDefault(one.input, 0.0)))
                        .toArray(),
                Stream.of(this, other)
                        .flatMap(one -> Arrays.stream(one.directions).map(direction -> one.spread(direction, all)))
                        .toArray(double[][]::new));
    }

    /** This band's weights, on features that include its own. */
    private double[] spread(double[] weights, List<Lagged> features) {
        Map<List<Object>, Double> byFeature = new HashMap<>();
        int next = 0;
        for (Lagged one : inputs) {
            for (double lag : one.lags) {
                byFeature.merge(List.of(one.input, lag), weights[next++], Double::sum);
            }
        }
        return features.stream()
                .flatMapToDouble(one ->
                        Arrays.stream(one.lags).map(lag -> byFeature.getOrDefault(List.of(one.input, lag), 0.0)))
                .toArray();
    }

    /** A value for each feature, by input. */
    public Map<String, double[]> split(double[] values) {
        Map<String, double[]> byName = new LinkedHashMap<>();
        int from = 0;
        for (Lagged one : inputs) {
            byName.put(one.input, Arrays.copyOfRange(values, from, from + one.lags.length));
            from += one.lags.length;
        }
        return byName;
    }

    public int size() {
        return doubts.length;
    }

    /** The half-width that should hold 95 % of what is left. With no directions, as in a blank model, the doubts count. */
    public double halfWidth(double[] features) {
        double square = floor * floor;
        for (double[] direction : directions) {
            double along = LinearFit.dot(direction, features);
            square += along * along;
        }
        for (int i = 0; i < doubts.length && directions.length == 0; i++) {
            square += doubts[i] * doubts[i] * features[i] * features[i];
        }
        return Math.sqrt(square);
    }
}
