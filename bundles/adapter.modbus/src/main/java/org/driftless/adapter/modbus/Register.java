package org.driftless.adapter.modbus;

import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.RawType;
import org.driftless.api.adapter.Span;

/** An address such as {@code holding:0:i16} or {@code input:10:f32:low-first}. Numbers count from 0. */
record Register(boolean holding, int number, RawType type, boolean lowFirst) {
    private static final Pattern FORM =
            Pattern.compile("(holding|input):(\\d{1,5}):([iu]16|[iuf]32|f64)(?::(high|low)-first)?");

    static Register parse(Point point, boolean lowFirst) {
        Matcher parts = FORM.matcher(point.address());
        if (!parts.matches()
                || Integer.parseInt(parts.group(2)) + RawType.of(parts.group(3)).bytes() / 2 > 65_536) {
            throw point.malformed(
                    "holding:0:i16 or input:10:f32, with i16, u16, i32, u32, f32 or f64 and a number from 0 to 65535");
        }
        return new Register(
                parts.group(1).equals("holding"),
                Integer.parseInt(parts.group(2)),
                RawType.of(parts.group(3)),
                parts.group(4) == null ? lowFirst : parts.group(4).equals("low"));
    }

    Span span(int index) {
        return new Span(index, holding ? "holding" : "input", number, words());
    }

    /** Reads its value from a block of registers that starts at a number. */
    double get(short[] block, int start) {
        ByteBuffer bytes = ByteBuffer.allocate(type.bytes());
        IntStream.range(0, words()).forEach(word -> bytes.putShort(block[place(word) - start]));
        return type.get(bytes, 0);
    }

    void put(short[] block, int start, double value) {
        ByteBuffer bytes = ByteBuffer.allocate(type.bytes());
        type.put(bytes, 0, value);
        IntStream.range(0, words()).forEach(word -> block[place(word) - start] = bytes.getShort(2 * word));
    }

    private int words() {
        return type.bytes() / 2;
    }

    private int place(int word) {
        return number + (lowFirst ? words() - 1 - word : word);
    }
}
