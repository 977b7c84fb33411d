package org.driftless.calibration.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.calibration.Acceptance;
import org.driftless.calibration.FreeRun;
import org.driftless.calibration.Inspection;
import org.driftless.calibration.Scores;
import org.driftless.calibration.Validation;
import org.driftless.calibration.evaluate.Evaluation;
import org.driftless.model.Model;

/** The pages that {@code validate}, {@code inspect} and {@code evaluate} write. */
public final class Reports {
    private static final int MOST_CURVES = 8;
    private static final double[] EIGHT_HOURS =
            IntStream.rangeClosed(0, 480).mapToDouble(minute -> minute * 60.0).toArray();

    /** In mm. */
    private static final double LARGEST_DRIFT = 2;

    private Reports() {}

    public static String validation(String modelName, Validation validation, Optional<Acceptance> acceptance) {
        Model model = validation.model();
        Page page = new Page("Thermal compensation: validation of " + modelName);
        acceptance.ifPresent(page::verdict);
        page.list("warnings", validation.warnings());
        if (model.document().has("about")) {
            page.paragraph(model.document().text("about"));
        }
        page.paragraph("The model ran free from the start of each log: it saw "
                        + model.inputs().size() + " inputs and never a measured error."
                        + (validation.from() > 0
                                ? Text.format(
                                        " Scores count from %.2f h on, the dashed line in the plots.",
                                        validation.from() / 3600)
                                : ""))
                .table(Validation.TITLES, validation.table())
                .paragraph(
                        "With y measured and r the residual: reduction = 100 (1 − rms r / rms y); fit = 100 (1 − ‖r‖ / ‖y − mean y‖); delta pk = |max r| + |min r|; improvement = peak-to-peak of y over that of r.");
        validation.results().forEach(result -> addResult(page, validation, result));
        page.heading("Step responses");
        List<Double> sizes = model.inputs().stream()
                .map(input -> input.relative()
                        ? 1
                        : model.range(input.name()).map(Model.Range::max).orElse(1.0))
                .toList();
        List<double[][]> responses = IntStream.range(0, sizes.size())
                .mapToObj(i -> FreeRun.stepResponse(model, i, sizes.get(i), EIGHT_HOURS))
                .toList();
        for (int output = 0; output < model.outputs().size(); output++) {
            Map<String, double[]> curves = new LinkedHashMap<>();
            for (int i = 0; i < sizes.size(); i++) {
                Input input = model.inputs().get(i);
                curves.put(
                        input.name() + " +" + Text.number(sizes.get(i)) + " "
                                + (input.unit().isTemperature() ? "K" : input.unit()),
                        responses.get(i)[output]);
            }
            page.plot(
                    model.outputNames().get(output) + " after a step of one input alone; the largest responses",
                    model.outputs().get(output).unit().symbol(),
                    EIGHT_HOURS,
                    largest(curves),
                    0);
        }
        return page.html();
    }

    private static void addResult(Page page, Validation validation, Validation.Result result) {
        Log log = result.log();
        String unit = result.output().unit().symbol();
        if (!result.places().isEmpty()) {
            page.heading(result.output().name() + " in " + Validation.shortName(log));
            Map<String, double[]> drift = new LinkedHashMap<>();
            Map<String, double[]> left = new LinkedHashMap<>();
            result.places().forEach((where, own) -> {
                drift.put(where, own.measured());
                left.put(where, own.residuals());
            });
            page.plot("The drift at each place", unit, log.time(), drift, validation.from())
                    .plot("What is left at each place", unit, log.time(), left, validation.from());
            return;
        }
        double[][] shares = FreeRun.shares(
                validation.model(), log, validation.model().outputs().indexOf(result.output()));
        Map<String, double[]> curves = new LinkedHashMap<>();
        curves.put("measured", result.measured());
        curves.put("predicted", sum(List.of(shares), log.rows()));
        curves.put("residual", result.residuals());
        Map<String, double[]> terms = new LinkedHashMap<>();
        IntStream.range(0, shares.length)
                .forEach(term -> terms.put(result.output().terms().get(term), shares[term]));
        Map<String, double[]> shown = largest(terms);
        if (terms.keySet().removeAll(shown.keySet()) && !terms.isEmpty()) {
            shown.put("the other " + terms.size(), sum(terms.values(), log.rows()));
        }
        page.heading(result.output().name() + " in " + Validation.shortName(log))
                .plot("Drift, prediction and what is left", unit, log.time(), curves, validation.from());
        if (!Double.isNaN(result.inside())) {
            Map<String, double[]> band = new LinkedHashMap<>(Map.of("residual", result.residuals()));
            band.put("band above", result.band());
            band.put(
                    "band below",
                    Arrays.stream(result.band()).map(half -> -half).toArray());
            page.plot(
                    Text.format(
                            "What is left, and the band that should hold 95 %% of it; it held %.0f %%",
                            result.inside()),
                    unit,
                    log.time(),
                    band,
                    validation.from());
        }
        page.plot("Each term's share of the prediction", unit, log.time(), shown, validation.from());
    }

    private static double[] sum(Collection<double[]> curves, int rows) {
        return IntStream.range(0, rows)
                .mapToDouble(
                        row -> curves.stream().mapToDouble(curve -> curve[row]).sum())
                .toArray();
    }

    private static Map<String, double[]> largest(Map<String, double[]> curves) {
        Map<String, double[]> largest = new LinkedHashMap<>();
        curves.entrySet().stream()
                .sorted(Comparator.comparingDouble(curve -> -Scores.rms(curve.getValue())))
                .limit(MOST_CURVES)
                .forEach(curve -> largest.put(curve.getKey(), curve.getValue()));
        return largest;
    }

    public static String inspection(Log log) {
        Inspection inspection = new Inspection(log);
        Page page = new Page(Validation.shortName(log))
                .paragraph(inspection.summary())
                .list("notes", inspection.notes())
                .list("warnings", inspection.findings());
        return plotByUnit(page, log, column -> !column.bookkeeping())
                .table(Inspection.TITLES, inspection.table())
                .html();
    }

    public static String evaluation(Evaluation evaluation) {
        Page page = new Page(evaluation.title() + ": " + Validation.shortName(evaluation.log()))
                .paragraph(
                        "Errors count from the first measurement. The method follows the ideas of ISO 230-3 and the R-test; no conformity is certified.")
                .table(Evaluation.TITLES, evaluation.table())
                .list("notes", evaluation.notes());
        plotByUnit(
                page.heading("Errors"),
                evaluation.log(),
                column -> evaluation.errors().contains(column.name()));
        return plotByUnit(
                        page.heading("Conditions"),
                        evaluation.log(),
                        column -> !evaluation.errors().contains(column.name()))
                .html();
    }

    private static Page plotByUnit(Page page, Log log, Predicate<Column> shown) {
        Map<Map.Entry<String, String>, Map<String, double[]>> groups = new LinkedHashMap<>();
        for (Column column : log.columns().stream().filter(shown).toList()) {
            Unit unit = column.unit();
            DoubleSummaryStatistics range = column.statistics();
            double reach = Math.max(range.getMax(), -range.getMin());
            // A position is a length too, and would flatten any drift. And what has no unit may be anything.
            boolean isPosition =
                    unit.kind() == Unit.Kind.LENGTH && unit.convert(reach, Unit.MILLIMETRE) > LARGEST_DRIFT;
            Map.Entry<String, String> plot = isPosition
                    ? Map.entry("Positions", "mm")
                    : unit.equals(Unit.NONE)
                            ? Map.entry(
                                    reach > 0
                                            ? "Without a unit, below "
                                                    + Text.number(Math.pow(10, Math.floor(Math.log10(reach)) + 1))
                                            : "Without a unit",
                                    "")
                            : Map.entry("In " + unit, unit.symbol());
            groups.computeIfAbsent(plot, any -> new LinkedHashMap<>())
                    .put(
                            column.name(),
                            isPosition
                                    ? Arrays.stream(column.values())
                                            .map(value -> unit.convert(value, Unit.MILLIMETRE))
                                            .toArray()
                                    : column.values());
        }
        groups.forEach((plot, curves) -> page.plot(plot.getKey(), plot.getValue(), log.time(), curves, 0));
        return page;
    }
}
