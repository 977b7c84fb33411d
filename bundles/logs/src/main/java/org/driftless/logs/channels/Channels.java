package org.driftless.logs.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.logs.layout.Table;
import org.driftless.logs.layout.TableReader;
import org.driftless.logs.time.TimeAxis;
import org.driftless.logs.time.TimeColumns;

/** Joins the channels of one file, each on its own clock, into rows for every moment that any of them has. */
public final class Channels {
    /** A quantity without a unit that is read less often than this, in seconds, may be a measured error. */
    private static final double SPARSE = 60;

    private static final double DAY = 86_400;

    private record Timed(TimeAxis axis, List<Column> columns) {}

    public final String layout;

    private final Table table;
    private final List<Timed> all = new ArrayList<>();

    Channels(Table table, String layout) {
        this.table = table;
        this.layout = layout;
    }

    /** Adds columns that share their times. A database gives rows in any order, and dates can put that right. */
    void add(TimeAxis axis, Table rows, List<Column> columns) {
        double[] seconds = axis.seconds();
        if (axis.firstDisorder().isEmpty()
                || axis.base() == TimeAxis.Base.ELAPSED
                || Arrays.stream(seconds).anyMatch(Double::isNaN)) {
            all.add(new Timed(TimeColumns.requireOrder(axis, rows), columns));
            return;
        }
        int[] order = IntStream.range(0, seconds.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> seconds[row]))
                .mapToInt(row -> row)
                .toArray();
        UnaryOperator<double[]> sorted =
                values -> Arrays.stream(order).mapToDouble(row -> values[row]).toArray();
        all.add(new Timed(
                new TimeAxis(sorted.apply(seconds), axis.base(), axis.source()),
                columns.stream()
                        .map(column -> column.with(sorted.apply(column.values())))
                        .toList()));
    }

    public TimeAxis first() {
        if (all.isEmpty()) {
            throw new InputException(
                    table.file.toString(), "no channel holds numbers", "Name the column of values with --value");
        }
        return all.get(0).axis;
    }

    public Recording join(String format) {
        TimeAxis first = first();
        double grid = table.options.settings.seconds("period", Math.abs(first.origins()[0]) > 1e6 ? 1e-5 : 1e-9);
        List<double[]> times = new ArrayList<>();
        for (Timed timed : all) {
            double apart = Merge.nearestShift(first.origins(), timed.axis.origins());
            // A clock without a date may have passed midnight between two channels' first readings.
            double shift = table.stamps.isEmpty() || first.base() != TimeAxis.Base.ELAPSED
                    ? apart
                    : apart - DAY * Math.rint(apart / DAY);
            times.add(Arrays.stream(timed.axis.elapsed())
                    .map(time -> Math.rint((time + shift) / grid) / (1 / grid) + 0.0)
                    .toArray());
        }
        double[] moments = Merge.union(times);
        if (all.stream().mapToLong(timed -> timed.columns.size()).sum() * moments.length > TableReader.MOST_CELLS) {
            throw new InputException(
                    table.file.toString(),
                    "its channels and their moments make more than 150 million cells",
                    "Put them on a common grid with --period 15s");
        }
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Timed timed = all.get(i);
            for (Column column : timed.columns) {
                Column ordered = column.with(timed.axis.order(column.values()));
                noteTwins(ordered, timed.axis.elapsed());
                columns.add(column.with(spread(ordered, times.get(i), moments)));
            }
        }
        double[] elapsed = new TimeAxis(moments, first.base(), "").elapsed();
        return new Recording(
                new Log(List.of(table.file), elapsed, columns, format, List.copyOf(table.notes)),
                first.base(),
                Arrays.stream(first.origins())
                        .map(origin -> origin + moments[0])
                        .toArray());
    }

    private void noteTwins(Column column, double[] time) {
        double[] values = column.values();
        long twins = IntStream.range(1, time.length)
                .filter(row -> time[row] == time[row - 1] && Math.abs(values[row] - values[row - 1]) > 0)
                .count();
        if (twins > 0) {
            table.notes.add("channel " + Text.quote(column.name()) + " has another value for the same moment " + twins
                    + (twins == 1 ? " time" : " times")
                    + ", and only one counts. If a further column tells them apart, name both with --channel");
        }
    }

    /** Historians store a drive's value only when it changes, so that holds for any time. */
    private double[] spread(Column column, double[] own, double[] moments) {
        Unit unit = table.options.unitOf(column);
        double step = TimeAxis.usualStep(own);
        return Merge.spread(
                new Column(column.name(), unit, column.values(), false),
                own,
                moments,
                unit.isEffort() ? Double.POSITIVE_INFINITY : unit.equals(Unit.NONE) && step > SPARSE ? 0 : 3 * step);
    }
}
