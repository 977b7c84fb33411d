package org.driftless.calibration.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.calibration.Acceptance;
import org.driftless.calibration.Gaps;
import org.driftless.files.Json;
import org.driftless.model.Grid;
import org.driftless.numerics.LinearFit;

/** One HTML file with its plots, script and style inside. All text is escaped. */
final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final int MOST_BUCKETS = 600;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<Map<String, Object>> plots = new ArrayList<>();

    Page(String title) {
        this.title = title;
        element("h1", title);
    }

    Page heading(String text) {
        return element("h2", text);
    }

    Page verdict(Acceptance acceptance) {
        return list(acceptance.passes() ? "verdict pass" : "verdict fail", List.of(acceptance.text()));
    }

    Page paragraph(String text) {
        return element("p", text);
    }

    Page list(String style, List<String> items) {
        body.append(items.isEmpty() ? "" : "<ul class=\"" + style + "\">" + cells("li", items) + "</ul>\n");
        return this;
    }

    Page table(List<String> titles, List<List<String>> rows) {
        // A column of figures stands to the right.
        List<String> styles = IntStream.range(0, titles.size())
                .mapToObj(
                        column -> rows.stream().allMatch(row -> row.get(column).matches("-?[\\d.]*( [a-z]+)?"))
                                ? " class=\"figures\""
                                : "")
                .toList();
        // A head of its own is printed again on every sheet.
        body.append("<table><thead>").append(row("th", titles, styles)).append("</thead>");
        rows.forEach(row -> body.append(row("td", row, styles)));
        body.append("</table>\n");
        return this;
    }

    /** Curves over time. A dashed line stands at {@code mark} seconds, if that is above zero. */
    Page plot(String caption, String unit, double[] time, Map<String, double[]> curves, double mark) {
        return plot(caption, unit, time, curves, mark > 0 ? new double[] {mark} : new double[0], "hours");
    }

    /** The same with any number of marks, and a label for the hours. The curves break where rows are missing. */
    Page plot(
            String caption,
            String unit,
            double[] time,
            Map<String, double[]> curves,
            double[] marks,
            String hoursLabel) {
        return plot(
                caption,
                unit,
                new Hours(
                        hoursLabel,
                        time,
                        Gaps.ends(time).stream()
                                .mapToObj(row -> new double[] {time[row - 1], time[row]})
                                .toList(),
                        Optional.empty()),
                curves,
                marks,
                true);
    }

    /**
     * A plot's time, in seconds.
     *
     * @param breaks from when to when nothing is known
     * @param end that of the plot, which then begins at zero
     */
    record Hours(String label, double[] time, List<double[]> breaks, Optional<Double> end) {}

    Page plot(String caption, String unit, Hours hours, Map<String, double[]> curves, double[] marks, boolean joined) {
        double[] time = hours.time;
        int size = 1 + time.length / MOST_BUCKETS;
        // No bucket reaches across a break.
        int[] starts = IntStream.concat(
                        IntStream.iterate(0, row -> row < time.length, row -> row + size),
                        hours.breaks.stream()
                                .mapToInt(gap -> Arrays.binarySearch(time, gap[1]))
                                .map(found -> found < 0 ? -found - 1 : found)
                                .filter(row -> row < time.length))
                .sorted()
                .distinct()
                .toArray();
        IntUnaryOperator end = bucket -> bucket + 1 < starts.length ? starts[bucket + 1] : time.length;
        double[] places = IntStream.range(0, starts.length)
                .flatMap(bucket -> IntStream.of(starts[bucket], end.applyAsInt(bucket) - 1))
                .mapToDouble(row -> time[row])
                .toArray();
        figure(caption);
        plots.add(Json.object(
                "x",
                hours.label,
                "unit",
                unit.replaceFirst("^u(m|rad)", "µ$1").replace("degC", "°C"),
                "names",
                curves.keySet(),
                "data",
                Stream.concat(
                                Stream.of(inHours(places)),
                                curves.values().stream()
                                        .map(values -> IntStream.range(0, starts.length)
                                                .boxed()
                                                .flatMapToDouble(bucket ->
                                                        extremes(values, starts[bucket], end.applyAsInt(bucket)))
                                                .toArray()))
                        .toList(),
                "marks",
                inHours(marks),
                "breaks",
                hours.breaks.stream().map(Page::inHours).toList(),
                "range",
                hours.end.map(last -> inHours(0, last)),
                "joined",
                joined));
        return this;
    }

    private static double[] inHours(double... seconds) {
        return Arrays.stream(seconds)
                .map(time -> LinearFit.rounded(time / 3600, 7))
                .toArray();
    }

    /** A bar from left to right, of which each part has a style and its shares of the whole; and under it what the styles mean. */
    Page strip(List<Map.Entry<String, double[]>> parts, Map<String, String> key) {
        body.append(parts.stream()
                        .map(part -> Text.format(
                                "<i class=\"%s\" style=\"left:%.3f%%;width:%.3f%%\"></i>",
                                part.getKey(),
                                100 * part.getValue()[0],
                                100 * (part.getValue()[1] - part.getValue()[0])))
                        .collect(Collectors.joining("", "<div class=\"strip\">", "</div>")))
                .append(key.entrySet().stream()
                        .map(one -> "<span><i class=\"" + one.getKey() + "\"></i>" + escape(one.getValue()) + "</span>")
                        .collect(Collectors.joining(" ", "<p class=\"key\">", "</p>\n")));
        return this;
    }

    /** Curves along a position. */
    Page plot(String caption, String unit, Grid.Position along, Map<String, double[]> curves) {
        figure(caption);
        plots.add(Json.object(
                "x",
                along.name() + ", " + along.unit(),
                "unit",
                unit.replace('u', 'µ'),
                "names",
                curves.keySet(),
                "data",
                Stream.concat(Stream.of(along.knots()), curves.values().stream())
                        .toList(),
                "marks",
                List.of()));
        return this;
    }

    private void figure(String caption) {
        body.append("<figure><figcaption>")
                .append(escape(caption))
                .append("</figcaption><div class=\"plot\"></div></figure>\n");
    }

    /** The least and the greatest value of a bucket, in their order, so that thinning hides no spike. */
    private static DoubleStream extremes(double[] values, int from, int to) {
        double[] bucket =
                Arrays.stream(values, from, to).filter(Double::isFinite).toArray();
        DoubleSummaryStatistics range = Arrays.stream(bucket).summaryStatistics();
        return (bucket.length > 0 && bucket[0] > bucket[bucket.length - 1]
                        ? DoubleStream.of(range.getMax(), range.getMin())
                        : DoubleStream.of(range.getMin(), range.getMax()))
                .map(value -> LinearFit.rounded(value, 5));
    }

    String html() {
        return """
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
                <title>%s</title><style>%s%s</style></head>
                <body>%s<script id="plots" type="application/json">%s</script>
                <script>%s</script><script>%s</script></body></html>
                """.formatted(
                        escape(title),
                        resource(UPLOT + "uPlot.min.css"),
                        resource("report.css"),
                        body,
                        Json.write(plots).replace("<", "\\u003c"),
                        resource(UPLOT + "uPlot.iife.min.js"),
                        resource("/chart.js") + resource("report.js"));
    }

    private static String row(String tag, List<String> texts, List<String> styles) {
        return IntStream.range(0, texts.size())
                .mapToObj(i -> "<" + tag + styles.get(i) + ">" + escape(texts.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private Page element(String tag, String text) {
        body.append(cells(tag, List.of(text))).append('\n');
        return this;
    }

    private static String cells(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
