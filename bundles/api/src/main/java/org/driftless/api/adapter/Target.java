package org.driftless.api.adapter;

import org.driftless.api.InputException;
import org.driftless.api.Text;

/** An address that is written, and the least and greatest raw value that it will be given. */
public record Target(Point point, double min, double max) {
    /** Refuses a type that cannot hold every value, since a large offset would wrap round. */
    public void requireFits(RawType type) {
        if (min < type.min() || max > type.max()) {
            throw new InputException(
                    point.place(),
                    Text.format(
                            "the limit needs raw values from %s to %s, but %s holds %s to %s",
                            Text.number(min), Text.number(max), type, Text.number(type.min()), Text.number(type.max())),
                    "Lower the limit, coarsen the scale, or use a wider, signed type");
        }
        if (type.isWhole() && max < 1) {
            throw new InputException(
                    point.place(),
                    "the limit is less than one raw unit, and " + type + " holds whole numbers",
                    "Check the scale");
        }
    }

    /** The nearest value that the type holds and that is still inside the limit. */
    public double round(double value, RawType type) {
        if (type.isWhole()) {
            return Math.max(Math.ceil(min - 1e-9), Math.min(Math.floor(max + 1e-9), Math.rint(value))) + 0.0;
        }
        if (type == RawType.F64) {
            return value;
        }
        float single = (float) value;
        return single > max ? Math.nextDown(single) : single < min ? Math.nextUp(single) : single;
    }
}
