package org.driftless.testkit;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** Waits for real threads and processes, which no virtual clock can hurry. */
public final class Eventually {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    private static final long LONGEST_PAUSE_MILLIS = 100;

    private Eventually() {}

    /** The first value that passes a test. Fails with the last value after a minute. */
    public static <T> T get(Callable<T> value, Predicate<T> test) throws Exception {
        long end = System.nanoTime() + LIMIT.toNanos();
        while (true) {
            long began = System.nanoTime();
            T now = value.call();
            if (test.test(now)) {
                return now;
            }
            if (System.nanoTime() - end > 0) {
                throw new AssertionError("Gave up waiting. The last value was " + now);
            }
            // Asking must not take the processor from what is waited for.
            Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, 5 + 20 * (System.nanoTime() - began) / 1_000_000));
        }
    }
}
