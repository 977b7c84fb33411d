package org.driftless.engine.predict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.Views;
import org.driftless.engine.work.Context;
import org.driftless.engine.work.Worker;
import org.driftless.model.Model;
import org.jspecify.annotations.Nullable;

/** One model on its own worker: loaded, warmed from the journal, then given every sample. */
final class ModelRun {
    /** It hangs if it takes no step for longer than a collector pauses, and for some cycles: a pause of the whole process is neither. */
    private static final double HANG_SECONDS = 3;

    private static final int HANG_CYCLES = 5;
    /** The model that it is held against may be a sample behind, so a complaint must stand for more cycles than that. */
    private static final int WILD_CYCLES = 3;
    /** It is too slow if it falls behind by five minutes of 100 ms cycles. */
    private static final int LONGEST_BACKLOG = 3000;

    final ModelOffer offer;
    /** The last prediction that came back. */
    @Nullable
    Prediction latest;
    /** Whether that came back in this cycle, and is for this sample or the one before. */
    boolean timely;
    /** Why it must not be used, if it must not. */
    Optional<String> failure = Optional.empty();
    /** Why the machine file does not serve it, if it does not. */
    Optional<String> misfit = Optional.empty();

    /** Whether it has what it inherits from the model before. */
    boolean hasTrims;

    private int wildCycles;
    private final Context context;
    private final Memory memory;
    private final Worker worker;

    /** Estimates what measurements say, which can take longer than a cycle. */
    private final Worker estimating;

    private final CompletableFuture<Model> loading;
    private final AtomicLong steps = new AtomicLong();
    private List<Sample> backlog = new ArrayList<>();
    /** What the journal was replayed through. */
    private @Nullable Views views;

    private Map<String, Double> trims = Map.of();
    private Map<String, Correction.Limits> limits = Map.of();
    private @Nullable CorrectedModel corrected;
    private @Nullable CompletableFuture<Prediction> call;
    private @Nullable Machine checkedAgainst;
    private long stepsSeen;
    private double progressAt;
    private int cyclesWithoutProgress;
    private int cyclesSinceCall;

    ModelRun(Context context, Memory memory, ModelOffer offer, Worker estimating) {
        this.estimating = estimating;
        this.context = context;
        this.memory = memory;
        this.offer = offer;
        worker = context.workers().start("model " + offer.name());
        loading = worker.submit(offer.loader());
    }

    /** Hands over this cycle's samples; or the whole journal, at first and whenever its past looks different. */
    void start(
            List<Sample> samples,
            Map<String, Double> departures,
            Map<String, Edge> edges,
            Map<String, Correction.Limits> offsets) {
        timely = false;
        cyclesSinceCall++;
        Views now = memory.channels().views();
        ProbeBook probes = memory.probes().book();
        Map<String, Double> gains = memory.choices().trimsOf(offer.title());
        // What the model missed at each probe changes with a trim.
        boolean afresh = views == null
                || !offsets.equals(limits)
                || (!gains.equals(trims) && !probes.all().isEmpty())
                || !(now.equals(views)
                        || (latest != null
                                && now.showAlike(views, latest.model().inputNames())));
        progressAt = views == null ? context.seconds() : progressAt;
        views = now;
        trims = gains;
        limits = offsets;
        if (afresh) {
            call = null;
            backlog = memory.journal().history();
        } else {
            collect();
            backlog.addAll(samples);
        }
        if (call == null && failure.isEmpty()) {
            List<Sample> batch = backlog;
            backlog = new ArrayList<>();
            cyclesSinceCall = 0;
            call = worker.submit(() -> {
                // The first prediction must not lack the measurements, so it waits for their estimate.
                Executor estimator = corrected == null || afresh ? Runnable::run : estimating;
                if (corrected == null || afresh) {
                    corrected = new CorrectedModel(loading.join(), now, offsets);
                }
                corrected.doubt(departures);
                corrected.cutWith(edges);
                return corrected.step(batch, probes, gains, estimator, steps::incrementAndGet);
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
            failure = Optional.of("it hangs, or cannot keep up");
        }
    }

    private void collect() {
        CompletableFuture<Prediction> done = call;
        if (done != null && done.isDone()) {
            call = null;
            failure =
                    Context.failureOf(loading).or(() -> Context.failureOf(done)).map(Text::reason);
            if (failure.isEmpty()) {
                latest = done.join();
                timely = cyclesSinceCall <= 1;
            }
        }
    }

    /** Asks the model on its own worker. Only allowed once it is ready. */
    <T> CompletableFuture<T> ask(Function<CorrectedModel, T> question) {
        return worker.submit(() -> question.apply(requireNonNull(corrected)));
    }

    /** Checks it against the machine file, once it is loaded and after each edit. */
    void check(Machine machine) {
        if (latest != null && !machine.equals(checkedAgainst)) {
            checkedAgainst = machine;
            try {
                machine.requireServes(latest.model());
                misfit = Optional.empty();
            } catch (InputException mismatch) {
                misfit = Optional.of(Text.reason(mismatch));
            }
        }
    }

    /** Passes on a complaint once it has stood for a few cycles.  */
    Optional<String> ifLasting(Optional<String> complaint) {
        wildCycles = complaint.isPresent() ? wildCycles + 1 : timely ? 0 : wildCycles;
        return complaint.filter(lasting -> wildCycles >= WILD_CYCLES);
    }

    boolean isSuspect() {
        return wildCycles > 0;
    }

    /** Whether it is loaded, and fits the machine. */
    boolean isReady() {
        return checkedAgainst != null && misfit.isEmpty();
    }

    /** The predicted error of an axis, or of a table's knot where it is largest; NaN if there is none to act on. */
    double error(String axis) {
        Estimate estimate = estimate(axis);
        return estimate.table()
                .map(table -> Arrays.stream(table.errors())
                        .reduce(0, (one, other) -> Math.abs(one) >= Math.abs(other) || Double.isNaN(one) ? one : other))
                .orElse(estimate.error());
    }

    Estimate estimate(String axis) {
        return timely && memory.journal().isCurrent() && isReady() && latest != null && failure.isEmpty()
                ? latest.estimates().getOrDefault(axis, Estimate.NONE)
                : Estimate.NONE;
    }

    void close() {
        worker.stop(() -> {});
    }
}
