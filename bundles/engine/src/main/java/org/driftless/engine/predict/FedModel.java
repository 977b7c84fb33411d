package org.driftless.engine.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.driftless.engine.memory.Channels;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.View;
import org.driftless.engine.memory.Views;
import org.driftless.model.Model;
import org.driftless.model.Motion;
import org.driftless.model.Predictor;
import org.driftless.model.StandIn;
import org.jspecify.annotations.Nullable;

/** One run of a model, fed with samples as the machine file shows them. */
final class FedModel {
    /** Ten times the slowest lag of a machine, in seconds. */
    private static final double RESTED = 24 * 3600;

    final Predictor predictor;
    final StandIn standIn;
    /** As terms saw them in the last step. */
    final double[] inputs;
    /** The input for which the others stood in then, or -1. */
    int replaced = -1;
    /** NaN before the first step. */
    double time = Double.NaN;

    private final Model model;
    private final Views views;
    private final View.Tap[] taps;
    private Sample.@Nullable Columns columns;

    /** By input: where a position that only tables look up stands while it has no value, or NaN; and the first column of its motion, or -1. */
    private final double[] parked;

    private final int[] motionColumns;
    private final double[] motions;
    private final boolean[] readsMotion;

    FedModel(Model model, Views views, StandIn standIn, double[] parked) {
        this.parked = parked;
        readsMotion = new boolean[parked.length];
        IntStream.range(0, parked.length)
                .forEach(i -> readsMotion[i] =
                        model.readsMotionOf(model.inputs().get(i).name()));
        motionColumns = new int[parked.length];
        motions = new double[3 * parked.length];
        this.model = model;
        this.views = views;
        this.standIn = standIn;
        predictor = model.start();
        inputs = new double[model.inputs().size()];
        taps = new View.Tap[inputs.length];
    }

    void step(Sample sample, double at) {

        if (!sample.columns().equals(columns)) {
            bind(sample.columns());
        }
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = model.inputs().get(i).seen(taps[i].of(sample));
            if (motionColumns[i] >= 0) {
                readMotion(sample, i);
            }
            inputs[i] = Double.isNaN(inputs[i]) ? parked[i] : inputs[i];
        }
        boolean isFirst = Double.isNaN(time);
        double seconds = isFirst ? 0 : Math.max(0, Math.rint((at - time) * 1e7) / 1e7);
        time = isFirst ? sample.time() : Math.max(time, at);
        replaced = standIn.fill(inputs);
        if (isFirst && time < 0) {
            settle();
        }
        predictor.step(seconds, inputs, motions);
    }

    /** A past from before the reference begins at other temperatures than the reference's, and the machine is taken to have rested at those. */
    private void settle() {
        double[] resting = inputs.clone();
        Arrays.setAll(
                resting,
                i -> model.inputs().get(i).relative()
                                || Model.isPosition(model.inputs().get(i))
                        ? inputs[i]
                        : 0 * inputs[i]);
        if (IntStream.range(0, inputs.length)
                .anyMatch(i -> model.inputs().get(i).relative() && Double.isFinite(inputs[i]))) {
            double[] still = motions.clone();
            Arrays.setAll(still, i -> i % 3 == 0 ? 0 * motions[i] : motions[i]);
            predictor.step(0, resting, still);
            predictor.step(RESTED, resting, still);
        }
    }

    private void readMotion(Sample sample, int input) {
        int at = 3 * input;
        View.Tap tap = taps[input];
        System.arraycopy(sample.values(), motionColumns[input], motions, at, 3);
        Motion.stroke(motions, at, sample.values()[tap.column()]);
        motions[at] *= Math.abs(tap.factor());
        motions[at + 1] = motions[at + 1] * tap.factor() + tap.shift();
        motions[at + 2] *= Math.abs(tap.factor());
    }

    private void bind(Sample.Columns given) {
        columns = given;
        for (int i = 0; i < inputs.length; i++) {
            View view = views.byName().get(model.inputs().get(i).name());
            taps[i] = view == null
                    ? View.Tap.NONE
                    : view.tap(given, model.inputs().get(i));
            motionColumns[i] = taps[i].column() < 0
                    ? -1
                    : given.names()
                            .indexOf(Channels.motionOf(given.names().get(taps[i].column()))
                                    .get(0));
            Arrays.fill(motions, 3 * i, 3 * i + 3, Double.NaN);
        }
    }

    /** Whether an input had a value in the last step, and so had its motion, if that is read. */
    boolean has(int input) {
        return Double.isFinite(inputs[input] + (readsMotion[input] ? motions[3 * input] : 0));
    }

    /** What turns an output into µm or µrad. */
    double factor(int output) {
        double factor = Model.toOffset(model.outputs().get(output).unit());
        return Double.isNaN(factor) ? 1 : factor;
    }
}
