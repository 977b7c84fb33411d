package org.driftless.simulator;

import java.util.List;
import java.util.Random;

/**
 * Parts with two diameters, each from a tool of its own, and a gauge that measures every part at once. An edge wears fast at first, then
 * steadily, and fast again near its end; each does so at a pace of its own. Lengths are in µm.
 */
public final class Turning {
    public static final List<String> SIZES = List.of("OD", "ID");
    public static final List<String> TOOLS = List.of("T1", "T2");

    private static final double[] NOMINAL = {40_000, 25_000};
    private static final double[] SET_UP = {6, -4};

    /** Wear leaves a shaft larger, and a bore smaller. */
    private static final double[] WEAR_OF_A_LIFE = {14, -10};

    private static final int[] LIFE = {60, 45};
    private static final double SECONDS_A_PART = 120;

    /** How far into the next part an insert is changed. */
    private static final double CHANGE_AFTER = 30;

    private static final double SCATTER = 0.5;

    private final Random random;
    private final double[] offsets = new double[2];
    private final int[] edges = {1, 1};
    private final int[] ages = new int[2];
    private final double[] paces = {1, 1};
    private final double[] seats = new double[2];
    private final double[] uncorrected = new double[2];
    private final double[] gauged = new double[2];
    private double cutting;
    private int count;

    Turning(int seed) {
        random = new Random(seed + 2000L);
    }

    /** Cuts for so many seconds, given the radial error of the axis and the offset that is applied to it. */
    synchronized void cut(double seconds, double error, double offset) {
        cutting += seconds;
        for (int tool = 0; tool < TOOLS.size(); tool++) {
            if (ages[tool] >= LIFE[tool] && cutting >= CHANGE_AFTER) {
                edges[tool]++;
                ages[tool] = 0;
                paces[tool] = Math.exp(0.2 * random.nextGaussian());
                seats[tool] = 1.5 * random.nextGaussian();
            } else if (cutting >= SECONDS_A_PART) {
                double used = (double) ages[tool]++ / LIFE[tool];
                double wear = paces[tool]
                        * WEAR_OF_A_LIFE[tool]
                        * (0.35 * Math.sqrt(used) + 0.45 * used + 0.2 * Math.pow(used, 4));
                uncorrected[tool] = Math.rint(10
                                * (2 * (error + SET_UP[tool] + seats[tool] + wear) + SCATTER * random.nextGaussian()))
                        / 10;
                gauged[tool] = Math.rint(10 * (NOMINAL[tool] + uncorrected[tool] + 2 * (offset + offsets[tool]))) / 10;
            }
        }
        count += cutting >= SECONDS_A_PART ? 1 : 0;
        cutting %= SECONDS_A_PART;
    }

    public synchronized int count() {
        return count;
    }

    synchronized int edge(int tool) {
        return edges[tool];
    }

    /** The last part's diameter. */
    public synchronized double gauged(int size) {
        return gauged[size];
    }

    /** How far from the nominal that would have been with no offset. */
    synchronized double uncorrected(int size) {
        return uncorrected[size];
    }

    /** Of the radius. */
    public synchronized double offset(int tool) {
        return offsets[tool];
    }

    public synchronized void setOffset(int tool, double offset) {
        offsets[tool] = offset;
    }
}
