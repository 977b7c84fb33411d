package org.driftless.evidence;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.driftless.api.Text;
import org.driftless.engine.memory.Outcome;
import org.driftless.history.Span;
import org.driftless.history.Timeline;

/** A customer's words for what the history calls by its own names. */
final class Wording {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT).withZone(ZoneId.systemDefault());

    private Wording() {}

    static String of(Instant time) {
        return TIME.format(time);
    }

    static String of(Duration length) {
        long seconds = Math.max(1, length.plusMillis(500).toSeconds());
        return seconds < 120
                ? seconds + " s"
                : seconds < 7200
                        ? Math.round((double) seconds / 60) + " min"
                        : Text.format("%.1f h", (double) seconds / 3600);
    }

    static String of(Span.State state) {
        return switch (state) {
            case ACTIVE -> "active";
            case DEGRADED -> "active with a fault";
            case HOLD -> "held";
            case SHADOW -> "not applied";
            case STOPPED -> "stopped";
            case DAMAGED -> "not on record";
        };
    }

    static String ofOutcome(String name) {
        return Outcome.named(name)
                .map(outcome -> switch (outcome) {
                    case DATUM -> "taken as the datum";
                    case LESSON, ZEROING, REVISION -> "used for the offset";
                    case SET_ASIDE -> "judged implausible";
                    case WRONG_SIGN, NO_ANSWER -> "not used: the results did not follow the offset";
                    case KEPT -> "recorded only";
                    case REPEAT -> "entered twice";
                })
                .orElse(name);
    }

    static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    static String unit(String symbol) {
        return symbol.replaceFirst("^u", "µ");
    }

    /** It never rounds a part up to the whole, nor down to nothing. */
    private static String percent(double share) {
        return Text.number(share >= 1 ? 100 : Math.max(0.1, Math.min(99.9, Math.rint(share * 1000) / 10))) + " %";
    }

    /** The span, and how much of it had each state. */
    static String summary(Timeline timeline) {
        String span = "From " + of(timeline.from()) + " to " + of(timeline.to()) + " ("
                + of(Duration.between(timeline.from(), timeline.to())) + "), the compensation was ";
        int breaks = timeline.interruptions().size();
        return breaks == 0
                ? span + "active throughout."
                : Arrays.stream(Span.State.values())
                        .filter(state -> state == Span.State.ACTIVE || timeline.share(state) > 0)
                        .map(state -> of(state) + " for "
                                + (timeline.share(state) > 0 ? percent(timeline.share(state)) : "0 %"))
                        .collect(Collectors.joining(
                                ", ", span, " of the time, with " + count(breaks, "interruption") + "."));
    }

    /** From, to, how long it had each state, and why. */
    static List<String> interruption(List<Span> spans) {
        Map<Span.State, Duration> lengths = new LinkedHashMap<>();
        spans.forEach(span -> lengths.merge(span.state(), span.length(), Duration::plus));
        return List.of(
                of(spans.get(0).from()),
                of(spans.get(spans.size() - 1).to()),
                lengths.entrySet().stream()
                        .map(one -> of(one.getKey()) + " for " + of(one.getValue()))
                        .collect(Collectors.joining(", ")),
                Text.firstOf(Span.why(spans), 6));
    }
}
