package org.driftless.calibration;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.hipparchus.util.KthSelector;

/** Removes readings that jump far away from their neighbours and come back. A step that stays is kept. */
final class Outliers {
    private static final int FEWEST_READINGS = 30;
    private static final int WINDOW = 15;
    private static final int MOST_SAMPLED = 20_000;

    private Outliers() {}

    static Column remove(Log log, Column column, Consumer<String> notes) {
        double[] all = column.values();
        int[] rows = new int[all.length];
        double[] values = new double[all.length];
        int count = 0;
        for (int row = 0; row < all.length; row++) {
            if (!Double.isNaN(all[row])) {
                rows[count] = row;
                values[count++] = all[row];
            }
        }
        values = Arrays.copyOf(values, count);
        if (values.length < FEWEST_READINGS) {
            return column;
        }
        double limit = jumpLimit(values, changes(values));
        double[] cleaned = all.clone();
        int removed = 0;
        for (int jump = 1, checked = 0; jump < values.length; jump++) {
            if (Math.abs(values[jump] - values[jump - 1]) <= limit) {
                continue;
            }
            for (checked = Math.max(checked, jump - WINDOW);
                    checked < Math.min(values.length, jump + WINDOW);
                    checked++) {
                if (isOutlier(values, checked, limit)) {
                    cleaned[rows[checked]] = Double.NaN;
                    removed++;
                }
            }
        }
        if (removed > 0) {
            notes.accept(
                    log.name() + ": " + removed + " false readings of " + Text.quote(column.name()) + " were left out");
        }
        return column.with(cleaned);
    }

    // The window shrinks towards an end, and the outermost readings need calm neighbours, so that a fast start is no
    // spike.
    private static boolean isOutlier(double[] values, int at, double limit) {
        int fromEnd = Math.min(at, values.length - 1 - at);
        int reach = fromEnd < 2 ? 4 : Math.min(WINDOW, fromEnd);
        double[] window = Arrays.copyOfRange(values, Math.max(0, at - reach), Math.min(values.length, at + reach + 1));
        double median = quantile(window, 0.5);
        double unrest = fromEnd < 2
                ? quantile(
                        Arrays.stream(window)
                                .map(value -> Math.abs(value - median))
                                .toArray(),
                        0.7)
                : 0;
        return Math.abs(values[at] - median) > Math.max(limit, 8 * unrest);
    }

    /** The first of these rows in which the value is far from that in the row just before. */
    static OptionalInt firstJump(double[] all, int[] rows) {
        if (rows.length < FEWEST_READINGS) {
            return OptionalInt.empty();
        }
        double[] values = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        return jumps(values, changes(values)).map(i -> rows[i]).findFirst();
    }

    /** The places of the readings that are far from the one before. */
    static IntStream jumps(double[] values, int changes) {
        double limit = jumpLimit(values, changes);
        IntStream.Builder jumps = IntStream.builder();
        for (int i = 1; i < values.length; i++) {
            if (Math.abs(values[i] - values[i - 1]) > limit) {
                jumps.add(i);
            }
        }
        return jumps.build();
    }

    /** The change between two readings that neither drift nor noise explains. */
    private static double jumpLimit(double[] values, int changes) {
        double[] steps = new double[Math.min(changes, MOST_SAMPLED)];
        int stride = 1 + changes / MOST_SAMPLED;
        int taken = 0;
        double largest = 0;
        for (int i = 1, skip = 0; i < values.length; i++) {
            largest = Math.max(largest, Math.abs(values[i] - values[i - 1]));
            if (values[i] != values[i - 1] && skip-- == 0) {
                steps[taken++] = Math.abs(values[i] - values[i - 1]);
                skip = stride - 1;
            }
        }
        double usual =
                changes == 0 ? 0 : quantile(Arrays.copyOf(steps, taken), changes < values.length / 4 ? 0.25 : 0.75);
        // Most readings have no step that large, and then their spread need not be found.
        return largest <= 8 * usual
                ? 8 * usual
                : Math.max((quantile(values, 0.9) - quantile(values, 0.1)) / 4, 8 * usual);
    }

    /** How many readings differ from the one before. */
    static int changes(double[] values) {
        int count = 0;
        for (int i = 1; i < values.length; i++) {
            count += values[i] != values[i - 1] ? 1 : 0;
        }
        return count;
    }

    /** From an even sample, if there are many values. */
    static double quantile(double[] values, double share) {
        int stride = 1 + values.length / MOST_SAMPLED;
        double[] sample = new double[(values.length + stride - 1) / stride];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[i * stride];
        }
        return new KthSelector().select(sample, null, (int) Math.round(share * (sample.length - 1)));
    }
}
