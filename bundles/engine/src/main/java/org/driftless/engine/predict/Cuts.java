package org.driftless.engine.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.SizeGroup;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.Measurement;
import org.driftless.estimator.Cut;

/** Turns the results of a {@link SizeGroup} into what the estimator takes. It is given them in their order of time. */
final class Cuts {
    private final Optional<String> axis;
    private final List<String> tools;
    private final List<Size> sizes;

    /** Each is a size and a gauge. */
    private final List<List<String>> biases = new ArrayList<>();

    /** By tool: the last edge that was measured, with its results as its age if it has no count. */
    private final Map<String, Cut.Edge> last = new HashMap<>();

    /** By tool, the operator's offset at its first result. That much is taken to be its set-up. */
    private final Map<String, Double> setUp = new HashMap<>();

    Cuts(Optional<SizeGroup> group, List<Measurement> all) {
        axis = group.flatMap(SizeGroup::axis);
        tools = group.map(SizeGroup::tools).orElse(List.of());
        sizes = group.map(SizeGroup::sizes).orElse(List.of());
        // Sizes with the same offsets cannot all be on target. The first that is measured leads, and the others get a
        // bias.
        Set<Map<String, Double>> led = new HashSet<>();
        for (Size size : sizes) {
            List<String> gauges = all.stream()
                    .filter(one -> one.axis().equals(size.name()))
                    .flatMap(one -> one.gauged().stream())
                    .map(Gauged::gauge)
                    .distinct()
                    .sorted(Comparator.comparing(gauge -> !gauge.equals(size.truth())))
                    .toList();
            gauges.stream()
                    .skip(!gauges.isEmpty() && led.add(size.signs()) ? 1 : 0)
                    .forEach(gauge -> biases.add(List.of(size.name(), gauge)));
        }
    }

    /** None for a result from before its size was given other tools. */
    Optional<Size> sizeOf(Measurement one) {
        return sizes.stream()
                .filter(size -> size.name().equals(one.axis())
                        && one.gauged().isPresent()
                        && one.gauged()
                                .get()
                                .edges()
                                .keySet()
                                .equals(size.signs().keySet().stream()
                                        .filter(tools::contains)
                                        .collect(Collectors.toSet())))
                .findAny();
    }

    /** For an axis's own measurement there is no size. */
    Cut next(Measurement one, Optional<Size> size) {
        one.gauged()
                .ifPresent(gauged -> gauged.edges().forEach((tool, edge) -> {
                    last.put(tool, edge(tool, edge));
                    setUp.putIfAbsent(tool, edge.operator());
                }));
        return new Cut(
                size.map(own -> axis.map(own.signs()::get).orElse(0.0)).orElse(1.0),
                tools.stream()
                        .map(tool -> signed(
                                last.getOrDefault(tool, new Cut.Edge(0, 0, 0)),
                                size.map(own -> own.signs().get(tool)).orElse(0.0)))
                        .toList(),
                biases.stream()
                        .map(bias -> bias.equals(List.of(
                                        one.axis(),
                                        one.gauged().map(Gauged::gauge).orElse("")))
                                ? 1.0
                                : 0)
                        .toList(),
                size.isPresent());
    }

    private Cut.Edge edge(String tool, Edge edge) {
        Cut.Edge before = last.get(tool);
        return new Cut.Edge(
                0,
                edge.number(),
                !Double.isNaN(edge.age())
                        ? edge.age()
                        : before != null && before.number() == edge.number() ? before.age() + 1 : 0);
    }

    private static Cut.Edge signed(Cut.Edge edge, double sign) {
        return new Cut.Edge(sign, edge.number(), edge.age());
    }

    /** What the tools' set-up adds to a size. */
    double setUpOf(Size size) {
        return setUp.entrySet().stream()
                .mapToDouble(tool -> size.signs().getOrDefault(tool.getKey(), 0.0) * tool.getValue())
                .sum();
    }

    /** By how much the operator has moved a tool since its first result. */
    double movedBy(String tool, Edge now) {
        return now.operator() - setUp.getOrDefault(tool, now.operator());
    }

    /** The next cut, as it counts one tool alone; or the axis alone, for any other name. */
    Cut now(String offset, Map<String, Edge> edges) {
        return new Cut(
                tools.contains(offset) ? 0 : 1,
                tools.stream()
                        .map(tool -> signed(
                                edges.containsKey(tool)
                                        ? edge(tool, edges.get(tool))
                                        : last.getOrDefault(tool, new Cut.Edge(0, 0, 0)),
                                tool.equals(offset) ? 1 : 0))
                        .toList(),
                Collections.nCopies(biases.size(), 0.0),
                false);
    }
}
