package org.driftless.replay.scenario;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.engine.machine.Offset;

/** Checks limit and rate on what the control applies. It allows nothing for rounding, since a stand-in does not round. */
final class JumpWatch {
    private static final double SLACK = 1e-6;

    private final Map<String, double[]> before = new HashMap<>();
    private Optional<String> failure = Optional.empty();

    /** Takes an offset's knots before a cycle. What the control or an edit does between cycles is not Driftless's doing. */
    void before(Offset offset, double[] knots) {
        before.put(offset.name(), knots);
    }

    void after(Offset offset, double[] knots, double cycle, double time) {
        double[] was = requireNonNull(before.get(offset.name()));
        for (int knot = 0; knot < knots.length && failure.isEmpty(); knot++) {
            double step = Math.abs(knots[knot] - was[knot]);
            if (!(step <= offset.rate() * cycle + SLACK)
                    || (step > 0 && Math.abs(knots[knot]) > offset.limit() + SLACK)) {
                failure = Optional.of(Text.format(
                        "at %s %s went from %.2f to %.2f %s in one cycle",
                        Span.clock(time), offset.name(), was[knot], knots[knot], offset.unit()));
            }
        }
    }

    Optional<Finding> failure(String place) {
        return failure.map(
                happened -> new Finding(place, "every offset within its limit and its rate", false, happened));
    }
}
