package org.driftless.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.driftless.api.Settings;
import org.driftless.api.Text;

/** What one machine's drift differs by from its series' model: factors by {@code output.term}, or by output for all its terms. */
public final class Trims {
    private Trims() {}

    /** All that one term is multiplied by. */
    public static double of(Map<String, Double> trims, String output, String term) {
        return trims.getOrDefault(output, 1.0) * trims.getOrDefault(output + "." + term, 1.0);
    }

    /** Whether a model was adapted to one machine or learnt on it, and so has that machine's differences in it already. */
    public static boolean belongsToOneMachine(Model model) {
        Settings source = model.document().section("source");
        return source.has("factors") || source.has("machine");
    }

    /** The trims that make the series' model what this one is with the given trims. */
    public static Map<String, Double> againstSeries(Model model, Map<String, Double> trims) {
        Map<String, Double> all = new TreeMap<>(trims);
        Settings source = model.document().section("source");
        if (belongsToOneMachine(model)) {
            for (Settings factors : List.of(
                    source.section("factors"), source.section("based-on").section("factors"))) {
                factors.keys().forEach(name -> all.merge(name, factors.number(name), (one, other) -> one * other));
            }
        }
        all.values().removeIf(factor -> factor == 1);
        return all;
    }

    /** Those that a model has no output or term for. */
    public static Map<String, Double> unknownTo(Model model, Map<String, Double> trims) {
        Map<String, Double> unknown = new TreeMap<>(trims);
        for (Model.Output output : model.outputs()) {
            unknown.remove(output.name());
            output.terms().forEach(term -> unknown.remove(output.name() + "." + term));
        }
        return unknown;
    }

    public static String describe(Map<String, Double> trims) {
        return new TreeMap<>(trims)
                .entrySet().stream()
                        .map(trim -> trim.getKey() + " times " + Text.number(trim.getValue()))
                        .collect(Collectors.joining(", "));
    }
}
