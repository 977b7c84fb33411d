package org.driftless.history;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.engine.memory.Outcome;
import org.driftless.history.Key.Kind;

/** A home's history as logs to fit: one run from each reference on, with the probes as measurements and the applied offset added back. */
public final class HomeLogs {
    /** A longer history is thinned to about so many rows. */
    private static final double MOST_ROWS = 300_000;

    private HomeLogs() {}

    public static List<Log> read(Path home, Consumer<String> notes) {
        History history = new History(home);
        double period = Math.max(Chronicle.SECONDS, history.days().size() * 86_400 / MOST_ROWS);
        Rows all = Rows.join(history.read(Instant.MIN, Instant.MAX, notes)
                .map(day -> day.thinned(period))
                .toList());
        String[] since = all.texts(Key.SINCE);
        Map<String, IntStream.Builder> runs = new LinkedHashMap<>();
        String present = "";
        for (int row = 0; row < all.size(); row++) {
            present = since[row].isEmpty() ? present : since[row];
            runs.computeIfAbsent(present, key -> IntStream.builder()).add(row);
        }
        runs.remove("");
        List<Log> logs = runs.entrySet().stream()
                .flatMap(run ->
                        log(
                                home.resolve(run.getKey().replace(':', '-')),
                                all.select(run.getValue().build()))
                                .stream())
                .toList();
        if (logs.isEmpty()) {
            throw new InputException(
                    home.toString(),
                    "its history has no run with two probes after a reference",
                    "Run it, in shadow if there is no model yet, while the machine probes");
        }
        return logs;
    }

    private static Optional<Log> log(Path name, Rows rows) {
        List<Column> columns = new ArrayList<>();
        for (Key key : rows.keys(Kind.DRIFT)) {
            String[] outcomes = rows.texts(key.as(Kind.OUTCOME));
            double[] drift = rows.numbers(key);
            Arrays.setAll(
                    drift,
                    row -> Outcome.named(outcomes[row])
                                    .filter(Outcome::isBelieved)
                                    .isPresent()
                            ? drift[row]
                            : Double.NaN);
            columns.add(column(key, drift));
        }
        if (columns.stream().noneMatch(column -> column.statistics().getCount() >= 2)) {
            return Optional.empty();
        }
        double[] time = Arrays.stream(rows.millis())
                .mapToDouble(at -> (double) (at - rows.millis()[0]) / 1e3)
                .toArray();
        Map<String, Column> signals = new LinkedHashMap<>();
        rows.keys(Kind.SIGNAL).stream()
                .map(key -> signal(rows, key, time))
                .filter(column -> column.statistics().getCount() > 0)
                .forEach(column -> signals.put(column.name(), column));
        // A probe's own place counts, wherever the axis stood when it was entered.
        rows.keys(Kind.PLACE).stream()
                .map(key -> column(key, rows.numbers(key)))
                .forEach(place -> signals.merge(
                        place.name(),
                        place,
                        (signal, own) -> signal.with(IntStream.range(0, time.length)
                                .mapToDouble(row ->
                                        Double.isNaN(own.values()[row]) ? signal.values()[row] : own.values()[row])
                                .toArray())));
        columns.forEach(column -> signals.remove(column.name()));
        columns.addAll(0, signals.values());
        rows.keys(Kind.AGE).stream()
                .flatMap(age -> Stream.of(age.as(Kind.EDGE), age))
                .forEach(key -> columns.add(new Column(key.title(), Unit.NONE, rows.numbers(key), true)));
        return Optional.of(new Log(List.of(name), time, columns, "a home's history", List.of()));
    }

    /** Only what was believed. The run starts at the reference, and no drive runs while nothing is stored. */
    private static Column signal(Rows rows, Key key, double[] time) {
        String[] trust = rows.texts(key.as(Kind.TRUST));
        double[] values = rows.numbers(key);
        boolean drive = Unit.of(key.unit()).isEffort();
        Arrays.setAll(
                values,
                row -> !trust[row].equals("trusted")
                        ? Double.NaN
                        : drive && row + 1 < time.length && time[row + 1] - time[row] > 600 ? 0 : values[row]);
        // The row of a probe that came late has nothing else.
        String[] states = rows.texts(Key.STATE);
        Arrays.setAll(values, row -> row > 0 && states[row].isEmpty() ? values[row - 1] : values[row]);
        Arrays.stream(rows.numbers(key.as(Kind.REFERENCE)))
                .filter(Double::isFinite)
                .reduce((earlier, later) -> later)
                .ifPresent(reference -> values[0] = reference);
        return column(key, values);
    }

    private static Column column(Key key, double[] values) {
        Unit unit = Unit.of(key.unit());
        Unit usual = unit.kind() == Unit.Kind.LENGTH
                ? Unit.MICROMETRE
                : unit.symbol().equals("degF") ? Unit.CELSIUS : unit;
        return new Column(
                key.name(),
                usual,
                Arrays.stream(values).map(value -> unit.convert(value, usual)).toArray(),
                false);
    }
}
