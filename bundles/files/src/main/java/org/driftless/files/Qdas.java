package org.driftless.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;

/** Q-DAS's transfer format: a {@code .dfq} file, or a {@code .dfd} file and then its {@code .dfx}. */
public final class Qdas {
    private static final Pattern KEY = Pattern.compile("K(\\d{4})(?:/(\\d{1,6})(?:/\\d+)*)?(?: (.*))?");
    private static final String BETWEEN_CHARACTERISTICS = "\u000F";
    private static final String BETWEEN_FIELDS = "\u0014";

    private static final int MOST_VALUES = 1_000_000;
    private static final int VALUE = 1;
    private static final int ATTRIBUTE = 2;
    private static final int TIME = 4;
    private static final int PART = 14;
    private static final int NUMBER = 2001;
    private static final int DESCRIPTION = 2002;
    private static final int UNIT = 2142;

    /** The keys of the first fields in a row that has none. */
    private static final int[] UNKEYED = {VALUE, ATTRIBUTE, TIME};

    private static final Set<String> INVALID = Set.of("255", "256");

    /**
     * One measured value, with its fields as they were written.
     *
     * @param characteristic counts from 1
     * @param names the characteristic's description and its number, as far as it has them
     * @param value empty if it is marked as invalid
     */
    public record Result(
            String place,
            int characteristic,
            List<String> names,
            String value,
            String unit,
            String part,
            String time) {}

    private record Value(String place, int characteristic, Map<Integer, String> fields) {}

    /** By characteristic, where 0 is all of them. */
    private final Map<Integer, Map<Integer, String>> described = new HashMap<>();

    private final Map<Integer, Value> last = new HashMap<>();
    private final List<Value> values = new ArrayList<>();

    /** Whether a text begins as one of its files does. */
    public static boolean isOfThisKind(String start) {
        return start.lines()
                        .filter(line -> !line.isBlank())
                        .limit(2)
                        .filter(KEY.asMatchPredicate())
                        .count()
                == 2;
    }

    public void read(String file, String text) {
        List<String> lines = text.lines().toList();
        IntStream.range(0, lines.size()).forEach(i -> readLine(file + ":" + (i + 1), lines.get(i)));
    }

    public void readLine(String place, String line) {
        Matcher key = KEY.matcher(line);
        if (key.matches()) {
            String[] parts = Objects.requireNonNullElse(key.group(3), "").split(BETWEEN_CHARACTERISTICS, -1);
            for (int part = 0; part < parts.length; part++) {
                put(
                        place,
                        Integer.parseInt(key.group(1)),
                        key.group(2) == null ? part + 1 : Integer.parseInt(key.group(2)),
                        parts[part].strip());
            }
        } else if (!line.isBlank()) {
            readRow(place, line);
        }
        if (values.size() > MOST_VALUES) {
            throw new InputException(place, "it has over a million values", "Export a shorter time");
        }
    }

    private void readRow(String place, String row) {
        String[] parts = row.split(BETWEEN_CHARACTERISTICS, -1);
        for (int part = 0; part < parts.length; part++) {
            String[] fields = parts[part].split(BETWEEN_FIELDS, -1);
            for (int field = 0; field < Math.min(fields.length, UNKEYED.length) && !parts[part].isBlank(); field++) {
                put(place, UNKEYED[field], part + 1, fields[field].strip());
            }
        }
    }

    private void put(String place, int key, int characteristic, String text) {
        if (key >= 2000 && key < 3000) {
            described.computeIfAbsent(characteristic, any -> new HashMap<>()).put(key, text);
        } else if (key == VALUE) {
            // A time that is left out is that of the value before.
            Value value = new Value(place, characteristic, new HashMap<>(Map.of(VALUE, text)));
            Stream.ofNullable(last.put(characteristic, value))
                    .filter(before -> before.fields.containsKey(TIME))
                    .forEach(before -> value.fields.put(TIME, before.fields.get(TIME)));
            values.add(value);
        } else if (key < 100 && !text.isEmpty()) {
            (characteristic == 0 ? last.values().stream() : Stream.ofNullable(last.get(characteristic)))
                    .forEach(value -> value.fields.put(key, text));
        }
    }

    private String about(Value value, int key) {
        return described
                .getOrDefault(value.characteristic, Map.of())
                .getOrDefault(key, described.getOrDefault(0, Map.of()).getOrDefault(key, ""));
    }

    public List<Result> results() {
        return values.stream()
                .map(value -> {
                    if (!described.containsKey(value.characteristic)) {
                        throw new InputException(
                                value.place,
                                "no K2001 or K2002 describes its characteristic " + value.characteristic,
                                "Export it as Q-DAS; a .dfx file needs its .dfd beside it");
                    }
                    return new Result(
                            value.place,
                            value.characteristic,
                            Stream.of(about(value, DESCRIPTION), about(value, NUMBER))
                                    .filter(name -> !name.isEmpty())
                                    .toList(),
                            INVALID.contains(value.fields.getOrDefault(ATTRIBUTE, ""))
                                    ? ""
                                    : value.fields.getOrDefault(VALUE, ""),
                            about(value, UNIT),
                            value.fields.getOrDefault(PART, ""),
                            value.fields.getOrDefault(TIME, ""));
                })
                .toList();
    }
}
