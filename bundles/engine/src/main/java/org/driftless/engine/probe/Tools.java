package org.driftless.engine.probe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.engine.Event;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Production;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Tool;
import org.driftless.engine.machine.Word;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Edges;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.predict.Models;
import org.driftless.engine.report.Findings;
import org.driftless.engine.trust.Sensors;
import org.driftless.engine.work.Context;

/** Follows each tool's edge: how many parts it has cut, when it is changed, and whether it is worn out. */
public final class Tools {
    /** A count that rises by more at once was set, and not counted. While Driftless was off it may have risen by any. */
    private static final double MOST_AT_ONCE = 100;

    private final Context context;
    private final Edges stored;
    private final Sensors sensors;
    private final Models models;
    private final Set<String> watched = new HashSet<>();
    private List<Tool> tools = List.of();

    public Tools(Context context, Memory memory, Sensors sensors, Models models) {
        this.context = context;
        this.sensors = sensors;
        this.models = models;
        stored = memory.edges();
    }

    public void reconfigure(Machine machine) {
        tools = machine.tools();
    }

    private double read(Optional<String> signal, Unit unit) {
        return signal.map(name -> sensors.value(name, unit)).orElse(0.0);
    }

    /** Counts, and returns the edge of each tool whose signals are all believed. The others hold. */
    public Map<String, Edge> read() {
        Map<String, Edge> edges = new HashMap<>();
        for (Tool tool : tools) {
            double count = read(tool.parts(), Unit.NONE);
            double mark = read(tool.edge(), Unit.NONE);
            if (Double.isNaN(count + mark)) {
                watched.remove(tool.name());
                continue;
            }
            count(tool, count, mark);
            Optional.of(edgeOf(tool))
                    .filter(edge -> !Double.isNaN(edge.operator()))
                    .ifPresent(edge -> edges.put(tool.name(), edge));
        }
        return edges;
    }

    private void count(Tool tool, double count, double mark) {
        Edges.Counted was = stored.of(tool.name());
        double rise = count - was.count();
        // A counter that was reset has counted up from zero.
        double cut = Double.isNaN(rise) ? 0 : rise < 0 ? Math.min(1, count) : rise;
        cut = !watched.add(tool.name()) && cut > MOST_AT_ONCE ? 0 : cut;
        boolean changed = mark != was.mark() && !Double.isNaN(was.mark());
        if (changed) {
            context.tell(Event.Kind.CHANGE, "tool " + tool.name() + " has a new edge");
        }
        if (count != was.count() || mark != was.mark()) {
            Future<?> unused = stored.set(
                    tool.name(),
                    new Edges.Counted(
                            was.number() + (changed ? 1 : 0), changed ? 0 : was.age() + Math.max(0, cut), count, mark));
        }
    }

    private Edge edgeOf(Tool tool) {
        Edges.Counted now = stored.of(tool.name());
        return new Edge(
                now.number(),
                tool.parts().isPresent() ? now.age() : Double.NaN,
                watched.contains(tool.name()) ? tool.radius() * read(tool.operator(), Unit.MICROMETRE) : Double.NaN);
    }

    /** Drops the wear of a tool's edge, and keeps what is known of the tool. */
    public Future<Optional<String>> newEdge(String name) {
        List<String> names = tools.stream().map(Tool::name).toList();
        if (!names.contains(name)) {
            throw InputException.unknown("request", "tool", name, names);
        }
        Edges.Counted was = stored.of(name);
        return stored.set(name, new Edges.Counted(was.number() + 1, 0, was.count(), was.mark()));
    }

    private double wearOf(Tool tool) {
        double[] shares = models.estimate(tool.name()).shares();
        return shares.length == 0 ? Double.NaN : shares[0];
    }

    private boolean isWorn(Tool tool) {
        return Math.abs(wearOf(tool)) > tool.wearLimit();
    }

    public boolean isRequested(Word flag) {
        return tools.stream()
                .anyMatch(tool -> tool.request().filter(flag::isSameAs).isPresent() && isWorn(tool));
    }

    public List<Production.ToolStatus> report(Findings found) {
        List<Production.ToolStatus> statuses = new ArrayList<>();
        for (Tool tool : tools) {
            if (isWorn(tool)) {
                found.add(
                        Code.TOOL_WORN,
                        "tool " + tool.name(),
                        "its edge has worn by more than " + Text.number(tool.wearLimit() / tool.radius()) + " um");
            }
            statuses.add(new Production.ToolStatus(
                    tool.name(),
                    edgeOf(tool),
                    tool.parts().isPresent() ? stored.of(tool.name()).count() : Double.NaN,
                    wearOf(tool) / tool.radius(),
                    isWorn(tool)));
        }
        return List.copyOf(statuses);
    }
}
