package org.driftless.logs;

/** What a cell, or a whole column, holds. */
enum Kind {
    /** Nothing, or a mark for no reading. */
    BLANK,
    NUMBER,
    /** A date, a time of day, or both. */
    STAMP,
    TEXT;

    static Kind of(String cell) {
        if (!Double.isNaN(Numbers.parse(cell, '.'))) {
            return NUMBER;
        }
        return cell.isEmpty() || Numbers.isMark(cell)
                ? BLANK
                : Stamp.parse(cell).isPresent() ? STAMP : TEXT;
    }

    boolean isValue() {
        return this == NUMBER || this == STAMP;
    }
}
