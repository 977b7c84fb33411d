package org.driftless.calibration.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.calibration.Acceptance;

/**
 * The page for a customer: what the compensation did over a span. Times are in seconds from its start.
 *
 * @param summary the span, and how much of it was compensated; a verdict says that too
 * @param damage what is known to be lost
 * @param interruptions rows of from, to, what the compensation did, and why
 * @param probes rows of time, axis, what was found, and what became of it
 * @param events rows of time and text
 */
public record Evidence(
        String machine,
        String from,
        double seconds,
        String summary,
        List<String> damage,
        List<Stretch> stretches,
        double[] time,
        List<Curves> offsets,
        List<Curves> left,
        List<Curves> temperatures,
        List<List<String>> probes,
        List<List<String>> interruptions,
        List<List<String>> events,
        List<SizeChart> sizes) {
    /**
     * A time with one state.
     *
     * @param words what the state means
     * @param isGap whether nothing is known of the signals
     */
    public record Stretch(double from, double to, String state, String words, boolean isGap) {}

    /** Those of one unit, by name. */
    public record Curves(String unit, Map<String, double[]> byName) {}

    public String html(Optional<Acceptance> acceptance) {
        Page page = new Page("Thermal compensation of " + machine);
        acceptance.ifPresent(page::verdict);
        Page.Hours hours = new Page.Hours(
                "hours since " + from,
                time,
                stretches.stream()
                        .filter(Stretch::isGap)
                        .map(gap -> new double[] {gap.from, gap.to})
                        .toList(),
                Optional.of(seconds));
        Map<String, String> key = new LinkedHashMap<>();
        stretches.forEach(stretch -> key.put(stretch.state, stretch.words));
        if (acceptance.isEmpty()) {
            page.paragraph(summary);
        }
        page.list("warnings", damage)
                .strip(
                        stretches.stream()
                                .filter(stretch -> !stretch.state.equals("active"))
                                .map(stretch -> Map.entry(
                                        stretch.state, new double[] {stretch.from / seconds, stretch.to / seconds}))
                                .toList(),
                        key);
        if (!interruptions.isEmpty()) {
            page.heading("When it was not active")
                    .table(List.of("from", "to", "the compensation was", "why"), interruptions);
        }
        if (!sizes.isEmpty()) {
            page.heading("Parts")
                    .paragraph(
                            "Cp and Cpk are from the standard deviation of all gauged parts in this span. A value far beyond any error is no part, and stands among the measurements.")
                    .table(
                            SizeChart.TITLES,
                            sizes.stream().map(SizeChart::cells).toList());
            sizes.forEach(size -> size.addTo(page, hours));
        }
        page.heading("Measurements");
        if (probes.isEmpty()) {
            page.paragraph(sizes.isEmpty() ? "There were none." : "There were none beside the gauged parts.");
        } else {
            left.forEach(curves ->
                    page.plot("The error that was found", curves.unit, hours, curves.byName, new double[0], false));
            page.table(List.of("time", "axis", "error found", "what was done"), probes);
        }
        plot(page, "Offsets", "What the control applied, and what was asked of it", hours, offsets);
        plot(page, "Temperatures", "As they were read, while each sensor was sound", hours, temperatures);
        if (!events.isEmpty()) {
            page.heading("Who did what").table(List.of("time", "what"), events);
        }
        return page.html();
    }

    private static void plot(Page page, String heading, String caption, Page.Hours hours, List<Curves> all) {
        if (!all.isEmpty()) {
            page.heading(heading);
        }
        all.forEach(curves -> page.plot(caption, curves.unit, hours, curves.byName, new double[0], true));
    }
}
