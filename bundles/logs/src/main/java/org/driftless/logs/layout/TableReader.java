package org.driftless.logs.layout;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.logs.cells.ColumnNames;
import org.driftless.logs.cells.Kind;
import org.driftless.logs.cells.LogOptions;
import org.driftless.logs.cells.StampReader;
import org.driftless.logs.rows.ReadAhead;
import org.driftless.logs.rows.Row;
import org.driftless.logs.rows.Rows;
import org.jspecify.annotations.Nullable;

/** Reads all rows of one file into a {@link Table}, and leaves out what is no data. */
public final class TableReader {
    public static final long MOST_CELLS = 150_000_000;
    private static final int HEAD_ROWS = 1000;
    private static final int FEWEST_ALIKE = 10;

    private static final String REMARKS = "remarks with no time and no number were left out";

    private final Path file;
    private final Rows source;
    private final LogOptions options;
    private final Layout layout;
    private final Header header;
    private final char[] marks;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<List<String>> headerRows;
    private final Set<String> headerStarts;
    private final @Nullable NumberColumn[] numbers;
    private final Map<Integer, StampReader> stamps = new TreeMap<>();
    private final Map<Integer, Labels> labels = new TreeMap<>();
    private final Map<Integer, InputException> misfits = new LinkedHashMap<>();
    private final LongStream.Builder lines = LongStream.builder();
    private final List<Row> firstData;
    /** Whether the names or the options say that each row is one channel's reading. */
    private final boolean looksLong;

    private int count;
    /** Why the last row was no data. It is an error if data follows, and a footer if none does. */
    private @Nullable InputException interruption;

    /** Whether only remarks have come since the last data. */
    private boolean remarksOnly = true;

    public TableReader(Path file, Rows source, LogOptions options) {
        this.file = file;
        this.source = source;
        this.options = options;
        List<Row> head = Stream.generate(source::next)
                .takeWhile(Objects::nonNull)
                .limit(HEAD_ROWS)
                .toList();
        layout = new Layout(file, head, options);
        header = new Header(
                file,
                head.subList(0, layout.start),
                layout.kinds,
                head.get(layout.start).written(),
                source.separator(),
                options.settings);
        notes.addAll(header.doubts);
        headerRows = header.above.stream().map(Row::cells).collect(Collectors.toSet());
        headerStarts = header.above.stream().map(row -> row.cell(layout.key)).collect(Collectors.toSet());
        firstData = head.subList(layout.start, head.size());
        looksLong = header.allNames().stream().anyMatch(options::isChannelColumn)
                && (options.settings.has("channel")
                        || header.allNames().stream().anyMatch(options::isValueColumn));
        numbers = new NumberColumn[header.titles.size()];
        marks = layout.decimalMarks(file, numbers.length, source.separator(), options.decimal());
        int expected =
                (int) Math.max(0, Math.min(source.lines() - firstData.get(0).line() + 1, MOST_CELLS / numbers.length));
        for (int column = 0; column < numbers.length; column++) {
            Kind kind = kindOf(column);
            if (kind == Kind.STAMP) {
                stamps.put(column, new StampReader());
            } else if (kind == Kind.TEXT
                    && !(looksLong && options.isValueColumn(header.name(column)) && holdsNumbers(column))) {
                labels.put(column, new Labels());
            } else {
                numbers[column] = new NumberColumn(marks[column], options, kind == Kind.BLANK ? 0 : expected);
            }
        }
    }

    private Kind kindOf(int column) {
        return column < layout.kinds.length ? layout.kinds[column] : Kind.BLANK;
    }

    private boolean holdsNumbers(int column) {
        return !header.name(column).equalsIgnoreCase("state")
                || firstData.stream().anyMatch(row -> Kind.of(row.cell(column)) == Kind.NUMBER);
    }

    /** How the file was understood so far, in words. */
    public String format() {
        return source.format() + (new String(marks).contains(",") ? ", decimal commas" : "") + "; "
                + header.names
                        .map(row -> row.line() > 0 ? "names in line " + row.line() + ", " : "")
                        .orElse("no names, ")
                + "data from line "
                + firstData.get(0).line();
    }

    public Table read() {
        try (ReadAhead rows = new ReadAhead(firstData, source)) {
            addAll(rows);
        }
        Table table = new Table(file, header, options, notes, lines.build().toArray());
        for (int column = 0; column < numbers.length; column++) {
            NumberColumn read = numbers[column];
            numbers[column] = null;
            if (read != null) {
                table.numbers.put(column, read.values());
                int index = column;
                read.units().ifPresent(units -> table.cellUnits.put(index, units));
            }
        }
        stamps.forEach((column, reader) -> table.stamps.put(column, reader.all));
        labels.forEach((column, words) ->
                table.labels.compute(column, (key, none) -> words.words.size() <= Labels.MOST ? words : null));
        table.misfits.addAll(misfits.values());
        return table;
    }

    private void addAll(Iterator<Row> rows) {
        Row previous = null;
        int narrowest = Integer.MAX_VALUE;
        while (rows.hasNext()) {
            Row row = rows.next();
            if (!rows.hasNext()
                    && previous != null
                    && (source.endsAbruptly() ? isCut(row, previous) : isShortest(row, narrowest))) {
                notes.add("line " + row.line() + " is cut short and was left out");
            } else if (isData(row)) {
                add(row);
                previous = row;
                narrowest = Math.min(narrowest, row.written());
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
    private static boolean isCut(Row row, Row previous) {
        String last = row.cell(row.width() - 1);
        String above = previous.cell(row.width() - 1);
        return row.width() < previous.width()
                || (Kind.of(above) == Kind.NUMBER
                        && last.length() + 1 < above.length()
                        && above.startsWith(last)
                        && last.chars().noneMatch(c -> c == '.' || c == ','));
    }

    // A terminal program ends even half a line. Then it has fewer separators than any before it.
    private boolean isShortest(Row row, int narrowest) {
        return source.separator() != 0
                && count >= FEWEST_ALIKE
                && row.written() < Math.min(narrowest, numbers.length)
                && !row.isComment()
                && Kind.of(row.cell(0)).isValue();
    }

    private boolean isData(Row row) {
        String key = row.cell(layout.key);
        // The header comes again where a logger has restarted. What stood before its names may have changed.
        if (headerStarts.contains(key) && headerRows.contains(row.cells())) {
            interruption = header.names
                            .filter(names -> names.cells().equals(row.cells()))
                            .isPresent()
                    ? null
                    : interruption;
            return false;
        }
        if (key.isEmpty()
                && row.cells().stream().map(Kind::of).noneMatch(Kind::isValue)
                && row.cells().stream()
                                .filter(cell -> Kind.of(cell) == Kind.TEXT && !options.missing.contains(cell))
                                .count()
                        == 1) {
            notes.add(REMARKS);
            return false;
        }
        if (!row.isComment() && fits(key, row)) {
            return true;
        }
        remarksOnly &= row.isComment() || isRemark(row);
        if (!row.isComment() && row.width() == 1 && count > 0) {
            notes.add(REMARKS);
        }
        if (interruption == null && !row.isComment() && row.width() > 1) {
            interruption = new InputException(
                    file + ":" + row.line(),
                    "the data is interrupted by a row that starts with " + Text.quote(row.cell(0)),
                    "If a table with other columns or units follows, split the file there. Otherwise remove the row");
        }
        return false;
    }

    /** Words alone, which do not look like the names or units of another table. A spreadsheet pads the row with empty cells. */
    private boolean isRemark(Row row) {
        List<String> words =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return words.size() < numbers.length
                && words.stream()
                        .noneMatch(cell -> Kind.of(cell).isValue()
                                || ColumnNames.mentionsTime(cell)
                                || cell.matches(".*[(\\[].*")
                                || headerStarts.contains(cell));
    }

    private boolean fits(String key, Row row) {
        if (!stamps.containsKey(layout.key)) {
            return Kind.of(key) != Kind.TEXT
                    || options.missing.contains(key)
                    || (looksLong
                            && row.width() > layout.key + 1
                            && headerStarts.stream().noneMatch(key::equals));
        }
        // Where each channel has its own times, the first may end before the others.
        return (key.length() > 4 && Character.isDigit(key.charAt(0)))
                || Kind.of(key) == Kind.STAMP
                || (key.isEmpty()
                        && stamps.keySet().stream()
                                .anyMatch(
                                        column -> column > layout.key + 1 && Kind.of(row.cell(column)) == Kind.STAMP));
    }

    private void add(Row row) {
        if (interruption != null && !(remarksOnly && row.written() >= numbers.length)) {
            throw interruption;
        } else if (interruption != null) {
            notes.add(REMARKS);
            interruption = null;
        }
        remarksOnly = true;
        if ((long) ++count * numbers.length > MOST_CELLS) {
            throw new InputException(
                    file.toString(),
                    "the log has more than 150 million cells",
                    "Split it into runs, or log less often");
        }
        if (row.width() != numbers.length
                && (source.separator() == ' '
                        || (row.width() > numbers.length
                                && Kind.of(row.cell(numbers.length)).isValue()))) {
            throw new InputException(
                    file + ":" + row.line(),
                    "the row has " + row.width() + " cells where " + numbers.length + " are expected",
                    "Repair or remove it; between spaces, write NaN for a missing value");
        }
        lines.add(row.line());
        for (int column = 0; column < numbers.length; column++) {
            NumberColumn own = numbers[column];
            if (own != null && !own.add(row, column) && kindOf(column) == Kind.NUMBER) {
                misfits.computeIfAbsent(
                        column,
                        index -> new InputException(
                                file + ":" + row.line(),
                                Text.quote(row.cell(index)) + " in column " + Text.quote(header.name(index))
                                        + " is not a number",
                                "Correct it or, if it means no reading, name it with --missing"));
            }
        }
        stamps.forEach((column, reader) -> reader.add(row.cell(column)));
        labels.forEach((column, words) -> {
            if (!words.add(row.cell(column))
                    && looksLong
                    && options.isChannelColumn(header.name(column))
                    && !header.name(column).equalsIgnoreCase("id")) {
                throw Labels.tooMany(file + ":" + row.line());
            }
        });
    }
}
