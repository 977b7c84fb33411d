package org.driftless.engine.memory;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.driftless.api.Clock;

/** How long the software was not running. The calendar may have been set meanwhile, so it is checked against the machine. */
final class Downtime {
    /** Less warmth than a few counts of a converter says nothing about time. */
    private static final double WARM_KELVIN = 0.35;

    /** A chiller or a draught can make a smaller change than this in seconds. */
    private static final double CLEAR_KELVIN = 1;

    /** A machine cools with a time constant between the first two, and usually about the third. In seconds. */
    private static final double FASTEST = 900;

    private static final double SLOWEST = 8 * 3600;
    private static final double USUAL = 5400;

    /** With less than this share of its warmth left, which is three time constants, a machine may have been off for any time. */
    private static final double COLD = 0.05;

    /** With less than this share of their differences left, which is two time constants, the sensors are at the room's temperature, whatever that is. */
    private static final double EVEN = 0.15;

    /** What a restart of the computer takes, and five times that. */
    private static final double CLOCK_SLACK = 120;

    private static final double LONG_UPTIME = 5 * CLOCK_SLACK;

    /** The last sample before the stop. */
    final Sample last;

    private final double byCalendar;

    /** The uptime counter is right if the computer stayed on. After a restart, or on another computer, it says nothing. */
    private final double byUptime;

    private final double byClocks;

    Downtime(Segments.Entry last, Clock clock) {
        this.last = last.sample();
        byCalendar = (double) (clock.now().toEpochMilli() - last.wallMillis()) / 1e3;
        byUptime = (double) (clock.nanos() - last.nanos()) / 1e9;
        // A computer that was started anew hardly ever comes to a long uptime just after the one that it had before.
        boolean stayedOn = byUptime >= 0 && byUptime < CLOCK_SLACK && (double) last.nanos() / 1e9 > LONG_UPTIME;
        byClocks = stayedOn || byCalendar < 0 ? Math.max(0, byUptime) : byCalendar;
    }

    /** Whether the computer stayed on, and nobody set its calendar. */
    boolean clocksAgree() {
        return byUptime >= 0 && Math.abs(byCalendar - byUptime) < 5;
    }

    double byClocks() {
        return byClocks;
    }

    /** The seconds, given each temperature's rise before and after; NaN where one is not known. */
    double given(double[] before, double[] after) {
        int[] both = IntStream.range(0, before.length)
                .filter(i -> !Double.isNaN(before[i] + after[i]))
                .toArray();
        DoubleSummaryStatistics was =
                Arrays.stream(both).mapToDouble(i -> before[i]).summaryStatistics();
        DoubleSummaryStatistics is =
                Arrays.stream(both).mapToDouble(i -> after[i]).summaryStatistics();
        // The differences between sensors fade too, and do so whatever the room does.
        double spread = was.getMax() - was.getMin();
        boolean uneven = spread > Math.max(WARM_KELVIN, was.getMax() / 10);
        if (!(was.getMax() > WARM_KELVIN) && !uneven) {
            return byClocks;
        }
        double spreadLeft = uneven ? (is.getMax() - is.getMin()) / spread : is.getMax() / was.getMax();
        double left = was.getMax() > WARM_KELVIN && spreadLeft > EVEN ? is.getMax() / was.getMax() : spreadLeft;
        boolean dropped = was.getMax() - is.getMax() >= CLEAR_KELVIN;
        double cooling = Math.max(0, timeConstants(dropped && left < EVEN ? left : Math.max(left, spreadLeft)));
        boolean cooled = dropped || (uneven && spreadLeft < EVEN);
        double least = FASTEST * cooling - CLOCK_SLACK;
        if (cooled && byClocks < least) {
            return between(cooling * (left < COLD ? SLOWEST : USUAL), byClocks, byClocks / least);
        }
        double most =
                CLOCK_SLACK + SLOWEST * Math.max(Math.abs(timeConstants(left)), Math.abs(timeConstants(spreadLeft)));
        boolean changed = cooled || Arrays.stream(both).anyMatch(i -> Math.abs(after[i] - before[i]) >= CLEAR_KELVIN);
        return changed || clocksAgree() || byClocks <= most
                ? byClocks
                : between(Math.max(USUAL * cooling, byUptime < CLOCK_SLACK ? byUptime : 0), most, most / byClocks);
    }

    /** The further the clocks are from what is possible, the less they count against the machine's own word. */
    private static double between(double byCooling, double byClocks, double closeness) {
        return byCooling + (byClocks - byCooling) * Math.pow(closeness, 3);
    }

    private static double timeConstants(double shareLeft) {
        return -Math.log(Math.max(COLD, shareLeft));
    }
}
