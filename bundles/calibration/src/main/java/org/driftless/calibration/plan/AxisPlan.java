package org.driftless.calibration.plan;

import java.util.ArrayList;
import java.util.List;
import org.driftless.api.InputException;
import org.driftless.api.Text;

/**
 * ISO 230-3's test for a linear axis: to and fro, then a cool-down as long, with pauses to measure at each place. No other axis moves.
 *
 * @param low the ends of the travel and the places are machine positions in mm
 * @param feed in mm/min
 */
public record AxisPlan(String axis, double low, double high, double feed, List<Double> places) {
    private static final int MOST_LINES = 100_000;

    public AxisPlan {
        if (!axis.matches("[XYZUVW]")) {
            throw new InputException("--axis", Text.quote(axis) + " is no linear axis", "Give X, Y, Z, U, V or W");
        }
        if (!(high - low >= 10) || Math.max(-low, high) > 99_999) {
            throw new InputException(
                    "--travel",
                    "it must rise by 10 mm or more, within 99999 mm of zero",
                    "Give two machine positions, as in 0mm,800mm");
        }
        if (places.stream().distinct().count() < 2
                || places.size() > 64
                || places.stream().anyMatch(place -> place < low || place > high)) {
            throw new InputException(
                    "--places", "it needs 2 to 64 places, all inside the travel", "List them as in 0mm,400mm,800mm");
        }
        if (!(feed >= 1 && feed <= 200_000)) {
            throw new InputException("--feed", "it is not from 1 to 200000 mm/min", "Give it as in 15000mm/min");
        }
    }

    /** The shipped macros go to one datum, which would move the other axes too. */
    private static void requireOwnSubprogram(Plan plan, Dialect dialect) {
        if (plan.lacksDatum(dialect)) {
            throw new InputException(
                    "--probe",
                    Text.quote(plan.probe().orElseThrow())
                            + " is Driftless's macro for the spindle, which probes Z at one datum",
                    "Name a subprogram of your own that measures where the axis stands, or leave out --probe and read a gauge in each pause");
        }
    }

    /** The plan gives the times and the subprogram; its first phase moves. */
    public String write(Plan plan, Dialect dialect) {
        requireOwnSubprogram(plan, dialect);
        List<String> cautions = new ArrayList<>(
                List.of("IT MOVES " + axis + " OVER ITS TRAVEL - CLEAR THE WAY. POSITIONS ARE RADII ON A LATHE"));
        cautions.addAll(dialect.cautions);
        List<String> lines = plan.start(dialect, cautions);
        // Both ends are rounded inwards.
        double from = Math.ceil(low * 1000) / 1000;
        double stroke = Math.floor((high - from) * 1000 + 1e-6) / 1000;
        List<String> toAndFro = dialect.machineFeed.isEmpty()
                ? List.of(Text.format("G91 G01 %s%.3f", axis, stroke), Text.format("%s%.3f", axis, -stroke))
                : List.of(
                        Text.format(dialect.machineFeed, axis, from + stroke),
                        Text.format(dialect.machineFeed, axis, from));
        int count = 0;
        measure(lines, plan, dialect, count);
        for (int phase = 0; phase < plan.phases().size(); phase++) {
            for (long left = plan.phases().get(phase).seconds(); left > 0; left -= plan.every()) {
                long seconds = Math.min(left, plan.every());
                if (phase == 0) {
                    lines.addAll(List.of(
                            dialect.plainMoves,
                            Text.format(dialect.machineMove, axis, from),
                            Text.format("F%.1f", feed)));
                    for (long trip = Math.max(1, Math.round(seconds * feed / 120 / stroke));
                            trip > 0 && lines.size() <= MOST_LINES;
                            trip--) {
                        lines.addAll(toAndFro);
                    }
                } else {
                    lines.add(Text.format(dialect.dwell, seconds));
                }
                measure(lines, plan, dialect, ++count);
            }
        }
        if (lines.size() > MOST_LINES) {
            throw new InputException(
                    "--duration",
                    "the program would have over " + MOST_LINES + " lines",
                    "Shorten the test, or give a longer travel");
        }
        lines.add(dialect.end);
        return String.join("\n", lines) + "\n";
    }

    private void measure(List<String> lines, Plan plan, Dialect dialect, int count) {
        lines.add(Text.format(dialect.comment, "MEASUREMENT " + count));
        for (double place : places.stream().sorted().toList()) {
            // The subprogram may have left other modes.
            lines.addAll(List.of(
                    dialect.plainMoves,
                    Text.format(dialect.machineMove, axis, place),
                    Text.format(dialect.dwell, plan.pause())));
            // The axis stands on after the result, so that a logger sees it at its place.
            plan.probe()
                    .ifPresent(name ->
                            lines.addAll(List.of(Text.format(dialect.call, name), Text.format(dialect.dwell, 1))));
        }
    }
}
