package org.driftless.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.driftless.engine.Problem;

/** A stretch of a {@link Timeline} with one state. It ends where the next begins. */
public record Span(Instant from, Instant to, State state, List<Cause> causes) {
    /** The states of a running Driftless, and the two that it cannot record itself. */
    public enum State {
        ACTIVE,
        DEGRADED,
        HOLD,
        SHADOW,
        STOPPED,
        /** Something that was stored is lost. */
        DAMAGED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One reason for a state, and when it held.
     *
     * @param code a problem's; empty for a mode, a stop or damage
     */
    public record Cause(Instant from, Instant to, String code, String text) {
        /** Whether it only belongs to a start or a recovery. */
        public boolean isPassing() {
            return Arrays.stream(Problem.Code.values())
                    .anyMatch(one -> one.isPassing() && one.toString().equals(code));
        }
    }

    static Span of(Instant from, Instant to, State state, String why) {
        return new Span(from, to, state, List.of(new Cause(from, to, "", why)));
    }

    /** Whether nothing is known of the signals, so that a curve must break. */
    public boolean isGap() {
        return state == State.STOPPED || state == State.DAMAGED;
    }

    public Duration length() {
        return Duration.between(from, to);
    }

    /** The part of it between two times, if there is one. */
    Optional<Span> within(Instant start, Instant end) {
        return Optional.of(new Span(
                        later(from, start),
                        earlier(to, end),
                        state,
                        causes.stream()
                                .map(cause -> new Cause(
                                        later(cause.from, start), earlier(cause.to, end), cause.code, cause.text))
                                .filter(cause -> cause.from.isBefore(cause.to))
                                .toList()))
                .filter(part -> part.from.isBefore(part.to));
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    /** The causes of some spans, each once. What belongs to a start or a recovery is left out, unless there is nothing else. */
    public static List<String> why(List<Span> spans) {
        List<Cause> all = spans.stream().flatMap(span -> span.causes.stream()).toList();
        boolean onlyPassing = all.stream().allMatch(Cause::isPassing);
        return all.stream()
                .filter(cause -> onlyPassing || !cause.isPassing())
                .map(Cause::text)
                .distinct()
                .toList();
    }
}
