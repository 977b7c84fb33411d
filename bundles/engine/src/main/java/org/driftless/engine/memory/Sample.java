package org.driftless.engine.memory;

import java.util.Arrays;
import java.util.List;
import org.driftless.api.Unit;

/**
 * The signals at one moment, after the guards. They are taken to hold until the next sample.
 *
 * @param time the machine's own seconds, which run on across restarts and never jump back
 * @param values in the order of the columns; NaN where a signal was not good. They must not be changed.
 */
public record Sample(double time, Columns columns, double[] values) {
    /** The signals' names and units. */
    public record Columns(List<String> names, List<Unit> units) {}

    /** The mark that nothing was seen from this time on. */
    static Sample blank(double time, Columns columns) {
        double[] values = new double[columns.names().size()];
        Arrays.fill(values, Double.NaN);
        return new Sample(time, columns, values);
    }
}
