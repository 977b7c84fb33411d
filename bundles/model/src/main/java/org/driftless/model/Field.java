package org.driftless.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.driftless.api.model.Input;
import org.driftless.estimator.Estimator;

/** One output of a running model over the knots of a {@link Grid}, in µm or µrad. */
public final class Field {
    /** With more parts than this, only the whole prediction has a gain to learn. */
    private static final int MOST_PARTS = 16;

    /** The model at one place, as an {@link Estimator} takes it: the band's features, and the error with those of its terms that depend on the place. */
    public record Value(double[] features, double[] terms) {
        public boolean isKnown() {
            return Double.isFinite(Arrays.stream(features).sum() + terms[0]);
        }
    }

    private final Predictor predictor;
    private final int[] parts;
    private final boolean learnsWeights;
    private final int output;
    private final double factor;
    private final Grid grid;
    private final List<Optional<Input>> inputs;
    private final Predictor.Sweep sweep;
    private final double[][] places;

    public Field(Model model, Predictor predictor, int output, Grid grid) {
        this.predictor = predictor;
        this.output = output;
        this.grid = grid;
        double toOffset = Model.toOffset(model.outputs().get(output).unit());
        factor = Double.isNaN(toOffset) ? 1 : toOffset;
        learnsWeights = model.band(output).orElse(Band.NONE).size() <= Estimator.MOST_FEATURES;
        int[] indices =
                grid.names().stream().mapToInt(model.inputNames()::indexOf).toArray();
        inputs = Arrays.stream(indices)
                .mapToObj(i -> i < 0
                        ? Optional.<Input>empty()
                        : Optional.of(model.inputs().get(i)))
                .toList();
        sweep = predictor.sweep(indices);
        int[] dependent = sweep.termsOf(output);
        parts = dependent.length <= MOST_PARTS ? dependent : new int[0];
        places = IntStream.range(0, grid.size())
                .mapToObj(knot -> forModel(grid.place(knot)))
                .toArray(double[][]::new);
    }

    /** A place of the grid, in the units of the model's inputs. */
    public double[] forModel(double[] place) {
        return IntStream.range(0, place.length)
                .mapToDouble(i -> inputs.get(i)
                        .map(input -> grid.positions().get(i).unit().convert(place[i], input.unit()))
                        .orElse(0.0))
                .toArray();
    }

    /** The predicted error at each knot, as the model stands now. */
    public double[] errors() {
        double[] errors = new double[places.length];
        sweep.visit(places, knot -> errors[knot] = factor * predictor.output(output));
        return errors;
    }

    /** At each knot. */
    public Value[] values() {
        Value[] values = new Value[places.length];
        sweep.visit(places, knot -> values[knot] = value());
        return values;
    }

    public Value at(double[] place) {
        Value[] value = new Value[1];
        sweep.visit(new double[][] {forModel(place)}, only -> value[0] = value());
        return value[0];
    }

    /** Where the model's inputs are now. */
    public Value value() {
        double[] features = learnsWeights ? predictor.features(output).clone() : new double[0];
        Arrays.setAll(features, i -> factor * features[i]);
        double[] terms = new double[1 + parts.length];
        double[] shares = parts.length == 0 ? terms : predictor.shares(output);
        Arrays.setAll(terms, i -> factor * (i == 0 ? predictor.output(output) : shares[parts[i - 1]]));
        return new Value(features, terms);
    }

    /** The terms that a {@link Value} has after the whole, by their order in the output. */
    public int[] parts() {
        return parts.clone();
    }

    /** How far a table on another grid is from the model, at the worst of these knots. */
    public double misfit(Grid table, double[] values) {
        double[] errors = errors();
        double worst = 0;
        for (int knot = 0; knot < errors.length; knot++) {
            worst = Math.max(worst, Math.abs(errors[knot] - table.at(values, grid.place(knot))));
        }
        return worst;
    }
}
