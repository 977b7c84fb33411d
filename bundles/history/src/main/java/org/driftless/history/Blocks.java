package org.driftless.history;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The history's file format: blocks, each with a mark, a length, a CRC-32 and a deflated table. A block names its own columns, so it
 * can be read alone. Numbers are whole multiples of a power of ten, stored as differences.
 */
final class Blocks {
    private static final int MARK = 0x44_4C_48_00;
    private static final int FORMAT = 2;

    /** Stands before a number that is stored as it is, since it is too large to count. Format 1 has none. */
    private static final long AS_IT_IS = Long.MIN_VALUE;

    private static final double COUNTABLE = 1e9;
    private static final int HEAD = 12;
    /** Far more than a quarter of an hour of the largest machine file. */
    private static final int MOST_BYTES = 64 << 20;

    private Blocks() {}

    static byte[] write(Rows rows) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(packed)))) {
            put(out, rows.size());
            for (int row = 0; row < rows.size(); row++) {
                put(out, rows.millis()[row] - (row == 0 ? 0 : rows.millis()[row - 1]));
            }
            List<Key> keys = Stream.concat(rows.numbers().keySet().stream(), rows.texts().keySet().stream())
                    .toList();
            put(out, keys.size());
            for (Key key : keys) {
                for (String text : List.of(key.kind().name(), key.name(), key.unit())) {
                    out.writeUTF(text);
                }
            }
            for (Key key : keys) {
                if (key.isText()) {
                    write(out, rows.texts(key));
                } else {
                    write(out, rows.numbers(key), key);
                }
            }
        }
        byte[] body = packed.toByteArray();
        return ByteBuffer.allocate(HEAD + body.length)
                .putInt(MARK + FORMAT)
                .putInt(body.length)
                .putInt(checksum(body, 0, body.length))
                .put(body)
                .array();
    }

    private static void write(DataOutputStream out, String[] texts) throws IOException {
        for (int row = 0; row < texts.length; row++) {
            boolean changed = !texts[row].equals(row == 0 ? "" : texts[row - 1]);
            out.writeBoolean(changed);
            if (changed) {
                out.writeUTF(texts[row].substring(0, Math.min(20_000, texts[row].length())));
            }
        }
    }

    /** To a hundredth of a kelvin or a micrometre, and to four digits of anything else; coarser where the values are. */
    private static void write(DataOutputStream out, double[] values, Key key) throws IOException {
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        for (double value : values) {
            if (value != 0 && Math.abs(value) < COUNTABLE) {
                sizes.accept(Math.abs(value));
            }
        }
        // A wild value must not cost the others their digits, and noise around zero must not swell them all.
        int places = sizes.getCount() == 0
                ? 0
                : key.unit().matches("degC|degF|K|um|urad|mm")
                        ? 2
                        : Math.min(
                                12,
                                Math.max(0, Math.min(placesOf(sizes.getMin()), Math.max(4, placesOf(sizes.getMax())))));
        while (places > 0 && isWhole(values, Math.pow(10, places))) {
            places--;
        }
        put(out, places);
        double scale = Math.pow(10, places);
        long last = 0;
        for (double value : values) {
            if (Double.isFinite(value) && Math.abs(value) >= COUNTABLE) {
                put(out, AS_IT_IS);
                out.writeDouble(value);
                continue;
            }
            long count = Double.isFinite(value) ? Math.round(value * scale) : last;
            // Zero stands for no value.
            put(out, !Double.isFinite(value) ? 0 : count >= last ? count - last + 1 : count - last);
            last = count;
        }
    }

    private static int placesOf(double size) {
        return 3 - (int) Math.floor(Math.log10(size));
    }

    private static boolean isWhole(double[] values, double scale) {
        for (double value : values) {
            if (Math.abs(value) < COUNTABLE && Math.round(value * scale) % 10 != 0) {
                return false;
            }
        }
        return true;
    }

    /** Seven bits a byte, with the sign in the lowest. */
    private static void put(DataOutputStream out, long value) throws IOException {
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }

    private static long take(DataInputStream in) throws IOException {
        long bits = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
            next = in.readUnsignedByte();
            bits |= (next & 0x7FL) << shift;
        }
        return (bits >>> 1) ^ -(bits & 1);
    }

    private static int checksum(byte[] bytes, int from, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }

    /** Every whole block of a file that has a wanted time. After a damaged one it looks for the next mark, and says so once. */
    static List<Rows> read(Path file, LongPredicate wanted, Consumer<String> notes) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        List<Rows> blocks = new ArrayList<>();
        int skipped = 0;
        for (int at = 0; at < bytes.limit(); ) {
            int length = at + HEAD > bytes.limit() || (bytes.getInt(at) & ~0xFF) != MARK ? -1 : bytes.getInt(at + 4);
            boolean whole = length > 0
                    && length <= bytes.limit() - at - HEAD
                    && bytes.getInt(at + 8) == checksum(bytes.array(), at + HEAD, length);
            if (whole && (bytes.getInt(at) > MARK + FORMAT || bytes.getInt(at) == MARK)) {
                notes.accept(
                        file + ": a block has format " + (bytes.getInt(at) - MARK) + ", and needs a newer Driftless");
            } else if (whole && hasTime(new ByteArrayInputStream(bytes.array(), at + HEAD, length), wanted)) {
                blocks.add(read(new ByteArrayInputStream(bytes.array(), at + HEAD, length)));
            }
            at += whole ? HEAD + length : 1;
            skipped += whole ? 0 : 1;
        }
        if (skipped > 0) {
            notes.accept(file + ": " + skipped + " damaged bytes were left out; the rest is whole");
        }
        return blocks;
    }

    /** The times come first, so little of a block is unpacked for this. */
    private static boolean hasTime(InputStream packed, LongPredicate wanted) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(packed), 512))) {
            long millis = 0;
            for (long left = take(in); left > 0; left--) {
                millis += take(in);
                if (wanted.test(millis)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static Rows read(InputStream packed) throws IOException {
        try (InputStream inflated = new InflaterInputStream(packed)) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(inflated.readNBytes(MOST_BYTES)));
            Rows rows = new Rows(
                    new long[(int) Math.min(in.available(), take(in))], new LinkedHashMap<>(), new LinkedHashMap<>());
            for (int row = 0; row < rows.size(); row++) {
                rows.millis()[row] = take(in) + (row == 0 ? 0 : rows.millis()[row - 1]);
            }
            List<Key> keys = new ArrayList<>();
            for (long count = take(in); count > 0; count--) {
                keys.add(new Key(Key.Kind.valueOf(in.readUTF()), in.readUTF(), in.readUTF()));
            }
            for (Key key : keys) {
                if (key.isText()) {
                    rows.texts().put(key, texts(in, rows.size()));
                } else {
                    rows.numbers().put(key, numbers(in, rows.size()));
                }
            }
            return rows;
        }
    }

    private static String[] texts(DataInputStream in, int size) throws IOException {
        String[] texts = new String[size];
        for (int row = 0; row < size; row++) {
            texts[row] = in.readBoolean() ? in.readUTF() : row == 0 ? "" : texts[row - 1];
        }
        return texts;
    }

    private static double[] numbers(DataInputStream in, int size) throws IOException {
        double scale = Math.pow(10, (double) take(in));
        double[] values = new double[size];
        long count = 0;
        for (int row = 0; row < size; row++) {
            long step = take(in);
            if (step == AS_IT_IS) {
                values[row] = in.readDouble();
                continue;
            }
            count += step > 0 ? step - 1 : step;
            values[row] = step == 0 ? Double.NaN : (double) count / scale;
        }
        return values;
    }
}
