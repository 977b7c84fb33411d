package org.driftless.calibration.report;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.calibration.Acceptance;

/**
 * One scenario's run, for a page. The curves are by offset.
 *
 * @param findings rows of pass or fail, place, what was expected, and what happened
 * @param errors with no compensation
 * @param events the times of the scenario's events
 * @param notes rows of time, who, and what
 */
public record ScenarioReport(
        Acceptance verdict,
        List<List<String>> findings,
        double[] time,
        Map<String, double[]> applied,
        Map<String, double[]> errors,
        Map<String, double[]> left,
        Map<String, double[]> bands,
        double[] events,
        List<List<String>> notes) {
    public static String html(String machine, List<ScenarioReport> scenarios) {
        Page page = new Page("Scenarios of " + machine)
                .paragraph(
                        "Played in virtual time against a perfect stand-in for each adapter. A dashed line is an event.");
        scenarios.forEach(scenario -> scenario.addTo(page));
        return page.html();
    }

    private void addTo(Page page) {
        page.verdict(verdict);
        if (!findings.isEmpty()) {
            page.table(List.of("result", "line", "expected", "found"), findings);
        }
        page.plot("What the control applied", "um", time, applied, events, "hours");
        left.forEach((name, values) -> {
            Map<String, double[]> curves = new LinkedHashMap<>();
            curves.put("left", values);
            curves.put("with no compensation", requireNonNull(errors.get(name)));
            Optional.ofNullable(bands.get(name)).ifPresent(band -> curves.put("band", band));
            page.plot("The error of " + name, "um", time, curves, events, "hours");
        });
        page.table(List.of("time", "who", "what"), notes);
    }
}
