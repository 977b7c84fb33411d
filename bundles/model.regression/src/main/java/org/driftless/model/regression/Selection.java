package org.driftless.model.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/** Chooses sensors for a regression. */
final class Selection {
    /** The partial F value at which a sensor enters or leaves: about the 5 % level. */
    private static final double F_LIMIT = 4;

    private static final double MOST_SUBSETS = 500_000;

    private Selection() {}

    /** Adds the best sensor and drops any that it made needless, until none helps or R² is as wanted. In order of entry. */
    static List<Integer> stepwise(Samples samples, Function<List<Integer>, List<Integer>> candidates, double wantedR2) {
        List<Integer> chosen = new ArrayList<>();
        Set<Set<Integer>> tried = new HashSet<>();
        while (1 - samples.unexplained(chosen) < wantedR2 && tried.add(Set.copyOf(chosen))) {
            Optional<List<Integer>> best = candidates.apply(chosen).stream()
                    .filter(input -> !chosen.contains(input))
                    .map(input -> with(chosen, input))
                    .min(Comparator.comparingDouble(samples::unexplained));
            if (best.isEmpty() || (!chosen.isEmpty() && partialF(samples, chosen, best.get()) < F_LIMIT)) {
                break;
            }
            chosen.add(best.get().get(chosen.size()));
            for (Integer input : List.copyOf(chosen.subList(0, chosen.size() - 1))) {
                if (partialF(
                                samples,
                                chosen.stream()
                                        .filter(other -> !other.equals(input))
                                        .toList(),
                                chosen)
                        < F_LIMIT) {
                    chosen.remove(input);
                }
            }
        }
        return chosen;
    }

    /** The one set of a given size that serves all outputs best, found by trying every set. */
    static List<Integer> bestSubset(List<Samples> outputs, int inputs, int size) {
        if (CombinatoricsUtils.binomialCoefficientDouble(inputs, size) > MOST_SUBSETS) {
            throw new InputException(
                    "--max-sensors",
                    "there are over 500000 ways to choose " + size + " of " + inputs + " inputs",
                    "Name fewer with --inputs, or add --set select=stepwise");
        }
        List<Integer> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int[] combination : new Combinations(inputs, size)) {
            List<Integer> subset = Arrays.stream(combination).sorted().boxed().toList();
            double loss = outputs.stream()
                    .mapToDouble(samples -> Math.log(samples.unexplained(subset)))
                    .sum();
            if (loss < least) {
                least = loss;
                best = subset;
            }
        }
        return best;
    }

    private static double partialF(Samples samples, List<Integer> fewer, List<Integer> more) {
        double left = samples.unexplained(more);
        return (samples.unexplained(fewer) - left) / left * (samples.count() - more.size() - 1);
    }

    private static List<Integer> with(List<Integer> chosen, int input) {
        return Stream.concat(chosen.stream(), Stream.of(input)).toList();
    }
}
