package org.driftless.calibration.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;
import org.driftless.calibration.Calibrated;
import org.driftless.calibration.Fit;
import org.driftless.calibration.FreeRun;
import org.driftless.calibration.Scores;

/**
 * The outcome of a test.
 *
 * @param log the errors, then the temperatures and drive data that came with the readings
 * @param errors the names of the error columns
 */
public record Evaluation(String title, Log log, List<String> errors, List<String> notes) {
    /** The column titles of {@link #table}. */
    public static final List<String> TITLES =
            List.of("error", "unit", "range in the first hour", "range in the whole run", "at the end");

    static final Unit TILT = Unit.of("um/m");

    /** Counts each error from its first value, and keeps the raw log's other columns. */
    static Evaluation of(String title, Log raw, List<String> consumed, List<Column> errors, List<String> notes) {
        List<String> names = errors.stream().map(Column::name).toList();
        Stream<Column> changes = errors.stream().map(error -> {
            double first = error.first();
            if (Double.isNaN(first)) {
                throw new InputException(
                        raw.name(),
                        "the readings give no value of " + error.name(),
                        "Check that the test is the right one, and the names given with --columns");
            }
            return error.with(
                    Arrays.stream(error.values()).map(value -> value - first).toArray());
        });
        Stream<Column> others = raw.columns().stream()
                .filter(column ->
                        !consumed.contains(column.name()) && !names.contains(column.name()) && !column.bookkeeping());
        return new Evaluation(
                title,
                new Log(raw.files(), raw.time(), Stream.concat(changes, others).toList(), raw.format(), raw.notes()),
                names,
                notes);
    }

    /** A column with no values yet. */
    static Column blank(String name, Unit unit, Log raw) {
        return new Column(
                name,
                unit,
                DoubleStream.generate(() -> Double.NaN).limit(raw.rows()).toArray(),
                false);
    }

    /** The readings of a probe in µm. A guessed unit would scale every error, so there must be one. */
    static double[] lengths(Log raw, String name) {
        if (raw.column(name).unit().kind() != Unit.Kind.LENGTH) {
            throw new InputException(
                    raw.name(),
                    "column " + Text.quote(name) + " has no unit of length",
                    "Give it one, as in --unit " + name + "=mm");
        }
        return raw.column(name).values();
    }

    public List<List<String>> table() {
        Log firstHour = log.until(3600);
        return errors.stream()
                .map(log::column)
                .map(error -> {
                    double last = Arrays.stream(error.values())
                            .filter(Double::isFinite)
                            .reduce(0, (earlier, later) -> later);
                    return List.of(
                            error.name(),
                            error.unit().symbol(),
                            range(firstHour.column(error.name())),
                            range(error),
                            Text.format("%.2f", last));
                })
                .toList();
    }

    private static String range(Column column) {
        DoubleSummaryStatistics values = column.statistics();
        return values.getCount() == 0 ? "-" : Text.format("%.2f", values.getMax() - values.getMin());
    }

    /** Adds, for each error, the share of each heat source in a fit by some method. A source is a column, such as a drive's speed or power. */
    public Evaluation ranked(List<String> sources, String method, Settings options, Collection<ModelFamily> families) {
        List<String> lines = new ArrayList<>(notes);
        for (String error : errors) {

            Calibrated fit = Fit.run(
                    List.of(log),
                    new Fit.Request(List.of(error), sources, method, Integer.MAX_VALUE, options, Optional.empty()),
                    families,
                    progress -> {});
            double[] sizes = Arrays.stream(FreeRun.shares(fit.model(), log, 0))
                    .mapToDouble(Scores::rms)
                    .toArray();
            double total = Arrays.stream(sizes).sum();
            String shares = IntStream.range(0, sizes.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(term -> -sizes[term]))
                    .map(term -> Text.format(
                            "%s %.0f %%", fit.model().outputs().get(0).terms().get(term), 100 * sizes[term] / total))
                    .collect(Collectors.joining(", "));
            lines.add(error + " by heat source: "
                    + (fit.warnings().isEmpty() ? shares : "these sources do not explain it"));
        }
        return new Evaluation(title, log, errors, lines);
    }
}
