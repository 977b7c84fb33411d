package org.driftless.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Recognises the Unicode encodings. */
public final class Encodings {
    private Encodings() {}

    /**
     * The encoding of bytes that are UTF-8 or UTF-16, with or without a byte-order mark.
     *
     * @param whole whether these are all the bytes, or a start that may end inside a character
     */
    public static Optional<Charset> unicode(byte[] bytes, boolean whole) {
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 400);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        if (mark == 0xFFFE && bytes.length > 3 && bytes[2] == 0 && bytes[3] == 0) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (mark == 0xFFFE || (mark != 0xFEFF && zeros[1] > sample / 4 && zeros[0] < sample / 8)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (mark == 0xFEFF || (zeros[0] > sample / 4 && zeros[1] < sample / 8)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        boolean valid = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
        return valid ? Optional.of(UTF_8) : Optional.empty();
    }

    /** A whole file's text: Unicode, or else as Windows saves it in the West. */
    public static String text(byte[] bytes) {
        return new String(bytes, unicode(bytes, true).orElseGet(() -> Charset.forName("windows-1252")))
                .replace("\uFEFF", "");
    }
}
