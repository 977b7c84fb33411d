package org.driftless.testkit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.driftless.api.Clock;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Target;

/** Batches for an adapter's own tests. */
public final class Batches {
    private Batches() {}

    /** Reads some addresses, and writes others with raw values up to a limit either way. */
    public static Batch of(List<String> reads, double limit, String... writes) {
        Function<String, Point> point = address -> new Point(address, "test");
        return new Batch(
                reads.stream().map(point).toList(),
                Arrays.stream(writes)
                        .map(point)
                        .map(target -> new Target(target, -limit, limit))
                        .toList(),
                Duration.ofSeconds(15),
                Clock.SYSTEM);
    }
}
