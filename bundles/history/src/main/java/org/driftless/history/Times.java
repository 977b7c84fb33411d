package org.driftless.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/** Reads a time as people give it. */
public final class Times {
    private Times() {}

    /** ISO 8601, in this computer's zone unless it has one; a time within the last day, as in {@code 14:30}; or as in {@code 40min ago}. An error names the place. */
    public static Instant parse(String text, Instant now, String place) {
        String time = text.strip().replace(' ', 'T');
        try {
            if (time.matches("\\d\\d?:\\d\\d(:\\d\\d)?")) {
                ZonedDateTime today =
                        now.atZone(ZoneId.systemDefault()).with(LocalTime.parse(time.replaceFirst("^\\d:", "0$0")));
                return (today.toInstant().isAfter(now.plusSeconds(60)) ? today.minusDays(1) : today).toInstant();
            }
            Optional<Double> ago = Optional.of(text.strip())
                    .filter(all -> all.endsWith("ago"))
                    .flatMap(all ->
                            Unit.parse(
                                            all.substring(0, all.length() - 3)
                                                    .strip()
                                                    .replace(',', '.'),
                                            "s")
                                    .stream()
                                    .boxed()
                                    .findAny())
                    .filter(seconds -> seconds >= 0 && seconds < 1e10);
            return ago.isPresent()
                    ? now.minusMillis(Math.round(ago.get() * 1000))
                    : time.length() <= 10
                            ? LocalDate.parse(time)
                                    .atStartOfDay(ZoneId.systemDefault())
                                    .toInstant()
                            : time.matches(".*T.*[-+Z].*")
                                    ? OffsetDateTime.parse(time).toInstant()
                                    : LocalDateTime.parse(time)
                                            .atZone(ZoneId.systemDefault())
                                            .toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException(
                    place,
                    Text.quote(text) + " is no time",
                    "Write it like 2026-03-17T14:30, with or without a zone, like 14:30, or like '40min ago'");
        }
    }
}
