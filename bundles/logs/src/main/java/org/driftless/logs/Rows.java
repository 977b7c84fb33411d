package org.driftless.logs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file as text, without the blank ones. */
interface Rows {
    /** Cells are stripped of spaces, and there are no empty ones at the end. */
    record Row(long line, List<String> cells) {
        static Row of(long line, List<String> raw) {
            List<String> cells = new ArrayList<>(raw.size());
            int used = 0;
            for (String cell : raw) {
                String bare = cell.strip();
                cells.add(
                        bare.length() > 1 && bare.charAt(0) == '"' && bare.endsWith("\"")
                                ? bare.substring(1, bare.length() - 1).strip()
                                : bare);
                used = bare.isEmpty() ? used : cells.size();
            }
            return new Row(line, used == cells.size() ? cells : cells.subList(0, used));
        }

        int width() {
            return cells.size();
        }

        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        boolean isComment() {
            String first = cell(0);
            return first.startsWith("//") || first.startsWith("%") || (first.startsWith("#") && !Numbers.isMark(first));
        }
    }

    /** The next row, or null after the last. */
    @Nullable
    Row next();

    /** How the file was understood. */
    String format();

    /** What stands between cells: a space if an empty cell leaves no trace, 0 if the file is no text. */
    char separator();

    /** Whether the file ended without a line break, so that its last row may have been cut. Valid at the end. */
    default boolean endsAbruptly() {
        return false;
    }
}
