package org.driftless.engine.memory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.driftless.api.Unit;
import org.driftless.engine.machine.Signal;
import org.jspecify.annotations.Nullable;

/** The last 72 hours of samples, as means over a few seconds. A new model replays them. */
final class Records {
    /** A long weekend, and nine times the slowest lag of a machine. */
    static final double KEPT_SECONDS = 72 * 3600;

    /** Short beside any lag of a machine, and long enough to spare an SD card. */
    static final double WINDOW = 5;
    /** After a start, a fault or a jump in temperature the window is short, so that a crash loses little. */
    private static final double SHORT_WINDOW = 1;

    /** Half as many again as that takes, for the short windows. */
    static final int MOST_RECORDS = 80_000;

    /** A raw value and its time. */
    record Seen(double raw, double time) {}

    private final Deque<Sample> records = new ArrayDeque<>();
    private @Nullable Sample first;
    private @Nullable Sample last;
    private double[] sums = {};
    private double window = SHORT_WINDOW;

    /** Takes back a stored record. A hole before it, from damage or a stop, is marked. */
    void restore(Sample record, double cycle) {
        Sample before = records.peekLast();
        double usual = WINDOW + cycle;
        if (before != null && record.time() - before.time() > 3 * usual) {
            keep(Sample.blank(before.time() + usual, before.columns()));
        }
        keep(record);
    }

    /** Begins with the past of other records. */
    static Records of(List<Sample> past) {
        Records records = new Records();
        past.forEach(records::keep);
        return records;
    }

    /** Adds a sample of some signals, and returns the record that it completes. */
    Optional<Sample> add(Sample sample, List<Signal> signals) {
        Sample start = first;
        Sample previous = last;
        last = sample;
        if (start == null || previous == null) {
            open(sample);
            return Optional.empty();
        }
        for (int i = 0; i < sums.length; i++) {
            double part = previous.values()[i] * (sample.time() - previous.time());
            sums[i] = i < signals.size()
                    ? plus(sums[i], part, signals.get(i).unit(), signals.get(i).zero())
                    : sums[i] + part;
        }
        double length = sample.time() - start.time();
        boolean changed = !sample.columns().equals(start.columns())
                || (length >= SHORT_WINDOW && differs(start, sample, signals));
        if (length < window - 1e-6 && !changed) {
            return Optional.empty();
        }
        Sample record = mean(start, length);
        keep(record);
        open(sample);
        window = changed ? SHORT_WINDOW : WINDOW;
        return Optional.of(record);
    }

    /** A drive that reverses must not average out to standing still. */
    static double plus(double sum, double part, Unit unit, double zero) {
        return sum + (sum * part < 0 && zero == 0 && unit.isEffort() ? -part : part);
    }

    /** Whether a value has come or gone, or a temperature has moved by 1 K. */
    private static boolean differs(Sample start, Sample now, List<Signal> signals) {
        for (int i = 0; i < signals.size(); i++) {
            double change = now.values()[i] - start.values()[i];
            if (Double.isNaN(now.values()[i]) != Double.isNaN(start.values()[i])
                    || (signals.get(i).unit().isTemperature()
                            && Math.abs(change
                                            * signals.get(i).scale()
                                            * signals.get(i).unit().size())
                                    > 1 + 1e-9)) {
                return true;
            }
        }
        return false;
    }

    private void open(Sample sample) {
        first = sample;
        sums = new double[sample.values().length];
    }

    // Rounded as on the disk, so that a model replays the same before and after a restart.
    private Sample mean(Sample start, double length) {
        return length <= 0
                ? start
                : new Sample(
                        start.time(),
                        start.columns(),
                        Arrays.stream(sums).map(sum -> (float) (sum / length)).toArray());
    }

    private void keep(Sample record) {
        records.add(record);
        // After a long stop the last record before it and the blank after that stay, since the gap is bridged from
        // there.
        while (records.size() > MOST_RECORDS || (records.size() > 2 && third().time() < record.time() - KEPT_SECONDS)) {
            records.removeFirst();
        }
    }

    private Sample third() {
        return records.stream().skip(2).findFirst().orElseThrow();
    }

    /** The samples that are in no record yet: their mean, then the latest. */
    List<Sample> unfinished() {
        if (first == null || last == null) {
            return List.of();
        }
        return last.time() > first.time() ? List.of(mean(first, last.time() - first.time()), last) : List.of(last);
    }

    /** A channel's last value; NaN if it has none. */
    Seen last(View view) {
        List<Sample> newest = new ArrayList<>(unfinished());
        Collections.reverse(newest);
        Sample.Columns columns = null;
        View.Tap tap = View.Tap.NONE;
        for (Iterator<Sample> samples : List.of(newest.iterator(), records.descendingIterator())) {
            while (samples.hasNext()) {
                Sample sample = samples.next();
                tap = sample.columns().equals(columns) ? tap : view.raw(sample.columns());
                columns = sample.columns();
                if (!Double.isNaN(tap.of(sample))) {
                    return new Seen(tap.of(sample), sample.time());
                }
            }
        }
        return new Seen(Double.NaN, 0);
    }

    Optional<Sample> latest() {
        return Optional.ofNullable(last);
    }

    List<Sample> all() {
        List<Sample> all = new ArrayList<>(records);
        all.addAll(unfinished());
        return all;
    }
}
