package org.driftless.logs.rows;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A recorder's own format, turned into a plain table: a header with the names and units, then the rows. */
abstract class TranslatedRows implements Rows {
    private final Queue<Row> ready = new ArrayDeque<>();
    private final String format;

    TranslatedRows(String format) {
        this.format = format;
    }

    /** Reads on, and {@link #add}s what that gives. False at the end. */
    abstract boolean readOn();

    /** A header has the line zero, since it stands nowhere in the file. */
    final void add(long line, List<String> cells) {
        ready.add(Row.of(line, cells));
    }

    static String title(String name, String unit) {
        return unit.isBlank() ? name : name + " [" + unit.strip() + "]";
    }

    @Override
    public final @Nullable Row next() {
        boolean more = true;
        while (ready.isEmpty() && more) {
            more = readOn();
        }
        return ready.poll();
    }

    @Override
    public final String format() {
        return format;
    }

    @Override
    public final char separator() {
        return 0;
    }
}
