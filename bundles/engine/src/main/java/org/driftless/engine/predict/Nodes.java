package org.driftless.engine.predict;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.estimator.Places;
import org.driftless.model.Grid;

/** The places of a table at which unexplained errors are estimated: its knots, or fewer where it has many. */
final class Nodes {
    private static final int MOST = 17;

    private final Grid grid;
    private final Places places;

    /** The anchor is where it was first measured. */
    Nodes(Grid table, double[] anchor) {
        int steps = Math.max(
                1,
                (int) Math.pow(MOST + 0.5, 1.0 / Math.max(1, table.positions().size())) - 1);
        grid = table.size() <= MOST
                ? table
                : new Grid(
                        table.positions().stream()
                                .map(position -> position.evenly(steps))
                                .toList(),
                        false);
        places = new Places(
                IntStream.range(0, grid.size())
                        .mapToObj(node -> inSpans(grid.place(node)))
                        .toArray(double[][]::new),
                shares(anchor));
    }

    /** A whole turn is a circle with a diameter of one. */
    private double[] inSpans(double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(i -> grid.positions().get(i).wraps()
                        ? DoubleStream.of(
                                Math.cos(Math.toRadians(place[i])) / 2, Math.sin(Math.toRadians(place[i])) / 2)
                        : DoubleStream.of(place[i] / grid.positions().get(i).span()))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private double[] shares(double[] place) {
        double[] shares = new double[grid.size()];
        double[] unit = new double[shares.length];
        for (int node = 0; node < shares.length; node++) {
            unit[node] = 1;
            shares[node] = grid.at(unit, place);
            unit[node] = 0;
        }
        return shares;
    }

    Places.Place at(double[] place) {
        return grid.isTable() ? places.at(shares(place)) : Places.ONE;
    }
}
