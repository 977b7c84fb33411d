package org.driftless.engine.probe;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.driftless.engine.Event;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Sketch;
import org.driftless.engine.memory.View;
import org.driftless.engine.predict.Estimate;
import org.driftless.engine.predict.Models;
import org.driftless.engine.trust.Sensors;
import org.driftless.engine.work.Context;
import org.jspecify.annotations.Nullable;

/** Hears one probe about a doubted sensor. If the drift is what the model makes of that sensor's reading, the sensor is right. */
final class SensorWitness {
    /** Stands for the band of a model that has none, in µm. */
    private static final double USUAL_BAND = 3;

    private final Context context;
    private final Memory memory;
    private final Models models;
    private final Sensors sensors;
    private @Nullable CompletableFuture<Boolean> answer;
    private String doubted = "";
    private boolean heard;
    private @Nullable Sketch shown;
    private boolean cleared;

    SensorWitness(Context context, Memory memory, Models models, Sensors sensors) {
        this.context = context;
        this.memory = memory;
        this.models = models;
        this.sensors = sensors;
    }

    /** Whether a measured error is still being heard. Call it in each cycle until it is not. */
    boolean isHearing(String axis, double error, Sketch sketch) {
        if (!heard) {
            heard = true;
            answer = ask(axis, error, sketch).orElse(null);
        }
        CompletableFuture<Boolean> asked = answer;
        if (asked != null && asked.isDone()) {
            answer = null;
            if (Context.failureOf(asked).isEmpty()
                    && asked.join()
                    && sensors.doubted().containsKey(doubted)) {
                Future<?> unused = sensors.accept(doubted);
                context.tell(Event.Kind.CHANGE, doubted + " is believed again, since a probe agrees with it");
                cleared = true;
            }
        }
        return answer != null;
    }

    /** The signals with that sensor's reading, if it is believed again. */
    Optional<Sketch> cleared() {
        return Optional.ofNullable(shown).filter(any -> cleared);
    }

    // One number can speak about only one sensor.
    private Optional<CompletableFuture<Boolean>> ask(String axis, double error, Sketch sketch) {
        Map<String, Double> suspects = sensors.doubted();
        if (suspects.size() != 1) {
            return Optional.empty();
        }
        doubted = suspects.keySet().iterator().next();
        View view = requireNonNull(memory.channels().views().byName().get(doubted));
        Sketch asShown = sketch.filled(view, requireNonNull(suspects.get(doubted)));
        shown = asShown;
        return models.ask(model -> {
            Estimate without = model.estimate(axis, sketch);
            return bands(error, model.estimate(axis, asShown)) <= 1
                    && bands(
                                    error,
                                    Double.isNaN(without.corrected())
                                            ? model.estimate(axis, sketch.filled(view, Double.NaN))
                                            : without)
                            > 1;
        });
    }

    /** How many of its bands an error is from an estimate. */
    private static double bands(double error, Estimate estimate) {
        return Math.abs(error - estimate.corrected()) / (estimate.band() > USUAL_BAND ? estimate.band() : USUAL_BAND);
    }
}
