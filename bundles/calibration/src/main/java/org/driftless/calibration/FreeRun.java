package org.driftless.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.model.Grid;
import org.driftless.model.KnotAdvice;
import org.driftless.model.Model;
import org.driftless.model.Predictor;

/** Steps a model through a log. The model never sees a measured output. */
public final class FreeRun {
    private FreeRun() {}

    /** Every output's predicted change, by output and then row. */
    public static double[][] predict(Model model, Log log) {
        return predict(model, log.time(), ModelInputs.inputs(model, log, model.outputNames()));
    }

    static double[][] predict(Model model, double[] time, double[][] inputs) {
        return table(model, time, inputs, Predictor::output);
    }

    /** Every output's band, by output and then row; NaN where it is unknown. */
    public static double[][] bands(Model model, Log log) {
        return bands(model, log.time(), ModelInputs.inputs(model, log, model.outputNames()));
    }

    static double[][] bands(Model model, double[] time, double[][] inputs) {
        return table(
                model,
                time,
                inputs,
                (predictor, output) -> Math.hypot(predictor.band(output), predictor.unseen(output)));
    }

    private static double[][] table(Model model, double[] time, double[][] inputs, Reader reader) {
        double[][] table = new double[model.outputs().size()][time.length];
        each(model, time, inputs, (predictor, row) -> {
            for (int output = 0; output < table.length; output++) {
                table[output][row] = reader.read(predictor, output);
            }
        });
        return table;
    }

    private interface Reader {
        double read(Predictor predictor, int output);
    }

    /** What each term adds to an output, by term and then row. */
    public static double[][] shares(Model model, Log log, int output) {
        double[][] shares = new double[model.outputs().get(output).terms().size()][log.rows()];
        each(
                model,
                log.time(),
                ModelInputs.inputs(model, log, List.of(model.outputNames().get(output))),
                (predictor, row) -> {
                    double[] now = predictor.shares(output);
                    IntStream.range(0, now.length).forEach(term -> shares[term][row] = now[term]);
                });
        return shares;
    }

    /** Every output's response when one input steps from zero at time zero. */
    public static double[][] stepResponse(Model model, int input, double size, double[] time) {
        double[][] inputs = new double[model.inputs().size()][time.length];
        double[][] atRest = predict(model, time, inputs);
        Arrays.fill(inputs[input], size);
        double[][] response = predict(model, time, inputs);
        IntStream.range(0, response.length)
                .forEach(output -> Arrays.setAll(response[output], row -> response[output][row] - atRest[output][row]));
        return response;
    }

    /** Measured less predicted. If the first measurement came late, the prediction counts from there too. */
    static double[] residuals(double[] measured, double[] predicted) {
        int start = IntStream.range(0, measured.length)
                .filter(row -> !Double.isNaN(predicted[row]))
                .findFirst()
                .orElse(0);
        int first = IntStream.range(0, measured.length)
                .filter(row -> !Double.isNaN(measured[row] + predicted[row]))
                .findFirst()
                .orElse(0);
        double missed = predicted[first] - predicted[start] - measured[first];
        double[] residuals = new double[measured.length];
        Arrays.setAll(residuals, row -> measured[row] - predicted[row] + missed);
        return residuals;
    }

    static void each(Model model, double[] time, double[][] inputs, ObjIntConsumer<Predictor> after) {
        Predictor predictor = model.start();
        double[] now = new double[inputs.length];
        BitSet gaps = Gaps.ends(time);
        for (int row = 0; row < time.length; row++) {
            if (gaps.get(row)) {
                Arrays.fill(now, Double.NaN);
                predictor.step(0, now);
            }
            for (int input = 0; input < now.length; input++) {
                now[input] = inputs[input][row];
            }
            predictor.step(row == 0 ? 0 : time[row] - time[row - 1], now);
            after.accept(predictor, row);
        }
    }

    /** Knots for an output that would follow it all through some logs. */
    public static List<Grid.Position> knots(Model model, List<Log> logs, String output, Grid table) {
        List<Grid.Position> spans = KnotAdvice.spans(
                model,
                output,
                new Grid(
                        model.positionsOf(output).stream()
                                .flatMap(input -> {
                                    DoubleSummaryStatistics seen = logs.stream()
                                            .flatMapToDouble(log -> Arrays.stream(ModelInputs.values(log, input)))
                                            .filter(Double::isFinite)
                                            .summaryStatistics();
                                    Unit unit =
                                            input.unit().kind() == Unit.Kind.ANGLE ? Unit.of("deg") : Unit.MILLIMETRE;
                                    return table.names().contains(input.name())
                                            ? table.positions().stream()
                                                    .filter(own -> own.name().equals(input.name()))
                                            : Stream.of(new Grid.Position(
                                                            input.name(),
                                                            unit,
                                                            List.of(
                                                                    Math.floor(input.unit()
                                                                            .convert(seen.getMin(), unit)),
                                                                    Math.ceil(input.unit()
                                                                            .convert(seen.getMax(), unit)))))
                                                    .filter(span -> span.span() > 0);
                                })
                                .toList(),
                        false));
        KnotAdvice advice = new KnotAdvice(model, model.outputNames().indexOf(output), spans);
        for (Log log : logs) {
            each(model, log.time(), ModelInputs.inputs(model, log, List.of(output)), (predictor, row) -> {
                if ((log.rows() - 1 - row) % (1 + log.rows() / 50) == 0) {
                    advice.look(predictor);
                }
            });
        }
        return advice.knots();
    }
}
