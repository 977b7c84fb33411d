package org.driftless.engine.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.driftless.model.Grid;

/**
 * What is predicted for one axis, in µm or µrad. Of a table, the first two are at one place.
 *
 * @param error by the model alone; NaN to hold
 * @param correction what probes add to that
 * @param band the half-width that should hold 95 % of what is left; NaN if it is unknown
 * @param probedBand the part of it that a probe can narrow, where the last one was taken
 * @param shares what each term adds to the error
 * @param moved the positions that it depends on, that no table looks up, and that have just changed
 */
public record Estimate(
        double error,
        double correction,
        double band,
        double probedBand,
        double[] shares,
        List<String> moved,
        Optional<Table> table) {
    public static final Estimate NONE =
            new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, new double[0], List.of(), Optional.empty());

    /**
     * The same two at each knot.
     *
     * @param place where the tool is, or the middle of the table where that is not known
     * @param misfit how far the table is from the model between its knots, or at that place
     */
    public record Table(Grid grid, double[] errors, double[] corrections, double[] place, double misfit) {}

    /** No model feeds a tool, so all of it is a correction. Its one share is the wear of its edge. */
    static Estimate ofTool(double correction, double band, double wear) {
        return new Estimate(0, correction, band, band, new double[] {wear}, List.of(), Optional.empty());
    }

    public double corrected() {
        return error + correction;
    }

    /** The same at each knot of a grid; NaN if it is for another. */
    public double corrected(Grid grid, int knot) {
        return table.isEmpty()
                ? (grid.isTable() ? Double.NaN : corrected())
                : table.get().grid.size() == grid.size()
                        ? table.get().errors[knot] + table.get().corrections[knot]
                        : Double.NaN;
    }

    /** The largest correction anywhere. */
    public double largestCorrection() {
        return table.map(own ->
                        Arrays.stream(own.corrections).map(Math::abs).max().orElseThrow())
                .orElse(Math.abs(correction));
    }

    /** As a control looks it up at a place. */
    public Estimate at(double[] place) {
        return table.filter(own -> own.place.length == place.length)
                .map(own -> new Estimate(
                        own.grid.at(own.errors, place),
                        own.grid.at(own.corrections, place),
                        band,
                        probedBand,
                        shares,
                        moved,
                        table))
                .orElse(this);
    }

    /** With no more correction than this. What is cut off is known to be left, so it widens the band. */
    public Estimate bounded(double most) {
        double excess = largestCorrection() - most;
        DoubleUnaryOperator cut = value -> Math.max(-most, Math.min(most, value));
        return !(excess > 0)
                ? this
                : new Estimate(
                        error,
                        cut.applyAsDouble(correction),
                        band + excess,
                        probedBand,
                        shares,
                        moved,
                        table.map(own -> new Table(
                                own.grid,
                                own.errors,
                                Arrays.stream(own.corrections).map(cut).toArray(),
                                own.place,
                                own.misfit)));
    }
}
