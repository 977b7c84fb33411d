package org.driftless.adapter.replay;

import java.util.function.Supplier;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.api.log.Log;
import org.jspecify.annotations.Nullable;

/** Gives a log's rows as their time comes, counted from the first connection. A signal's address is a column's name. */
public final class LogPlayer implements StandInControl.Inputs {
    private final Log log;
    private final double speed;
    private @Nullable Long startNanos;
    private volatile int row;
    private volatile boolean ended;

    public LogPlayer(Log log, double speed) {
        this.log = log;
        this.speed = speed;
    }

    @Override
    public synchronized void connect(Clock clock) {
        startNanos = startNanos == null ? clock.nanos() : startNanos;
        double elapsed = (double) (clock.nanos() - startNanos) / 1e9 * speed;
        int next = row;
        while (next + 1 < log.rows() && log.time()[next + 1] <= elapsed + 1e-6) {
            next++;
        }
        row = next;
        ended = elapsed > log.duration() * (1 + 1.0 / log.rows()) + 1;
    }

    @Override
    public Supplier<Reading> at(Point point, Clock clock) {
        double[] values = log.find(point.address())
                .orElseThrow(() -> InputException.unknown(point.place(), "column", point.address(), log.names()))
                .values();
        return () -> ended ? Reading.stale("the log has ended") : reading(values[row], clock);
    }

    /** NaN is a cell with no value. */
    public static Reading reading(double value, Clock clock) {
        return Double.isNaN(value) ? Reading.bad("the log has no value here") : Reading.good(value, clock.now());
    }

    @Override
    public double speed() {
        return speed;
    }
}
