package org.driftless.adapter.focas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Target;

/** An address outside the PMC. It has a name of its own, so it is not read or written in a block. */
sealed interface Address permits CncAddress, OffsetAddress {
    static Address parse(Point point) {
        return point.address().contains("offset") ? OffsetAddress.parse(point) : CncAddress.parse(point);
    }

    /** One name for all its spellings. With no path given, a link starts on the first. */
    String variable();

    /**
     * Reads the value.
     *
     * @param answers this cycle's answers so far, since one call gives all axes
     * @param emptyIsZero whether an empty macro variable counts as zero, as it does for a part program
     */
    double read(Cnc control, Map<String, ByteBuffer> answers, boolean emptyIsZero) throws IOException, Refusal;

    /** Refuses what cannot be written, or cannot hold a target's range. */
    void requireWritable(Target target);

    /** Writes a value, and returns what the address now holds. */
    double write(Cnc control, Target target, double value) throws IOException, Refusal;
}
