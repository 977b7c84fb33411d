package org.driftless.adapter.focas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.RawType;
import org.driftless.api.adapter.Target;

/**
 * A tool offset such as {@code tool-offset:3:0}, or an axis's external work offset such as {@code work-offset:1@2}.
 *
 * @param number the offset's number, which is 0 for the external work offset
 * @param item a tool offset's type, or a work offset's axis
 */
record OffsetAddress(boolean isTool, int number, int item, int path) implements Address {
    private static final String EXAMPLES =
            "tool-offset:3:0 with the offset's number and type, or work-offset:1 with the axis's number, with @2 for another path";
    private static final Pattern FORM =
            Pattern.compile("(?:tool-offset:([1-9]\\d{0,3}):(\\d{1,3})|work-offset:([1-9]\\d?))(?:@([1-9]\\d?))?");
    private static final int EXTERNAL = 0;

    /** Two 16-bit words that say which offset it is, and one 32-bit value. */
    private static final int LENGTH = 8;

    /** No control holds more digits. Most hold fewer, by series and parameters. */
    private static final int LARGEST = 999_999_999;

    /** These types hold a code for the direction of the tool's tip. */
    private static final Set<Integer> TIP_DIRECTIONS = Set.of(6, 7, 21, 22);

    static OffsetAddress parse(Point point) {
        Matcher parts = FORM.matcher(point.address());
        if (!parts.matches()) {
            throw point.malformed(EXAMPLES);
        }
        int path = Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "1"));
        return parts.group(1) != null
                ? new OffsetAddress(true, Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), path)
                : new OffsetAddress(false, EXTERNAL, Integer.parseInt(parts.group(3)), path);
    }

    @Override
    public String variable() {
        return (isTool ? "tool-offset:" + number : "work-offset") + ":" + item + "@" + path;
    }

    @Override
    public double read(Cnc control, Map<String, ByteBuffer> answers, boolean emptyIsZero) throws IOException, Refusal {
        byte[] answer = Cnc.buffer();
        control.select(path);
        control.call(isTool ? "cnc_rdtofs" : "cnc_rdzofs", number, item, LENGTH, answer);
        return Cnc.view(answer).getInt(4);
    }

    @Override
    public void requireWritable(Target target) {
        if (isTool && TIP_DIRECTIONS.contains(item)) {
            throw new InputException(
                    target.point().place(),
                    "type " + item + " is the direction of the tool's tip, so it cannot be written",
                    "Use the type of a length or a radius, such as 0 or 2");
        }
        if (Math.max(-target.min(), target.max()) > LARGEST) {
            throw new InputException(
                    target.point().place(),
                    "the limit needs more than the nine digits that an offset can have",
                    "Lower the limit, or check the scale");
        }
        target.requireFits(RawType.I32);
    }

    @Override
    public double write(Cnc control, Target target, double value) throws IOException, Refusal {
        int whole = (int) target.round(value, RawType.I32);
        control.select(path);
        if (isTool) {
            control.call("cnc_wrtofs", number, item, LENGTH, whole);
        } else {
            byte[] offset = Cnc.buffer();
            Cnc.view(offset).putShort((short) number).putShort((short) item).putInt(whole);
            control.call("cnc_wrzofs", LENGTH, offset);
        }
        return whole;
    }
}
