package org.driftless.logs.rows;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.driftless.logs.cells.Kind;

/** Finds the separator that makes most cells into numbers and times, and under which the header, the units and most rows have one width. */
final class Separators {
    /** A word that is really several cells. */
    private static final Pattern SEPARATED = Pattern.compile("^[^\"]*([,;|]).*\\1");

    private static final int HEAD_LINES = 100;

    private Separators() {}

    /** Takes the file's start, and some late lines of that, which are data. */
    static char choose(String start, String tail, char decimal, boolean prefixed) {
        String head = start.lines().limit(HEAD_LINES).collect(Collectors.joining("\n"));
        Map<Character, Double> scores = new LinkedHashMap<>();
        for (char separator : (decimal == ',' ? "\t;| ," : "\t;,| ").toCharArray()) {
            List<Row> rows = TextRows.split(tail, separator, prefixed);
            scores.put(
                    separator,
                    rows.stream()
                            .mapToDouble(row -> shareOfValues(row, separator, prefixed))
                            .sum());
        }
        char best =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        // Cells may hold spaces, and splitting there too only seems to find more numbers. So any separator that
        // explains the rows comes first.
        return best != ' '
                ? best
                : scores.keySet().stream()
                        .filter(other -> other != ' '
                                && explains(
                                        other,
                                        head,
                                        tail,
                                        requireNonNull(scores.get(other)) / requireNonNull(scores.get(' ')),
                                        prefixed))
                        .findFirst()
                        .orElse(best);
    }

    private static double shareOfValues(Row row, char separator, boolean prefixed) {
        List<Kind> kinds = row.cells().stream()
                .skip(prefixed ? 1 : 0)
                .filter(cell -> !cell.isEmpty())
                .map(Kind::of)
                .toList();
        long values = kinds.stream().filter(kind -> kind != Kind.TEXT).count();
        // A whole row can pass for one value, as 0,5 does.
        return (separator == ' ' && row.cells().stream().anyMatch(SEPARATED.asPredicate()) ? 0.1 : 1)
                * (double) values
                / Math.max(1, kinds.size())
                * (row.width() > (prefixed ? 2 : 1) ? 1 : 0.1);
    }

    /** Whether most rows have one width, and either a header has it too or their cells are mostly values. */
    private static boolean explains(char separator, String head, String tail, double againstSpaces, boolean prefixed) {
        List<Row> rows = TextRows.split(tail, separator, prefixed);
        Map.Entry<Integer, Long> usual =
                rows.stream().collect(Collectors.groupingBy(Row::written, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .orElse(Map.entry(0, 0L));
        List<Row> alike =
                rows.stream().filter(row -> row.written() == usual.getKey()).toList();
        double values = alike.stream()
                .mapToDouble(row -> shareOfValues(row, separator, prefixed))
                .average()
                .orElse(0);
        boolean hasHeader = TextRows.split(head, separator, prefixed).stream()
                .anyMatch(row -> row.written() == usual.getKey()
                        && row.cells().stream()
                                        .filter(cell -> Kind.of(cell) == Kind.TEXT)
                                        .count()
                                == row.width()
                        && row.cells().stream().noneMatch(cell -> cell.matches(".*\\d[ \\t]+[-+]?\\d.*")));
        return usual.getKey() > 1
                && 2 * alike.size() > rows.size()
                && (hasHeader ? values > 0.25 : separator == '\t' && values > 0.55 && 2 * againstSpaces >= 1);
    }
}
