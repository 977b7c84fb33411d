package org.driftless.engine;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Edge;

/**
 * How the machine stood when a part was cut.
 *
 * @param time none for just now
 * @param applied by offset, in µm of radius; NaN where that is not known
 * @param edges by tool
 * @param counts by tool, the parts that had been finished
 */
public record Cutting(
        Optional<Instant> time, Map<String, Double> applied, Map<String, Edge> edges, Map<String, Double> counts) {
    public static Cutting of(Status now) {
        List<Production.ToolStatus> tools = now.production().tools();
        return new Cutting(
                Optional.empty(),
                now.offsets().stream()
                        .collect(Collectors.toMap(Status.OffsetStatus::name, Status.OffsetStatus::applied)),
                tools.stream().collect(Collectors.toMap(Production.ToolStatus::name, Production.ToolStatus::edge)),
                tools.stream().collect(Collectors.toMap(Production.ToolStatus::name, Production.ToolStatus::count)));
    }

    /** By the first of a size's tools that has one; or NaN. */
    public double countOf(Size size) {
        return size.signs().keySet().stream()
                .mapToDouble(name -> counts.getOrDefault(name, Double.NaN))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }
}
