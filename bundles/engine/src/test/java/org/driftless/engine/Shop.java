package org.driftless.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.driftless.api.Text;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.predict.ModelOffer;

/** One machine's life, from its first start: the truth, what the sensors make of it, and the engine that has to cope. */
final class Shop {
    /** What a sensor shows, given its true rise in K; and whether nothing but time and the other sensors can show that. */
    record Lie(DoubleUnaryOperator shown, boolean slow) {}

    final Random random;
    final Rig rig;
    final TrueMachine truth = new TrueMachine();
    final Oracle oracle;
    final Map<Integer, Lie> lies = new HashMap<>();
    /** The good models that are installed, the one that must run last. */
    final List<ModelOffer> good = new ArrayList<>();

    final ProbeFaults probes = new ProbeFaults(this);
    Mode mode = Mode.ACTIVE;
    long cycles;
    double falsePosition = Double.NaN;

    Shop(Path folder, long seed, Map<Oracle.Situation, Oracle.Errors> errors) {
        random = new Random(seed);
        rig = new Rig(folder, TrueMachine.FILE);
        oracle = new Oracle(truth, rig, errors);
        deployGoodModel();
    }

    void deployGoodModel() {
        good.add(rig.offerModel("good", TrueMachine.model(random.nextDouble(0.99, 1.01))));
    }

    FakeController controllerOf(int sensor) {
        return sensor == 0 || sensor == 2 ? rig.cnc : rig.plc;
    }

    /** Lets time pass with no process. */
    void pause(double seconds) {
        rig.clock.advance(seconds);
        truth.advance(seconds);
    }

    Status cycle() {
        for (int sensor = 0; sensor < TrueMachine.SHARES.length; sensor++) {
            double rise = truth.rise(sensor) + 0.015 * random.nextGaussian();
            Lie lie = lies.get(sensor);
            double shown = lie == null ? rise : lie.shown().applyAsDouble(rise);
            if (lie != null && lie.slow()) {
                oracle.hide(2 * TrueMachine.KELVIN_LAG);
            }
            controllerOf(sensor).memory.put("T" + sensor, Math.rint((19.8 + shown) * 100));
        }
        rig.plc.memory.put("spindle", truth.rpm);
        rig.plc.memory.put("pos_W", Double.isNaN(falsePosition) ? truth.position() : falsePosition);
        if (truth.parts() > rig.plc.memory.getOrDefault("parts", 0.0)) {
            rig.plc.memory.put("size", oracle.left()[4] + 0.3 * random.nextGaussian());
            rig.plc.memory.merge("gauged", 1.0, Double::sum);
            rig.plc.memory.put("parts", (double) truth.parts());
        }
        double mailbox = rig.plc.offset();
        int[] writes = {rig.cnc.writes, rig.plc.writes};
        Status status = rig.cycle();
        // The one write that a hold allows puts a lost mailbox back to what is applied.
        boolean restored = mode != Mode.SHADOW && mailbox == 0 && rig.plc.offset() == rig.plc.applied();
        if (mode != Mode.ACTIVE && (rig.cnc.writes != writes[0] || (rig.plc.writes != writes[1] && !restored))) {
            throw new AssertionError("an offset was written in the mode " + mode);
        }
        oracle.check();
        truth.advance(FakeController.CYCLE);
        if (Boolean.getBoolean("trace")) {
            rig.events.forEach(event -> System.out.println(Text.format(
                    "%.1f s, %.1f and %.1f um left: %s",
                    rig.seconds(), oracle.left()[0], oracle.left()[1], event.text())));
        }
        rig.events.clear();
        cycles++;
        return status;
    }
}
