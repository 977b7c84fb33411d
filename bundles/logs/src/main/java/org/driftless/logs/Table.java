package org.driftless.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.jspecify.annotations.Nullable;

/** All rows of one file, read into columns. */
final class Table {
    private static final int HEAD_ROWS = 1000;
    private static final long MOST_CELLS = 150_000_000;

    final Path file;
    final Header header;
    final LogOptions options;
    final List<String> notes = new ArrayList<>();
    /** By column. Each is in one of these two, unless it is text. */
    final Map<Integer, double[]> numbers = new TreeMap<>();

    final Map<Integer, List<Stamp>> stamps = new TreeMap<>();

    private final Rows source;
    private final Layout layout;
    private final char[] marks;
    private final DoubleStream.@Nullable Builder[] builders;
    private final StampReader[] stampReaders;
    private final double[] missing;
    private final LongStream.Builder lineBuilder = LongStream.builder();
    private final long[] lines;
    private int count;
    /** Why the last row was no data. It is an error if data follows, and a footer if none does. */
    private @Nullable InputException interruption;

    Table(Path file, Rows source, LogOptions options) {
        this.file = file;
        this.source = source;
        this.options = options;
        List<Rows.Row> head = Stream.generate(source::next)
                .takeWhile(Objects::nonNull)
                .limit(HEAD_ROWS)
                .toList();
        layout = new Layout(file, head, options);
        header = new Header(file, head.subList(0, layout.start), layout.kinds, source.separator(), options.settings);
        int width = header.names.size();
        marks = layout.decimalMarks(file, width, source.separator(), options.decimal());
        missing = options.missing.stream()
                .mapToDouble(mark -> Numbers.parse(mark, '.'))
                .toArray();
        builders = new DoubleStream.Builder[width];
        stampReaders = Stream.generate(StampReader::new).limit(width).toArray(StampReader[]::new);
        for (int column = 0; column < width; column++) {
            switch (column < layout.kinds.length ? layout.kinds[column] : Kind.BLANK) {
                case STAMP -> stamps.put(column, new ArrayList<>());
                case TEXT ->
                    notes.add("column " + Text.quote(header.names.get(column)) + " holds text and was left out");
                case NUMBER, BLANK -> builders[column] = DoubleStream.builder();
            }
        }
        addAll(new ReadAhead(head.subList(layout.start, head.size()), source));
        lines = lineBuilder.build().toArray();
        for (int column = 0; column < width; column++) {
            DoubleStream.Builder builder = builders[column];
            if (builder != null) {
                numbers.put(column, builder.build().toArray());
                builders[column] = null;
            }
        }
    }

    private void addAll(Iterator<Rows.Row> rows) {
        Rows.Row previous = null;
        while (rows.hasNext()) {
            Rows.Row row = rows.next();
            if (!rows.hasNext() && source.endsAbruptly() && previous != null && isCut(row, previous)) {
                notes.add("line " + row.line() + " is cut short and was left out");
            } else if (isData(row)) {
                add(row);
                previous = row;
            }
        }
        if (interruption != null) {
            notes.add("the rows below the last data were left out");
        }
        if (count == 0) {
            throw new InputException(
                    file.toString(),
                    "no rows of numbers were found",
                    "Check that it is a log, with a row for each moment");
        }
    }

    // A logger that lost power leaves its last row without a line break, perhaps in the middle of a number.
    private static boolean isCut(Rows.Row row, Rows.Row previous) {
        String last = row.cell(row.width() - 1);
        String above = previous.cell(row.width() - 1);
        return row.width() < previous.width()
                || (Kind.of(above) == Kind.NUMBER
                        && last.length() + 1 < above.length()
                        && above.startsWith(last)
                        && last.chars().noneMatch(c -> c == '.' || c == ','));
    }

    private boolean isData(Rows.Row row) {
        String key = row.cell(layout.key);
        boolean keyFits = stamps.containsKey(layout.key)
                ? (key.length() > 4 && Character.isDigit(key.charAt(0))) || Kind.of(key) == Kind.STAMP
                : Kind.of(key) != Kind.TEXT || options.missing.contains(key);
        if (keyFits
                && !row.isComment()
                && !(key.isEmpty()
                        && header.rows.stream().anyMatch(title -> title.cells().equals(row.cells())))) {
            return true;
        }
        if (header.rows.stream().anyMatch(title -> title.cells().equals(row.cells()))) {
            interruption = null;
        } else if (interruption == null && !row.isComment() && row.width() > 1) {
            interruption = new InputException(
                    file + ":" + row.line(),
                    "the data is interrupted by a row that starts with " + Text.quote(row.cell(0)),
                    "Remove the row, or split the file there if a different table follows");
        }
        return false;
    }

    private void add(Rows.Row row) {
        if (interruption != null) {
            throw interruption;
        }
        if ((long) ++count * builders.length > MOST_CELLS) {
            throw new InputException(
                    file.toString(),
                    "the log has more than 150 million cells",
                    "Split it into runs, or log less often");
        }
        if (row.width() != builders.length
                && (source.separator() == ' '
                        || (row.width() > builders.length
                                && Kind.of(row.cell(builders.length)).isValue()))) {
            throw new InputException(
                    file + ":" + row.line(),
                    "the row has " + row.width() + " cells where " + builders.length + " are expected",
                    "Repair or remove it; between spaces, write NaN for a missing value");
        }
        lineBuilder.add(row.line());
        for (int column = 0; column < builders.length; column++) {
            DoubleStream.Builder builder = builders[column];
            if (builder != null) {
                builder.add(number(row, column));
            }
        }
        stamps.forEach((column, list) ->
                list.add(stampReaders[column].parse(row.cell(column)).orElse(TimeColumns.NO_STAMP)));
    }

    private double number(Rows.Row row, int column) {
        String cell = row.cell(column);
        double value = Numbers.parse(cell, marks[column]);
        if (Double.isNaN(value)
                && !cell.isEmpty()
                && !Numbers.isMark(cell)
                && !options.missing.contains(cell)
                && column < layout.kinds.length
                && layout.kinds[column] == Kind.NUMBER) {
            throw new InputException(
                    file + ":" + row.line(),
                    Text.quote(cell) + " in column " + Text.quote(header.names.get(column)) + " is not a number",
                    "Correct it or, if it means no reading, name it with --missing");
        }
        for (double mark : missing) {
            value = value == mark ? Double.NaN : value;
        }
        return Math.abs(value) < Numbers.OVERLOAD ? value : Double.NaN;
    }

    int rows() {
        return count;
    }

    String place(int row) {
        return file + ":" + lines[row];
    }

    Recording toRecording(boolean merging) {
        TimeColumns time = new TimeColumns(this, merging);
        TimeAxis axis = time.axis();
        List<Column> columns = new ArrayList<>();
        numbers.forEach((index, values) -> {
            Column column = new Column(
                    header.names.get(index),
                    header.units.get(index),
                    axis.order(values),
                    header.isCounterOrAlarm(index) || isCounting(index, values));
            if (!time.uses(index) && !(column.name().equals("column" + (index + 1)) && Double.isNaN(column.first()))) {
                columns.add(column);
            }
        });
        String format = source.format() + (new String(marks).contains(",") ? ", decimal commas" : "")
                + "; data from line " + lines[0] + "; time " + axis.source();
        return new Recording(
                new Log(List.of(file), axis.elapsed(), columns, format, notes), axis.base(), axis.origins());
    }

    private boolean isCounting(int column, double[] values) {
        return header.units.get(column).kind() == Unit.Kind.OTHER
                && (values.length >= 10 || column == 0)
                && (values[0] == 0 || values[0] == 1)
                && IntStream.range(1, values.length).allMatch(row -> values[row] == values[row - 1] + 1)
                && column <= 1;
    }
}
