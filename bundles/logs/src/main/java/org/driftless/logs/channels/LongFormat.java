package org.driftless.logs.channels;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.logs.cells.ColumnNames;
import org.driftless.logs.cells.Stamp;
import org.driftless.logs.cells.Title;
import org.driftless.logs.cells.UnitWords;
import org.driftless.logs.layout.Labels;
import org.driftless.logs.layout.Table;
import org.driftless.logs.time.TimeColumns;
import org.driftless.logs.units.Units;

/** A table with one row for each reading, and the channel in a column, as historians and databases export it. */
public final class LongFormat {
    /** With more than this share of rows at the time of the one before, rows are no moments. */
    private static final double REPEATS = 0.25;

    private static final int OPC_GOOD = 192;

    private final Table table;
    private final Settings settings;
    private final Units units;
    private final boolean merging;

    public LongFormat(Table table, Units units, boolean merging) {
        this.table = table;
        this.units = units;
        this.merging = merging;
        settings = table.options.settings;
    }

    /** The channels, if the table is in this format. */
    public Optional<Channels> read() {
        if (settings.texts("channel").equals(List.of("none"))
                || (merging
                        && settings.has("channel")
                        && table.find(settings.texts("channel").get(0)) < 0)) {
            return Optional.empty();
        }
        Map<Integer, Labels> candidates = candidates();
        if (settings.has("channel")) {
            return Optional.of(pivot(
                    List.copyOf(candidates.keySet()),
                    candidates.values().stream().reduce(this::both).orElseThrow()));
        }
        for (int column : candidates.keySet()) {
            Labels labels = requireNonNull(candidates.get(column));
            if (isChannel(column, labels)) {
                // A tag's name may need its device's beside it.
                List<Integer> used = new ArrayList<>(List.of(column));
                for (int other : candidates.keySet()) {
                    Labels second = requireNonNull(candidates.get(other));
                    if (other != column
                            && table.labels.containsKey(other)
                            && second.words.size() > 1
                            && splitsFurther(labels, second)) {
                        labels = labels.words.size() == 1 ? second : both(second, labels);
                        used.add(0, other);
                    }
                }
                return Optional.of(pivot(used, labels));
            }
        }
        return Optional.empty();
    }

    private Labels both(Labels first, Labels second) {
        return first.and(second).orElseThrow(() -> Labels.tooMany(table.file.toString()));
    }

    /** The columns that could name channels, the likeliest first. */
    private Map<Integer, Labels> candidates() {
        Map<Integer, Labels> found = new LinkedHashMap<>();
        for (String name : settings.texts("channel")) {
            int column = table.find(name);
            if (column < 0 || table.stamps.containsKey(column)) {
                throw InputException.unknown(
                        table.file.toString(), "column of channels", name, table.header.allNames());
            }
            found.put(column, labelsOf(column).orElseThrow(() -> Labels.tooMany(table.file.toString())));
        }
        if (found.isEmpty()) {
            Map<Integer, Labels> all = new TreeMap<>();
            IntStream.range(0, table.header.titles.size())
                    .filter(this::mayName)
                    .forEach(column -> labelsOf(column).ifPresent(labels -> all.put(column, labels)));
            all.entrySet().stream()
                    .sorted(Comparator.comparing((Map.Entry<Integer, Labels> one) ->
                                    one.getValue().words.size() == 1)
                            .thenComparing(one -> !ColumnNames.isChannel(table.header.name(one.getKey())))
                            .thenComparing(one -> !table.labels.containsKey(one.getKey())))
                    .forEach(one -> found.put(one.getKey(), one.getValue()));
        }
        return found;
    }

    private boolean mayName(int column) {
        String name = table.header.name(column);
        return table.labels.containsKey(column)
                ? !units.isUnitColumn(column) && !ColumnNames.isQuality(name) && !UnitWords.isHeading(name)
                : table.numbers.containsKey(column)
                        && Units.ofHeader(table, column).equals(Unit.NONE)
                        && (ColumnNames.isChannel(name)
                                || (hasValueColumn()
                                        && !table.options.isValueColumn(name)
                                        && !ColumnNames.isTime(name)
                                        && !ColumnNames.isQuality(name))
                                || (table.header.names.isEmpty() && column > 0 && table.numbers.size() <= 3));
    }

    private boolean hasValueColumn() {
        return table.numbers.keySet().stream()
                .anyMatch(column -> table.options.isValueColumn(table.header.name(column)));
    }

    private Optional<Labels> labelsOf(int column) {
        return table.numbers.containsKey(column)
                ? Labels.of(table.values(column))
                        .filter(ids -> settings.has("channel") || 2 * ids.words.size() <= table.rows())
                : Optional.ofNullable(table.labels.get(column));
    }

    private boolean isChannel(int column, Labels labels) {
        boolean named = ColumnNames.isChannel(table.header.name(column));
        if (named && hasValueColumn()) {
            return labels.words.size() > 1 || table.labels.containsKey(column);
        }
        if (labels.words.size() < 2 || labels.words.size() == table.rows() || timeColumn() < 0) {
            return false;
        }
        // Rows of one moment or rows in turn, or else each channel's rows together and the time starting again.
        boolean overlapping = repeats(IntStream.range(0, table.rows()).toArray()) > REPEATS && !repeatsWithin(labels);
        boolean single = valueColumns(List.of(column)).size() == 1;
        boolean inTurn = labels.restlessness() > 0.5
                && (named
                        || (single
                                && (table.labels.containsKey(column) || ColumnNames.isId(table.header.name(column)))));
        return (overlapping && (named || single || settings.has("value")))
                || inTurn
                || ((named || single) && startsAgain(labels));
    }

    /** The column whose cells tell one moment from the next. */
    private int timeColumn() {
        return Stream.concat(
                        table.stamps.keySet().stream(),
                        table.numbers.keySet().stream().filter(column -> TimeColumns.mayBeTime(table, column)))
                .max(Comparator.comparingLong(column -> IntStream.range(1, Math.min(table.rows(), 5000))
                        .filter(row -> moment(column, row) != moment(column, row - 1))
                        .count()))
                .orElse(-1);
    }

    /** Equal for equal times. It rises within a day, which is all that is needed here. */
    private double moment(int column, int row) {
        List<Stamp> stamps = table.stamps.get(column);
        return stamps == null
                ? table.values(column)[row]
                : stamps.get(row).date() % Stamp.DOTTED * 1e-13
                        + stamps.get(row).seconds();
    }

    private double repeats(int[] rows) {
        int column = timeColumn();
        return (double) IntStream.range(1, rows.length)
                        .filter(i -> moment(column, rows[i]) == moment(column, rows[i - 1]))
                        .count()
                / rows.length;
    }

    private boolean repeatsWithin(Labels labels) {
        return Arrays.stream(labels.rows()).limit(20).anyMatch(rows -> repeats(rows) > REPEATS);
    }

    private boolean startsAgain(Labels labels) {
        int column = timeColumn();
        long changes = IntStream.range(1, table.rows())
                .filter(row -> labels.code(row) != labels.code(row - 1))
                .count();
        return 2
                        * IntStream.range(1, table.rows())
                                .filter(row -> labels.code(row) != labels.code(row - 1)
                                        && moment(column, row) < moment(column, row - 1))
                                .count()
                > changes;
    }

    private boolean splitsFurther(Labels labels, Labels other) {
        return timeColumn() >= 0
                && labels.and(other)
                        .filter(finer -> finer.words.size() > labels.words.size())
                        .isPresent()
                && moments(both(labels, other)) > (1 + REPEATS) * moments(labels);
    }

    /** How many different moments the channels have, all together. */
    private double moments(Labels labels) {
        int column = timeColumn();
        double count = 0;
        for (int[] rows : labels.rows()) {
            double[] own = Arrays.stream(rows)
                    .mapToDouble(row -> moment(column, row))
                    .sorted()
                    .toArray();
            count += (double) IntStream.range(0, own.length)
                    .filter(i -> i == 0 || own[i] != own[i - 1])
                    .count();
        }
        return count;
    }

    private List<Integer> valueColumns(List<Integer> channelColumns) {
        for (String name : settings.texts("value")) {
            if (!table.numbers.containsKey(table.find(name))) {
                throw InputException.unknown(
                        table.file.toString(),
                        "column of values",
                        name,
                        table.numbers.keySet().stream().map(table.header::name).toList());
            }
        }
        List<Integer> filled = table.numbers.keySet().stream()
                .filter(column -> !channelColumns.contains(column)
                        && Arrays.stream(table.values(column)).anyMatch(Double::isFinite))
                .toList();
        List<Integer> named = settings.has("value")
                ? settings.texts("value").stream().map(table::find).toList()
                : filled.stream()
                        .filter(column -> ColumnNames.isValue(table.header.name(column)))
                        .toList();
        return !named.isEmpty()
                ? named
                : filled.stream()
                        .filter(column -> {
                            String name = table.header.name(column);
                            return !TimeColumns.mayBeTime(table, column)
                                    && !ColumnNames.isQuality(name)
                                    && !ColumnNames.isChannel(name)
                                    && !table.isBookkeeping(column);
                        })
                        .toList();
    }

    private Channels pivot(List<Integer> channelColumns, Labels labels) {
        List<Integer> valueColumns = valueColumns(channelColumns);
        if (valueColumns.isEmpty()) {
            throw new InputException(
                    table.file.toString(),
                    "each row names a channel, but no column is plainly its value",
                    "Name that with --value COLUMN, or give --channel none");
        }
        IntPredicate good = quality();
        int[][] rows = labels.rows();
        List<Title> titles =
                Title.distinct(labels.words.stream().map(Text::printable).toList());
        Channels channels = new Channels(
                table,
                "one row for each reading, with the channel in " + names(channelColumns) + " and the value in "
                        + names(valueColumns));
        IntPredicate timeColumns = column -> !channelColumns.contains(column) && !valueColumns.contains(column);
        // The longest channel settles what the others leave open. With --period, its rows are still timed by their own
        // column.
        int longest = IntStream.range(0, rows.length)
                .boxed()
                .max(Comparator.comparingInt(channel -> rows[channel].length))
                .orElseThrow();
        TimeColumns time = new TimeColumns(table.select(rows[longest], timeColumns), merging || settings.has("period"));
        time.unordered(table.select(rows[longest], timeColumns));
        for (int channel = 0; channel < rows.length; channel++) {
            int[] own = rows[channel];
            List<Integer> filled = valueColumns.stream()
                    .filter(column -> Arrays.stream(own).anyMatch(row -> !Double.isNaN(table.values(column)[row])))
                    .toList();
            List<Column> columns = new ArrayList<>();
            for (int column : filled) {
                double[] all = table.values(column);
                Title title = filled.size() == 1
                        ? titles.get(channel)
                        : new Title(titles.get(channel).name() + "." + table.header.name(column), Unit.NONE);
                columns.add(units.column(
                        title,
                        column,
                        Arrays.stream(own)
                                .mapToDouble(row -> good.test(row) ? all[row] : Double.NaN)
                                .toArray(),
                        i -> own[i],
                        false));
            }
            if (columns.isEmpty()) {
                table.notes.add(
                        "channel " + Text.quote(titles.get(channel).name()) + " holds no numbers and was left out");
            } else {
                Table part = table.select(own, timeColumns);
                channels.add(time.unordered(part), part, columns);
            }
        }
        table.misfits.stream()
                .limit(1)
                .forEach(first -> table.notes.add("words among the values count as no reading, the first at "
                        + String.valueOf(first.getMessage()).replaceFirst(" is not a number.*", "")));
        return channels;
    }

    private String names(List<Integer> columns) {
        return columns.stream()
                .map(column -> Text.quote(table.header.name(column)))
                .collect(Collectors.joining(" and "));
    }

    /** Whether a row's own verdict on its reading, if it has one that is plain, is good. */
    private IntPredicate quality() {
        IntPredicate good = row -> true;
        for (int column = 0; column < table.header.titles.size(); column++) {
            String name = table.header.name(column);
            Labels words = table.labels.get(column);
            double[] codes = table.numbers.get(column);
            if (words != null && ColumnNames.isQuality(name)) {
                boolean flag = name.matches("(?i)good|valid");
                List<Boolean> bad = words.words.stream()
                        .map(word ->
                                word.matches("(?i)bad.*|invalid|error") || (flag && word.equalsIgnoreCase("false")))
                        .toList();
                good = good.and(row -> !bad.get(words.code(row)));
            } else if (codes != null && name.matches("(?i)good|valid|validity")) {
                good = good.and(row -> codes[row] != 0);
            } else if (codes != null
                    && ColumnNames.isQuality(name)
                    && Arrays.stream(codes).anyMatch(code -> code == OPC_GOOD)) {
                good = good.and(row -> !(codes[row] < OPC_GOOD));
            }
        }
        return good;
    }
}
