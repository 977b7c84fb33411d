package org.driftless.logs;

import java.util.Optional;

/** Reads one column's stamps. Most differ from the one before only in their seconds, and the rest is costly to parse. */
final class StampReader {
    private String minute = "";
    private Optional<Stamp> onTheMinute = Optional.empty();

    Optional<Stamp> parse(String cell) {
        int at = cell.lastIndexOf(':') + 1;
        boolean endsInSeconds = at > 0
                && at + 2 <= cell.length()
                && cell.length() - at <= 12
                && Character.isDigit(cell.charAt(at))
                && Character.isDigit(cell.charAt(cell.length() - 1))
                && cell.indexOf(':', cell.indexOf(':') + 1) == at - 1;
        double seconds = endsInSeconds ? Numbers.plain(cell.substring(at), '.') : Double.NaN;
        if (!(seconds < 60) || (at + 2 < cell.length() && cell.charAt(at + 2) != '.')) {
            return Stamp.parse(cell);
        }
        if (at != minute.length() || !cell.startsWith(minute)) {
            minute = cell.substring(0, at);
            onTheMinute = Stamp.parse(minute + "00").filter(stamp -> !stamp.twoParts() && !stamp.zoned());
        }
        return onTheMinute
                .map(stamp -> new Stamp(stamp.date(), stamp.seconds() + seconds, false, false))
                .or(() -> Stamp.parse(cell));
    }
}
