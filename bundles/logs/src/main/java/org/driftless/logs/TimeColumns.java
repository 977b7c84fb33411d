package org.driftless.logs;

import static java.util.Objects.requireNonNull;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/** Finds the columns that hold time, and turns them into seconds. */
final class TimeColumns {
    static final Stamp NO_STAMP = new Stamp(0, Double.NaN, false, false);

    private static final Pattern NAME = Pattern.compile(
            "t|(?i:(?:(?:elapsed|rel\\.?|relative|run|test|unix|epoch|date)[ _&/]?)?(?:time|time[ _]?stamp|zeit|temps|tempo|tiempo|čas|czas|время)|elapsed|date|datum|laufzeit|messzeit|seconds|minutes|hours|epoch)|(?:経過)?時間|时间|時刻|日時|시간");

    private final Table table;
    private final Settings settings;
    private final boolean merging;
    private final Set<Integer> used = new HashSet<>();

    TimeColumns(Table table, boolean merging) {
        this.table = table;
        this.merging = merging;
        settings = table.options.settings;
    }

    static boolean isNamedLikeTime(String name) {
        return NAME.matcher(name).matches();
    }

    /** Whether a column is time, and so no quantity of the log. Valid after {@link #axis}. */
    boolean uses(int column) {
        return used.contains(column);
    }

    TimeAxis axis() {
        TimeAxis axis = find();
        axis.firstDisorder().ifPresent(row -> {
            boolean missing = Double.isNaN(axis.seconds()[row]);
            throw new InputException(
                    table.place(row),
                    missing ? "the row has no valid time" : "time runs backwards here",
                    "Correct or remove the row, split the file if a new run starts, or give --period");
        });
        return axis;
    }

    private TimeAxis find() {
        List<Integer> elapsed =
                table.numbers.keySet().stream().filter(this::looksLikeTime).toList();
        used.addAll(elapsed);
        Optional<Integer> named = named();
        if (settings.has("period")
                && !(merging && (named.isPresent() || !elapsed.isEmpty() || !table.stamps.isEmpty()))) {
            named.ifPresent(used::add);
            double period = settings.positive("period", "s");
            return new TimeAxis(
                    IntStream.range(0, table.rows())
                            .mapToDouble(row -> row * period)
                            .toArray(),
                    TimeAxis.Base.ELAPSED,
                    "from --period");
        }
        if (named.isPresent()) {
            return table.stamps.containsKey(named.get()) ? fromStamps(named.get()) : fromNumbers(named.get());
        }
        // Elapsed time with a unit has none of the doubts of dates, but only dates can line up two devices.
        Optional<Integer> certain = elapsed.stream()
                .filter(column -> unit(column).isPresent()
                        && fromNumbers(column).firstDisorder().isEmpty())
                .findFirst();
        if (!table.stamps.isEmpty() && (certain.isEmpty() || merging)) {
            return fromStamps(table.stamps.keySet().iterator().next());
        }
        return certain.or(() -> elapsed.stream().findFirst())
                .or(() -> table.options
                        .timeUnit()
                        .flatMap(unit -> table.numbers.keySet().stream().findFirst()))
                .map(this::fromNumbers)
                .orElseThrow(() -> new InputException(
                        table.file.toString(),
                        "no column is plainly the time",
                        "Name it with --time COLUMN and --time-unit, or give the time between rows with --period 15s"));
    }

    private Optional<Integer> named() {
        List<String> names = table.header.names;
        for (String name : settings.texts("time")) {
            int column = names.contains(name)
                    ? names.indexOf(name)
                    : name.matches("\\d{1,4}")
                            ? Integer.parseInt(name) - 1
                            : names.indexOf(name.replaceFirst("\\s*[(\\[].*", ""));
            if (table.numbers.containsKey(column) || table.stamps.containsKey(column)) {
                return Optional.of(column);
            }
            if (!merging) {
                throw InputException.unknown(table.file.toString(), "time column", name, names);
            }
        }
        return Optional.empty();
    }

    private boolean looksLikeTime(int column) {
        Unit unit = table.header.units.get(column);
        String name = table.header.names.get(column);
        if (unit.kind() != Unit.Kind.TIME) {
            return unit.kind() == Unit.Kind.OTHER
                    && (isNamedLikeTime(name) || (column == 0 && unit(column).isPresent()));
        }
        double[] values = values(column);
        boolean rises = values[values.length - 1] > values[0]
                && new TimeAxis(values, TimeAxis.Base.ELAPSED, "")
                        .firstDisorder()
                        .isEmpty();
        return !isMillisecondsOfStamp(column) && (rises || column == 0 || isNamedLikeTime(name));
    }

    private boolean isMillisecondsOfStamp(int column) {
        return table.stamps.containsKey(column - 1)
                && table.numbers.containsKey(column)
                && table.header.names.get(column).equalsIgnoreCase("ms");
    }

    private Optional<Unit> unit(int column) {
        return Stream.of(table.header.units.get(column), Unit.of(table.header.names.get(column)))
                .filter(unit -> unit.kind() == Unit.Kind.TIME)
                .findFirst();
    }

    private double[] values(int column) {
        return requireNonNull(table.numbers.get(column));
    }

    private TimeAxis fromNumbers(int column) {
        used.add(column);
        double[] values = values(column);
        String name = Text.quote(table.header.names.get(column));
        Optional<Unit> unit = table.options.timeUnit().or(() -> unit(column));
        double step = TimeAxis.usualStep(values);
        if (unit.isEmpty() && values[0] > 30_000 && values[0] < 80_000 && step < 0.05) {
            double dayZero = (double) Stamp.EXCEL_DAY_ZERO.toEpochSecond(ZoneOffset.UTC);
            return Calendar.local(
                    Arrays.stream(values)
                            .map(days -> dayZero + Math.rint(days * 86_400_000) / 1000)
                            .toArray(),
                    table,
                    "from the Excel dates in " + name);
        }
        if (unit.isEmpty()
                && (values[0] > 1e13
                        || !table.header.units.get(column).equals(Unit.NONE)
                        || (step < 0.05 && values[values.length - 1] < 100))) {
            throw new InputException(
                    table.file.toString(),
                    "the unit of the time in " + name + " is not plain",
                    "Give it with --time-unit s, ms, min, h or d");
        }
        double size = unit.map(Unit::size).orElse(values[0] > 1e12 ? 1e-3 : 1);
        boolean since1970 = values[0] * size > 1e9;
        if (unit.isEmpty() && !since1970) {
            table.notes.add(name + " has no unit and was read as seconds; --time-unit changes that");
        }
        return new TimeAxis(
                Arrays.stream(values).map(value -> value * size).toArray(),
                since1970 ? TimeAxis.Base.UTC_DATE : TimeAxis.Base.ELAPSED,
                "from " + name);
    }

    private TimeAxis fromStamps(int column) {
        List<Stamp> own = requireNonNull(table.stamps.get(column));
        // A workbook shows a plain date as midnight.
        Predicate<List<Stamp>> hasClock =
                stamps -> stamps.stream().anyMatch(stamp -> stamp.seconds() != 0 && !Double.isNaN(stamp.seconds()));
        List<Stamp> dates = own.get(0).hasDate()
                ? own
                : table.stamps.values().stream()
                        .filter(stamps -> stamps.get(0).hasDate() && !hasClock.test(stamps))
                        .findFirst()
                        .orElse(own);
        List<Stamp> clocks = hasClock.test(own)
                ? own
                : table.stamps.values().stream().filter(hasClock).findFirst().orElse(own);
        double[] seconds = clocks.stream().mapToDouble(Stamp::seconds).toArray();
        table.numbers.keySet().stream().filter(this::isMillisecondsOfStamp).forEach(millis -> {
            used.add(millis);
            Arrays.setAll(seconds, row -> seconds[row] + values(millis)[row] / 1000);
        });
        String source = "from " + Text.quote(table.header.names.get(column));
        TimeAxis axis = dates.get(0).hasDate()
                ? Calendar.dated(dates, seconds, clocks.get(0).zoned(), table, source)
                : Calendar.undated(seconds, clocks.get(0).twoParts(), table, source);
        if (clocks.get(0).twoParts()
                && IntStream.range(1, seconds.length)
                                .filter(row -> seconds[row] == seconds[row - 1])
                                .count()
                        > seconds.length / 4) {
            throw new InputException(
                    table.file.toString(),
                    "the times have lost their seconds, as when a spreadsheet saves them",
                    "Use the original file, or give the time between rows with --period");
        }
        return axis;
    }
}
