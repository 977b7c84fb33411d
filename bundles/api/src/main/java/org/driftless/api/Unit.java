package org.driftless.api;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of measure, however it was spelt.
 *
 * @param symbol the usual spelling; empty when no unit is known
 * @param size how many of its kind's base unit (K, µm, s, rpm, W, degree, µm/m, mm/min, %) one of these is
 */
public record Unit(String symbol, Kind kind, double size) {
    /** What a unit measures. Units of one kind convert, except those of {@code OTHER}. */
    public enum Kind {
        TEMPERATURE,
        LENGTH,
        TIME,
        SPEED,
        POWER,
        ANGLE,
        TILT,
        FEED,
        PERCENT,
        OTHER
    }

    private static final Map<String, Unit> SPELLINGS = new HashMap<>();
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");

    private static final Set<String> OTHER_EFFORTS =
            Set.of("A", "Nm", "N m", "N·m", "mm/s", "m/s", "rad/s", "deg/s", "deg/min", "1/s");

    public static final Unit NONE = new Unit("", Kind.OTHER, 1);
    public static final Unit CELSIUS = define(
            Kind.TEMPERATURE,
            1,
            "degC",
            "°c",
            "℃",
            "c",
            "ºc",
            "˚c",
            "゜c",
            "oc",
            "celsius",
            "gradc",
            "deg.c",
            "degreesc",
            "degreec",
            "deg_c",
            "*c",
            "?c",
            "\uFFFDc",
            "â°c");
    public static final Unit KELVIN = define(Kind.TEMPERATURE, 1, "K", "kelvin");
    public static final Unit FAHRENHEIT = define(
            Kind.TEMPERATURE,
            5.0 / 9,
            "degF",
            "°f",
            "℉",
            "f",
            "ºf",
            "fahrenheit",
            "deg.f",
            "degreesf",
            "degreef",
            "deg_f",
            "*f",
            "˚f",
            "\uFFFDf",
            "â°f",
            "?f");
    public static final Unit MICROMETRE = define(
            Kind.LENGTH,
            1,
            "um",
            "µm",
            "μm",
            "㎛",
            "micron",
            "microns",
            "micrometer",
            "micrometers",
            "micrometre",
            "micrometres",
            "mikrometer",
            "?m",
            "\uFFFDm",
            "âµm",
            "мкм");
    public static final Unit MILLIMETRE =
            define(Kind.LENGTH, 1e3, "mm", "millimeter", "millimeters", "millimetre", "millimetres", "㎜", "мм");
    public static final Unit SECOND =
            define(Kind.TIME, 1, "s", "sec", "secs", "second", "seconds", "sek", "秒", "초", "с");

    static {
        define(Kind.LENGTH, 1e-3, "nm");
        define(Kind.LENGTH, 1e4, "cm");
        define(Kind.LENGTH, 1e6, "m");
        define(Kind.LENGTH, 25_400, "in", "inch", "inches", "\"");
        define(Kind.LENGTH, 25.4, "mil", "mils", "thou");
        define(Kind.LENGTH, 0.0254, "uin", "µin", "μin");
        define(Kind.TIME, 1e-9, "ns", "nsec", "nanosec", "nanos", "nanoseconds");
        define(Kind.TIME, 1e-6, "us", "µs", "μs", "usec", "microsec", "micros", "microseconds");
        define(
                Kind.TIME,
                1e-3,
                "ms",
                "msec",
                "millisec",
                "milliseconds",
                "millisecond",
                "millis",
                "millis()",
                "millitm");
        define(Kind.TIME, 60, "min", "mins", "minute", "minutes", "分", "분", "мин");
        define(Kind.TIME, 3600, "h", "hr", "hrs", "hour", "hours", "std");
        define(Kind.TIME, 86_400, "d", "day", "days");
        define(Kind.SPEED, 1, "rpm", "1/min", "min-1", "min^-1", "min⁻¹", "r/min", "u/min", "revolution/minute");
        define(Kind.POWER, 1, "W", "watt", "watts");
        define(Kind.POWER, 1e3, "kW");
        define(Kind.ANGLE, 1, "deg", "°", "degree", "degrees");
        define(Kind.ANGLE, 180 / Math.PI, "rad");
        define(Kind.ANGLE, 180 / Math.PI / 1e3, "mrad");
        define(Kind.TILT, 1, "um/m", "µm/m", "μm/m", "urad", "µrad", "μrad");
        define(Kind.TILT, 1e6 * Math.PI / 648_000, "arcsec");
        define(Kind.FEED, 1, "mm/min");
        define(Kind.FEED, 1e3, "m/min");
        define(Kind.FEED, 25.4, "in/min", "ipm");
        define(Kind.PERCENT, 1, "%", "percent");
    }

    private static Unit define(Kind kind, double size, String... spellings) {
        Unit unit = new Unit(spellings[0], kind, size);
        for (String spelling : spellings) {
            SPELLINGS.put(spelling.toLowerCase(Locale.ROOT), unit);
        }
        return unit;
    }

    /** The unit with this spelling. An unknown one keeps its text and converts only to itself. */
    public static Unit of(String text) {
        Unit known = SPELLINGS.get(text.replace(" ", "").toLowerCase(Locale.ROOT));
        return known != null ? known : new Unit(text.strip(), Kind.OTHER, 1);
    }

    /** Reads a number with its unit, such as {@code 0.15mm} or {@code 2um/s}, as a number of {@code wanted}. */
    public static OptionalDouble parse(String text, String wanted) {
        Matcher quantity = QUANTITY.matcher(text.strip());
        if (!quantity.matches()) {
            return OptionalDouble.empty();
        }
        String[] from = quantity.group(2).split("/", -1);
        String[] to = wanted.split("/", -1);
        double value = from.length == to.length ? Double.parseDouble(quantity.group(1)) : Double.NaN;
        for (int i = 0; i < to.length && Double.isFinite(value); i++) {
            Unit given = of(from[i]);
            double factor = given.kind == of(to[i]).kind ? given.factorTo(of(to[i])) : Double.NaN;
            // A microradian counts as a tilt, and any angle can be given in it.
            factor = given.kind == Kind.ANGLE && to[i].equals("urad") ? 1e6 * Math.toRadians(given.size) : factor;
            value = i == 0 ? value * factor : value / factor;
        }
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Whether values convert. Having no unit fits anything. */
    public boolean fits(Unit other) {
        return symbol.isEmpty()
                || other.symbol.isEmpty()
                || (kind == other.kind && (kind != Kind.OTHER || symbol.equals(other.symbol)));
    }

    /** What a change in this unit is multiplied by to be one in the other, which must fit. */
    public double factorTo(Unit other) {
        return kind == other.kind ? size / other.size : 1;
    }

    /** Converts a reading. Kelvin is taken as a change, so it has no zero point of its own. */
    public double convert(double value, Unit other) {
        return kind == other.kind ? (value - zero()) * factorTo(other) + other.zero() : value;
    }

    private double zero() {
        return kind == Kind.TEMPERATURE && size == FAHRENHEIT.size ? 32 : 0;
    }

    public boolean isTemperature() {
        return kind == Kind.TEMPERATURE;
    }

    /** Whether it measures how hard a drive works: a speed, a feed or a load. Its sign is only the direction. */
    public boolean isEffort() {
        return kind == Kind.SPEED
                || kind == Kind.FEED
                || kind == Kind.POWER
                || kind == Kind.PERCENT
                || OTHER_EFFORTS.contains(symbol);
    }

    @Override
    public String toString() {
        return symbol;
    }
}
