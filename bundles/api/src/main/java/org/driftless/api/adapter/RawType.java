package org.driftless.api.adapter;

import java.nio.ByteBuffer;
import java.util.Locale;

/** How a device stores a number. */
public enum RawType {
    I8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    U8(1, 0, 0xFF),
    I16(2, Short.MIN_VALUE, Short.MAX_VALUE),
    U16(2, 0, 0xFFFF),
    I32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    U32(4, 0, 0xFFFF_FFFFL),
    F32(4, -Float.MAX_VALUE, Float.MAX_VALUE),
    F64(8, -Double.MAX_VALUE, Double.MAX_VALUE);

    private final int bytes;
    private final double min;
    private final double max;

    RawType(int bytes, double min, double max) {
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    /** The type that addresses spell like {@code i16}. */
    public static RawType of(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    public int bytes() {
        return bytes;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public boolean isWhole() {
        return this != F32 && this != F64;
    }

    /** Reads one value at a byte index, in the buffer's byte order. */
    public double get(ByteBuffer buffer, int index) {
        return switch (this) {
            case I8 -> buffer.get(index);
            case U8 -> Byte.toUnsignedInt(buffer.get(index));
            case I16 -> buffer.getShort(index);
            case U16 -> Short.toUnsignedInt(buffer.getShort(index));
            case I32 -> buffer.getInt(index);
            case U32 -> (double) Integer.toUnsignedLong(buffer.getInt(index));
            case F32 -> buffer.getFloat(index);
            case F64 -> buffer.getDouble(index);
        };
    }

    /** Writes one value, already {@link Target#round rounded}, at a byte index. */
    public void put(ByteBuffer buffer, int index, double value) {
        switch (this) {
            case I8, U8 -> buffer.put(index, (byte) (long) value);
            case I16, U16 -> buffer.putShort(index, (short) (long) value);
            case I32, U32 -> buffer.putInt(index, (int) (long) value);
            case F32 -> buffer.putFloat(index, (float) value);
            case F64 -> buffer.putDouble(index, value);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
