package org.driftless.replay.scenario;

import org.driftless.api.Settings;
import org.driftless.api.Text;

/** Seconds from a log's first row. The end is not part of it, unless it is the start too. */
record Span(double from, double to) {
    private static final double SLACK = 1e-6;

    boolean has(double time) {
        return time >= from - SLACK && (time < to - SLACK || time <= from + SLACK);
    }

    static double time(Settings entry, String key, double otherwise) {
        double time = !entry.has(key) ? otherwise : entry.text(key).equals("0") ? 0 : entry.quantity(key, "s");
        if (time < 0) {
            throw entry.error(key, "it is before the log begins", "Count from the log's first row");
        }
        return time;
    }

    /** As in {@code 2:01:30}. */
    static String clock(double seconds) {
        long whole = (long) (seconds + SLACK);
        return Text.format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    @Override
    public String toString() {
        return (from == 0 ? "" : " from " + clock(from)) + (Double.isInfinite(to) ? "" : " to " + clock(to));
    }
}
