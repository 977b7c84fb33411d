package org.driftless.model.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;

/** {@code fit --method regression}. */
final class RegressionFit {
    private static final int DIGITS = 13;

    private final Training training;
    private final List<Samples> samples;
    private final List<Integer> all;
    private final int degree;
    private final List<String> notes = new ArrayList<>();

    RegressionFit(Training training) {
        this.training = training;
        training.options().allow("select", "r2", "degree");
        degree = training.options().integer("degree", 1, 8, 1);
        samples = IntStream.range(0, training.outputs().size())
                .mapToObj(output -> new Samples(training, output))
                .toList();
        all = IntStream.range(0, training.inputs().size()).boxed().toList();
    }

    Fitted fit() {
        Settings options = training.options();
        int size = Math.min(training.maxSensors(), all.size());
        boolean limited = training.maxSensors() <= all.size() && !options.has("r2");
        String select = options.has("select")
                ? options.choice("select", "stepwise", "subset", "all")
                : limited ? "subset" : "stepwise";
        double wantedR2 = options.number("r2", 1);
        if (wantedR2 <= 0 || wantedR2 > 1) {
            throw options.error("r2", "R² lies between 0 and 1", "Write it like r2=0.95");
        }
        List<Integer> subset = degree > 1
                ? Selection.bestSubset(samples, all.size(), 1)
                : select.equals("stepwise") ? List.of() : Selection.bestSubset(samples, all.size(), size);
        Set<Integer> bought = new TreeSet<>();
        List<Fitted.Output> outputs = new ArrayList<>();
        for (int output = 0; output < samples.size(); output++) {
            List<Integer> chosen = subset.isEmpty()
                    ? Selection.stepwise(samples.get(output), soFar -> affordable(bought, soFar), wantedR2)
                    : subset;
            bought.addAll(chosen);
            outputs.add(degree > 1 ? polynomial(output, chosen.get(0)) : linear(output, chosen, wantedR2));
        }
        return new Fitted(outputs, notes);
    }

    private List<Integer> affordable(Set<Integer> bought, List<Integer> chosen) {
        Set<Integer> used = new TreeSet<>(bought);
        used.addAll(chosen);
        return used.size() < training.maxSensors() ? all : List.copyOf(used);
    }

    private Fitted.Output linear(int output, List<Integer> chosen, double wantedR2) {
        UnaryOperator<double[]> features =
                row -> DoubleStream.concat(DoubleStream.of(1), chosen.stream().mapToDouble(input -> row[input]))
                        .toArray();
        double[] fitted = weights(output, features);
        Map<String, Object> weights = new LinkedHashMap<>();
        notes.add(training.outputs().get(output) + ": sensors in order of entry, with R² so far");
        double r2 = 0;
        for (int i = 0; i < chosen.size(); i++) {
            weights.put(name(chosen.get(i)), fitted[i + 1]);
            r2 = 1 - samples.get(output).unexplained(chosen.subList(0, i + 1));
            notes.add(Text.format("  %2d  %-16s %.5f", i + 1, name(chosen.get(i)), r2));
        }
        if (wantedR2 < 1 && r2 < wantedR2) {
            notes.add("  No further sensor helps, so R² stays below the wanted " + wantedR2 + ".");
        }
        return output(output, features, "constant", fitted[0], "weights", weights);
    }

    private Fitted.Output polynomial(int output, int input) {
        UnaryOperator<double[]> features = row -> IntStream.rangeClosed(0, degree)
                .mapToDouble(power -> Math.pow(row[input], power))
                .toArray();
        notes.add(training.outputs().get(output) + ": a polynomial of degree " + degree + " in " + name(input));
        return output(
                output,
                features,
                "input",
                name(input),
                "polynomial",
                Arrays.stream(weights(output, features)).boxed().toList());
    }

    private Fitted.Output output(
            int output,
            UnaryOperator<double[]> features,
            String key,
            Object value,
            String otherKey,
            Object otherValue) {
        Map<String, Object> term = new LinkedHashMap<>();
        term.put(key, value);
        term.put(otherKey, otherValue);
        return new Fitted.Output(Map.of("regression", term), samples.get(output).heldOutRms(features));
    }

    private double[] weights(int output, UnaryOperator<double[]> features) {
        return Arrays.stream(samples.get(output).weights(features, -1))
                .map(weight -> LinearFit.rounded(weight, DIGITS))
                .toArray();
    }

    private String name(int input) {
        return training.inputs().get(input).name();
    }
}
