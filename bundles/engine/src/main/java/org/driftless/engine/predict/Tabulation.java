package org.driftless.engine.predict;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.model.Field;
import org.driftless.model.Grid;
import org.driftless.model.Model;
import org.driftless.model.Predictor;

/** One output of a running model over the knots of its table. */
final class Tabulation {
    /** Heat changes a shape over minutes, and a finer look costs several cycles' work. So it is taken every so many seconds. */
    private static final double MISFIT_EVERY = 2;

    final Grid grid;
    final Field knots;
    private final int[] inputs;
    private final double[] middle;

    /** The model's units in one of the grid's. */
    private final double[] perUnit;

    private final Field between;
    private double misfit;
    private double misfitAt = Double.NEGATIVE_INFINITY;

    Tabulation(Model model, Predictor predictor, int output, Grid grid) {
        this.grid = grid;
        inputs = grid.names().stream().mapToInt(model.inputNames()::indexOf).toArray();
        knots = new Field(model, predictor, output, grid);
        middle = grid.middle();
        perUnit = knots.forModel(
                DoubleStream.generate(() -> 1).limit(inputs.length).toArray());
        between = new Field(model, predictor, output, grid.refined());
    }

    /** Has each of its positions stand in the middle of the table while it has no value. */
    void park(double[] parked) {
        IntStream.range(0, inputs.length)
                .filter(i -> inputs[i] >= 0)
                .forEach(i -> parked[inputs[i]] = middle[i] * perUnit[i]);
    }

    /** Where the tool is, given the model's inputs. */
    double[] place(double[] present) {
        double[] place = new double[inputs.length];
        Arrays.setAll(place, i -> inputs[i] < 0 ? middle[i] : present[inputs[i]] / perUnit[i]);
        return place;
    }

    /** Given the model's error where the tool is, and what measurements add at the knots. */
    Estimate.Table at(double time, double[] place, double error, double[] corrections) {
        double[] errors = knots.errors();
        if (!(time - misfitAt < MISFIT_EVERY) || Double.isNaN(misfit)) {
            misfit = between.misfit(grid, errors);
            misfitAt = time;
        }
        return new Estimate.Table(
                grid, errors, corrections, place, Math.max(misfit, Math.abs(error - grid.at(errors, place))));
    }
}
