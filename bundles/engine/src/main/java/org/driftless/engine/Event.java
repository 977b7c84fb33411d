package org.driftless.engine;

import java.time.Instant;
import java.util.Locale;

/**
 * Something that happened.
 *
 * @param origin the bundle that was accepted or rejected; otherwise -1
 */
public record Event(Instant time, Kind kind, String text, long origin) {
    /** What kind of thing. */
    public enum Kind {
        /** A model or an adapter has taken over. */
        ACCEPTED,
        /** A model or an adapter has failed, and will not be used again. */
        REJECTED,
        /** An adapter that has never been up found, on connecting, that the machine file is wrong. */
        MISFIT,
        FAULT,
        CLEARED,
        /** An operator's command, or an edit of the machine file. */
        CHANGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
