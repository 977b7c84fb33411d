package org.driftless.model.screw;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An axis test's readings, grouped into passes over its places. A pass ends when a place comes again. */
final class Passes {
    /** For each reading, the first of its pass. */
    private final int[] firsts;

    /** The readings' places are in mm. */
    Passes(double[] places) {
        firsts = new int[places.length];
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < places.length; i++) {
            boolean begins = seen.isEmpty() || seen.contains(Math.round(places[i]));
            if (begins) {
                seen.clear();
            }
            seen.add(Math.round(places[i]));
            firsts[i] = begins ? i : firsts[i - 1];
        }
    }

    /** A value for each reading, with the mean of each pass's counted ones multiplied by a weight. */
    double[] withMeansTimes(double weight, double[] values, IntPredicate counted) {
        double[] sums = new double[values.length];
        int[] counts = new int[values.length];
        IntStream.range(0, values.length).filter(counted).forEach(i -> {
            sums[firsts[i]] += values[i];
            counts[firsts[i]]++;
        });
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - (1 - weight) * sums[firsts[i]] / Math.max(1, counts[firsts[i]]))
                .toArray();
    }
}
