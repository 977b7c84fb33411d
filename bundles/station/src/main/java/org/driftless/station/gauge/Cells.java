package org.driftless.station.gauge;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/** Numbers and times as gauges write them. */
final class Cells {
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "d.M.uuuu", "d.M.uu", "uuuu-M-d", "uuuu/M/d", "M/d/uuuu", "M/d/uu", "d-MMM-uuuu", "d MMM uuuu")
            .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH))
            .toList();
    private static final Pattern TIME = Pattern.compile(
            "(.+?)[/ T]+(\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:[.,]\\d+)?)?(?: ?([ap])m?)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");

    private Cells() {}

    /** With a decimal point or comma. NaN for anything else. */
    static double number(String cell) {
        String text = cell.strip().replace(',', '.');
        return text.length() < 50 && NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** In µm. With no unit it is in mm, as on a drawing. */
    static double length(String cell, String unit) {
        Unit given = unit.isBlank() ? Unit.MILLIMETRE : Unit.of(unit.strip());
        return given.kind() == Unit.Kind.LENGTH ? given.convert(number(cell), Unit.MICROMETRE) : Double.NaN;
    }

    /** None unless it is a whole number. Q-DAS puts a # before it. */
    static OptionalDouble part(String cell) {
        return DoubleStream.of(number(cell.replace("#", "")))
                .filter(number -> number == Math.rint(number))
                .findAny();
    }

    /** In this computer's zone, unless it has one. None for an empty cell. */
    static Optional<Instant> time(String cell, String place) {
        if (cell.isBlank()) {
            return Optional.empty();
        }
        Matcher parts = TIME.matcher(cell.strip());
        for (DateTimeFormatter date : cell.length() < 50 && parts.matches() ? DATES : List.<DateTimeFormatter>of()) {
            int hour = Integer.parseInt(parts.group(2));
            try {
                return Optional.of(LocalDate.parse(parts.group(1), date)
                        .atTime(
                                parts.group(5) == null
                                        ? hour
                                        : hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0),
                                Integer.parseInt(parts.group(3)),
                                Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "0")))
                        .atZone(ZoneId.systemDefault())
                        .toInstant());
            } catch (DateTimeException anotherForm) {
                // The next may fit.
            }
        }
        try {
            return Optional.of(
                    OffsetDateTime.parse(cell.strip().replace(' ', 'T')).toInstant());
        } catch (DateTimeException none) {
            throw new InputException(
                    place,
                    Text.quote(cell.strip()) + " is no date and time",
                    "Write it like 2026-03-17T14:30:00 or 17.03.2026/14:30:00");
        }
    }
}
