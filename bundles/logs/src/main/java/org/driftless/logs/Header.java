package org.driftless.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/** The name and unit of each column, from the rows above the data. */
final class Header {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*(?:\\[([^\\[\\]]*)]|[(（]([^()（）]*)[)）])");
    private static final Pattern SUFFIXED = Pattern.compile(
            ".+(?:_|\\s?/\\s?| in |\\s)(mm|[uµμ]m|inch|deg ?[CF]|°[CF]|℃|rpm|s|sec|ms|min|h|seconds|minutes|hours)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COUNTER = Pattern.compile(
            "(#|no\\.?|nr\\.?|number|index|idx|scan|scan (number|no\\.?)|sweep|sample|count|counter|row|rownames|record|序号|番号)|alarm.*|.*[ _]alarm|alm\\d*|event",
            Pattern.CASE_INSENSITIVE);

    final List<String> names = new ArrayList<>();
    final List<Unit> units = new ArrayList<>();
    /** The rows that it was read from; none if the file has no header. */
    final List<Rows.Row> rows = new ArrayList<>();

    Header(Path file, List<Rows.Row> above, Kind[] kinds, char separator, Settings options) {
        find(file, above, kinds, options);
        List<String> titles = rows.isEmpty() ? List.of() : align(rows.get(0), kinds, separator);
        List<String> unitRow = rows.size() < 2 ? List.of() : align(rows.get(1), kinds, separator);
        int width = Math.max(kinds.length, titles.size());
        if (!rows.isEmpty()
                && (separator == ' '
                        ? titles.size() != kinds.length
                        : IntStream.range(titles.size(), kinds.length).anyMatch(i -> kinds[i] == Kind.NUMBER))) {
            throw new InputException(
                    file + ":" + rows.get(0).line(),
                    "the header has " + titles.size() + " names, but rows have " + kinds.length + " cells",
                    separator == ' '
                            ? "Put names with spaces in quotes, or give --header none"
                            : "If commas mark both cells and decimals, export again with semicolons. If this line is a title, give --header none");
        }
        List<String> bare =
                IntStream.range(0, width).mapToObj(i -> bare(cell(titles, i))).toList();
        for (int i = 0; i < width; i++) {
            String title = cell(titles, i);
            Unit unit = unit(title, cell(unitRow, i));
            // In "Bearing (front)" and "Bearing (rear)" the brackets hold no unit.
            boolean qualified =
                    Collections.frequency(bare, bare.get(i)) > 1 && Collections.frequency(titles, title) == 1;
            String name = title.isEmpty() ? "column" + (i + 1) : qualified ? title : bare.get(i);
            String unique = name;
            for (int copy = 2; names.contains(unique); copy++) {
                unique = name + "_" + copy;
            }
            names.add(unique);
            units.add(qualified && unit.kind() == Unit.Kind.OTHER ? Unit.NONE : unit);
        }
    }

    private void find(Path file, List<Rows.Row> above, Kind[] kinds, Settings options) {
        String given = options.text("header", "");
        long values = Arrays.stream(kinds).filter(Kind::isValue).count();
        List<Rows.Row> wide = above.stream()
                .filter(row -> 2
                                        * row.cells().stream()
                                                .filter(cell -> cell.chars()
                                                        .anyMatch(c ->
                                                                Character.isLetterOrDigit(c) || c > 127 || c == '%'))
                                                .count()
                                > Math.min(values - 1, 3)
                        || (row.width() > kinds.length / 2 && isUnits(row, kinds)))
                .toList();
        if (given.equals("none")) {
            return;
        }
        int last = wide.size() - 1;
        boolean hasUnits = last >= 1
                && isUnits(wide.get(last), kinds)
                && wide.get(last - 1).width() >= wide.get(last).width()
                && wide.get(last - 1).width() > 1;
        if (!given.isEmpty()) {
            rows.add(above.stream()
                    .filter(row -> given.equals(String.valueOf(row.line())))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file + ":" + given,
                            "this line is not above the data",
                            "Give --header the number of the line with the names")));
        } else if (last >= 0 && !isTitle(wide.get(last), kinds)) {
            rows.add(wide.get(hasUnits ? last - 1 : last));
        }
        if (hasUnits && !rows.contains(wide.get(last))) {
            rows.add(wide.get(last));
        }
    }

    private static boolean isTitle(Rows.Row row, Kind[] kinds) {
        return row.isComment()
                ? Math.abs(row.width() - kinds.length) > 1 || (row.width() == 1 && kinds.length > 1)
                : row.width() == 1 && kinds.length > 2;
    }

    private static boolean isUnits(Rows.Row row, Kind[] kinds) {
        List<String> cells = IntStream.range(0, row.width())
                .filter(i -> i >= kinds.length || kinds[i] != Kind.TEXT)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long units = cells.stream()
                .filter(cell -> Unit.of(cell).kind() != Unit.Kind.OTHER
                        || cell.matches("[(\\[].*[)\\]]|m?[VA]|Hz|bar|Nm?|hh:mm:ss|-"))
                .count();
        return units > 0
                && (2 * units >= cells.size()
                        || cells.stream().anyMatch(cell -> cell.matches("deg ?[CF]|°[CF]|℃|[uµμm]m")));
    }

    /** A header's cells, one above each column. */
    private static List<String> align(Rows.Row row, Kind[] kinds, char separator) {
        List<String> cells = new ArrayList<>(row.cells());
        if (row.isComment() && cells.get(0).length() > 1) {
            cells.set(0, cells.get(0).replaceFirst("^(#|%|//)+\\s*", ""));
        }
        if (row.isComment() && separator == ' ' && cells.size() > kinds.length) {
            cells.remove(0);
        }
        int date = Arrays.asList(kinds).indexOf(Kind.STAMP);
        if (separator == ' '
                && cells.size() == kinds.length - 1
                && date >= 0
                && date < cells.size()
                && kinds[date + 1] == Kind.STAMP) {
            cells.add(date, "");
        }
        return cells;
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size()
                ? Text.printable(cells.get(index)).replace('\u00A0', ' ').strip()
                : "";
    }

    private static String bare(String title) {
        Matcher bracketed = BRACKETED.matcher(title.length() > 500 ? "" : title);
        return bracketed.matches() && !bracketed.group(1).isEmpty() ? bracketed.group(1) : title;
    }

    private static Unit unit(String title, String below) {
        Matcher bracketed = BRACKETED.matcher(title.length() > 500 ? "" : title);
        Matcher suffixed = SUFFIXED.matcher(title);
        if (!below.isEmpty() && !below.equals("-")) {
            return Unit.of(below.replaceAll("^[(\\[]|[)\\]]$", ""));
        }
        if (bracketed.matches()) {
            Unit inside = Unit.of(Objects.requireNonNullElse(bracketed.group(2), bracketed.group(3)));
            // In "Temp, °F (serial 1034)" the unit stands before the brackets.
            Unit before = inside.kind() == Unit.Kind.OTHER ? unit(bracketed.group(1), "") : Unit.NONE;
            return before.kind() == Unit.Kind.OTHER ? inside : before;
        }
        // T_s is likelier the spindle's temperature than a time.
        Unit suffix = suffixed.matches() ? Unit.of(suffixed.group(1)) : Unit.NONE;
        return suffix.kind() != Unit.Kind.TIME
                        || TimeColumns.isNamedLikeTime(
                                title.substring(0, suffixed.start(1)).replaceFirst("(_|/| in)?\\s*$", ""))
                ? suffix
                : Unit.NONE;
    }

    boolean isCounterOrAlarm(int column) {
        return COUNTER.matcher(names.get(column)).matches();
    }
}
