package org.driftless.engine.machine;

import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Target;

/** A number that is exchanged with the controller's own programs, beside signals and offsets. */
public record Word(Role role, String adapter, Point point) {
    /** What a word is for. */
    public enum Role {
        PROBE_RESULT("probe result", 0),
        PROBE_COUNTER("probe counter", 0),
        PROBE_REQUEST("probe request", 1),
        STATUS("status word", Short.MAX_VALUE),
        HOLD("hold input", 0),
        REFERENCE("reference input", 0),
        EDGE_REQUEST("edge request", 1),
        PART_NUMBER("part number", 0);

        private final String title;
        /** The largest value that is written; zero for a word that is read. */
        private final int largest;

        Role(String title, int largest) {
            this.title = title;
            this.largest = largest;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    public boolean isWritten() {
        return role.largest > 0;
    }

    Target target() {
        return new Target(point, 0, role.largest);
    }

    /** Whether both are one word, as when the probes of several axes share a counter. */
    public boolean isSameAs(Word other) {
        return role == other.role
                && adapter.equals(other.adapter)
                && point.address().equals(other.point.address());
    }
}
