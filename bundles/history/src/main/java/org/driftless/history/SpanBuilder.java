package org.driftless.history;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns the history's rows, in their order, into spans. A row's state lasts until the next row, unless something lies between them. */
final class SpanBuilder {
    /** Rows come every ten seconds, or with every cycle if that is longer. Those of an earlier release do not mark a start, so less is allowed there. */
    private static final Duration SILENCE = Duration.ofSeconds(90);

    private static final Duration UNLINKED_SILENCE = Duration.ofSeconds(45);

    /** {@link Key#AFTER} is in whole seconds. */
    private static final Duration ROUNDING = Duration.ofMillis(600);

    /** One entry of {@link Key#PROBLEMS}: its subject, its cause and its code. */
    private static final Pattern PROBLEM = Pattern.compile("(([^:]*):.*?) \\[([a-z-]+)](?:; |$)");

    private static final String NOT_RUNNING = "Driftless was not running";

    private final List<Span> spans = new ArrayList<>();
    private final Set<Instant> unlinkedEnds = new HashSet<>();

    /** The causes of the open span: those that have ended, and by their code and subject those that go on. */
    private final List<Span.Cause> ended = new ArrayList<>();

    private final Map<String, Span.Cause> going = new LinkedHashMap<>();
    private Span.State state = Span.State.STOPPED;
    private Instant since = Instant.MIN;
    private Instant last = Instant.MIN;
    private List<String> lastTexts = List.of();

    void add(Rows rows) {
        String[] states = rows.texts(Key.STATE);
        String[] problems = rows.texts(Key.PROBLEMS);
        String[] holders = rows.texts(Key.HOLDER);
        double[] after = rows.numbers(Key.AFTER);
        double[] started = rows.numbers(Key.STARTED);
        for (int row = 0; row < rows.size(); row++) {
            if (!states[row].isEmpty()) {
                Instant time = rows.time(row);
                reach(time, after[row], started[row] == 1);
                List<String> texts = List.of(states[row], problems[row], holders[row]);
                if (!texts.equals(lastTexts)) {
                    Span.State now = Span.State.valueOf(states[row].toUpperCase(Locale.ROOT));
                    enter(time, now, causes(time, now, problems[row], holders[row]));
                }
                lastTexts = texts;
                last = time;
            }
        }
    }

    /** Accounts for the time since the last row, given how many seconds ago this one says that was. */
    private void reach(Instant time, double after, boolean started) {
        boolean linked = !Double.isNaN(after);
        Instant before = linked ? time.minusSeconds((long) after) : last;
        boolean stopped =
                started || before.plus(linked ? SILENCE : UNLINKED_SILENCE).isBefore(time);
        if (before.minus(linked ? ROUNDING : Duration.ZERO).isAfter(last) && before.isBefore(time.plus(ROUNDING))) {
            enter(last, Span.State.DAMAGED, Map.of());
            last = Collections.min(List.of(before, time));
        }
        if (stopped) {
            stop(linked && !started ? "Driftless hung, or its clock was set forward" : NOT_RUNNING);
            if (!linked && !started) {
                unlinkedEnds.add(time);
            }
        }
    }

    private void stop(String why) {
        enter(last, Span.State.STOPPED, Map.of("", new Span.Cause(last, last, "", why)));
    }

    /** A mode is the whole cause: with it, no problem changes what the offsets do. */
    private static Map<String, Span.Cause> causes(Instant time, Span.State state, String problems, String holder) {
        String mode = state == Span.State.SHADOW
                ? "the mode was shadow, in which nothing is written"
                : state != Span.State.HOLD
                        ? ""
                        : !holder.isEmpty()
                                ? "the " + holder + " held the offsets"
                                : problems.isEmpty() ? "the operator or the PLC held the offsets" : "";
        Map<String, Span.Cause> causes = new LinkedHashMap<>();
        if (mode.isEmpty()) {
            PROBLEM.matcher(problems)
                    .results()
                    .forEach(one -> causes.put(
                            one.group(3) + one.group(2), new Span.Cause(time, time, one.group(3), one.group(1))));
        } else {
            causes.put(mode, new Span.Cause(time, time, "", mode));
        }
        return causes;
    }

    /** A cause keeps its first words while only its figures change. */
    private void enter(Instant time, Span.State next, Map<String, Span.Cause> causes) {
        for (String key : List.copyOf(going.keySet())) {
            if (next != state || !causes.containsKey(key)) {
                Span.Cause over = requireNonNull(going.remove(key));
                ended.add(new Span.Cause(over.from(), time, over.code(), over.text()));
            }
        }
        if (next != state) {
            close(time);
        }
        state = next;
        causes.forEach(going::putIfAbsent);
        lastTexts = List.of();
    }

    private void close(Instant time) {
        ended.sort(Comparator.comparing(Span.Cause::from));
        if (since.isBefore(time)) {
            spans.add(new Span(since, time, state, List.copyOf(ended)));
        }
        ended.clear();
        since = time;
    }

    /** Whether a stop was only inferred from the silence before a row of an earlier release. */
    boolean isUnlinked(Span stop) {
        return unlinkedEnds.contains(stop.to());
    }

    /** The spans that reach into the time between two others. */
    List<Span> finish(Instant from, Instant to) {
        if (last.plus(UNLINKED_SILENCE).isBefore(to)) {
            stop(NOT_RUNNING);
        }
        Instant end = Collections.max(List.of(to, last));
        going.values().forEach(over -> ended.add(new Span.Cause(over.from(), end, over.code(), over.text())));
        close(end);
        return spans.stream()
                .filter(span -> span.to().isAfter(from) && span.from().isBefore(to))
                .toList();
    }
}
