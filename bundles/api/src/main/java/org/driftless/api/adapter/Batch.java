package org.driftless.api.adapter;

import java.time.Duration;
import java.util.List;
import org.driftless.api.Clock;

/**
 * All that one link reads and writes in every cycle.
 *
 * @param points what to read; this includes the address of every offset, for read-back
 * @param targets what to write
 * @param timeout how long the engine waits for a call before it gives the link up
 * @param clock the time to stamp readings with
 */
public record Batch(List<Point> points, List<Target> targets, Duration timeout, Clock clock) {
    public Batch {
        points = List.copyOf(points);
        targets = List.copyOf(targets);
    }
}
