package org.driftless.logs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads numbers, and knows what loggers write when they have none. */
final class Numbers {
    /** SCPI instruments send ±9.9E+37 for an overload, and 9.91E+37 for no value. */
    static final double OVERLOAD = 9e37;

    private static final Pattern MARK = Pattern.compile(
            "[-+*_?.–— ]+|[-+]? ?(over(flow|load|range)?|under(flow|range)?|burn ?out|b\\.out|o\\.?l|ovld|ovf|open|off|nan|inf(inity)?|n/?a|n\\.a\\.|null|none|no ?data|err(or)?|invalid|skip)|#(n/a|nv|[a-z/0]+[!?]|#+)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' \u00A0\u202F])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)[.,]\\d+)?");
    private static final double[] POWERS = IntStream.rangeClosed(0, 22)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private Numbers() {}

    static boolean isMark(String cell) {
        return MARK.matcher(cell).matches();
    }

    /** The decimal mark that a number surely has, or 0: 1,234 could also be above a thousand. */
    static char evidentMark(String cell) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return last < 0
                        || cell.indexOf(cell.charAt(last)) != last
                        || MAYBE_THOUSANDS.matcher(cell).matches()
                ? 0
                : cell.charAt(last);
    }

    /** The number in a cell of a column with this decimal mark, or NaN. */
    static double parse(String cell, char mark) {
        double value = plain(cell, mark);
        if (!Double.isNaN(value) || cell.length() > 60) {
            return value;
        }
        Matcher grouped = GROUPED.matcher(cell);
        return grouped.matches()
                ? plain(cell.replace(grouped.group(1), "").replace(',', '.'), '.')
                : plain(cell, mark == '.' ? ',' : '.');
    }

    /** A sign, digits with at most one mark, and an exponent; otherwise NaN. Hand-written, as it reads every cell. */
    static double plain(String cell, char mark) {
        int length = cell.length();
        boolean negative = length > 0 && (cell.charAt(0) == '-' || cell.charAt(0) == '−');
        int at = negative || cell.startsWith("+") ? 1 : 0;
        // Some loggers pad between the sign and the digits.
        while (at < length && cell.charAt(at) == ' ') {
            at++;
        }
        int start = at;
        long digits = 0;
        int count = 0;
        int decimals = -1;
        for (; at < length; at++) {
            char c = cell.charAt(at);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
                decimals += decimals < 0 ? 0 : 1;
            } else if (c == mark && decimals < 0) {
                decimals = 0;
            } else {
                break;
            }
        }
        int exponent = at == length ? 0 : exponent(cell, at);
        if (count == 0 || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        int power = exponent - Math.max(0, decimals);
        // Within these bounds both operands are exact, so the one rounding is the right one.
        double value = count > 15 || Math.abs(power) >= POWERS.length
                ? Double.parseDouble(cell.substring(start).replace(mark, '.'))
                : power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
        return negative ? -value : value;
    }

    private static int exponent(String cell, int at) {
        int first = cell.startsWith("-", at + 1) || cell.startsWith("+", at + 1) ? at + 2 : at + 1;
        boolean valid = (cell.charAt(at) | 0x20) == 'e' && first < cell.length() && cell.length() - first <= 4;
        for (int i = first; valid && i < cell.length(); i++) {
            valid = cell.charAt(i) >= '0' && cell.charAt(i) <= '9';
        }
        return valid ? Integer.parseInt(cell, at + 1, cell.length(), 10) : Integer.MIN_VALUE;
    }
}
