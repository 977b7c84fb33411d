package org.driftless.logs.rows;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.logs.cells.Numbers;

/** A recording of Heidenhain's TNCscope: a block of keys for each curve, then rows with the time in µs and each curve's value. */
final class ScopeRows extends TranslatedRows {
    static final String TITLE = "%TNCscope";
    private static final int MOST_HEADER_LINES = 100_000;

    /** @param step in µs; NaN if it is not given */
    private record Curve(String title, int column, double count, double step) {}

    private final Rows lines;
    private final List<Curve> curves = new ArrayList<>();

    /** Curves with steps of their own stand side by side all the same, so a row's time is not theirs. */
    private final boolean ownSteps;

    private long count;

    /** Takes rows that are whole lines. */
    ScopeRows(Path file, Rows lines) {
        super(lines.format() + ", as TNCscope's curves");
        this.lines = lines;
        List<Map<String, String>> blocks = new ArrayList<>();
        Map<String, String> block = new HashMap<>();
        for (Row line = lines.next(); line == null || !line.cell(0).equals("%[DATA]"); line = lines.next()) {
            if (line == null || line.line() > MOST_HEADER_LINES) {
                throw new InputException(
                        file.toString(),
                        "this TNCscope file has no line %[DATA]",
                        "Save it again from TNCscope, as .sco");
            }
            String[] pair = line.cell(0).split("=", 2);
            block = pair[0].startsWith("%[") ? new HashMap<>() : block;
            block.put(pair[0], pair[pair.length - 1].strip());
            if (pair[0].startsWith("%[CURVE")) {
                blocks.add(block);
            }
        }
        blocks.forEach(own -> curves.add(curve(own, curves.size() + 1)));
        ownSteps = curves.stream()
                        .map(Curve::step)
                        .filter(step -> step > 0)
                        .distinct()
                        .count()
                > 1;
        add(
                0,
                ownSteps
                        ? List.of("time [s]", "channel", "value")
                        : Stream.concat(Stream.of("time [s]"), curves.stream().map(Curve::title))
                                .toList());
    }

    private static Curve curve(Map<String, String> keys, int number) {
        String name = keys.getOrDefault("%NAME", "");
        String type = (keys.getOrDefault("%CHANNELTYPE", "") + " " + keys.getOrDefault("%AXISTYPE", "")).strip();
        double column = number(keys.getOrDefault("%COLUMN", ""));
        return new Curve(
                title(
                        !name.isEmpty() ? name : !type.isEmpty() ? type : "curve" + number,
                        keys.getOrDefault("%DIMENSION", "").replaceFirst("^id\\(.*|^-$", "")),
                column >= 1 ? (int) column : number,
                number(keys.getOrDefault("%COUNT", "")),
                number(keys.getOrDefault("%CYCLETIME", keys.getOrDefault("%SAMPLING", ""))));
    }

    private static double number(String text) {
        return Numbers.parse(text.replace(',', '.'), '.');
    }

    private static String seconds(double microseconds) {
        return Double.isFinite(microseconds)
                ? BigDecimal.valueOf(microseconds).movePointLeft(6).toPlainString()
                : "";
    }

    @Override
    boolean readOn() {
        Row line = lines.next();
        if (line != null && !line.isComment()) {
            String[] cells = line.cell(0).split(";", -1);
            Function<Curve, String> value = curve ->
                    curve.column >= cells.length || (double) count >= curve.count ? "" : cells[curve.column].strip();
            if (ownSteps) {
                curves.stream()
                        .filter(curve -> !value.apply(curve).isEmpty())
                        .forEach(curve -> add(
                                line.line(),
                                List.of(seconds((double) count * curve.step), curve.title, value.apply(curve))));
            } else {
                add(
                        line.line(),
                        Stream.concat(
                                        Stream.of(seconds(number(cells[0].strip()))),
                                        curves.stream().map(value))
                                .toList());
            }
            count++;
        }
        return line != null;
    }

    @Override
    public boolean endsAbruptly() {
        return lines.endsAbruptly();
    }
}
