package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.api.model.Run;

/** Turns logs into the runs that a family fits. */
final class Runs {

    /** A run starts warm if its sensors are this much further apart, in K, than those of the most even start. */
    private static final double WARM_SPREAD = 2;

    private Runs() {}

    /** Takes, for each log, the outputs to fit by output and then row. */
    static List<Run> of(
            List<Log> logs, List<Input> inputs, Folds folds, List<double[][]> outputs, Consumer<String> notes) {
        double[] spreads =
                logs.stream().mapToDouble(log -> spreadAtStart(log, inputs)).toArray();
        double evenest = Arrays.stream(spreads).min().orElseThrow();
        List<Run> runs = new ArrayList<>();
        for (int r = 0; r < logs.size(); r++) {
            Gaps gaps = Gaps.of(withoutSpikes(logs.get(r), inputs, notes), inputs);
            Log log = gaps.log;
            double[][] measured =
                    Arrays.stream(outputs.get(r)).map(gaps::spread).toArray(double[][]::new);
            double[][] values = inputs.stream()
                    .map(input -> filled(log, ModelInputs.values(log, input), measured))
                    .toArray(double[][]::new);
            for (double[] output : measured) {
                double zero = Arrays.stream(output)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
                Arrays.setAll(output, row -> output[row] - zero);
            }
            int run = r;
            int[] foldOfRow = IntStream.range(0, log.rows())
                    .map(row -> folds.of(run, row, log.rows()))
                    .toArray();
            boolean warm = spreads[r] > evenest + WARM_SPREAD;
            if (warm) {
                notes.accept(log.name() + " seems to start warm");
            }
            runs.add(new Run(log.time(), values, measured, foldOfRow, warm && folds.wholeRuns()));
        }
        return runs;
    }

    static Log withoutSpikes(Log log, List<Input> inputs, Consumer<String> notes) {
        Set<String> temperatures =
                inputs.stream().filter(Input::relative).map(Input::name).collect(Collectors.toSet());
        List<Column> columns = log.columns().stream()
                .map(column -> temperatures.contains(column.name()) ? Outliers.remove(log, column, notes) : column)
                .toList();
        return new Log(log.files(), log.time(), columns, log.format(), log.notes());
    }

    /** Fills an input's long gaps so that lags can run through them, and drops the measurements made in them. */
    private static double[] filled(Log log, double[] values, double[][] measured) {
        Column whole = new Column("", Unit.NONE, values, false).bridged(log.time(), Double.POSITIVE_INFINITY);
        double[] filled = whole.values();
        for (int row = 0; row < filled.length; row++) {
            filled[row] = !Double.isNaN(filled[row]) ? filled[row] : row == 0 ? whole.first() : filled[row - 1];
            for (int output = 0; output < measured.length && Double.isNaN(values[row]); output++) {
                measured[output][row] = Double.NaN;
            }
        }
        return filled;
    }

    private static double spreadAtStart(Log log, List<Input> inputs) {
        DoubleSummaryStatistics first = inputs.stream()
                .filter(Input::relative)
                .mapToDouble(input -> log.column(input.name()).first())
                .summaryStatistics();
        return first.getCount() == 0 ? 0 : first.getMax() - first.getMin();
    }
}
