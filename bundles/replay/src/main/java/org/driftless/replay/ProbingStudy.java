package org.driftless.replay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.calibration.report.ProbingReport;
import org.driftless.model.Model;

/** Scores replays against what the logs measured. */
public final class ProbingStudy {
    private final List<Log> logs;
    private final List<String> axes;
    private final Function<Model, ReplayRun> runs;
    private final Model model;

    private final double from;
    private final double[][] drift;
    private final double[][] modelAlone;
    private final Map<String, ProbingReport.Shapes> shapes = new LinkedHashMap<>();

    /** Only the rows from so many seconds into each log are scored. */
    public ProbingStudy(Model model, List<Log> logs, List<String> axes, double from, Function<Model, ReplayRun> runs) {
        this.model = model;
        this.logs = logs;
        this.axes = axes;
        this.runs = runs;
        this.from = from;
        drift = axes.stream()
                .map(axis -> logs.stream()
                        .flatMapToDouble(log -> {
                            double[] measured = ReplayRun.measured(model, log, axis);
                            return IntStream.range(0, log.rows())
                                    .mapToDouble(row -> log.time()[row] < from ? Double.NaN : measured[row]);
                        })
                        .toArray())
                .toArray(double[][]::new);
        modelAlone = left(runs.apply(model), ReplayRun.NEVER);
    }

    /** For a probe every so many seconds. */
    public List<ProbingReport.Comparison> compare(String interval, double every) {
        ReplayRun run = runs.apply(model);
        double[][] both = left(run, every);
        double[][] alone = axes.stream()
                .map(axis -> logs.stream()
                        .flatMapToDouble(log -> Arrays.stream(zeroed(log, axis, every)))
                        .toArray())
                .toArray(double[][]::new);
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> new ProbingReport.Comparison(
                        axes.get(axis),
                        interval,
                        run.probes(axis, from),
                        drift[axis],
                        alone[axis],
                        modelAlone[axis],
                        both[axis]))
                .toList();
    }

    /** What is left when each probe only zeroes its place, as shops do with no model. */
    private double[] zeroed(Log log, String axis, double every) {
        double[] measured = ReplayRun.measured(model, log, axis);
        ProbeSchedule schedule = new ProbeSchedule(log, axis, model.positionsOf(axis), every);
        Map<Integer, Double> zeros = new HashMap<>();
        double[] left = new double[log.rows()];
        for (int row = 0; row < left.length; row++) {
            int place = schedule.placeOf(row);
            left[row] =
                    place < 0 || log.time()[row] < from ? Double.NaN : measured[row] - zeros.getOrDefault(place, 0.0);
            if (schedule.isDue(row)) {
                zeros.put(place, measured[row]);
                schedule.taken(row);
            }
        }
        return left;
    }

    private double[][] left(ReplayRun run, double every) {
        double[][] left = Arrays.stream(drift).map(double[]::clone).toArray(double[][]::new);
        AtomicInteger rows = new AtomicInteger();
        run.play(logs, every, (seconds, status) -> {
            int row = rows.getAndIncrement();
            if (Double.isNaN(every) && row > 0 && (left[0].length - 1 - row) % (1 + left[0].length / 5) == 0) {
                status.offsets().stream()
                        .filter(offset -> offset.shape().grid().isTable())
                        .forEach(offset -> shapes.computeIfAbsent(
                                        offset.name(),
                                        name -> new ProbingReport.Shapes(
                                                name, offset.shape().grid(), new LinkedHashMap<>()))
                                .tables()
                                .put(
                                        Text.format("after %.0f min", time()[row] / 60),
                                        offset.shape().applied()));
            }
            IntStream.range(0, left.length)
                    .forEach(axis ->
                            left[axis][row] += status.offsets().get(axis).applied());
        });
        return left;
    }

    /** The tables of the model alone, at five times. */
    public List<ProbingReport.Shapes> shapes() {
        return List.copyOf(shapes.values());
    }

    /** The time of each row, with one log after the other. */
    public double[] time() {
        DoubleStream.Builder all = DoubleStream.builder();
        double start = 0;
        for (Log log : logs) {
            for (double time : log.time()) {
                all.add(start + time);
            }
            start += log.duration();
        }
        return all.build().toArray();
    }
}
