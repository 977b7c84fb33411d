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
        /** What is asked for at one knot, which is named as for {@link #KNOT}. */
        ASKED,
        /** The whole seconds since the row before was stored, so that a reader can tell lost rows from a stop. */
        AFTER,
        /** 1 in the first row of a process. */
        STARTED,
        /** The serial of a measurement, in a row of its own at its time, so that a reader knows if that is lost. */
        SERIAL,
        TRUST,
        OUTCOME,
        STATE,
        MODEL,
        PROBLEMS,
        EVENTS,
        /** When the reference was taken. */
        SINCE,
        /** Who holds the offsets: the {@code operator} or the {@code PLC}. */
        HOLDER
    }

    public static final Key STATE = of(Kind.STATE);
    public static final Key MODEL = of(Kind.MODEL);
    public static final Key PROBLEMS = of(Kind.PROBLEMS);
    public static final Key EVENTS = of(Kind.EVENTS);
    public static final Key SINCE = of(Kind.SINCE);

    public static final Key HOLDER = of(Kind.HOLDER);
    static final Key AFTER = of(Kind.AFTER);
    static final Key STARTED = of(Kind.STARTED);
    static final Key SERIAL = of(Kind.SERIAL);

    private static Key of(Kind kind) {
        return new Key(kind, "", "");
    }

    public boolean isText() {
        return kind.compareTo(Kind.TRUST) >= 0;
    }

    /** Whether it says something of the machine, and not of the history itself. */
    public boolean isShown() {
        return kind != Kind.AFTER && kind != Kind.STARTED && kind != Kind.SERIAL;
    }

    public Key as(Kind other) {
        return new Key(other, name, other.compareTo(Kind.TRUST) >= 0 ? "" : unit);
    }

    /** As the header of a log. */
    public String title() {
        String word = kind.name().toLowerCase(Locale.ROOT);
        return switch (kind) {
                    case SIGNAL, DRIFT, KNOT -> name;
                    case ASKED -> name + " requested";
                    case SINCE -> "reference_since";
                    default -> name.isEmpty() ? word : name + "_" + word;
                }
                + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
}
