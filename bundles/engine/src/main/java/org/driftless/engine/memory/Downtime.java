package org.driftless.engine.memory;

import java.util.Map;
import org.driftless.api.Clock;

/** How long the software was not running. The calendar may have been set meanwhile, so it is checked against the machine. */
final class Downtime {
    private static final double UNCHANGED_KELVIN = 0.3;
    private static final double WARM_KELVIN = 2;
    private static final double COOLING_SECONDS = 5400;

    private Downtime() {}

    static double estimate(
            Segments.Entry last,
            Sample.Columns columns,
            double[] now,
            Map<String, State.Level> references,
            Clock clock) {
        double byCalendar = (double) (clock.now().toEpochMilli() - last.wallMillis()) / 1e3;
        // The uptime counter is right if the computer stayed on, and too small if it did not.
        double atLeast = Math.max(0, (double) (clock.nanos() - last.nanos()) / 1e9);
        double riseBefore = 0;
        double riseNow = 0;
        double largestChange = 0;
        double warmest = 0;
        for (int i = 0; i < now.length; i++) {
            int was = last.sample().columns().names().indexOf(columns.names().get(i));
            State.Level reference = references.get(columns.names().get(i));
            if (was >= 0
                    && reference != null
                    && reference.unit().isTemperature()
                    && !Double.isNaN(now[i] + last.sample().values()[was])) {
                riseBefore += last.sample().values()[was] - reference.value();
                riseNow += now[i] - reference.value();
                largestChange =
                        Math.max(largestChange, Math.abs(now[i] - last.sample().values()[was]));
                warmest = Math.max(warmest, now[i] - reference.value());
            }
        }
        if (byCalendar < atLeast - 60 || byCalendar < 0) {
            boolean cooled = riseBefore > WARM_KELVIN && riseNow < 0.9 * riseBefore;
            return Math.max(atLeast, cooled ? COOLING_SECONDS * Math.log(1 / Math.max(0.01, riseNow / riseBefore)) : 0);
        }
        // A warm machine whose sensors all read as they did has not been off for long, whatever the calendar says.
        return warmest > WARM_KELVIN && largestChange < UNCHANGED_KELVIN && byCalendar > atLeast + 3600
                ? atLeast
                : Math.max(atLeast, byCalendar);
    }
}
