package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.driftless.api.Settings;

/** The numbers of a model file that a refit may change, and the file with other values in their places. */
final class FreeParameters {
    /** The path is dotted, as in {@code outputs.Z.terms.spindle.gain}. */
    record Parameter(String path, double start, double min, double max) {}

    private final List<Parameter> all = new ArrayList<>();
    private final Map<String, Object> document;
    private final Predicate<String> freed;
    private final Predicate<String> inScope;

    /** Takes the numbers that are freed by path, and those marked {@code {free: x}} that are in scope. */
    FreeParameters(Map<String, Object> document, Predicate<String> freed, Predicate<String> inScope) {
        this.document = document;
        this.freed = freed;
        this.inScope = inScope;
        copy(document, "", parameter -> {
            all.add(parameter);
            return parameter.start();
        });
    }

    List<Parameter> all() {
        return Collections.unmodifiableList(all);
    }

    Map<String, Object> with(double[] values) {
        PrimitiveIterator.OfDouble next = Arrays.stream(values).iterator();
        return copy(document, "", parameter -> next.nextDouble());
    }

    private Map<String, Object> copy(Map<?, ?> section, String path, ToDoubleFunction<Parameter> value) {
        Map<String, Object> copy = new LinkedHashMap<>();
        section.forEach((key, item) ->
                copy.put(key.toString(), copyItem(item, path.isEmpty() ? key.toString() : path + "." + key, value)));
        return copy;
    }

    private Object copyItem(Object item, String path, ToDoubleFunction<Parameter> value) {
        if (item instanceof List<?> list) {
            return IntStream.range(0, list.size())
                    .mapToObj(i -> copyItem(list.get(i), path + "." + i, value))
                    .toList();
        }
        if (item instanceof Map<?, ?> map) {
            Map<String, Object> copy = copy(map, map.containsKey("free") ? "" : path, value);
            if (map.containsKey("free") && (inScope.test(path) || freed.test(path))) {
                Settings marked = Settings.of(path, copy).allow("free", "min", "max");
                copy.put(
                        "free",
                        value.applyAsDouble(new Parameter(
                                path,
                                marked.number("free"),
                                marked.number("min", Double.NEGATIVE_INFINITY),
                                marked.number("max", Double.POSITIVE_INFINITY))));
            }
            return copy;
        }
        if (freed.test(path) && item.toString().matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
            return value.applyAsDouble(new Parameter(
                    path, Double.parseDouble(item.toString()), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        return item;
    }
}
