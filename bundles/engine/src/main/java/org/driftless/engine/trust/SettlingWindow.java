package org.driftless.engine.trust;

import java.util.ArrayList;
import java.util.List;

/** The latest stretch of readings that stayed together. */
final class SettlingWindow {
    /** Longer than a module takes to start, and short enough for a reference within 15 s. */
    static final double SECONDS = 8;

    /** The median of so many is proof against one that is wrong. */
    private static final int FEWEST = 3;

    /** In K per second: a bearing that warms by 12 K with a time constant of ten minutes. */
    private static final double DRIFT = 0.02;

    private final List<Double> readings = new ArrayList<>();
    private double since;
    private double latest;

    /** Whether each reading has been warmer than the one before, by no more than heat can do. */
    private boolean warming;

    void add(double raw, double now, Plausibility limits) {
        if (readings.isEmpty() || limits.apart(raw, readings.get(0)) > Plausibility.NEAR + DRIFT * (now - since)) {
            readings.clear();
            since = now;
        }
        warming = readings.isEmpty()
                || (warming && limits.isWarming(readings.get(readings.size() - 1), raw, now - latest));
        latest = now;
        // Only the first stretch is needed for the median, and a doubt may last for days.
        if (!isSteady() || readings.size() < 1000) {
            readings.add(raw);
        }
    }

    void clear() {
        readings.clear();
    }

    boolean isSteady() {
        return readings.size() >= FEWEST && latest - since >= SECONDS;
    }

    double since() {
        return since;
    }

    /** The median; of two in the middle, the one that came first. A machine that is warming began at its first reading. */
    double typical() {
        if (warming) {
            return readings.get(0);
        }
        List<Double> sorted = readings.stream().sorted().toList();
        Double lower = sorted.get((sorted.size() - 1) / 2);
        Double upper = sorted.get(sorted.size() / 2);
        return readings.indexOf(lower) <= readings.indexOf(upper) ? lower : upper;
    }
}
