package org.driftless.engine.memory;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/** The owner of what is stored about each tool's present edge. */
public final class Edges {
    /**
     * One tool's. NaN has not been read yet.
     *
     * @param count the last value of its count of parts
     * @param mark that of its edge signal
     */
    public record Counted(long number, double age, double count, double mark) {}

    private final Disk disk;
    private final Map<String, Counted> byTool = new TreeMap<>();

    Edges(Disk disk) {
        this.disk = disk;
        Settings tools = disk.state.section("tools");
        for (String tool : tools.keys()) {
            Settings own = tools.section(tool);
            byTool.put(
                    tool,
                    new Counted(
                            (long) own.number("edge"),
                            own.number("age"),
                            own.number("count", Double.NaN),
                            own.number("mark", Double.NaN)));
        }
    }

    public Counted of(String tool) {
        return byTool.getOrDefault(tool, new Counted(1, 0, Double.NaN, Double.NaN));
    }

    /** Completes with why it could not be stored, or with nothing. */
    public Future<Optional<String>> set(String tool, Counted changed) {
        byTool.put(tool, changed);
        Map<String, Object> all = new TreeMap<>();
        byTool.forEach((name, own) -> {
            Map<String, Object> keys =
                    Json.object("edge", own.number, "age", own.age, "count", own.count, "mark", own.mark);
            keys.values().removeIf(value -> value.equals(Double.NaN));
            all.put(name, keys);
        });
        return disk.save(Map.of("tools", all));
    }
}
