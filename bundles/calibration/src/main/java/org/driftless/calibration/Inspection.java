package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.files.Json;

/** What a log holds, and what looks wrong in it. */
public final class Inspection {
    /** The column titles of {@link #table}. */
    public static final List<String> TITLES = List.of("column", "unit", "missing", "min", "max", "");

    private static final int MOST_FINDINGS = 3;
    private static final double FROZEN_SECONDS = 600;

    private final Log log;
    private final List<String> findings = new ArrayList<>();

    public Inspection(Log log) {
        this.log = log;
        double[] time = log.time();
        double usual = time.length < 2
                ? 0
                : Outliers.quantile(
                        IntStream.range(1, time.length)
                                .mapToDouble(row -> time[row] - time[row - 1])
                                .toArray(),
                        0.9);
        findings.addAll(report(
                        "time",
                        IntStream.range(1, time.length).filter(row -> time[row] - time[row - 1] > 3 * usual),
                        row -> "a gap of " + Text.number(time[row] - time[row - 1]) + " s after " + at(row - 1))
                .toList());
        // Speeds and powers jump and stand still by nature.
        findings.addAll(log.columns().parallelStream()
                .filter(column -> column.unit().isTemperature() || column.unit().kind() == Unit.Kind.LENGTH)
                .flatMap(this::examine)
                .toList());
    }

    private Stream<String> examine(Column column) {
        double[] all = column.values();
        int[] rows = IntStream.range(0, all.length)
                .filter(row -> !Double.isNaN(all[row]))
                .toArray();
        if (rows.length < 10) {
            return Stream.empty();
        }
        double[] values = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();

        Stream<String> jumps = report(
                column.name(),
                Outliers.jumps(values),
                i -> "a jump of " + Text.format("%.4g", values[i] - values[i - 1]) + " at " + at(rows[i]));
        int[] changes = IntStream.rangeClosed(0, rows.length)
                .filter(i -> i == 0 || i == rows.length || values[i] != values[i - 1])
                .toArray();
        int longest = changes.length == 2 ? 0 : 20 * rows.length / changes.length;
        IntToDoubleFunction lasts = k -> log.time()[rows[changes[k] - 1]] - log.time()[rows[changes[k - 1]]];
        Stream<String> frozen = report(
                column.name(),
                IntStream.range(1, changes.length)
                        .filter(k -> changes[k] - changes[k - 1] > longest && lasts.applyAsDouble(k) >= FROZEN_SECONDS),
                k -> "frozen for " + Text.number(lasts.applyAsDouble(k)) + " s from " + at(rows[changes[k - 1]]));
        return Stream.concat(jumps, frozen);
    }

    private static Stream<String> report(String name, IntStream places, IntFunction<String> words) {
        int[] found = places.toArray();
        String more = found.length > MOST_FINDINGS ? "; and " + (found.length - MOST_FINDINGS) + " more" : "";
        return found.length == 0
                ? Stream.empty()
                : Stream.of(name + ": "
                        + Arrays.stream(found)
                                .limit(MOST_FINDINGS)
                                .mapToObj(words)
                                .collect(Collectors.joining("; ")) + more);
    }

    private String at(int row) {
        return Text.number(log.time()[row]) + " s";
    }

    public String summary() {
        return Text.format(
                "%d rows over %s s (%.2f h); %s",
                log.rows(), Text.number(log.duration()), log.duration() / 3600, log.format());
    }

    /** Gaps, jumps and frozen stretches. */
    public List<String> findings() {
        return Collections.unmodifiableList(findings);
    }

    public List<List<String>> table() {
        return log.columns().stream()
                .map(column -> {
                    DoubleSummaryStatistics values = column.statistics();
                    DoubleFunction<String> shown = value -> values.getCount() == 0 ? "-" : Text.number(value);
                    return List.of(
                            column.name(),
                            column.unit().symbol(),
                            String.valueOf(log.rows() - values.getCount()),
                            shown.apply(values.getMin()),
                            shown.apply(values.getMax()),
                            column.bookkeeping() ? "counter or alarm, not an input" : "");
                })
                .toList();
    }

    public Map<String, Object> toJson() {
        List<Map<String, Object>> columns = log.columns().parallelStream()
                .map(column -> {
                    DoubleSummaryStatistics values = column.statistics();
                    return Json.object(
                            "name",
                            column.name(),
                            "unit",
                            column.unit(),
                            "missing",
                            log.rows() - values.getCount(),
                            "min",
                            values.getMin(),
                            "max",
                            values.getMax(),
                            "bookkeeping",
                            column.bookkeeping());
                })
                .toList();
        return Json.object(
                "rows",
                log.rows(),
                "duration_s",
                log.duration(),
                "columns",
                columns,
                "format",
                log.format(),
                "notes",
                log.notes(),
                "findings",
                findings);
    }
}
