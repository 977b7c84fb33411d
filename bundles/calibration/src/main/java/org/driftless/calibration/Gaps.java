package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.model.Gap;
import org.driftless.model.Model;
import org.jspecify.annotations.Nullable;

/** The rows that a log lacks, as over a night. Each stretch of them is a {@link Gap}. */
public final class Gaps {
    /** Rows are missing where two lie ten usual steps apart, and over a minute. */
    private static final double STEPS = 10;

    private static final double SECONDS = 60;

    /** The log with rows through its gaps, in which only the inputs have values. */
    public final Log log;

    /** For each of its rows, the row that was logged; or -1. */
    private final int[] logged;

    private Gaps(Log log, int[] logged) {
        this.log = log;
        this.logged = logged;
    }

    /** The longest usual step between rows. */
    public static double usualStep(double[] time) {
        double[] steps = new double[Math.max(0, time.length - 1)];
        Arrays.setAll(steps, row -> time[row + 1] - time[row]);
        Arrays.sort(steps);
        return steps.length == 0 ? 1 : steps[(steps.length - 1) * 9 / 10];
    }

    /** The rows that follow a gap. */
    public static BitSet ends(double[] time) {
        BitSet ends = new BitSet();
        IntStream.range(1, time.length)
                .filter(row -> time[row] - time[row - 1] > SECONDS)
                .forEach(ends::set);
        double longest = ends.isEmpty() ? 0 : STEPS * usualStep(time);
        IntStream.range(1, time.length)
                .filter(row -> time[row] - time[row - 1] <= longest)
                .forEach(ends::clear);
        return ends;
    }

    public static Gaps of(Log log, List<Input> inputs) {
        double[] time = log.time();
        BitSet ends = ends(time);
        if (ends.isEmpty()) {
            return new Gaps(log, IntStream.range(0, time.length).toArray());
        }
        List<double[]> rises = inputs.stream()
                .filter(Input::relative)
                .map(input -> ModelInputs.values(log, input))
                .toList();
        IntFunction<double[]> risesAt =
                row -> rises.stream().mapToDouble(rise -> rise[row]).toArray();
        List<Row> rows = new ArrayList<>();
        double usual = usualStep(time);
        for (int row = 0; row < time.length; row++) {
            if (ends.get(row)) {
                double seconds = time[row] - time[row - 1];
                Gap gap = new Gap(seconds, risesAt.apply(row - 1), risesAt.apply(row));
                for (int step = 0; step < gap.steps(); step++) {
                    double since =
                            step == 0 ? Math.min(usual, seconds / gap.steps() / 2) : step * seconds / gap.steps();
                    rows.add(new Row(time[row - 1] + since, row, Optional.of(gap), step));
                }
            }
            rows.add(new Row(time[row], row, Optional.empty(), 0));
        }
        Map<String, Input> byColumn = new HashMap<>();
        inputs.forEach(input -> byColumn.put(ModelInputs.column(log, input).name(), input));
        List<Column> columns = log.columns().stream()
                .map(column -> column.with(rows.stream()
                        .mapToDouble(row -> row.value(column.values(), byColumn.get(column.name())))
                        .toArray()))
                .toList();
        return new Gaps(
                new Log(
                        log.files(),
                        rows.stream().mapToDouble(Row::time).toArray(),
                        columns,
                        log.format(),
                        log.notes()),
                rows.stream().mapToInt(row -> row.gap.isEmpty() ? row.next : -1).toArray());
    }

    /** A row that was logged, or a step of the gap before it. */
    private record Row(double time, int next, Optional<Gap> gap, int step) {
        double value(double[] values, @Nullable Input input) {
            if (gap.isEmpty() || input == null) {
                return gap.isEmpty() ? values[next] : Double.NaN;
            } else if (Model.isPosition(input)) {
                return values[next - 1];
            }
            boolean stood = input.unit().kind() == Unit.Kind.FEED
                    || (gap.get().drivesStood()
                            && !input.relative()
                            && !input.unit().isTemperature());
            return stood ? 0 : gap.get().led(values[next - 1], values[next], step);
        }
    }

    /** The logged row that one of {@link #log} is; or -1. */
    public int logged(int row) {
        return logged[row];
    }

    /** Spreads values by logged row over the rows of {@link #log}, with NaN between. */
    double[] spread(double[] values) {
        return Arrays.stream(logged)
                .mapToDouble(row -> row < 0 ? Double.NaN : values[row])
                .toArray();
    }
}
