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
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.calibration.Acceptance;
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
        body.append("<table>").append(row("th", titles, styles));
        rows.forEach(row -> body.append(row("td", row, styles)));
        body.append("</table>\n");
        return this;
    }

    /** Curves over time. A dashed line stands at {@code mark} seconds, if that is above zero. */
    Page plot(String caption, String unit, double[] time, Map<String, double[]> curves, double mark) {
        return plot(caption, unit, time, curves, mark > 0 ? new double[] {mark} : new double[0], "hours");
    }

    /** The same with any number of marks, and a label for the hours. */
    Page plot(
            String caption,
            String unit,
            double[] time,
            Map<String, double[]> curves,
            double[] marks,
            String hoursLabel) {
        int size = 1 + time.length / MOST_BUCKETS;
        int[] starts = IntStream.iterate(0, row -> row < time.length, row -> row + size)
                .toArray();
        double[] hours = Arrays.stream(starts)
                .flatMap(row -> IntStream.of(row, Math.min(time.length - 1, row + size / 2)))
                .mapToDouble(row -> LinearFit.rounded(time[row] / 3600, 6))
                .toArray();
        List<double[]> data = Stream.concat(
                        Stream.of(hours), curves.values().stream().map(values -> extremes(values, starts, size)))
                .toList();
        figure(caption);
        plots.add(Json.object(
                "x",
                hoursLabel,
                "unit",
                unit.replace("um", "µm"),
                "names",
                curves.keySet(),
                "data",
                data,
                "marks",
                Arrays.stream(marks).map(mark -> mark / 3600).toArray()));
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

    /** The least and the greatest value of each bucket, in their order, so that thinning hides no spike. */
    private static double[] extremes(double[] values, int[] starts, int size) {
        return Arrays.stream(starts)
                .boxed()
                .flatMapToDouble(start -> {
                    double[] bucket = Arrays.stream(values, start, Math.min(values.length, start + size))
                            .filter(Double::isFinite)
                            .toArray();
                    DoubleSummaryStatistics range = Arrays.stream(bucket).summaryStatistics();
                    return bucket.length > 0 && bucket[0] > bucket[bucket.length - 1]
                            ? DoubleStream.of(range.getMax(), range.getMin())
                            : DoubleStream.of(range.getMin(), range.getMax());
                })
                .map(value -> LinearFit.rounded(value, 5))
                .toArray();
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
                        resource("report.js"));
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
