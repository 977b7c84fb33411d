package org.driftless.logs.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an MTConnect adapter sends: a time, then keys and values between bars. Each number becomes a row. Conditions, messages, assets and words are no values. */
final class ShdrRows extends TranslatedRows {
    private static final Pattern STAMP = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)(Z|[-+]\\d\\d:?\\d\\d)?(?:@[\\d.]+)?");
    private static final Pattern KEY = Pattern.compile("[\\p{L}_][^|]{0,200}");
    private static final Pattern LEVEL = Pattern.compile("(?i)normal|warning|fault|unavailable");

    /** A sum may be followed by what has reset it. */
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?::[A-Z_]+)?");

    /** With its key. A message has a code and a text. */
    private static final int CONDITION_FIELDS = 6;

    private static final int MESSAGE_FIELDS = 3;

    private final Rows lines;

    /** Takes rows that are whole lines. */
    ShdrRows(Rows lines) {
        super(lines.format() + ", as MTConnect's SHDR");
        this.lines = lines;
        add(0, List.of("time", "channel", "value"));
    }

    /** A table between bars has a header, or else the same width in every row and numbers side by side. */
    static boolean isOfThisKind(String start) {
        List<String[]> all = start.lines()
                .limit(200)
                .filter(line -> line.contains("|") && !line.startsWith("*"))
                .map(line -> line.split("\\|", -1))
                .toList();
        List<String[]> stamped = all.stream()
                .filter(fields -> STAMP.matcher(fields[0].strip()).matches())
                .toList();
        boolean isTable =
                stamped.stream().map(fields -> fields.length).distinct().count() == 1
                        && (stamped.get(0).length % 2 == 0
                                || (stamped.get(0).length > 3
                                        && !KEY.matcher(stamped.get(0)[3]).matches()));
        return !stamped.isEmpty()
                && !isTable
                && (all.get(0)[0].isBlank()
                        || STAMP.matcher(all.get(0)[0].strip()).matches())
                && 10
                                * stamped.stream()
                                        .filter(fields ->
                                                KEY.matcher(fields[1].strip()).matches())
                                        .count()
                        >= 8L * stamped.size();
    }

    @Override
    boolean readOn() {
        Row line = lines.next();
        if (line == null) {
            return false;
        }
        List<String> fields =
                Arrays.stream(line.cell(0).split("\\|", -1)).map(String::strip).toList();
        Matcher stamp = STAMP.matcher(fields.get(0));

        for (int at = 1;
                stamp.matches() && at + 1 < fields.size() && !fields.get(1).startsWith("@"); ) {
            int left = fields.size() - at;
            if (left >= CONDITION_FIELDS && LEVEL.matcher(fields.get(at + 1)).matches() && !isPair(fields, at + 2)) {
                at += CONDITION_FIELDS;
            } else if (left == MESSAGE_FIELDS && !fields.get(at + 2).isEmpty()) {
                at += MESSAGE_FIELDS;
            } else {
                Matcher number = NUMBER.matcher(fields.get(at + 1));
                if (isPair(fields, at) && number.matches() && !isSeries(fields, at)) {
                    add(
                            line.line(),
                            List.of(
                                    stamp.group(1) + Objects.requireNonNullElse(stamp.group(2), "Z"),
                                    fields.get(at),
                                    number.group(1)));
                }
                at += 2;
            }
        }
        return true;
    }

    private static boolean isPair(List<String> fields, int at) {
        return KEY.matcher(fields.get(at)).matches() && !fields.get(at + 1).isEmpty();
    }

    /** A time series has a count and a rate where a value and the next key would be. */
    private static boolean isSeries(List<String> fields, int at) {
        return at + 3 < fields.size() && !KEY.matcher(fields.get(at + 2)).matches();
    }

    @Override
    public boolean endsAbruptly() {
        return lines.endsAbruptly();
    }
}
