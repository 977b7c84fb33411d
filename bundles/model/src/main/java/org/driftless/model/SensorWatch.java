package org.driftless.model;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sensor that leaves its neighbours while it stays within range and rate. One failed sensor is replaced by
 * what the others suggest, if the model allows that. With two, neither is: too little is left to check.
 */
public final class SensorWatch {
    private static final double RECOVERY_SECONDS = 300;
    private static final double STUCK_SECONDS = 600;
    private static final double STUCK_KELVIN = 2;

    private final @Nullable SensorRelations relations;
    private final String[] faults;
    private final double[] rises;
    private final double[] agreeing;
    private final double[] lastRise;
    private final double[] unchangedFor;
    private final double[] departureAtChange;
    private int replaced = -1;

    SensorWatch(Optional<SensorRelations> relations, int inputs) {
        this.relations = relations.orElse(null);
        int sensors = relations.map(known -> known.names().size()).orElse(0);
        faults = new String[inputs];
        Arrays.fill(faults, "");
        rises = new double[sensors];
        agreeing = new double[sensors];
        lastRise = new double[sensors];
        unchangedFor = new double[sensors];
        departureAtChange = new double[sensors];
    }

    /** Checks a model's inputs, and changes a failed one in place: to its stand-in, or to NaN. */
    public void check(double seconds, double[] inputs) {
        SensorRelations known = relations;
        if (known == null) {
            return;
        }
        int[] place = known.inputs();
        int failed = -1;
        int failures = 0;
        int missing = 0;
        for (int i = 0; i < rises.length; i++) {
            rises[i] = inputs[place[i]];
            unchangedFor[i] = rises[i] == lastRise[i] ? unchangedFor[i] + seconds : 0;
            lastRise[i] = rises[i];
            missing += Double.isNaN(rises[i]) ? 1 : 0;
            if (Double.isNaN(rises[i]) || !faults[place[i]].isEmpty()) {
                failed = i;
                failures++;
            }
        }
        if (failures > 0 && missing == 0) {
            recover(known, seconds);
        }
        int culprit = failures > 1 ? -1 : findCulprit(known, failed);
        if (culprit >= 0) {
            failed = culprit;
            failures++;
        }
        replaced = failures == 1 && known.replaceable()[failed] ? place[failed] : -1;
        for (int input : place) {
            inputs[input] = faults[input].isEmpty() ? inputs[input] : Double.NaN;
        }
        if (replaced >= 0) {
            inputs[replaced] = standIn(known, failed);
        }
    }

    /** Why an input is not believed; empty if it is. */
    public String fault(int input) {
        return faults[input];
    }

    /** Whether the other sensors stood in for this input in the last check. */
    public boolean isReplaced(int input) {
        return input == replaced;
    }

    private double standIn(SensorRelations known, int sensor) {
        rises[sensor] = 0;
        rises[sensor] = -SensorRelations.departure(known.precision(), rises, sensor);
        return rises[sensor];
    }

    private void recover(SensorRelations known, double seconds) {
        for (int i = 0; i < rises.length; i++) {
            boolean agrees = Math.abs(SensorRelations.departure(known.precision(), rises, i))
                    < known.tolerances()[i] * widening(known, i) / 2;
            agreeing[i] = agrees && unchangedFor[i] < STUCK_SECONDS ? agreeing[i] + seconds : 0;
            if (agreeing[i] >= RECOVERY_SECONDS) {
                faults[known.inputs()[i]] = "";
            }
        }
    }

    // One sensor's fault disturbs every departure, but measured against its own spread the culprit's is the greatest.
    private int findCulprit(SensorRelations known, int failed) {
        double[][] precision = known.precision();
        if (failed >= 0) {
            standIn(known, failed);
        }
        int worst = -1;
        double worstSurprise = 0;
        double worstDeparture = 0;
        double worstSpread = 1;
        double allSurprise = 0;
        for (int i = 0; i < rises.length; i++) {
            if (i == failed) {
                continue;
            }
            double weight = precision[i][i]
                    - (failed < 0 ? 0 : precision[i][failed] * precision[i][failed] / precision[failed][failed]);
            double pull = SensorRelations.departure(precision, rises, i) * precision[i][i];
            double departure = pull / weight;
            allSurprise += pull * rises[i];
            if (failed < 0 && isStuck(known, i, departure)) {
                return blame(known, i, "it is stuck while the other sensors move");
            }
            if (pull * departure > worstSurprise) {
                worst = i;
                worstSurprise = pull * departure;
                worstDeparture = departure;
                worstSpread = Math.sqrt(precision[i][i] / weight);
            }
        }
        // An unfamiliar duty moves several sensors, so that no single one explains most of the surprise.
        if (worst < 0
                || worstSurprise < allSurprise / 2
                || Math.abs(worstDeparture) < known.tolerances()[worst] * worstSpread * widening(known, worst)) {
            return -1;
        }
        return blame(known, worst, "it has crept away from what the other sensors suggest");
    }

    private boolean isStuck(SensorRelations known, int sensor, double departure) {
        if (unchangedFor[sensor] == 0) {
            departureAtChange[sensor] = departure;
        }
        return unchangedFor[sensor] >= STUCK_SECONDS
                && Math.abs(departure - departureAtChange[sensor])
                        > Math.max(STUCK_KELVIN, known.tolerances()[sensor] / 2)
                && isAloneInStandingStill(sensor);
    }

    // Coarse sensors on a steady machine all stand still, and one of them may be wronged by another's creep.
    private boolean isAloneInStandingStill(int sensor) {
        for (int i = 0; i < rises.length; i++) {
            if (i != sensor && unchangedFor[i] >= STUCK_SECONDS) {
                return false;
            }
        }
        return true;
    }

    private int blame(SensorRelations known, int sensor, String reason) {
        faults[known.inputs()[sensor]] = reason;
        agreeing[sensor] = 0;
        return sensor;
    }

    /** A machine that is warmer than in calibration may depart further, in proportion. */
    private double widening(SensorRelations known, int sensor) {
        double suggested = rises[sensor] - SensorRelations.departure(known.precision(), rises, sensor);
        double squares = -rises[sensor] * rises[sensor] + suggested * suggested;
        for (double rise : rises) {
            squares += rise * rise;
        }
        return Math.max(1, Math.sqrt(Math.max(0, squares)) / known.reach());
    }
}
