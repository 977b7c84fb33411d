package org.driftless.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Time that was not seen: a night in a log, a dropout, a stop or a lost journal. Temperatures are led across it. Drives stood still if
 * the machine has cooled, and are led across too if not. Travel is never made up.
 */
public final class Gap {
    /** A machine's usual time constant, in seconds. */
    private static final double COOLING_LAG = 3600;

    private static final int MOST_STEPS = 48;
    private static final double SHORTEST_STEP = 10;

    private final double seconds;
    private final boolean cooled;
    private final boolean cold;
    private final long sensors;

    /** Takes each temperature's rise in K on either side; NaN where it is not known. */
    public Gap(double seconds, double[] before, double[] after) {
        this.seconds = seconds;
        double was = known(before).getAverage();
        DoubleSummaryStatistics is = known(after);
        sensors = is.getCount();
        cooled = is.getAverage() < Math.min(0.9 * was, was - 0.2);
        // The room warms all sensors alike, and a drive never does.
        boolean even = sensors >= 3 && is.getMax() - is.getMin() < is.getAverage() / 10;
        cold = seconds > COOLING_LAG / 2 && (is.getAverage() < 1 || even);
    }

    private static DoubleSummaryStatistics known(double[] rises) {
        return Arrays.stream(rises).filter(Double::isFinite).summaryStatistics();
    }

    /** In how many even steps it is crossed. */
    public int steps() {
        return (int) Math.max(1, Math.min(MOST_STEPS, seconds / SHORTEST_STEP));
    }

    /** A value during one of the steps. It settles from the one side towards the other. */
    public double led(double from, double to, int step) {
        return seconds == 0
                ? to
                : from
                        + (to - from)
                                * Math.expm1(-(step + 0.5) * seconds / steps() / COOLING_LAG)
                                / Math.expm1(-seconds / COOLING_LAG);
    }

    public boolean drivesStood() {
        return cooled || cold;
    }

    /** Whether an axis may be warm from it. A sensor or two that stayed cold may just be far from the axis. */
    boolean mayHideTravel() {
        return !(cold && (cooled || sensors >= 3));
    }
}
