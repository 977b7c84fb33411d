package org.driftless.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.model.Run;
import org.driftless.api.model.Training;
import org.driftless.numerics.Moments;

/** The features and the outputs that were measured in the same rows, with their moments for every way of holding some out. */
final class Rows {
    private static final int MOST = 12_000;

    /** The shares of the training, in the order of time, from which the rest is predicted. */
    private static final double[] FORWARD = {0.34, 0.5, 0.67, 0.84};

    static final int FEWEST_RUNS = 3;

    /** What is known at one point in time, and the rows after it. */
    record Split(Moments before, List<double[]> after) {}

    final List<Integer> outputs;
    final Moments whole;
    final List<Moments> held;
    final List<Moments> others;
    final List<Split> forward = new ArrayList<>();

    private final int features;

    Rows(Training training, Features columns, List<Integer> outputs) {
        this.outputs = outputs;
        features = columns.count();
        int width = features + outputs.size();
        held = Stream.generate(() -> new Moments(width)).limit(training.folds()).toList();
        List<int[]> measured = Features.measured(training, outputs.get(0), MOST);
        Set<Integer> cuts = cuts(measured);
        List<double[]> all = new ArrayList<>();
        Map<Integer, Moments> before = new TreeMap<>();
        for (int r = 0; r < measured.size(); r++) {
            Run run = training.runs().get(r);
            int[] rows = measured.get(r);
            double[][] table = columns.rows(run, rows, outputs.size());
            for (int i = 0; i < rows.length; i++) {
                for (int place = 0; place < outputs.size(); place++) {
                    table[i][target(place)] = run.outputs()[outputs.get(place)][rows[i]];
                }
            }
            // Rows are added in stretches that have one fold and no cut.
            for (int from = 0, to = 1; from < rows.length; from = to++) {
                int fold = run.folds()[rows[from]];
                while (to < rows.length && run.folds()[rows[to]] == fold && !cuts.contains(all.size() + to - from)) {
                    to++;
                }
                if (cuts.contains(all.size())) {
                    before.put(all.size(), Moments.sum(held, -1));
                }
                List<double[]> stretch = Arrays.asList(table).subList(from, to);
                held.get(fold).addAll(stretch);
                all.addAll(stretch);
            }
        }
        before.forEach((cut, moments) -> forward.add(new Split(moments, all.subList(cut, all.size()))));
        others = IntStream.range(0, held.size())
                .mapToObj(fold -> Moments.sum(held, fold))
                .toList();
        whole = Moments.sum(held, -1);
    }

    /** Between runs if there are enough of them, since a later day is what the model will meet. */
    private static Set<Integer> cuts(List<int[]> measured) {
        int runs = measured.size();
        IntUnaryOperator rowsOf = first ->
                measured.stream().limit(first).mapToInt(rows -> rows.length).sum();
        return Arrays.stream(FORWARD)
                .mapToObj(share -> runs >= FEWEST_RUNS
                        ? rowsOf.applyAsInt((int) Math.round(share * runs))
                        : (int) (share * rowsOf.applyAsInt(runs)))
                .filter(cut -> cut > 0)
                .collect(Collectors.toSet());
    }

    /** The column of the output at this place in the list. */
    int target(int place) {
        return features + place;
    }

    /** What is fitted to when a fold is held out; everything when that is -1. */
    Moments taught(int heldOut) {
        return heldOut < 0 ? whole : others.get(heldOut);
    }
}
