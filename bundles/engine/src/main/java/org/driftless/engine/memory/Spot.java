package org.driftless.engine.memory;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.driftless.api.Text;
import org.driftless.numerics.Zeros;

/**
 * Where a measurement was taken, and the offset that was applied there and then. NaN is not known.
 *
 * @param place by position of a table, in its order; empty for a plain offset
 * @param units the offset's, and then each position's
 */
public record Spot(Map<String, Double> place, List<String> units, double applied) {
    public double[] coordinates() {
        return place.values().stream().mapToDouble(at -> at).toArray();
    }

    /** Whether it is so near another that both are one place. */
    public boolean isAt(Spot other) {
        return place.size() == other.place.size()
                && place.entrySet().stream()
                        .allMatch(at -> Math.abs(at.getValue() - other.place.getOrDefault(at.getKey(), Double.NaN))
                                <= Zeros.SAME_PLACE);
    }

    /** As words that follow others; none for a plain offset. */
    public String describe() {
        return place.entrySet().stream()
                .map(at -> " at " + at.getKey() + " = " + Text.number(at.getValue()))
                .collect(Collectors.joining(","));
    }
}
