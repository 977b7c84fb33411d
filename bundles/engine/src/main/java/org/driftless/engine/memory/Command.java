package org.driftless.engine.memory;

import java.time.Instant;

/** What somebody has said about an axis's measurements. It acts on those that arrived before it. */
public record Command(long serial, String axis, Kind kind, Instant time) implements Entry {
    /** Stored by these names. */
    public enum Kind {
        /** The next result from the control sets the datum. */
        DATUM,
        /** They correct nothing any more. The datum stays. */
        FORGET
    }
}
