package org.driftless.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.numerics.Moments;

/**
 * Takes the tools' errors out of gauged sizes, so that an axis's drift is left. Both are fitted together: heat follows the sensors, and wear
 * the parts that an edge has cut. A log has a tool's edge and its parts in the columns {@code TOOL_edge} and {@code TOOL_age}.
 */
public final class WearFit {
    private static final double[] LAGS = {0, 300, 900, 2700, 8100};

    /** The standard deviations that are expected, in µm: of a weight for each K, of a tool's three terms, of an edge's two, and of a result. */
    private static final double WEIGHT = 3;

    private static final double[] OF_TOOL = {100, 1, 10};
    private static final double[] OF_EDGE = {2.5, 0.05};
    private static final double NOISE = 0.5;

    /** The work grows with the square of the edges, so only the newest results count. */
    private static final int MOST_RESULTS = 4000;

    /** One result: where it stands, its error, how it counts the axis, and what each unknown adds to it. */
    private record Result(
            int log, int row, double error, double axis, Map<String, Double> heat, Map<String, Double> wear) {}

    private WearFit() {}

    /** The logs with a column for the axis in place of its sizes. These have the sign of each of their offsets. An axis with probes of its own keeps them. */
    public static List<Log> separate(
            List<Log> logs, Optional<String> axis, List<String> tools, Map<String, Map<String, Double>> sizes) {
        List<Result> all = IntStream.range(0, logs.size())
                .boxed()
                .flatMap(i -> results(logs.get(i), i, axis.orElse(""), tools, sizes))
                .toList();
        List<Result> results = all.subList(Math.max(0, all.size() - MOST_RESULTS), all.size());
        Map<String, Double> fitted = axis.isEmpty() || results.isEmpty() ? Map.of() : fit(results);
        return IntStream.range(0, logs.size())
                .mapToObj(i -> {
                    Log log = logs.get(i);
                    double[] drift = new double[log.rows()];
                    Arrays.fill(drift, Double.NaN);
                    results.stream()
                            .filter(one -> one.log == i && one.axis != 0)
                            .forEach(one -> drift[one.row] = one.axis
                                    * (one.error
                                            - one.wear.entrySet().stream()
                                                    .mapToDouble(term ->
                                                            term.getValue() * fitted.getOrDefault(term.getKey(), 0.0))
                                                    .sum()));
                    return new Log(
                            log.files(),
                            log.time(),
                            Stream.concat(
                                            log.columns().stream().filter(column -> !sizes.containsKey(column.name())),
                                            axis
                                                    .filter(name ->
                                                            log.find(name).isEmpty())
                                                    .map(name -> new Column(name, Unit.MICROMETRE, drift, false))
                                                    .stream())
                                    .toList(),
                            log.format(),
                            log.notes());
                })
                .toList();
    }

    private static Stream<Result> results(
            Log log, int index, String axis, List<String> tools, Map<String, Map<String, Double>> sizes) {
        Map<String, double[]> features = features(log);
        return IntStream.range(0, log.rows())
                .boxed()
                .flatMap(row -> sizes.entrySet().stream()
                        .flatMap(size -> log
                                .find(size.getKey())
                                .filter(column -> !Double.isNaN(column.values()[row]))
                                .map(column -> {
                                    double sign = size.getValue().getOrDefault(axis, 0.0);
                                    Map<String, Double> heat = new HashMap<>();
                                    features.forEach((name, values) -> heat.put(name, sign * WEIGHT * values[row]));
                                    Map<String, Double> wear =
                                            new HashMap<>(Map.of("size " + size.getKey(), OF_TOOL[0]));
                                    tools.stream()
                                            .filter(size.getValue()::containsKey)
                                            .forEach(tool -> addWear(
                                                    wear,
                                                    log,
                                                    row,
                                                    tool,
                                                    size.getValue().getOrDefault(tool, 0.0)));
                                    return new Result(index, row, column.values()[row], sign, heat, wear);
                                })
                                .stream()));
    }

    private static void addWear(Map<String, Double> terms, Log log, int row, String tool, double sign) {
        ToDoubleFunction<String> cell = name -> log.find(tool + name)
                .map(column -> column.values()[row])
                .filter(Double::isFinite)
                .orElse(0.0);
        double age = cell.applyAsDouble("_age");
        String edge = "edge " + cell.applyAsDouble("_edge") + " of " + tool;
        terms.putAll(Map.of(
                "rate of " + tool,
                sign * OF_TOOL[1] * age,
                "bedding in of " + tool,
                -sign * OF_TOOL[2] * Math.expm1(-age / 5),
                "curve of " + tool,
                sign * OF_TOOL[1] * age * age / 100,
                edge,
                sign * OF_EDGE[0],
                "rate of " + edge,
                sign * OF_EDGE[1] * age));
    }

    /** Each temperature's rise through each lag. A value that is missing holds. */
    private static Map<String, double[]> features(Log log) {
        Map<String, double[]> features = new HashMap<>();
        for (Column column :
                log.columns().stream().filter(one -> one.unit().isTemperature()).toList()) {
            for (double lag : LAGS) {
                double[] lagged = new double[log.rows()];
                double rise = 0;
                for (int row = 1; row < lagged.length; row++) {
                    rise = Double.isNaN(column.values()[row]) ? rise : column.values()[row] - column.first();
                    lagged[row] = rise
                            + (lag == 0
                                    ? 0
                                    : (lagged[row - 1] - rise)
                                            * Math.exp((log.time()[row - 1] - log.time()[row]) / lag));
                }
                features.put("lag " + lag + " of " + column.name(), lagged);
            }
        }
        return features;
    }

    /** A ridge regression, in which each unknown counts in its own standard deviations. */
    private static Map<String, Double> fit(List<Result> results) {
        List<String> unknowns = results.stream()
                .flatMap(one -> Stream.concat(one.heat.keySet().stream(), one.wear.keySet().stream()))
                .distinct()
                .sorted()
                .toList();
        Moments moments = new Moments(unknowns.size() + 1);
        results.forEach(one -> moments.add(DoubleStream.concat(
                        unknowns.stream()
                                .mapToDouble(name -> one.heat.getOrDefault(name, one.wear.getOrDefault(name, 0.0))),
                        DoubleStream.of(one.error))
                .toArray()));
        int[] columns = IntStream.range(0, unknowns.size()).toArray();
        double[] weights = moments.weights(moments.solver(columns, NOISE * NOISE), columns, unknowns.size());
        return Arrays.stream(columns).boxed().collect(Collectors.toMap(unknowns::get, i -> weights[i]));
    }
}
