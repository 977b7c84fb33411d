package org.driftless.station.gauge;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;

/** A table with a header: a row for each value, as in Calypso's {@code _chr.txt}, or a row for each part and a column for each size. */
final class ResultTable {
    private static final Pattern TITLE = Pattern.compile("(.*?)\\s*(?:[(\\[](.*)[)\\]])?");
    private static final List<String> NAME = List.of("id", "characteristic", "size");
    private static final List<String> VALUE = List.of("actual", "value");
    private static final List<String> PART = List.of("partnb", "part");
    private static final List<String> OTHERS = List.of("part", "partnb", "date", "time", "gauge", "unit");

    private static final int MOST_ABOVE = 20;

    private final String file;
    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final List<CsvRecord> rows;

    ResultTable(String file, String text) {
        this.file = file;
        List<String> lines = text.lines().toList();
        int first = headerAmong(lines);
        String header = lines.stream().skip(first).findFirst().orElse("");
        char separator = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        List<CsvRecord> all;
        try {
            all = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .ofCsvRecord(text)
                    .stream()
                    .filter(row -> row.getStartingLineNumber() > first)
                    .filter(row -> !String.join("", row.getFields()).strip().matches("|END"))
                    .toList();
        } catch (CsvParseException e) {
            throw new InputException(file, "it is no table: " + Text.reason(e), "Export it again");
        }
        for (String title : all.isEmpty() ? List.<String>of() : all.get(0).getFields()) {
            Matcher parts = TITLE.matcher(title.strip());
            boolean plain = title.length() > 200 || !parts.matches();
            names.add(plain ? title : parts.group(1));
            units.add(plain ? "" : Objects.requireNonNullElse(parts.group(2), ""));
        }
        rows = all.stream().skip(1).toList();
        // A decimal comma between commas would move every cell after it.
        rows.stream()
                .filter(row -> row.getFields().stream().skip(names.size()).anyMatch(cell -> !cell.isBlank()))
                .findFirst()
                .ifPresent(row -> {
                    throw new InputException(
                            place(row),
                            "it has more cells than the header",
                            "Use a decimal point, or semicolons between the cells");
                });
    }

    /** A title, a plan's data or a spreadsheet's {@code sep=} may stand above it. It is the first of the widest lines with no number. */
    private static int headerAmong(List<String> lines) {
        int header = 0;
        int widest = 0;
        for (int line = 0; line < Math.min(lines.size(), MOST_ABOVE); line++) {
            List<String> cells = Arrays.stream(lines.get(line).split("[\\t;,]", -1))
                    .map(cell -> cell.replace("\"", ""))
                    .filter(cell -> !cell.isBlank())
                    .toList();
            if (cells.size() > widest && cells.stream().allMatch(cell -> Double.isNaN(Cells.number(cell)))) {
                header = line;
                widest = cells.size();
            }
        }
        return header;
    }

    private String place(CsvRecord row) {
        return file + ":" + row.getStartingLineNumber();
    }

    private int column(List<String> titles) {
        return titles.stream()
                .flatMapToInt(title -> IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(title)))
                .findFirst()
                .orElse(-1);
    }

    private static String cell(CsvRecord row, int column) {
        return column < 0 || column >= row.getFieldCount()
                ? ""
                : row.getField(column).strip();
    }

    private Optional<Instant> time(CsvRecord row) {
        return Cells.time(cell(row, column(List.of("date"))) + " " + cell(row, column(List.of("time"))), place(row));
    }

    /** That of its first row, as in Calypso's {@code _hdr.txt}. */
    Optional<Instant> time() {
        return rows.stream().findFirst().flatMap(this::time);
    }

    /** A row with no time of its own has the given one. */
    List<FileResult> results(Optional<Instant> measured) {
        int name = column(NAME);
        int value = column(VALUE);
        List<FileResult> results = new ArrayList<>();
        for (CsvRecord row : rows) {
            IntStream columns = name >= 0 && value >= 0
                    ? IntStream.of(value)
                    : IntStream.range(0, names.size())
                            .filter(i -> !OTHERS.contains(names.get(i).toLowerCase(Locale.ROOT))
                                    && !cell(row, i).isEmpty());
            columns.forEach(i -> results.add(new FileResult(
                    place(row),
                    List.of(i == value && name >= 0 ? cell(row, name) : names.get(i)),
                    Cells.length(
                            cell(row, i), units.get(i).isEmpty() ? cell(row, column(List.of("unit"))) : units.get(i)),
                    Cells.part(cell(row, column(PART))),
                    time(row).or(() -> measured),
                    cell(row, column(List.of("gauge"))))));
        }
        return results;
    }
}
