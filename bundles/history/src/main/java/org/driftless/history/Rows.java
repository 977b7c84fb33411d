package org.driftless.history;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some moments of the history, by column. What was not known is NaN, or empty.
 *
 * @param millis since 1970, in UTC
 */
public record Rows(long[] millis, Map<Key, double[]> numbers, Map<Key, String[]> texts) {
    /** One moment. Each value is a number or a text, as its key says. */
    public static Rows of(Instant time, Map<Key, ?> values) {
        Rows row = new Rows(new long[] {time.toEpochMilli()}, new LinkedHashMap<>(), new LinkedHashMap<>());
        values.forEach((key, value) -> {
            if (value instanceof Double number) {
                row.numbers.put(key, new double[] {number});
            } else {
                row.texts.put(key, new String[] {value.toString()});
            }
        });
        return row;
    }

    /** One after the other, with every column that any of them has. */
    public static Rows join(List<Rows> parts) {
        Rows all = new Rows(
                parts.stream().flatMapToLong(part -> Arrays.stream(part.millis)).toArray(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        int next = 0;
        for (Rows part : parts) {
            int at = next;
            part.numbers.forEach((key, values) ->
                    System.arraycopy(values, 0, all.numbers.computeIfAbsent(key, all::numbers), at, values.length));
            part.texts.forEach((key, values) ->
                    System.arraycopy(values, 0, all.texts.computeIfAbsent(key, all::texts), at, values.length));
            next += part.size();
        }
        return all;
    }

    public int size() {
        return millis.length;
    }

    public Instant time(int row) {
        return Instant.ofEpochMilli(millis[row]);
    }

    /** A column, whether it is there or not. */
    public double[] numbers(Key key) {
        return Objects.requireNonNullElseGet(numbers.get(key), () -> {
            double[] none = new double[size()];
            Arrays.fill(none, Double.NaN);
            return none;
        });
    }

    /** The same, but for a signal's values while it was not believed. */
    public double[] believed(Key key) {
        double[] values = numbers(key);
        String[] trust = texts(key.as(Key.Kind.TRUST));
        return key.kind() != Key.Kind.SIGNAL
                ? values
                : IntStream.range(0, size())
                        .mapToDouble(
                                row -> trust[row].isEmpty() || trust[row].equals("trusted") ? values[row] : Double.NaN)
                        .toArray();
    }

    public String[] texts(Key key) {
        return Objects.requireNonNullElseGet(texts.get(key), () -> {
            String[] none = new String[size()];
            Arrays.fill(none, "");
            return none;
        });
    }

    public List<Key> keys(Key.Kind kind) {
        return Stream.concat(numbers.keySet().stream(), texts.keySet().stream())
                .filter(key -> key.kind() == kind)
                .toList();
    }

    /** These rows, in this order. */
    public Rows select(IntStream chosen) {
        int[] rows = chosen.toArray();
        Rows some = new Rows(
                Arrays.stream(rows).mapToLong(row -> millis[row]).toArray(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        numbers.forEach((key, values) -> some.numbers.put(
                key, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray()));
        texts.forEach((key, values) -> some.texts.put(
                key, Arrays.stream(rows).mapToObj(row -> values[row]).toArray(String[]::new)));
        return some;
    }

    Rows inOrder() {
        return select(IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingLong(row -> millis[row]))
                .mapToInt(row -> row));
    }

    /** The first row in each period, and every one that has a probe. */
    public Rows thinned(double seconds) {
        List<double[]> probes = keys(Key.Kind.LEFT).stream().map(this::numbers).toList();
        long period = Math.max(1, Math.round(seconds * 1000));
        return select(IntStream.range(0, size())
                .filter(row -> row == 0
                        || millis[row] / period != millis[row - 1] / period
                        || probes.stream().anyMatch(left -> !Double.isNaN(left[row]))));
    }
}
