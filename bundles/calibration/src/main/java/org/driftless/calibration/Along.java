package org.driftless.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.numerics.Zeros;

/** An output that depends on some positions, in one log: where it was measured, and what it drifted by at each place. */
public final class Along {
    private final Log log;
    private final List<Input> positions;
    private final double[][] values;
    private final Zeros zeros;
    private final String output;
    private final Column readings;

    /** There may be no position. Then the one zero is the first reading. */
    public Along(Log log, String output, List<Input> positions) {
        this.log = log;
        this.output = output;
        this.positions = positions.stream()
                .map(position -> position(List.of(log), position.name()))
                .toList();
        values = this.positions.stream()
                .map(position -> ModelInputs.values(log, position))
                .toArray(double[][]::new);
        readings = withoutRepeats(log.column(output));
        zeros = Zeros.of(values, readings.values());
    }

    /**
     * A logger that reads a probe's result in every row writes a staircase. A coarse gauge does too, but that steps by one count, and
     * flickers between two.
     */
    private static Column withoutRepeats(Column column) {
        double[] all = column.values();
        int[] rows = IntStream.range(0, all.length)
                .filter(row -> !Double.isNaN(all[row]))
                .toArray();
        int[] changes = IntStream.range(0, rows.length)
                .filter(i -> i == 0 || all[rows[i]] != all[rows[i - 1]])
                .toArray();
        if (changes.length < 5 || changes.length > rows.length / 3) {
            return column;
        }
        double[] holds = IntStream.range(2, changes.length)
                .mapToDouble(i -> changes[i] - changes[i - 1])
                .toArray();
        double[] steps = IntStream.range(1, changes.length)
                .mapToDouble(i -> Math.abs(all[rows[changes[i]]] - all[rows[changes[i - 1]]]))
                .toArray();
        boolean regular = Outliers.quantile(holds, 0.6) <= 1.2 * Outliers.quantile(holds, 0.1);
        if (Outliers.quantile(holds, 0.1) < 3
                || (!regular && Outliers.quantile(steps, 0.7) < 1.5 * Outliers.quantile(steps, 0))) {
            return column;
        }
        double[] once = new double[all.length];
        Arrays.fill(once, Double.NaN);
        Arrays.stream(changes).forEach(i -> once[rows[i]] = all[rows[i]]);
        return column.with(once);
    }

    /** A column as a position, in mm or in degrees. */
    public static Input position(List<Log> logs, String name) {
        Unit unit = logs.get(0).column(name).unit();
        return new Input(name, unit.kind() == Unit.Kind.ANGLE ? Unit.of("deg") : Unit.MILLIMETRE, false);
    }

    public Zeros zeros() {
        return zeros;
    }

    /** The places that have a zero each, in the order of their positions; none if there is only one. */
    public Map<Integer, String> places() {
        Map<Integer, String> names = new LinkedHashMap<>();
        IntStream.range(0, zeros.firsts().length)
                .filter(place -> zeros.firsts().length > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> values[0][zeros.firsts()[place]]))
                .forEach(place -> names.put(
                        place,
                        IntStream.range(0, values.length)
                                .mapToObj(i ->
                                        positions.get(i).name() + "=" + Math.round(values[i][zeros.firsts()[place]])
                                                + positions.get(i).unit())
                                .collect(Collectors.joining(" "))));
        return names;
    }

    /** The readings without false ones, each counted from the first at its place. */
    public double[] measured(Unit unit, Consumer<String> notes) {
        Column column = ModelInputs.column(log, new Input(output, unit, true)).with(readings.values());
        if (readings.statistics().getCount() < log.column(output).statistics().getCount()) {
            notes.accept(log.name() + ": " + Text.quote(output) + " only repeats its last probe, so just the "
                    + readings.statistics().getCount() + " rows in which it changes count");
        }
        double factor = column.unit().factorTo(unit);
        double[] measured = zeros.at(-2, column.values());
        for (int place = 0; place < zeros.firsts().length; place++) {
            Column own = column.with(zeros.at(place, column.values()));
            // Scattered readings differ by their positions, so no jump among them is false.
            own = zeros.firsts().length == 1 && isScattered() ? own : Outliers.remove(log, own, notes);
            double zero = own.first();
            for (int row = 0; row < measured.length; row++) {
                measured[row] = zeros.places()[row] == place ? (own.values()[row] - zero) * factor : measured[row];
            }
        }
        return measured;
    }

    private boolean isScattered() {
        return Arrays.stream(values).anyMatch(position -> span(position) > Zeros.SAME_PLACE);
    }

    private double span(double[] position) {
        DoubleSummaryStatistics read = new Column("", Unit.NONE, zeros.count(position), false).statistics();
        return zeros.firsts().length == 1
                ? read.getMax() - read.getMin()
                : Arrays.stream(zeros.firsts())
                        .mapToDouble(row -> Math.abs(position[row] - position[zeros.firsts()[0]]))
                        .max()
                        .orElse(0);
    }

    /** Measured less predicted, with the prediction counted from each place's zero too. */
    double[] residuals(double[] measured, double[] predicted) {
        if (zeros.firsts().length < 2) {
            return FreeRun.residuals(measured, predicted);
        }
        double[] residuals = new double[measured.length];
        Arrays.setAll(residuals, row -> measured[row] - predicted[row]);
        return Zeros.of(values, residuals).count(residuals);
    }

    /** A position along which the log cannot show how the output varies. */
    Optional<String> unvaried() {
        return IntStream.range(0, values.length)
                .filter(i -> !(span(values[i]) > Zeros.SAME_PLACE))
                .mapToObj(i -> positions.get(i).name())
                .findFirst();
    }

    /** Why a position cannot show how its axis has travelled: it turns round in over a third of the rows in which it moves. */
    Optional<String> tooSeldom() {
        return IntStream.range(0, values.length)
                .filter(i -> {
                    double[] at = values[i];
                    int moves = 0;
                    int turns = 0;
                    double last = 0;
                    for (int row = 1; row < at.length; row++) {
                        double move = at[row] - at[row - 1];
                        if (Math.abs(move) > 1) {
                            moves++;
                            turns += move * last < 0 ? 1 : 0;
                            last = move;
                        }
                    }
                    return turns > moves / 3.0 && moves > 3 * zeros.rows(Integer.MAX_VALUE).length / 2;
                })
                .mapToObj(
                        i -> log.name() + ": " + Text.quote(positions.get(i).name())
                                + " is logged too seldom for its moves, so travel is missed. Record five rows for each stroke, as with 'record --period 200ms', and the axis's speed too")
                .findFirst();
    }
}
