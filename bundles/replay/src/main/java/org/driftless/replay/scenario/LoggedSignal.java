package org.driftless.replay.scenario;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.calibration.ModelInputs;
import org.driftless.model.Model;

/** What one signal reads at any time. Temperatures and positions are interpolated between the log's values, and the others hold. */
final class LoggedSignal {
    /** Empty cells are bridged over so many seconds, as in every offline command. Beyond that the sensor has no value. */
    private static final double LONGEST_GAP = 600;

    private static final double ROOM = 20;

    private final double[] time;
    private final double[] values;
    private final int[] rows;
    private final boolean smooth;
    private final double longestStep;

    /** With no column it reads a room's temperature, or zero. */
    LoggedSignal(Log log, String name, Unit unit, boolean holds) {
        Column column = log.find(name).isPresent()
                ? ModelInputs.column(log, new Input(name, unit, false))
                : new Column(
                        name,
                        unit,
                        DoubleStream.generate(() -> unit.isTemperature() ? Unit.CELSIUS.convert(ROOM, unit) : 0)
                                .limit(log.rows())
                                .toArray(),
                        false);
        rows = IntStream.range(0, log.rows())
                .filter(row -> !Double.isNaN(column.values()[row]) || row == log.rows() - 1)
                .toArray();
        time = Arrays.stream(rows).mapToDouble(row -> log.time()[row]).toArray();
        values = Arrays.stream(rows)
                .mapToDouble(row -> column.unit().convert(column.values()[row], unit))
                .toArray();
        smooth = !holds && (unit.isTemperature() || Model.isPosition(new Input(name, unit, false)));
        // An angle that passes a full turn does not go back through all the others.
        longestStep = unit.kind() == Unit.Kind.ANGLE ? Unit.of("deg").convert(180, unit) : Double.POSITIVE_INFINITY;
    }

    /** NaN where it has no value. */
    double at(double seconds) {
        int found = Arrays.binarySearch(time, seconds + 1e-6);
        int last = found >= 0 ? found : -found - 2;
        if (last < 0 || last + 1 == time.length || !smooth) {
            return last < 0 ? (smooth && time[0] > LONGEST_GAP ? Double.NaN : values[0]) : values[last];
        }
        double span = time[last + 1] - time[last];
        double step = values[last + 1] - values[last];
        if (rows[last + 1] > rows[last] + 1
                && span > LONGEST_GAP
                && seconds - time[last] >= span / (rows[last + 1] - rows[last])) {
            return Double.NaN;
        }
        return Math.abs(step) <= longestStep ? values[last] + step * (seconds - time[last]) / span : values[last];
    }
}
