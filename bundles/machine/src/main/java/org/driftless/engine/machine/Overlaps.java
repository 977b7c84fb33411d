package org.driftless.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;

/** Refuses a machine file in which a write would land on another value, or one value would be read as two things. */
public final class Overlaps {
    private enum Use {
        /** A signal that may show any value, as a length or a plain number can. */
        WATCHED,
        /** A temperature, a speed or the like. */
        MEASURED,
        READBACK,
        PROBE_RESULT,
        PROBE_COUNTER,
        HOLD,
        REFERENCE,
        WRITTEN;

        static Use of(Signal signal) {
            Unit.Kind kind = signal.unit().kind();
            return kind == Unit.Kind.LENGTH || kind == Unit.Kind.OTHER ? WATCHED : MEASURED;
        }

        static Use of(Word word) {
            return switch (word.role()) {
                case PROBE_RESULT -> PROBE_RESULT;
                case PROBE_COUNTER -> PROBE_COUNTER;
                case HOLD -> HOLD;
                case REFERENCE -> REFERENCE;
                case PART_NUMBER -> WATCHED;
                case PROBE_REQUEST, EDGE_REQUEST, STATUS -> WRITTEN;
            };
        }

        boolean mayBeABit() {
            return this == HOLD || this == REFERENCE;
        }
    }

    private record Claim(String owner, Use use, Point point, Location location) {
        boolean conflictsWith(Claim other) {
            boolean ownMailbox = owner.equals(other.owner) && use != other.use && location.equals(other.location);
            return !ownMailbox && location.overlaps(other.location) && !mayShareWith(other);
        }

        private boolean mayShareWith(Claim other) {
            if (use == Use.WRITTEN || other.use == Use.WRITTEN) {
                return false;
            }
            // A location is no finer than a byte.
            boolean otherBit = (use.mayBeABit() || other.use.mayBeABit())
                    && !point.address().equals(other.point.address());
            return use == Use.WATCHED
                    || other.use == Use.WATCHED
                    || otherBit
                    || (use == other.use && use != Use.READBACK);
        }
    }

    private final List<Claim> claims = new ArrayList<>();

    /** Adds a section's addresses, and throws an {@link InputException} at the first that overlaps an earlier one. */
    public void add(Section section, Adapter adapter) {
        Function<Point, Location> locate =
                point -> adapter.locate(point).orElseGet(() -> Location.named(section.device(), point.address()));
        section.signals().forEach(signal -> claim("signal " + signal.name(), Use.of(signal), signal.point(), locate));
        for (Offset offset : section.offsetWords().toList()) {
            claim("offset " + offset.name(), Use.WRITTEN, offset.point(), locate);
            offset.readback().ifPresent(point -> claim("offset " + offset.name(), Use.READBACK, point, locate));
        }
        section.heartbeat().ifPresent(point -> claim("the heartbeat", Use.WRITTEN, point, locate));
        section.words().forEach(word -> claim("the " + word.role(), Use.of(word), word.point(), locate));
    }

    private void claim(String owner, Use use, Point point, Function<Point, Location> locate) {
        Claim claim = new Claim(owner, use, point, locate.apply(point));
        for (Claim earlier : claims) {
            if (claim.conflictsWith(earlier)) {
                throw new InputException(
                        point.place(),
                        Text.quote(point.address()) + " overlaps " + Text.quote(earlier.point.address()) + " of "
                                + Text.printable(earlier.owner),
                        "Give each offset, each read-back and each of the PLC's words memory of its own");
            }
        }
        claims.add(claim);
    }
}
