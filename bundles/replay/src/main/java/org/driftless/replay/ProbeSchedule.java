package org.driftless.replay;

import java.util.List;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.calibration.Along;
import org.driftless.numerics.Zeros;

/** Which of a log's measurements are taken as probes. Each place has its turn. */
public final class ProbeSchedule {
    private final double[] time;
    private final Zeros places;
    private final double every;
    private final double[] due;

    /** With zero seconds between probes, every value is one. */
    public ProbeSchedule(Log log, String axis, List<Input> positions, double every) {
        time = log.time();
        places = new Along(log, axis, positions).zeros();
        this.every = every;
        due = new double[places.firsts().length];
    }

    /** The number of a row's place, or -1 if it has no measurement. */
    int placeOf(int row) {
        return places.places()[row];
    }

    public boolean isDue(int row) {
        return placeOf(row) >= 0 && time[row] >= due[placeOf(row)] - 1e-6;
    }

    public void taken(int row) {
        if (placeOf(row) >= 0) {
            due[placeOf(row)] = every == 0 ? 0 : (Math.floor((time[row] + 1e-6) / every) + 1) * every;
        }
    }
}
