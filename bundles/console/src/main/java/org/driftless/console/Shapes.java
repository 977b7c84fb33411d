package org.driftless.console;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.engine.Status;
import org.driftless.files.Json;
import org.driftless.history.Chronicle;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.driftless.model.Grid;

/** The offsets that depend on position, at a moment and at some times before it. The past comes from the history. */
final class Shapes {
    private static final List<Integer> MINUTES_AGO = List.of(15, 60, 240);

    private Shapes() {}

    /** One entry for each position of each table; for the present, unless a moment is given. */
    static List<Map<String, Object>> of(History history, Status now, Optional<Instant> moment) {
        List<Status.OffsetStatus> tables = now.offsets().stream()
                .filter(offset -> offset.shape().grid().isTable())
                .toList();
        Map<Integer, Rows> past = new LinkedHashMap<>();
        if (!tables.isEmpty()) {
            Stream.concat(moment.map(any -> 0).stream(), MINUTES_AGO.stream())
                    .forEach(minutes -> past.put(
                            minutes, rowAt(history, moment.orElse(now.time()).minusSeconds(60L * minutes))));
        }
        List<Map<String, Object>> all = new ArrayList<>();
        for (Status.OffsetStatus table : tables) {
            Grid grid = table.shape().grid();
            Map<String, double[]> curves = new LinkedHashMap<>();
            if (moment.isEmpty()) {
                curves.put("now", table.shape().applied());
                curves.put("asked for", table.shape().requested());
            }
            past.forEach((minutes, row) -> {
                // In shadow nothing is applied, and what was asked for shows the shape.
                boolean isShadow = Arrays.asList(row.texts(Key.STATE)).contains("shadow");
                if (minutes == 0) {
                    curves.put("applied", knots(row, table, Key.Kind.KNOT));
                    curves.put("asked for", knots(row, table, Key.Kind.ASKED));
                } else {
                    curves.put(
                            minutes + (moment.isEmpty() ? " min ago" : " min before") + (isShadow ? ", asked for" : ""),
                            knots(row, table, isShadow ? Key.Kind.ASKED : Key.Kind.KNOT));
                }
            });
            curves.entrySet()
                    .removeIf(curve -> !curve.getKey().equals("now")
                            && Arrays.stream(curve.getValue()).allMatch(Double::isNaN));
            for (Grid.Position along : grid.positions()) {
                Map<String, double[]> lines = new LinkedHashMap<>();
                curves.forEach((label, knots) -> lines.put(label, grid.along(along, knots)));
                all.add(Json.object(
                        "name",
                        table.name() + " along " + along.name(),
                        "unit",
                        along.unit(),
                        "knots",
                        along.knots(),
                        "curves",
                        lines,
                        "offset_unit",
                        table.shape().unit()));
            }
        }
        return all;
    }

    /** The last row up to a time; none if Driftless did not run then. */
    private static Rows rowAt(History history, Instant time) {
        Rows rows = Rows.join(history.stored(time.minusSeconds(3L * Chronicle.SECONDS), time.plusMillis(1), note -> {})
                .toList());
        return rows.select(IntStream.range(Math.max(0, rows.size() - 1), rows.size()));
    }

    private static double[] knots(Rows row, Status.OffsetStatus table, Key.Kind kind) {
        Grid grid = table.shape().grid();
        return IntStream.range(0, grid.size())
                .mapToDouble(knot -> row.size() == 0
                        ? Double.NaN
                        : row.numbers(new Key(
                                kind,
                                Chronicle.knotName(table.name(), grid, grid.place(knot)),
                                table.shape().unit()))[0])
                .toArray();
    }
}
