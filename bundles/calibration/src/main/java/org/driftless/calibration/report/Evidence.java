package org.driftless.calibration.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.calibration.Acceptance;

/**
 * The page for a customer: what the compensation did over a span.
 *
 * @param time in seconds from the span's start
 * @param probes rows of time, offset, what was left, and what became of it
 * @param interruptions rows of from, to, state and why
 * @param events rows of time and text
 */
public record Evidence(
        String machine,
        String from,
        String to,
        double[] time,
        Map<String, double[]> offsets,
        Map<String, double[]> left,
        Map<String, double[]> temperatures,
        List<List<String>> probes,
        List<List<String>> interruptions,
        List<List<String>> events,
        List<SizeChart> sizes) {
    public String html(Optional<Acceptance> acceptance) {
        Page page = new Page("Thermal compensation of " + machine);
        acceptance.ifPresent(page::verdict);
        String hours = "hours since " + from;
        page.paragraph("From " + from + " to " + to + ". "
                + (interruptions.isEmpty()
                        ? "It was active throughout."
                        : "It was not active " + interruptions.size()
                                + (interruptions.size() == 1 ? " time." : " times.")));
        if (!sizes.isEmpty()) {
            page.heading("Parts")
                    .paragraph(
                            "Cp and Cpk are from the standard deviation of all gauged parts in this span. A value far beyond any error is no part, and stands among the probes.")
                    .table(
                            SizeChart.TITLES,
                            sizes.stream().map(SizeChart::cells).toList());
            sizes.forEach(size -> size.addTo(page, hours));
        }
        page.heading("Offsets")
                .plot(
                        "What the control applied, and what was asked of each plain offset",
                        "um",
                        time,
                        offsets,
                        new double[0],
                        hours);
        if (!interruptions.isEmpty()) {
            page.heading("When it was not active").table(List.of("from", "to", "state", "why"), interruptions);
        }
        page.heading("Probes");
        if (probes.isEmpty()) {
            page.paragraph(sizes.isEmpty() ? "There were none." : "There were none beside the gauged parts.");
        } else {
            page.plot("What was left", "um", time, left, new double[0], hours)
                    .table(List.of("time", "offset", "left", "outcome"), probes);
        }
        if (!temperatures.isEmpty()) {
            page.heading("Temperatures").plot("As they were read", "°C", time, temperatures, new double[0], hours);
        }
        if (!events.isEmpty()) {
            page.heading("Who did what").table(List.of("time", "what"), events);
        }
        return page.html();
    }
}
