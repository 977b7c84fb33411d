package org.driftless.api;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** A clock that moves only when told to. */
public final class VirtualClock implements Clock {
    private final AtomicLong nanos = new AtomicLong();
    private volatile Instant start;

    public VirtualClock(Instant start) {
        this.start = start;
    }

    public void advance(double seconds) {
        nanos.addAndGet(Math.round(seconds * 1e9));
    }

    /** Sets the calendar time, as an operator or a time server would. No time passes. */
    public void setCalendar(Instant now) {
        start = now.minusNanos(nanos());
    }

    @Override
    public long nanos() {
        return nanos.get();
    }

    @Override
    public Instant now() {
        return start.plusNanos(nanos());
    }
}
