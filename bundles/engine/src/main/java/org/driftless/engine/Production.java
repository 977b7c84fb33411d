package org.driftless.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.Outcome;
import org.driftless.files.Json;

/**
 * The tools, and the sizes of the machine file, after one cycle.
 */
public record Production(List<ToolStatus> tools, List<SizeStatus> sizes) {
    public static final Production NONE = new Production(List.of(), List.of());

    /**
     * One tool. NaN is not known.
     *
     * @param count the parts that the machine has finished, by the tool's signal
     * @param wear of its present edge, in µm as its offset counts them
     */
    public record ToolStatus(String name, Edge edge, double count, double wear, boolean isWorn) {}

    /** One size, with its last result if there is one. */
    public record SizeStatus(Size size, Optional<Measurement> last, Optional<Outcome> outcome) {}

    Map<String, Object> toJson() {
        Map<String, Object> byTool = new LinkedHashMap<>();
        tools.forEach(tool -> byTool.put(
                tool.name,
                Json.object(
                        "edge",
                        tool.edge.number(),
                        "parts",
                        tool.edge.age(),
                        "wear_um",
                        tool.wear,
                        "worn",
                        tool.isWorn)));
        Map<String, Object> bySize = new LinkedHashMap<>();
        sizes.forEach(one -> bySize.put(
                one.size.name(),
                Json.object(
                        "nominal_um",
                        one.size.nominal(),
                        "low_um",
                        one.size.low(),
                        "high_um",
                        one.size.high(),
                        "target_um",
                        one.size.target(),
                        "diameter",
                        one.size.radius() < 1,
                        "last",
                        one.last.map(Measurement::time),
                        "deviation_um",
                        one.last.flatMap(Measurement::gauged).map(Gauged::deviation),
                        "outcome",
                        one.outcome)));
        return Json.object("tools", byTool, "sizes", bySize);
    }
}
