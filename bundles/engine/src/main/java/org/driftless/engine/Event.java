package org.driftless.engine;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.driftless.api.Text;

/**
 * Something that happened.
 *
 * @param origin the id of the bundle that was accepted or rejected; otherwise -1
 */
public record Event(Instant time, Kind kind, String text, long origin) {
    /** As a line of the log. */
    public String line() {
        return time.truncatedTo(ChronoUnit.SECONDS) + " " + Text.printable(text);
    }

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
        CHANGE,
        /** The console has started, or could not. */
        CONSOLE,
        /** A probe has come, and was used or not. */
        PROBE,
        /** The PLC has had a new reference taken. */
        REFERENCE,
        /** A model has been given the trims of the one before, or goes without them. */
        TRIM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
