package org.driftless.history;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What the state was, and why, at every moment between two times. The report, the console and {@code log} all show this list.
 *
 * @param spans in order, with no hole
 * @param damage a sentence for each thing that is known to be lost
 */
public record Timeline(Instant from, Instant to, List<Span> spans, List<String> damage) {
    /** A power cut may cost the history its last minute, and a measurement nothing. */
    private static final Duration UNSYNCED = Duration.ofSeconds(75);

    private static final String LOST_ROWS = "what was recorded for this time is damaged or missing";

    public static Timeline of(History history, Instant from, Instant to) {
        Set<String> damage = new LinkedHashSet<>();
        Consumer<String> notes = note -> damage.add(history.withoutHome(note));
        SpanBuilder builder = new SpanBuilder();
        Set<Map.Entry<Long, Instant>> listed = new HashSet<>();
        history.lastBefore(from).ifPresent(builder::add);
        history.withSerials(from, to, notes).forEachOrdered(day -> {
            builder.add(day);
            double[] serials = day.numbers(Key.SERIAL);
            IntStream.range(0, day.size())
                    .filter(row -> !Double.isNaN(serials[row]))
                    .forEach(row -> listed.add(Map.entry((long) serials[row], day.time(row))));
        });
        history.firstFrom(to).ifPresent(builder::add);
        boolean hasDamagedRows = !damage.isEmpty();
        NavigableSet<Instant> arrivals = new TreeSet<>();
        history.measurements(from, to, notes).forEach(one -> {
            listed.remove(Map.entry(one.serial(), one.time().truncatedTo(ChronoUnit.MILLIS)));
            arrivals.add(one.arrived());
        });
        List<Span> spans = new ArrayList<>();
        for (Span span : builder.finish(from, to)) {
            // Driftless ran if a measurement arrived. And rows of an earlier release do not say whether some are lost.
            boolean ran = span.state() == Span.State.STOPPED
                    && (Optional.ofNullable(arrivals.higher(span.from().plus(UNSYNCED)))
                                    .filter(span.to().minus(UNSYNCED)::isAfter)
                                    .isPresent()
                            || (hasDamagedRows && builder.isUnlinked(span)));
            (ran || span.state() == Span.State.DAMAGED
                            ? Span.of(span.from(), span.to(), Span.State.DAMAGED, LOST_ROWS)
                            : span)
                    .within(from, to)
                    .ifPresent(spans::add);
        }
        if (spans.stream().anyMatch(span -> span.state() == Span.State.DAMAGED)) {
            damage.add("a part of the history is lost");
        }
        if (!listed.isEmpty()) {
            damage.add(listed.size() + (listed.size() == 1 ? " measurement is" : " measurements are") + " lost");
        }
        listed.stream().map(Map.Entry::getValue).distinct().forEach(time -> markLost(spans, time, to));
        return new Timeline(from, to, List.copyOf(spans), List.copyOf(damage));
    }

    private static void markLost(List<Span> spans, Instant time, Instant limit) {
        Instant end = Collections.min(List.of(time.plusSeconds(1), limit));
        List<Span> marked = new ArrayList<>();
        spans.forEach(span -> span.within(Instant.MIN, time).ifPresent(marked::add));
        marked.add(Span.of(time, end, Span.State.DAMAGED, "a measurement of this time is lost"));
        spans.forEach(span -> span.within(end, Instant.MAX).ifPresent(marked::add));
        spans.clear();
        spans.addAll(marked);
    }

    /** The share of the time in a state, from 0 to 1. */
    public double share(Span.State state) {
        return (double) spans.stream()
                        .filter(span -> span.state() == state)
                        .mapToLong(span -> span.length().toMillis())
                        .sum()
                / (double) Math.max(1, Duration.between(from, to).toMillis());
    }

    /** Each unbroken run of spans that are not active. */
    public List<List<Span>> interruptions() {
        List<List<Span>> runs = new ArrayList<>();
        for (int i = 0; i < spans.size(); i++) {
            if (spans.get(i).state() != Span.State.ACTIVE) {
                if (i == 0 || spans.get(i - 1).state() == Span.State.ACTIVE) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(spans.get(i));
            }
        }
        return runs;
    }
}
