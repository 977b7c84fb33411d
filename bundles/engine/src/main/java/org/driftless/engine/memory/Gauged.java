package org.driftless.engine.memory;

import java.util.LinkedHashMap;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/**
 * What a measurement of a part says beside its error. Lengths are in µm as the drawing has them.
 *
 * @param gauge empty for the one with no name
 * @param source tells it from every other result of its gauge; empty if it was typed in
 * @param part its number; NaN if that is not known
 * @param value as it was given
 * @param deviation from the nominal, at 20 °C
 * @param target as it was then, like the tolerance
 * @param low NaN if there was none
 * @param heat what the axis's offset took off it
 * @param wear what the tools' offsets took off it
 * @param edges by tool
 */
public record Gauged(
        String gauge,
        String source,
        double part,
        double value,
        double deviation,
        double target,
        double low,
        double high,
        double heat,
        double wear,
        Map<String, Edge> edges) {
    /** Rises with each new edge of any of its tools. */
    public long edgeSum() {
        return edges.values().stream().mapToLong(Edge::number).sum();
    }

    Map<String, Object> write() {
        Map<String, Object> tools = new LinkedHashMap<>();
        edges.forEach((tool, edge) ->
                tools.put(tool, Json.object("edge", edge.number(), "age", edge.age(), "operator", edge.operator())));
        Map<String, Object> stored = Json.object(
                "gauge",
                gauge,
                "source",
                source,
                "part",
                part,
                "value",
                value,
                "deviation",
                deviation,
                "target",
                target,
                "low",
                low,
                "high",
                high,
                "heat",
                heat,
                "wear",
                wear,
                "tools",
                tools);
        stored.values().removeIf(""::equals);
        return stored;
    }

    static Gauged read(Settings stored) {
        Map<String, Edge> edges = new LinkedHashMap<>();
        for (String tool : stored.section("tools").keys()) {
            Settings edge = stored.section("tools").section(tool);
            edges.put(
                    tool,
                    new Edge((long) edge.number("edge"), edge.number("age", Double.NaN), edge.number("operator")));
        }
        return new Gauged(
                stored.text("gauge", ""),
                stored.text("source", ""),
                stored.number("part", Double.NaN),
                stored.number("value"),
                stored.number("deviation"),
                stored.number("target"),
                stored.number("low", Double.NaN),
                stored.number("high", Double.NaN),
                stored.number("heat"),
                stored.number("wear"),
                edges);
    }
}
