package org.driftless.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.driftless.api.Unit;
import org.driftless.api.model.Input;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.State;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.driftless.model.SensorWatch;
import org.jspecify.annotations.Nullable;

/** A model fed with the machine's samples. It runs plug-in code, and so only ever on a model's own worker. */
final class Stepping {
    /**
     * The outcome of the latest sample.
     *
     * @param errors by output; NaN where an input is missing
     * @param faults by signal, why the model's watch does not believe it
     * @param replaced the signals for which the others stand in
     * @param outside the signals that have left the calibrated range
     */
    record Prediction(
            Model model,
            Map<String, Double> errors,
            Map<String, String> faults,
            Set<String> replaced,
            List<String> outside) {
        double error(String output) {
            return errors.getOrDefault(output, Double.NaN);
        }
    }

    private final Model model;
    private final List<String> names;
    private final Predictor predictor;
    private final SensorWatch watch;
    private final double[] inputs;
    private final int[] columnOf;
    private final double[] factors;
    private final double[] shifts;
    private Sample.@Nullable Columns columns;
    private Map<String, State.Level> references = Map.of();
    private Map<String, Double> trims = Map.of();
    private double time = Double.NaN;

    Stepping(Model model) {
        this.model = model;
        names = model.inputNames();
        predictor = model.start();
        watch = model.watch();
        inputs = new double[names.size()];
        columnOf = new int[names.size()];
        factors = new double[names.size()];
        shifts = new double[names.size()];
    }

    Prediction step(
            List<Sample> samples, Map<String, State.Level> levels, Map<String, Double> gains, Runnable progress) {
        if (!gains.equals(trims)) {
            trims = gains;
            predictor.trim(gains);
        }
        if (!levels.equals(references)) {
            references = levels;
            columns = null;
        }
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            // Steps of equal length are far cheaper, and a journal's differ only by jitter.
            step(
                    sample,
                    i + 2 < samples.size() && samples.get(i + 1).time() - sample.time() >= 2
                            ? Math.rint(sample.time() - time) + time
                            : sample.time());
            progress.run();
        }
        return prediction();
    }

    private void step(Sample sample, double at) {
        if (!sample.columns().equals(columns)) {
            bind(sample.columns());
        }
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = columnOf[i] < 0 ? Double.NaN : sample.values()[columnOf[i]] * factors[i] + shifts[i];
        }
        double seconds = Double.isNaN(time) ? 0 : Math.max(0, Math.rint((at - time) * 1e7) / 1e7);
        time = Double.isNaN(time) ? sample.time() : Math.max(time, at);
        watch.check(seconds, inputs);
        predictor.step(seconds, inputs);
    }

    private void bind(Sample.Columns given) {
        columns = given;
        for (int i = 0; i < inputs.length; i++) {
            Input input = model.inputs().get(i);
            int column = given.names().indexOf(input.name());
            Unit unit = column < 0 ? Unit.NONE : given.units().get(column);
            State.Level reference = references.get(input.name());
            columnOf[i] = reference != null && unit.fits(input.unit()) ? column : -1;
            factors[i] = unit.factorTo(input.unit());
            shifts[i] = input.relative() && reference != null
                    ? -reference.unit().convert(reference.value(), unit) * factors[i]
                    : unit.convert(0, input.unit());
        }
    }

    private Prediction prediction() {
        Map<String, Double> errors = new HashMap<>();
        for (int output = 0; output < model.outputs().size() && !Double.isNaN(time); output++) {
            String name = model.outputs().get(output).name();
            if (!Double.isFinite(predictor.output(output))
                    && model.inputsOf(name).stream().allMatch(input -> Double.isFinite(inputs[names.indexOf(input)]))) {
                throw new ArithmeticException("it gave " + predictor.output(output) + " for " + name);
            }
            errors.put(name, predictor.output(output));
        }
        Map<String, String> faults = new HashMap<>();
        Set<String> replaced = new HashSet<>();
        List<String> outside = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
            if (!watch.fault(i).isEmpty()) {
                faults.put(names.get(i), watch.fault(i));
            }
            if (watch.isReplaced(i)) {
                replaced.add(names.get(i));
            }
            Model.Range range = model.range(names.get(i)).orElse(null);
            if (range != null && !Double.isNaN(time) && range.isLeftBy(inputs[i])) {
                outside.add(names.get(i));
            }
        }
        return new Prediction(model, errors, faults, replaced, outside);
    }
}
