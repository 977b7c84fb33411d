package org.driftless.calibration;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.InputException;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.api.model.ModelFamily;
import org.driftless.estimator.Estimator;
import org.driftless.files.Json;
import org.driftless.numerics.LinearFit;

/** A model that predicts zero, and whose band tells probes how far each weight may go. */
public final class Blank {
    private static final List<Integer> LAGS = List.of(0, 300, 900, 2700, 8100);
    /** Speed and power jump, and heat does not follow them at once. */
    private static final List<Integer> DRIVE_LAGS = List.of(60, 300, 900, 2700, 8100);
    /** In µm for each K, on each lag. */
    private static final double DOUBT = 2 * Math.sqrt(10);

    private static final double FLOOR = 3;
    /** How much of each kind's base unit heats about as much as 1 K shows. */
    private static final Map<Unit.Kind, Double> LIKE_ONE_KELVIN = Map.of(
            Unit.Kind.TEMPERATURE,
            1.0,
            Unit.Kind.SPEED,
            2500.0,
            Unit.Kind.FEED,
            5000.0,
            Unit.Kind.POWER,
            2500.0,
            Unit.Kind.PERCENT,
            25.0);
    /** For anything else. Too small a doubt only slows learning, and too large a one lets that input explain everything. */
    private static final double UNKNOWN_SIZE = 2500;

    private Blank() {}

    /** From a log's names and units. Without named inputs it takes every temperature and drive. */
    public static Calibrated of(Log log, List<String> outputs, List<String> named, Collection<ModelFamily> families) {
        Map<String, Input> all = new LinkedHashMap<>();
        log.names().forEach(name -> all.put(name, Candidates.input(List.of(log), name)));
        return of(log.name(), all, outputs, named, families);
    }

    public static Calibrated of(
            String source,
            Map<String, Input> offered,
            List<String> outputs,
            List<String> named,
            Collection<ModelFamily> families) {
        for (String name : named) {
            if (!offered.containsKey(name) || outputs.contains(name)) {
                throw InputException.unknown(
                        "--inputs",
                        "input",
                        name,
                        offered.keySet().stream()
                                .filter(other -> !outputs.contains(other))
                                .toList());
            }
        }
        List<Input> inputs = offered.values().stream()
                .filter(input -> named.isEmpty()
                        ? (input.relative() || input.magnitude()) && !outputs.contains(input.name())
                        : named.contains(input.name()))
                .toList();
        if (inputs.isEmpty() || inputs.size() * LAGS.size() > Estimator.MOST_FEATURES) {
            throw new InputException(
                    source,
                    "it has " + inputs.size() + " temperatures and drives, and 1 to "
                            + Estimator.MOST_FEATURES / LAGS.size() + " are needed",
                    "Name the inputs with --inputs");
        }
        ModelFileBuilder file = new ModelFileBuilder();
        file.document().put("about", "A blank model. It predicts zero, and learns from probes.");
        Map<String, Object> features = new LinkedHashMap<>();
        for (Input input : inputs) {
            List<Integer> lags = input.relative() ? LAGS : DRIVE_LAGS;
            file.addInput(input);
            features.put(
                    input.name(),
                    Json.object(
                            "lags",
                            lags,
                            "doubt",
                            LinearFit.rounded(
                                    DOUBT
                                            * input.unit().size()
                                            / LIKE_ONE_KELVIN.getOrDefault(
                                                    input.unit().kind(), UNKNOWN_SIZE),
                                    3)));
            double[] seconds = lags.stream().mapToDouble(lag -> lag).toArray();
            outputs.forEach(output ->
                    file.addLags(output, Unit.MICROMETRE, input.name(), seconds, new double[seconds.length], families));
        }
        outputs.forEach(output -> file.setBand(output, Json.object("floor", FLOOR, "inputs", features)));
        file.document().put("source", Map.of("method", "blank"));
        return file.finish(
                families,
                List.of("It learns from "
                        + String.join(", ", inputs.stream().map(Input::name).toList())),
                List.of());
    }
}
