package org.driftless.history;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.ProbeFile;

/** Shows the record of measurements as rows of the history. Releases up to 1.2.0 stored such rows themselves. */
final class MeasurementRows {
    private MeasurementRows() {}

    /** A day's rows, with one more for each of its measurements. That repeats the signals and the state of the row before it. */
    static Rows join(Rows stored, LocalDate day, List<ProbeBook> books) {
        List<Rows> parts = new ArrayList<>(List.of(stored));
        Set<Long> taken = Arrays.stream(stored.millis()).boxed().collect(Collectors.toCollection(HashSet::new));
        // One stands in two books if the process died while it moved.
        Set<List<Object>> seen = new HashSet<>();
        for (ProbeBook book : books) {
            book.measurements()
                    .filter(one -> !one.inOldHistory()
                            && ProbeFile.dayOf(one.time()).equals(day)
                            && seen.add(List.of(one.serial(), one.arrived())))
                    .forEach(one -> {
                        long millis = one.time().toEpochMilli();
                        while (!taken.add(millis)) {
                            millis++;
                        }
                        Map<Key, Object> row = surroundings(stored, one.time());
                        row.putAll(cells(one, book.judgementOf(one)));
                        parts.add(Rows.of(Instant.ofEpochMilli(millis), row));
                    });
        }
        return parts.size() == 1 ? stored : Rows.join(parts).inOrder();
    }

    private static Map<Key, Object> surroundings(Rows stored, Instant time) {
        int found = Arrays.binarySearch(stored.millis(), time.toEpochMilli());
        int before = found < 0 ? -found - 2 : found;
        Map<Key, Object> row = new LinkedHashMap<>();
        if (before >= 0
                && stored.time(before).plusSeconds(3L * Chronicle.SECONDS).isAfter(time)) {
            stored.numbers().forEach((key, values) -> row.put(key, values[before]));
            stored.texts().forEach((key, values) -> row.put(key, values[before]));
            row.keySet()
                    .removeIf(key -> EnumSet.of(
                                    Key.Kind.LEFT, Key.Kind.DRIFT, Key.Kind.PLACE, Key.Kind.OUTCOME, Key.Kind.EVENTS)
                            .contains(key.kind()));
        }
        return row;
    }

    private static Map<Key, Object> cells(Measurement one, Judgement judgement) {
        Iterator<String> units = one.spot().units().iterator();
        Key left = new Key(Key.Kind.LEFT, one.axis(), units.next());
        Map<Key, Object> row = new LinkedHashMap<>(Map.of(
                left,
                rounded(one.gauged()
                        .map(part -> part.deviation() - part.target())
                        .orElse(one.left()))));
        row.put(left.as(Key.Kind.DRIFT), rounded(one.error()));
        row.put(left.as(Key.Kind.OUTCOME), judgement.outcome());
        one.spot().place().forEach((position, at) -> row.put(new Key(Key.Kind.PLACE, position, units.next()), at));
        one.gauged().ifPresent(part -> {
            part.edges().forEach((tool, edge) -> row.putAll(Cuttings.cells(tool, edge)));
            // What is far beyond any error is a wrong number, and no part.
            if (judgement.doubt() != Judgement.Doubt.FAR) {
                row.put(left.as(Key.Kind.DEVIATION), rounded(part.deviation()));
                row.put(new Key(Key.Kind.EDGE, one.axis(), ""), (double) part.edgeSum());
                row.put(left.as(Key.Kind.LOW), part.low());
                row.put(left.as(Key.Kind.HIGH), part.high());
                row.put(left.as(Key.Kind.HEAT), rounded(part.heat()));
                row.put(left.as(Key.Kind.WEAR), rounded(part.wear()));
            }
        });
        return row;
    }

    /** As all lengths in the history are. */
    private static double rounded(double value) {
        return Math.rint(100 * value) / 100 + 0.0;
    }
}
