package org.driftless.logs.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.logs.cells.ColumnNames;
import org.driftless.logs.cells.Kind;
import org.driftless.logs.cells.Title;
import org.driftless.logs.cells.UnitWords;
import org.driftless.logs.rows.Row;

/** Finds, among the rows above the data, the one with the columns' names and the one with their units. */
public final class Header {
    public final List<Title> titles;
    public final List<Row> above;
    public final Optional<Row> names;
    public final Optional<Row> units;

    /** Where the names, the units and the rows differ in width. */
    final List<String> doubts = new ArrayList<>();

    private final Kind[] kinds;
    /** The columns of data, with those that are empty throughout. */
    private final int slots;

    private final char separator;

    Header(Path file, List<Row> above, Kind[] kinds, int written, char separator, Settings options) {
        slots = Math.max(kinds.length, written);
        this.above = above;
        this.kinds = kinds;
        this.separator = separator;
        long values = Arrays.stream(kinds).filter(Kind::isValue).count();
        List<Row> wide = above.stream()
                .filter(row ->
                        2 * words(row) > Math.min(values - 1, 3) || (row.width() > kinds.length / 2 && holdsUnits(row)))
                .toList();
        String given = options.text("header", "");
        names = given.equals("none")
                ? Optional.empty()
                : given.isEmpty()
                        ? findNames(wide)
                        : Optional.of(above.stream()
                                .filter(row -> given.equals(String.valueOf(row.line())))
                                .findFirst()
                                .orElseThrow(() -> new InputException(
                                        file + ":" + given,
                                        "this line is not above the data",
                                        "Give --header the number of the line with the names")));
        Optional<Row> found = names.flatMap(row -> findUnits(wide, row));
        List<String> cells = names.map(this::aligned).orElse(List.of());
        // Between spaces an empty cell leaves no trace, so units of another width could stand over any column.
        units = found.filter(row -> separator != ' ' || aligned(row).size() == kinds.length);
        if (!units.equals(found)) {
            doubt(found.orElseThrow(), "units", "It is not used; give the units with --unit");
        } else if (separator != 0
                && units.filter(row -> aligned(row).size() > Math.max(slots, cells.size())
                                || (separator != ' ' && row.written() < kinds.length))
                        .isPresent()) {
            doubt(units.orElseThrow(), "units", "Check that each unit stands over its column");
        }
        if (separator != 0 && cells.size() > slots) {
            doubt(names.orElseThrow(), "names", "Check that each name stands over its column");
        }
        if (names.isPresent()
                && (separator == ' '
                        ? cells.size() != kinds.length
                        : IntStream.range(cells.size(), kinds.length).anyMatch(i -> kinds[i] == Kind.NUMBER))) {
            throw new InputException(
                    file + ":" + names.get().line(),
                    "the header has " + cells.size() + " names, but rows have " + kinds.length + " cells",
                    separator == ' '
                            ? "Put names with spaces in quotes, or give --header none"
                            : "If commas mark both cells and decimals, export again with semicolons. If this line is a title, give --header none");
        }
        titles = Title.distinct(IntStream.range(0, Math.max(kinds.length, cells.size()))
                .mapToObj(i -> cell(cells, i))
                .toList());
    }

    private void doubt(Row row, String what, String remedy) {
        doubts.add("line " + row.line() + " has " + aligned(row).size() + " cells for the " + what + ", but rows have "
                + kinds.length + ". " + remedy);
    }

    private static long words(Row row) {
        return row.cells().stream()
                .filter(cell -> cell.chars().anyMatch(c -> Character.isLetterOrDigit(c) || c > 127 || c == '%'))
                .count();
    }

    /** The row that looks most like names, and of equal ones the last. If none does, the last that is no title. */
    private Optional<Row> findNames(List<Row> wide) {
        int last = wide.size() - 1;
        if (last < 0) {
            return Optional.empty();
        }
        boolean endsInUnits = last >= 1
                && holdsUnits(wide.get(last))
                && wide.get(last - 1).width() >= wide.get(last).width()
                && wide.get(last - 1).width() > 1;
        Row best = wide.get(endsInUnits ? last - 1 : last);
        for (int i = last - 1; i >= 0; i--) {
            best = likenessToNames(wide.get(i)) > likenessToNames(best) ? wide.get(i) : best;
        }
        return Optional.of(best).filter(row -> likenessToNames(row) > 0 || !isTitle(wide.get(last)));
    }

    /** Names are words, one over each column of numbers. Best of all, they differ, and one says that it is the time. */
    private int likenessToNames(Row row) {
        List<String> cells = aligned(row);
        List<String> overNumbers = over(cells, kind -> kind == Kind.NUMBER);
        List<String> words = overNumbers.stream()
                .filter(cell -> Kind.of(cell) == Kind.TEXT || cell.equals("#"))
                .toList();
        if (isTitle(row)
                || isAllUnits(cells)
                || cells.size() > slots + 1 + kinds.length / 4
                || (separator == ' ' && cells.size() != kinds.length)
                || 2 * words.size() <= overNumbers.size()
                || IntStream.range(cells.size(), kinds.length).anyMatch(i -> kinds[i] == Kind.NUMBER)) {
            return 0;
        }
        boolean timed = over(cells, Kind::isValue).stream()
                .anyMatch(cell -> ColumnNames.isTime(Title.of(cell).name()));
        return 1 + (2 * new HashSet<>(words).size() > words.size() + 1 || words.size() == 1 ? 1 : 0) + (timed ? 2 : 0);
    }

    /** Below the names, any row with units. Above them it may be a channel's description, so all of it must be units. */
    private Optional<Row> findUnits(List<Row> wide, Row found) {
        return wide.stream()
                .filter(row -> row.line() > found.line() && holdsUnits(row) && row.width() <= found.width() + 1)
                .findFirst()
                .or(() -> above.stream()
                        .filter(row -> row.line() < found.line()
                                && row.width() <= found.width()
                                && row.width() > kinds.length / 2
                                && isAllUnits(aligned(row)))
                        .reduce((earlier, later) -> later));
    }

    private List<String> over(List<String> cells, Predicate<Kind> kind) {
        return IntStream.range(0, kinds.length)
                .filter(i -> kind.test(kinds[i]))
                .mapToObj(i -> cell(cells, i))
                .toList();
    }

    private boolean isAllUnits(List<String> cells) {
        boolean announced = UnitWords.isHeading(cell(cells, 0)) && kinds[0] != Kind.TEXT;
        List<String> filled = IntStream.range(announced ? 1 : 0, kinds.length)
                .filter(i -> kinds[i] == Kind.NUMBER)
                .mapToObj(i -> UnitWords.bare(cell(cells, i)))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return announced
                ? filled.stream().anyMatch(UnitWords::isUnit)
                : filled.stream().anyMatch(UnitWords::isUnmistakable)
                        && 4 * filled.stream().filter(UnitWords::isUnit).count() >= 3L * filled.size();
    }

    private boolean isTitle(Row row) {
        return row.isComment()
                ? row.width() < kinds.length - 1 || row.width() > slots + 1 || (row.width() == 1 && kinds.length > 1)
                : row.width() == 1 && kinds.length > 2;
    }

    private boolean holdsUnits(Row row) {
        List<String> cells = IntStream.range(0, row.width())
                .filter(i -> i >= kinds.length || kinds[i] != Kind.TEXT)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long count = cells.stream()
                .filter(cell -> UnitWords.isUnit(cell) || cell.matches("[(\\[].*[)\\]]|hh:mm:ss|-"))
                .count();
        return count > 0
                && (2 * count >= cells.size()
                        || cells.stream().anyMatch(UnitWords::isUnmistakable)
                        || UnitWords.isHeading(row.cell(0)));
    }

    /** What the row of units says about a column; empty if nothing. */
    public String unitOf(int column) {
        String cell = units.map(row -> cell(aligned(row), column)).orElse("");
        return cell.equals("-") || UnitWords.isHeading(cell) ? "" : UnitWords.bare(cell);
    }

    /** A header's cells, one above each column. */
    private List<String> aligned(Row row) {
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

    public String name(int column) {
        return titles.get(column).name();
    }

    public List<String> allNames() {
        return titles.stream().map(Title::name).toList();
    }
}
