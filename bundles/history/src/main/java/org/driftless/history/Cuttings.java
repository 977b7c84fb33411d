package org.driftless.history;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.driftless.engine.Cutting;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.ProbeFile;
import org.driftless.history.Key.Kind;

/** How a machine stood when some parts were cut, from its history. It reads each day once, so make one for each batch of results. */
public final class Cuttings {
    /** A part's number is looked for over a long weekend. */
    private static final int DAYS = 5;

    private final History history;
    private final Instant now;
    private final Map<LocalDate, Rows> days = new HashMap<>();

    public Cuttings(History history, Instant now) {
        this.history = history;
        this.now = now;
    }

    static Map<Key, Object> cells(String tool, Edge edge) {
        Map<Key, Object> cells = new LinkedHashMap<>();
        cells.put(new Key(Kind.EDGE, tool, ""), (double) edge.number());
        cells.put(new Key(Kind.AGE, tool, ""), edge.age());
        cells.put(new Key(Kind.OPERATOR, tool, "um"), edge.operator());
        return cells;
    }

    /** With the last rows of the day before. */
    private Rows dayOf(Instant time) {
        return days.computeIfAbsent(ProbeFile.dayOf(time), day -> {
            Instant start = day.atStartOfDay(ZoneOffset.UTC).toInstant();
            return Rows.join(history.stored(
                            start.minusSeconds(3L * Chronicle.SECONDS), start.plus(Duration.ofDays(1)), note -> {})
                    .toList());
        });
    }

    /** None if Driftless was not running then. */
    public Optional<Cutting> at(Instant time) {
        Rows rows = dayOf(time);
        int found = Arrays.binarySearch(rows.millis(), time.toEpochMilli());
        int row = found < 0 ? -found - 2 : found;
        return Optional.of(row)
                .filter(any -> row >= 0
                        && rows.time(row).plusSeconds(3L * Chronicle.SECONDS).isAfter(time))
                .map(any -> of(rows, row, time));
    }

    /** Just before the count of a size's tool last came to a number. */
    public Optional<Cutting> ofPart(Size size, double number) {
        for (int back = 0; back < DAYS; back++) {
            Rows rows = dayOf(now.minus(Duration.ofDays(back)));
            double[] counts = size.signs().keySet().stream()
                    .map(tool -> rows.numbers(new Key(Kind.COUNT, tool, "")))
                    .filter(own -> Arrays.stream(own).anyMatch(Double::isFinite))
                    .findFirst()
                    .orElse(new double[0]);
            for (int row = counts.length - 1; row > 0; row--) {
                if (counts[row] == number
                        && counts[row - 1] != number
                        && rows.time(row - 1)
                                .plusSeconds(3L * Chronicle.SECONDS)
                                .isAfter(rows.time(row))) {
                    return Optional.of(of(rows, row - 1, rows.time(row - 1)));
                }
            }
        }
        return Optional.empty();
    }

    private static Cutting of(Rows rows, int row, Instant time) {
        Function<Kind, Map<String, Double>> cells = kind -> rows.keys(kind).stream()
                .filter(key -> !Double.isNaN(rows.numbers(key)[row]))
                .collect(Collectors.toMap(Key::name, key -> rows.numbers(key)[row], (one, other) -> one));
        Map<String, Edge> edges = new HashMap<>();
        cells.apply(Kind.EDGE)
                .forEach((tool, number) -> edges.put(
                        tool,
                        new Edge(
                                number.longValue(),
                                cells.apply(Kind.AGE).getOrDefault(tool, Double.NaN),
                                cells.apply(Kind.OPERATOR).getOrDefault(tool, Double.NaN))));
        return new Cutting(Optional.of(time), cells.apply(Kind.APPLIED), edges, cells.apply(Kind.COUNT));
    }
}
