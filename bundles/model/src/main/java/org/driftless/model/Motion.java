package org.driftless.model;

import java.util.List;
import org.driftless.api.Unit;

/**
 * Where an axis has travelled, as three slow signals: its speed, and that times its position and times the square of its position.
 * The mean of a position says nothing about where the heat went, but the means of these do, over any stretch of time.
 */
public final class Motion {
    /** What a term reads, as in {@code speed of pos_X}: the mean speed per second, and the middle and the length of the stroke. */
    public static final List<String> NAMES = List.of("speed", "middle", "stroke");

    /** No machine tool is so many mm long, or makes so many mm/s. */
    private static final double FARTHEST = 50_000;

    private static final double FASTEST = 5000;

    /** Homing and late stamps make leaps of up to so many mm. So little travel warms nothing. */
    private static final double LEAP = 2000;

    private Motion() {}

    /** Whether an axis can move by so many mm in that time; false for NaN. */
    public static boolean isPossible(double millimetres, double seconds) {
        return Math.abs(millimetres) <= LEAP + FASTEST * seconds;
    }

    /** The most that an axis's position or feed can read in a unit; infinite for any other unit. */
    public static double most(Unit unit) {
        return unit.kind() == Unit.Kind.FEED
                ? Unit.of("mm/min").convert(60 * FASTEST, unit)
                : unit.kind() == Unit.Kind.LENGTH && !unit.equals(Unit.MICROMETRE)
                        ? Unit.MILLIMETRE.convert(FARTHEST, unit)
                        : Double.POSITIVE_INFINITY;
    }

    /** Writes the three means of an even move. */
    public static void moments(double from, double to, double seconds, double[] into, int at) {
        double speed = Math.abs(to - from) / seconds;
        into[at] = speed;
        into[at + 1] = speed * (from + to) / 2;
        into[at + 2] = speed * (from * from + from * to + to * to) / 3;
    }

    /** Turns three means into the even to and fro that has them, in the order of {@link #NAMES}. At rest the stroke is zero, at a place. */
    public static void stroke(double[] values, int at, double place) {
        double speed = values[at];
        double middle = speed > 0 ? values[at + 1] / speed : place;
        values[at + 2] = speed > 0 ? Math.sqrt(12 * Math.max(0, values[at + 2] / speed - middle * middle)) : 0;
        values[at + 1] = middle;
    }
}
