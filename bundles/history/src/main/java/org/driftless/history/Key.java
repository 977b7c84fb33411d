package org.driftless.history;

import java.util.Locale;

/**
 * What one column of the history holds. Stored by these names, so none may change.
 *
 * @param name of the signal or the offset; empty for the machine
 */
public record Key(Key.Kind kind, String name, String unit) {
    /** Those from {@link #TRUST} on are text. */
    public enum Kind {
        SIGNAL,
        REFERENCE,
        REQUESTED,
        APPLIED,
        BAND,
        /** What is applied at one knot of a table, which is named as in {@code X at pos_X=400mm}. */
        KNOT,
        /** What a probe found left, and the same with the applied offset taken out. */
        LEFT,
        DRIFT,
        /** Where that probe was taken, by position. */
        PLACE,
        /** Of a tool: the number of its edge, the parts that this has cut, the machine's count of parts, and the operator's own offset. */
        EDGE,
        AGE,
        COUNT,
        OPERATOR,
        /** Of a gauged part, as its drawing counts them: the deviation from the nominal, the tolerance, and what was taken off for heat and for wear. */
        DEVIATION,
        LOW,
        HIGH,
        HEAT,
        WEAR,
        TRUST,
        OUTCOME,
        STATE,
        MODEL,
        PROBLEMS,
        EVENTS,
        /** When the reference was taken. */
        SINCE
    }

    public static final Key STATE = of(Kind.STATE);
    public static final Key MODEL = of(Kind.MODEL);
    public static final Key PROBLEMS = of(Kind.PROBLEMS);
    public static final Key EVENTS = of(Kind.EVENTS);
    public static final Key SINCE = of(Kind.SINCE);

    private static Key of(Kind kind) {
        return new Key(kind, "", "");
    }

    public boolean isText() {
        return kind.compareTo(Kind.TRUST) >= 0;
    }

    public Key as(Kind other) {
        return new Key(other, name, other.compareTo(Kind.TRUST) >= 0 ? "" : unit);
    }

    /** As the header of a log. */
    public String title() {
        String word = kind.name().toLowerCase(Locale.ROOT);
        return switch (kind) {
                    case SIGNAL, DRIFT, KNOT -> name;
                    case SINCE -> "reference_since";
                    default -> name.isEmpty() ? word : name + "_" + word;
                }
                + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
}
