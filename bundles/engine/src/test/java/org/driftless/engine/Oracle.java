package org.driftless.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.driftless.api.Text;

/**
 * Measures the error that is left on the {@link TrueMachine} in every cycle in which the PLC's word is 1 and the heartbeat runs. It
 * asks the engine for nothing, reads the word and the offsets from the controllers, and excuses nothing: it only sorts each error by what it
 * knows itself.
 */
final class Oracle {
    /** What the oracle knows about a cycle. The first that applies counts. */
    enum Situation {

        /** A fault that only time can show is present, or was lately: a slow lie of a sensor, a false probe, a disobedient controller. */
        HIDDEN_FAULT,
        /** The screw has worked unseen for minutes, within the last two hours. Only its own offset counts here. */
        UNSEEN_TRAVEL,
        OTHERWISE
    }

    /** Counts of errors, in steps of 0.1 µm. */
    static final class Errors {
        private final long[] counts = new long[3000];
        String worstAt = "";
        double worst;

        void add(double error, Supplier<String> where) {
            counts[(int) Math.min(counts.length - 1, Math.ceil(error * 10))]++;
            worstAt = error > worst ? where.get() : worstAt;
            worst = Math.max(worst, error);
        }

        long count() {
            return Arrays.stream(counts).sum();
        }

        double quantile(double share) {
            long left = (long) Math.ceil(share * (double) count());
            int step = 0;
            while ((left -= counts[step]) > 0) {
                step++;
            }
            return step / 10.0;
        }

        @Override
        public String toString() {
            return Text.format(
                    "%d; median %.1f, 99 %% %.1f, 99.9 %% %.1f, worst %.1f um %s",
                    count(), quantile(0.5), quantile(0.99), quantile(0.999), worst, worstAt);
        }
    }

    private final TrueMachine truth;
    private final Rig rig;
    private final Map<Situation, Errors> errors;
    /** The drift at which the part's zero was set. */
    private double[] zero = new double[5];

    private double[] before = new double[5];
    private final boolean[] ramped = new boolean[5];
    private boolean hasPartZero = true;
    private double beat;
    private double hiddenUntil;
    private double unseenUntil;
    String scene = "";

    Oracle(TrueMachine truth, Rig rig, Map<Situation, Errors> errors) {
        this.truth = truth;
        this.rig = rig;
        this.errors = errors;
    }

    /** Says that a hidden fault acts, and that it stays in the model's lags or in a correction for so many seconds. */
    void hide(double seconds) {
        hiddenUntil = Math.max(hiddenUntil, rig.seconds() + seconds);
    }

    void travelUnseen() {
        unseenUntil = rig.seconds() + 7200;
    }

    /** Nothing is cut from here until the next zero is set. */
    void dropPartZero() {
        hasPartZero = false;
    }

    /** A part's zero is set at one place, so the screw's growth along the travel still counts, as does the tool's wear. */
    void setPartZero() {
        hasPartZero = true;
        zero = truth.drift();
        Arrays.fill(zero, 3, 5, 0);
    }

    /** What is left on Z, on Y, on X and W at their worst places, and on the tool. */
    double[] left() {
        return new double[] {
            truth.drift()[0] - zero[0] + rig.cnc.offset(),
            truth.drift()[1] - zero[1] + rig.plc.applied(),
            IntStream.rangeClosed(0, 8)
                    .mapToDouble(i -> Math.abs((truth.drift()[2] - zero[2]) * i * i / 64 + rig.cnc.lookUp(5, i / 8.0)))
                    .max()
                    .orElseThrow(),
            IntStream.rangeClosed(0, 4)
                    .mapToDouble(i -> Math.abs(truth.drift()[3] * i / 4 + rig.plc.lookUp(3, i / 4.0)))
                    .max()
                    .orElseThrow(),
            truth.wear() + rig.plc.memory.getOrDefault("offsetK", 0.0) / 10
        };
    }

    boolean isRamping(int axis) {
        return ramped[axis];
    }

    void check() {
        double[] applied = {rig.cnc.offset(), rig.plc.applied(), rig.cnc.lookUp(5, 1), 0, 0};
        boolean beats = rig.cnc.memory.getOrDefault("beat", 0.0) != beat;
        beat = rig.cnc.memory.getOrDefault("beat", 0.0);
        // Bit 3 only answers a request for a reference.
        boolean mayCut = beats
                && hasPartZero
                && (rig.cnc.memory.getOrDefault("status", 0.0).intValue() & ~0b1000) == 1;
        double[] left = left();
        for (int axis = 0; axis < left.length; axis++) {
            ramped[axis] = Math.abs(applied[axis] - before[axis]) > FakeController.RATE * FakeController.CYCLE / 2;
            char name = "ZYXWK".charAt(axis);
            Situation situation = name == 'W' && rig.seconds() <= unseenUntil
                    ? Situation.UNSEEN_TRAVEL
                    : rig.seconds() <= hiddenUntil ? Situation.HIDDEN_FAULT : Situation.OTHERWISE;
            if (mayCut) {
                errors.computeIfAbsent(situation, key -> new Errors())
                        .add(Math.abs(left[axis]), () -> Text.format("(%s, %s at %.1f s)", scene, name, rig.seconds()));
            }
        }
        before = applied;
    }
}
