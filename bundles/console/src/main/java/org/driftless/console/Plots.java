package org.driftless.console;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Unit;
import org.driftless.files.Json;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Key.Kind;
import org.driftless.history.Rows;
import org.driftless.history.Span;
import org.driftless.history.Timeline;

/** What the page draws of any span of the past: the curves, the timeline and the probes. Times are in seconds since 1970. */
final class Plots {
    private static final double MOST_POINTS = 1500;
    private static final Duration LONGEST = Duration.ofDays(8);

    private Plots() {}

    /** A table is shown where the tool was, but for the one that has the knot which is named as the place. */
    static Map<String, Object> of(History history, Instant from, Instant to, Instant now, String place) {
        Duration length = Duration.between(from, to);
        if (!from.isBefore(to) || length.compareTo(LONGEST) > 0) {
            throw new InputException(
                    "to",
                    "it must be after 'from', by " + LONGEST.toDays() + " days at most",
                    "'driftless log' gives longer spans");
        }
        Instant end = Collections.max(List.of(from, Collections.min(List.of(to, now))));
        Rows all = Rows.join(history.read(from, to, note -> {})
                .map(day -> day.thinned((double) length.toSeconds() / MOST_POINTS))
                .toList());
        String[] states = all.texts(Key.STATE);
        Rows rows = all.select(IntStream.range(0, all.size()).filter(row -> !states[row].isEmpty()));
        Timeline timeline = Timeline.of(history, from, end);
        return Json.object(
                "time",
                IntStream.range(0, rows.size())
                        .mapToDouble(row -> seconds(rows.time(row)))
                        .toArray(),
                "temperatures",
                temperatures(rows)
                        .map(key -> Json.object(
                                "name",
                                key.name(),
                                "unit",
                                key.unit(),
                                "values",
                                rows.believed(key),
                                "read",
                                rows.numbers(key)))
                        .toList(),
                "offsets",
                rows.keys(Kind.APPLIED).stream()
                        .map(key -> offset(rows, key, place))
                        .toList(),
                "places",
                rows.keys(Kind.KNOT).stream().map(Key::name).toList(),
                "models",
                List.of(rows.texts(Key.MODEL)),
                "probes",
                probes(all),
                "spans",
                timeline.spans().stream().map(Plots::span).toList(),
                "damage",
                timeline.damage());
    }

    private static Map<String, Object> offset(Rows rows, Key key, String place) {
        Optional<Key> knot = rows.keys(Kind.KNOT).stream()
                .filter(one -> one.name().equals(place) && place.startsWith(key.name() + " at "))
                .findAny();
        return Json.object(
                "name",
                knot.orElse(key).name(),
                "unit",
                key.unit(),
                "requested",
                rows.numbers(knot.map(one -> one.as(Kind.ASKED)).orElse(key.as(Kind.REQUESTED))),
                "applied",
                rows.numbers(knot.orElse(key)),
                "band",
                rows.numbers(key.as(Kind.BAND)));
    }

    private static Map<String, Object> span(Span span) {
        return Json.object(
                "from",
                seconds(span.from()),
                "to",
                seconds(span.to()),
                "state",
                span.state(),
                "why",
                Span.why(List.of(span)),
                "causes",
                span.causes().stream()
                        .map(cause -> Json.object(
                                "from",
                                seconds(cause.from()),
                                "to",
                                seconds(cause.to()),
                                "code",
                                cause.code(),
                                "text",
                                cause.text()))
                        .toList());
    }

    static Stream<Key> temperatures(Rows rows) {
        return rows.keys(Kind.SIGNAL).stream().filter(key -> Unit.of(key.unit()).isTemperature());
    }

    static List<Map<String, Object>> probes(Rows rows) {
        return rows.keys(Kind.LEFT).stream()
                .flatMap(key -> {
                    String[] outcomes = rows.texts(key.as(Kind.OUTCOME));
                    double[] left = rows.numbers(key);
                    return IntStream.range(0, rows.size())
                            .filter(row -> !outcomes[row].isEmpty())
                            .mapToObj(row -> Json.object(
                                    "time",
                                    rows.time(row),
                                    "outcome",
                                    outcomes[row],
                                    "offset",
                                    key.name(),
                                    "left_um",
                                    left[row]));
                })
                .toList();
    }

    static double seconds(Instant time) {
        return (double) time.toEpochMilli() / 1e3;
    }
}
