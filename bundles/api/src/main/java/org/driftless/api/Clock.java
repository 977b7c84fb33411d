package org.driftless.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ConsumerType;

/** The only source of time, so that tests and replays can run faster than the world. */
@ConsumerType
public interface Clock {
    /** The computer's own clocks. */
    Clock SYSTEM = new Clock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public Instant now() {
            return Instant.now();
        }
    };

    /** Nanoseconds from an arbitrary start. Never jumps: measure durations with this. */
    long nanos();

    /** The calendar time, which jumps when somebody sets it. */
    Instant now();
}
