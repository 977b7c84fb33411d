package org.driftless.simulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;

/** Where the tool is: X, Y and Z in mm, and B in degrees. It moves on straight lines, at the duty's feed or in rapid. */
final class Tool {
    static final List<String> AXES = List.of("pos_X", "pos_Y", "pos_Z", "pos_B");
    /** In mm/min. A degree of B counts as a millimetre. */
    private static final double RAPID = 30_000;
    /** The corners of the table's workspace. */
    private static final double[] LEAST = {-135, -150, 40, -85};

    private static final double[] MOST = {135, 150, 140, -5};
    /** The seconds for which it stands at a place to be measured. */
    private static final double DWELL = 2;

    final double[] at = new double[4];
    /** Per second. */
    final double[] velocity = new double[4];

    private final Random random;
    private final Queue<double[]> places = new ArrayDeque<>();
    private double[] target = new double[4];
    private double feed;
    private double dwell;

    private boolean measurable;
    private int moves;

    Tool(long seed) {
        random = new Random(seed);
    }

    /** Has it stop at each of some places, once its move has ended. */
    void visit(List<double[]> some) {
        places.addAll(some);
    }

    /** Whether it has just come to rest at such a place. It says so once. */
    boolean isToBeMeasured() {
        boolean now = measurable && dwell > 0 && dwell <= DWELL / 2;
        measurable &= !now;
        return now;
    }

    /** Moves on, and heats the screws along the way. */
    void advance(double seconds, Duty.Phase phase, List<Screw> screws) {
        for (double left = seconds; left > 1e-9; ) {
            double distance = Math.sqrt(IntStream.range(0, 4)
                    .mapToDouble(i -> Math.pow(target[i] - at[i], 2))
                    .sum());
            Arrays.setAll(velocity, i -> distance < 1e-9 ? 0 : (target[i] - at[i]) / distance * feed / 60);
            double step = distance < 1e-9 ? Math.min(left, dwell) : Math.min(left, distance / (feed / 60));
            for (int axis = 0; axis < screws.size(); axis++) {
                if (velocity[axis] != 0) {
                    screws.get(axis).rub(at[axis], velocity[axis], step);
                }
            }
            Arrays.setAll(at, i -> at[i] + velocity[i] * step);
            dwell -= distance < 1e-9 ? step : 0;
            left -= step;
            if (step <= 0 && !plan(phase, screws.size())) {
                return;
            }
        }
    }

    /** Chooses the next move, if there is one. Over the table every third is a rapid. */
    private boolean plan(Duty.Phase phase, int screws) {
        double[] feeds = Arrays.copyOf(phase.feeds(), Math.max(1, screws));
        boolean measuring = !places.isEmpty();
        measurable = measuring;
        dwell = measuring ? DWELL : 0;
        if (measuring) {
            target = places.remove();
            feed = RAPID / 2;
        } else if (Arrays.stream(feeds).anyMatch(own -> own > 0)) {
            // Each axis that has a feed goes to its other end, one after the other.
            int[] moving = IntStream.range(0, feeds.length)
                    .filter(own -> feeds[own] > 0)
                    .toArray();
            int axis = moving[moves % moving.length];
            target = Arrays.copyOf(Arrays.copyOf(at, feeds.length), 4);
            target[axis] = Screw.SHARES[axis] * (moves++ / moving.length % 2 == 0 ? phase.to() : phase.from());
            feed = feeds[axis];
        } else if (phase.roam() > 0) {
            target = IntStream.range(0, 4)
                    .mapToDouble(i -> random.nextDouble(LEAST[i], MOST[i]))
                    .toArray();
            feed = ++moves % 3 == 0 ? RAPID : phase.roam();
        } else {
            return false;
        }
        return true;
    }
}
