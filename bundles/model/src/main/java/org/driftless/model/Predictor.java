package org.driftless.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.driftless.api.model.Input;
import org.driftless.api.model.Stepper;
import org.jspecify.annotations.Nullable;

/** One run of a model. One thread at a time may use it. A step allocates nothing. */
public final class Predictor {

    private final Wiring wiring;
    private final int inputCount;
    private final int[] temperatures;
    private final int[] magnitudes;
    private final List<Optional<Band>> bands;
    private final List<int[]> featureSlots;
    private final double[][] features;
    private final int[][] shareSlots;
    private final double[] slots;
    private final double[] before;
    private final Running[] terms;
    /** Each input whose motion is read, and the first slot of that. */
    private final int[][] movers;

    private boolean started;

    Predictor(Wiring wiring, List<Input> inputs, List<Optional<Band>> bands, List<int[]> featureSlots) {
        this.bands = bands;
        this.featureSlots = featureSlots;
        features = featureSlots.stream().map(own -> new double[own.length]).toArray(double[][]::new);
        magnitudes = IntStream.range(0, inputs.size())
                .filter(i -> inputs.get(i).magnitude())
                .toArray();
        this.wiring = wiring;
        movers = wiring.motions.entrySet().stream()
                .map(one -> new int[] {one.getKey(), one.getValue()})
                .toArray(int[][]::new);
        inputCount = inputs.size();
        temperatures = IntStream.range(0, inputCount)
                .filter(i -> inputs.get(i).relative())
                .toArray();
        slots = new double[wiring.slots];
        before = new double[inputCount];
        terms = wiring.nodes.stream().map(Running::new).toArray(Running[]::new);
        shareSlots = IntStream.range(0, bands.size())
                .mapToObj(output -> wiring.nodes.stream()
                        .filter(node -> node.output() == output)
                        .mapToInt(Wiring.Node::writes)
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Moves on in time.
     *
     * @param inputs in the order of {@link Model#inputs}, as terms see them. NaN makes the outputs that need it NaN.
     */
    public void step(double seconds, double[] inputs) {
        step(seconds, inputs, null);
    }

    /**
     * The same for means over a while, which do not show how the positions moved.
     *
     * @param motions three values for each input, as {@link Motion#stroke} gives them; if null, each position has moved evenly
     */
    public void step(double seconds, double[] inputs, double @Nullable [] motions) {
        double[] values = slots;
        System.arraycopy(values, 0, before, 0, inputCount);
        System.arraycopy(inputs, 0, values, 0, inputCount);
        for (int input : magnitudes) {
            values[input] = Math.abs(values[input]);
        }
        for (int[] moving : movers) {
            int input = moving[0];
            if (motions != null) {
                System.arraycopy(motions, 3 * input, values, moving[1], 3);
            } else if (seconds > 0 || !started) {
                boolean seen = started && Motion.isPossible(values[input] - before[input], seconds);
                Motion.moments(
                        seen ? before[input] : values[input], values[input], seen ? seconds : 1, values, moving[1]);
                Motion.stroke(values, moving[1], values[input]);
            }
        }
        started = true;
        Arrays.fill(values, inputCount, inputCount + wiring.outputNames.size(), 0);
        for (Running term : terms) {
            term.step(seconds, values);
        }
    }

    /**
     * Shows the model at other places, without moving on in time. While a visitor runs for a place, the outputs, bands and features
     * are those there. Only the terms that depend on the place are stepped, by zero seconds, and they end where they were.
     *
     * @param inputs the input for each coordinate of a place, or -1 for one that the model does not read
     */
    public Sweep sweep(int[] inputs) {
        return new Sweep(inputs);
    }

    /** See {@link #sweep}. */
    public final class Sweep {
        private final int[] inputs;
        private final boolean[] depends;

        private Sweep(int[] inputs) {
            this.inputs = inputs.clone();
            depends = wiring.dependOn(inputs);
        }

        /** Each place is in the inputs' own units. The visitor gets its index. */
        public void visit(double[][] places, IntConsumer visitor) {
            double[] present = new double[inputs.length];
            Arrays.setAll(present, i -> inputs[i] < 0 ? 0 : slots[inputs[i]]);
            for (int i = 0; i < places.length; i++) {
                moveTo(places[i]);
                visitor.accept(i);
            }
            moveTo(present);
        }

        /** Which of an output's terms depend on the place, by their order in {@link #shares}. */
        public int[] termsOf(int output) {
            int[] own = IntStream.range(0, terms.length)
                    .filter(i -> terms[i].node.output() == output)
                    .toArray();
            return IntStream.range(0, own.length).filter(i -> depends[own[i]]).toArray();
        }

        private void moveTo(double[] place) {
            for (int i = 0; i < inputs.length; i++) {
                if (inputs[i] >= 0) {
                    slots[inputs[i]] = place[i];
                }
            }
            Arrays.fill(slots, inputCount, inputCount + wiring.outputNames.size(), 0);
            for (int i = 0; i < terms.length; i++) {
                // A term that waits for an input must not take the place for the end of its gap.
                if (depends[i] && !terms[i].waiting) {
                    terms[i].step(0, slots);
                } else if (terms[i].sum >= 0) {
                    slots[terms[i].sum] += slots[terms[i].writes];
                }
            }
        }
    }

    /** The predicted error of one of {@link Model#outputs}. */
    public double output(int index) {
        return slots[inputCount + index];
    }

    /** The half-width around an output that should hold 95 % of what is left; NaN if the model cannot say. */
    public double band(int output) {
        Optional<Band> band = bands.get(output);
        return band.isEmpty() || Double.isNaN(output(output))
                ? Double.NaN
                : band.get().halfWidth(features(output));
    }

    /** What an output's band must allow besides, for travel that was not seen. */
    public double unseen(int output) {
        double most = 0;
        for (Running term : terms) {
            most += term.node.output() == output ? Math.abs(term.gain) * term.stepper.unseen() : 0;
        }
        return most;
    }

    /** The features of an output's {@link Band}. The next call overwrites them. */
    public double[] features(int output) {
        int[] places = featureSlots.get(output);
        for (int i = 0; i < places.length; i++) {
            features[output][i] = slots[places[i]];
        }
        return features[output];
    }

    /** What each of an output's terms adds to it. */
    public double[] shares(int output) {
        double[] shares = new double[shareSlots[output].length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = slots[shareSlots[output][i]];
        }
        return shares;
    }

    /** Multiplies terms' gains by {@link Trims}. The rest go back to the file's. */
    public void trim(Map<String, Double> factors) {
        for (Running term : terms) {
            if (term.node.output() >= 0) {
                term.gain = term.node.gain()
                        * Trims.of(factors, wiring.outputNames.get(term.node.output()), term.node.name());
            }
        }
    }

    private double[] rises(double[] inputs) {
        return Arrays.stream(temperatures).mapToDouble(i -> inputs[i]).toArray();
    }

    private final class Running {
        private final Wiring.Node node;
        private final Stepper stepper;
        private final int[] reads;
        private final int[] less;
        private final int writes;
        private final int results;
        private final int sum;
        private final double[] inputs;
        private final boolean travels;
        private double gain;
        private boolean waiting;
        private double missed;
        private double[] risesBefore = {};

        Running(Wiring.Node node) {
            this.node = node;
            stepper = node.term().start();
            reads = node.reads();
            less = node.less();
            writes = node.writes();
            results = node.term().results().size();
            sum = node.output() < 0 ? -1 : inputCount + node.output();
            inputs = new double[reads.length];
            gain = node.gain();
            travels = Arrays.stream(reads)
                    .anyMatch(slot ->
                            wiring.motions.values().stream().anyMatch(first -> slot >= first && slot < first + 3));
        }

        void step(double seconds, double[] values) {
            double value;
            // Most terms read one value, and loops of one turn would double their cost.
            if (reads.length == 1 && !waiting && Double.isFinite(read(0))) {
                inputs[0] = read(0);
                value = gain * stepper.step(seconds, inputs);
            } else {
                value = hasInputs() ? advance(seconds) : pause(seconds);
            }
            values[writes] = value;
            for (int i = 0; i < results; i++) {
                values[writes + 1 + i] = waiting ? Double.NaN : gain * stepper.result(i);
            }
            if (sum >= 0) {
                values[sum] += value;
            }
        }

        private double read(int input) {
            return slots[reads[input]] - slots[less[input]];
        }

        private boolean hasInputs() {
            double sum = 0;
            for (int i = 0; i < reads.length; i++) {
                sum += read(i);
            }
            return Double.isFinite(sum);
        }

        private double advance(double seconds) {
            double elapsed = waiting ? resume(missed + seconds) : seconds;
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = read(i);
            }
            return gain * stepper.step(elapsed, inputs);
        }

        private double pause(double seconds) {
            if (!waiting) {
                waiting = true;
                missed = 0;
                risesBefore = rises(before);
            }
            missed += seconds;
            return Double.NaN;
        }

        /** Steps across a {@link Gap}, and returns the seconds that are left to step. */
        private double resume(double seconds) {
            waiting = false;
            Gap gap = new Gap(seconds, risesBefore, rises(slots));
            boolean stood = travels || gap.drivesStood();
            double[] from = inputs.clone();
            double step = seconds / gap.steps();
            for (int k = 0; k < gap.steps(); k++) {
                for (int i = 0; i < inputs.length; i++) {
                    inputs[i] = stood && wiring.driveSlots.get(reads[i]) ? 0 : gap.led(from[i], read(i), k);
                }
                stepper.step(k == 0 ? 0 : step, inputs);
            }
            stepper.step(step, inputs);
            if (gap.mayHideTravel()) {
                stepper.missed(seconds);
            }
            return 0;
        }
    }
}
