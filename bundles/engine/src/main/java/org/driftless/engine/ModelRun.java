package org.driftless.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.driftless.api.Text;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.State;
import org.driftless.engine.work.Worker;
import org.jspecify.annotations.Nullable;

/** One model on its own worker: loaded, warmed from the journal, then given every sample. */
final class ModelRun {
    /** It hangs if it takes no step for this many seconds and this many cycles; a pause of the whole process is neither. */
    private static final double HANG_SECONDS = 3;

    private static final int HANG_CYCLES = 5;
    /** It is too slow if it falls this many samples behind. */
    private static final int LONGEST_BACKLOG = 3000;

    final ModelOffer offer;
    /** The last prediction that came back. */
    Stepping.@Nullable Prediction latest;
    /** Whether that came back in this cycle, and is for this sample or the one before. */
    boolean timely;
    /** Why it must not be used; empty while it is well. */
    String failure = "";

    /** The axes that have lacked an input ever since its trial began, so that it has yet to show a sane value for them. */
    final List<Offset> untried = new ArrayList<>();

    private final Context context;
    private final Worker worker;
    private final AtomicLong steps = new AtomicLong();
    private List<Sample> backlog;
    private @Nullable Stepping stepping;
    private @Nullable CompletableFuture<Stepping.Prediction> call;
    private long stepsSeen;
    private double progressAt;
    private int cyclesWithoutProgress;
    private int cyclesSinceCall;

    ModelRun(Context context, ModelOffer offer, List<Sample> history) {
        this.context = context;
        this.offer = offer;
        backlog = new ArrayList<>(history);
        worker = context.workers().start("model " + offer.name());
        progressAt = context.seconds();
    }

    void start(List<Sample> samples, State state) {
        timely = false;
        cyclesSinceCall++;
        collect();
        backlog.addAll(samples);
        if (call == null && failure.isEmpty()) {
            List<Sample> batch = backlog;
            backlog = new ArrayList<>();
            cyclesSinceCall = 0;
            call = worker.submit(() -> {
                stepping = stepping != null
                        ? stepping
                        : new Stepping(offer.loader().call());
                return stepping.step(batch, state.references(), state.trimsOf(offer.title()), steps::incrementAndGet);
            });
        }
    }

    /** Waits, unless it is still warming up or was late before. */
    void finish(double deadline) {
        if (call != null && latest != null && cyclesSinceCall == 0) {
            worker.await(call, deadline - context.seconds());
        }
        collect();
        if (call == null || steps.get() != stepsSeen) {
            stepsSeen = steps.get();
            progressAt = context.seconds();
            cyclesWithoutProgress = 0;
        }
        double patience = stepsSeen == 0 ? 3 * HANG_SECONDS : HANG_SECONDS;
        if ((++cyclesWithoutProgress > HANG_CYCLES && context.seconds() - progressAt > patience)
                || backlog.size() > LONGEST_BACKLOG) {
            failure = "it hangs, or cannot keep up";
        }
    }

    private void collect() {
        CompletableFuture<Stepping.Prediction> done = call;
        if (done != null && done.isDone()) {
            call = null;
            failure = Context.failureOf(done).map(Text::reason).orElse("");
            if (failure.isEmpty()) {
                latest = done.join();
                timely = cyclesSinceCall <= 1;
            }
        }
    }

    /** The predicted error of an axis; NaN if there is none to act on. */
    double error(String axis) {
        return timely && latest != null && failure.isEmpty() ? latest.error(axis) : Double.NaN;
    }

    void close() {
        worker.stop(() -> {});
    }
}
