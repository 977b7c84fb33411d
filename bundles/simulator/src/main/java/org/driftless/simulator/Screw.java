package org.driftless.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Text;

/**
 * A ball screw, as a steel rod in cells of 10 mm. The nut rubs where it is, oil thins as it warms, heat flows along the rod and
 * from a bearing at each end, and the air takes more of it the faster the screw turns. Temperatures are in K above the room.
 */
final class Screw {
    private static final double CELL = 10;
    /** The mm of rod beyond each end of the travel, and the nut's length. */
    private static final double OVERHANG = 120;

    private static final double NUT = 80;
    /** In µm for each K and mm. */
    private static final double EXPANSION = 0.0115;
    /** A stretched screw is pulled by as much as it grows with so many K. */
    private static final double STRETCH = 2;

    /** The travel of each axis, as a share of that of X. */
    static final double[] SHARES = {1, 0.625, 0.75};

    final double travel;
    private final String mount;
    private final double diameter;
    private final double[] cells;
    private final double[] heat;
    private final double[] bearings = new double[2];
    /** The metres that the nut has gone since the last step. */
    private double gone;

    /** Those of X, Y and Z, as far as the key {@code screw} lists their fixed ends. */
    static List<Screw> of(Settings settings) {
        List<String> mounts = !settings.has("screw")
                ? List.of()
                : settings.texts("screw").stream()
                        .flatMap(text -> Stream.of(text.split(",", -1)))
                        .map(String::strip)
                        .toList();
        if (mounts.size() > 3 || !Set.of("low", "high", "stretched").containsAll(mounts)) {
            throw settings.error(
                    "screw",
                    Text.quote(String.join(",", mounts)) + " names no fixed ends",
                    "Give low, high or stretched, for X or for each of X, Y and Z");
        }
        return IntStream.range(0, mounts.size())
                .mapToObj(axis -> new Screw(settings, mounts.get(axis), SHARES[axis]))
                .toList();
    }

    private Screw(Settings settings, String mount, double share) {
        this.mount = mount;
        travel = share * settings.integer("screw-travel", 200, 5000, 800);
        diameter = settings.integer("screw-diameter", 12, 100, 40) / 1e3;
        cells = new double[(int) Math.ceil((travel + 2 * OVERHANG) / CELL)];
        heat = new double[cells.length];
    }

    /** The nut goes on from a place at so many mm/s. */
    void rub(double from, double speed, double seconds) {
        double newtons = 2500 * diameter * (0.75 + Math.sqrt(Math.abs(speed) / 1e3) / 2);
        int steps = 1 + (int) (Math.abs(speed) * seconds / CELL);
        for (int step = 0; step < steps; step++) {
            double nut = from + speed * seconds * (step + 0.5) / steps + OVERHANG;
            for (double along = nut - NUT / 2 + CELL / 2; along < nut + NUT / 2; along += CELL) {
                int cell = (int) Math.max(0, Math.min(cells.length - 1, along / CELL));
                heat[cell] += newtons / (1 + 0.01 * cells[cell]) * Math.abs(speed) / 1e3 * seconds / steps * CELL / NUT;
            }
        }
        gone += Math.abs(speed) / 1e3 * seconds;
    }

    /** One explicit step of at most a second. Flows are in W and capacities in J/K. */
    void step(double seconds) {
        double area = Math.PI * diameter * diameter / 4;
        double capacity = 7850 * 460 * area * CELL / 1e3;
        double along = 45 * area / (CELL / 1e3);
        double toAir = Math.PI * diameter * CELL / 1e3 * (13 + 65 * Math.pow(gone / seconds, 0.6));
        double[] toEnds = {0.4 * (bearings[0] - cells[0]), 0.4 * (bearings[1] - cells[cells.length - 1])};
        double[] before = cells.clone();
        for (int i = 0; i < cells.length; i++) {
            double in = (i == 0 ? toEnds[0] : along * (before[i - 1] - before[i]))
                    + (i == cells.length - 1 ? toEnds[1] : along * (before[i + 1] - before[i]));
            cells[i] += (heat[i] + seconds * (in - toAir * before[i])) / capacity;
        }
        // The fixed bearing is preloaded, and rubs more than a loose one.
        Arrays.setAll(
                bearings,
                end -> bearings[end]
                        + (gone * diameter * (mount.equals(end == 0 ? "high" : "low") ? 300 : 1200)
                                        - seconds * (toEnds[end] + 1.8 * bearings[end]))
                                / 2500);
        Arrays.fill(heat, 0);
        gone = 0;
    }

    /** By how many µm the table stands too far at a place. */
    double error(double at) {
        double length = cells.length * CELL;
        double whole = growthTo(length);
        double held = switch (mount) {
            case "low" -> 0;
            case "high" -> whole;
            default -> Math.min(whole, STRETCH * EXPANSION * length) * (at + OVERHANG) / length;
        };
        return growthTo(at + OVERHANG) - held;
    }

    private double growthTo(double end) {
        return EXPANSION
                * IntStream.range(0, cells.length)
                        .mapToDouble(i -> cells[i] * Math.max(0, Math.min(CELL, end - i * CELL)))
                        .sum();
    }
}
