package org.driftless.engine.offset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.Status;
import org.driftless.engine.link.Port;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.predict.Estimate;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.model.Grid;

/** The machine's offsets, in the file's order. */
public final class Axes {
    private final Context context;
    private final Ports ports;
    private Map<String, Axis> axes = Map.of();

    public Axes(Context context, Ports ports) {
        this.context = context;
        this.ports = ports;
    }

    /** Throws an {@link InputException} for an edit that would make an offset jump. */
    public void requireNoJump(Machine changed) {
        for (Offset offset : changed.offsets()) {
            Axis axis = axes.get(offset.name());
            double largest = axis == null ? 0 : axis.largestApplied(offset.grid());
            if (axis != null
                    && largest > offset.limit() * (1 + 1e-6)
                    && (offset.limit() < axis.offset().limit()
                            || !offset.grid().equals(axis.offset().grid()))) {
                throw changed.document()
                        .section("offsets")
                        .section(offset.name())
                        .error(
                                "limit",
                                "with this edit it is below the " + Text.number(largest) + " " + offset.unit()
                                        + " that are applied now",
                                "Make the edit when the offset is inside it");
            }
        }
    }

    public void reconfigure(Machine machine) {
        Map<String, Axis> old = axes;
        axes = new LinkedHashMap<>();
        for (Offset offset : machine.offsets()) {
            Port port = ports.of(offset.to());
            axes.computeIfAbsent(offset.name(), name -> old.getOrDefault(name, new Axis(context, offset, port)))
                    .reconfigure(offset, port);
        }
    }

    public Axis of(String name) {
        return requireNonNull(axes.get(name));
    }

    /** False for a name that is no offset. */
    public boolean isUnderWay(String name) {
        return axes.containsKey(name) && axes.get(name).isUnderWay();
    }

    boolean hasArrived(String name) {
        return axes.containsKey(name) && axes.get(name).hasArrived();
    }

    public void read(Machine machine) {
        axes.values().forEach(axis -> axis.read(machine));
    }

    /** Whether the controller has an offset from before this process. */
    public boolean hasInherited() {
        return any(Axis::isInherited);
    }

    /** Whether a PLC would follow an empty mailbox if the heartbeat ran. */
    boolean hasOrphan() {
        return any(Axis::isOrphaned);
    }

    /** With a reference that is not sound, an offset from before is better than the model's. */
    public void follow(Function<String, Estimate> estimates, Mode mode, Plc plc, boolean soundReference, double cycle) {
        axes.forEach((name, axis) -> {
            boolean holds = mode == Mode.ACTIVE && (plc.holds() || (!soundReference && axis.isInherited()));
            axis.follow(estimates.apply(name), holds ? Mode.HOLD : mode, plc.isRecent(), cycle);
        });
    }

    public List<Status.OffsetStatus> report(
            Findings found,
            Mode mode,
            Function<Grid, double[]> place,
            Function<String, List<String>> terms,
            Function<String, Status.Probed> probed) {
        List<Status.OffsetStatus> statuses = new ArrayList<>();
        axes.forEach((name, axis) -> statuses.add(
                axis.report(found, mode, place.apply(axis.offset().grid()), terms.apply(name), probed.apply(name))));
        return List.copyOf(statuses);
    }

    public boolean wereCleared() {
        return any(Axis::wasCleared);
    }

    private boolean any(Predicate<Axis> test) {
        for (Axis axis : axes.values()) {
            if (test.test(axis)) {
                return true;
            }
        }
        return false;
    }
}
