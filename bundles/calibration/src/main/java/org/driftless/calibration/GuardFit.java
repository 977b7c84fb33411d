package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.files.Json;
import org.driftless.model.Model;
import org.driftless.model.SensorRelations;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.Moments;

/** Learns how a model's temperature sensors move together, for the watch that finds a creeping one. */
final class GuardFit {
    private static final int FEWEST_SENSORS = 3;
    private static final int MOST_ROWS = 4000;
    /** Sensor noise in K. It keeps two sensors that happened to agree from being trusted absolutely. */
    private static final double NOISE = 0.05;

    private static final double LEAST_TOLERANCE = 1;
    private static final double MARGIN = 1.5;
    /** Stand-ins are allowed while they change no output by more than this share of its range. */
    private static final double HARMLESS = 0.25;

    private final int[] sensors;
    private final Folds folds;
    private final List<double[]> times = new ArrayList<>();
    private final List<double[][]> runs = new ArrayList<>();

    private GuardFit(int[] sensors, List<double[]> allTimes, List<double[][]> allRuns) {
        this.sensors = sensors;
        folds = Folds.choose(allRuns);
        int stride = 1 + allTimes.stream().mapToInt(time -> time.length).sum() / MOST_ROWS;
        UnaryOperator<double[]> thin = values -> IntStream.iterate(0, row -> row < values.length, row -> row + stride)
                .mapToDouble(row -> values[row])
                .toArray();
        allTimes.forEach(time -> times.add(thin.apply(time)));
        allRuns.forEach(run -> runs.add(Arrays.stream(run).map(thin).toArray(double[][]::new)));
    }

    /** The {@code guard} section, given the model's inputs in each run; none if there are too few sensors to compare. */
    static Optional<Map<String, Object>> fit(Model model, List<double[]> times, List<double[][]> runs) {
        int[] sensors = IntStream.range(0, model.inputs().size())
                .filter(i -> model.inputs().get(i).relative()
                        && model.inputs().get(i).unit().isTemperature()
                        && runs.stream().allMatch(run -> Arrays.stream(run[i]).anyMatch(Double::isFinite)))
                .toArray();
        return sensors.length < FEWEST_SENSORS
                ? Optional.empty()
                : Optional.of(new GuardFit(sensors, times, runs).section(model));
    }

    private Map<String, Object> section(Model model) {

        List<Moments> parts = Stream.generate(() -> new Moments(sensors.length))
                .limit(folds.count())
                .toList();
        eachSample((rises, fold) -> parts.get(fold).add(rises));
        List<double[][]> heldOut = IntStream.range(0, folds.count())
                .mapToObj(fold -> SensorRelations.invert(means(Moments.sum(parts, fold))))
                .toList();
        double[] worst = new double[sensors.length];
        double[] reach = {LEAST_TOLERANCE};
        eachSample((rises, fold) -> {
            Arrays.setAll(
                    worst, i -> Math.max(worst[i], Math.abs(SensorRelations.departure(heldOut.get(fold), rises, i))));
            reach[0] = Math.max(reach[0], Math.sqrt(LinearFit.dot(rises, rises)));
        });
        double[][] means = means(Moments.sum(parts, -1));
        double[][] precision = SensorRelations.invert(means);
        List<double[][]> healthy = IntStream.range(0, runs.size())
                .mapToObj(r -> FreeRun.predict(model, times.get(r), runs.get(r)))
                .toList();
        List<Boolean> replaceable = IntStream.range(0, sensors.length)
                .parallel()
                .mapToObj(i -> isReplaceable(model, healthy, precision, i))
                .toList();
        Map<String, Object> entries = new LinkedHashMap<>();
        for (int i = 0; i < sensors.length; i++) {
            double tolerance = LinearFit.rounded(Math.max(LEAST_TOLERANCE, MARGIN * worst[i]), 3);
            entries.put(
                    model.inputNames().get(sensors[i]),
                    Json.object("tolerance", tolerance, "replaceable", replaceable.get(i), "moments", means[i]));
        }
        return Json.object("reach", LinearFit.rounded(reach[0], 3), "sensors", entries);
    }

    private double[][] means(Moments moments) {
        return IntStream.range(0, sensors.length)
                .mapToObj(i -> IntStream.range(0, sensors.length)
                        .mapToDouble(j -> LinearFit.rounded(
                                moments.get(i, j) / Math.max(1, moments.rows()) + (i == j ? NOISE * NOISE : 0), 9))
                        .toArray())
                .toArray(double[][]::new);
    }

    private void eachSample(ObjIntConsumer<double[]> action) {
        for (int r = 0; r < runs.size(); r++) {
            for (int row = 0; row < times.get(r).length; row++) {
                double[] rises = rises(runs.get(r), row);
                if (Arrays.stream(rises).allMatch(Double::isFinite)) {
                    action.accept(rises, folds.of(r, row, times.get(r).length));
                }
            }
        }
    }

    private double[] rises(double[][] run, int row) {
        double[] rises = new double[sensors.length];
        for (int i = 0; i < rises.length; i++) {
            rises[i] = run[sensors[i]][row];
        }
        return rises;
    }

    private boolean isReplaceable(Model model, List<double[][]> healthy, double[][] precision, int sensor) {
        double[] harm = new double[model.outputs().size()];
        double[] range = new double[harm.length];
        for (int r = 0; r < runs.size(); r++) {
            double[][] run = runs.get(r);
            double[][] changed = run.clone();
            double[] standIn = run[sensors[sensor]].clone();
            for (int row = 0; row < standIn.length; row++) {
                standIn[row] -= SensorRelations.departure(precision, rises(run, row), sensor);
            }
            changed[sensors[sensor]] = standIn;
            double[][] predicted = FreeRun.predict(model, times.get(r), changed);
            for (int output = 0; output < harm.length; output++) {
                for (int row = 0; row < predicted[output].length; row++) {
                    double good = healthy.get(r)[output][row];
                    if (Double.isFinite(good + predicted[output][row])) {
                        harm[output] = Math.max(harm[output], Math.abs(predicted[output][row] - good));
                        range[output] = Math.max(range[output], Math.abs(good));
                    }
                }
            }
        }
        return IntStream.range(0, harm.length).allMatch(output -> harm[output] <= HARMLESS * range[output]);
    }
}
