package org.driftless.engine.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Entries in the order of their arrival. It never changes, so any thread may read it.
 *
 * @param judgements by the measurements' serials
 */
public record ProbeBook(List<Entry> all, Map<Long, Judgement> judgements) {
    static final ProbeBook EMPTY = new ProbeBook(List.of(), Map.of());

    /** For each axis: a month of hourly probes. The weights remember little beyond that. */
    static final int MOST = 720;

    /** For each size. Parts come often, and a machine may have many sizes. */
    private static final int MOST_OF_A_SIZE = 360;

    /** The estimator starts anew when entries leave, so this many leave at once. None of the newest so many is thinned out. */
    private static final int BATCH = 120;

    /** Within the lag of a bearing, two measurements say the same about the weights. */
    private static final double SAME_SECONDS = 600;

    ProbeBook with(Entry entry) {
        return new ProbeBook(Stream.concat(all.stream(), Stream.of(entry)).toList(), judgements);
    }

    public long lastSerial() {
        return all.isEmpty() ? 0 : all.get(all.size() - 1).serial();
    }

    public Judgement judgementOf(Measurement measurement) {
        return judgements.getOrDefault(
                measurement.serial(), Judgement.of(measurement.setsDatum() ? Outcome.DATUM : Outcome.KEPT));
    }

    public Stream<Measurement> measurements() {
        return all.stream().filter(Measurement.class::isInstance).map(Measurement.class::cast);
    }

    /** An axis's measurements that have arrived since the last command of a kind. */
    public List<Measurement> since(String axis, Command.Kind kind) {
        List<Measurement> since = new ArrayList<>();
        for (Entry entry : all) {
            if (entry.axis().equals(axis) && entry instanceof Measurement measurement) {
                since.add(measurement);
            } else if (entry.axis().equals(axis) && entry instanceof Command command && command.kind() == kind) {
                since.clear();
            }
        }
        return since;
    }

    public ProbeBook only(Predicate<Entry> wanted) {
        List<Entry> some = all.stream().filter(wanted).toList();
        Map<Long, Judgement> own = new HashMap<>(judgements);
        own.keySet().retainAll(some.stream().map(Entry::serial).collect(Collectors.toSet()));
        return new ProbeBook(some, own);
    }

    /** The serials that an axis can spare once it has too many: the forgotten, then those close to another, then the oldest. */
    Set<Long> spare(String axis) {
        List<Entry> own =
                all.stream().filter(entry -> entry.axis().equals(axis)).toList();
        int most = own.stream()
                        .anyMatch(entry ->
                                entry instanceof Measurement one && one.gauged().isPresent())
                ? MOST_OF_A_SIZE
                : MOST;
        if (own.size() <= most) {
            return Set.of();
        }
        Set<Long> telling = new HashSet<>();
        Map<Map<String, Double>, Double> taken = new HashMap<>();
        for (Measurement one : since(axis, Command.Kind.FORGET)) {
            if (one.setsDatum()
                    || Math.abs(one.seconds() - taken.getOrDefault(one.spot().place(), -Double.MAX_VALUE))
                            >= SAME_SECONDS) {
                telling.add(one.serial());
                taken.put(one.spot().place(), one.seconds());
            }
        }
        // The last result at each place carries its datum.
        Map<Object, Long> needed = new HashMap<>();
        since(axis, Command.Kind.DATUM).stream()
                .filter(one -> one.wired().isPresent())
                .forEach(one -> needed.put(one.spot().place(), one.serial()));
        own.stream().filter(Command.class::isInstance).forEach(one -> needed.put(((Command) one).kind(), one.serial()));
        return own.subList(0, own.size() - BATCH).stream()
                .map(Entry::serial)
                .sorted(Comparator.<Long, Boolean>comparing(needed::containsValue)
                        .thenComparing(telling::contains))
                .limit(own.size() - most + BATCH)
                .collect(Collectors.toSet());
    }
}
