package org.driftless.engine.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.engine.Event;
import org.driftless.engine.Problem;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.engine.work.Worker;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.lifecycle.Stage;
import org.driftless.model.Model;
import org.driftless.model.Trims;
import org.jspecify.annotations.Nullable;

/** Runs the models that the {@link Lifecycle} calls for, and tells it how they do. */
public final class Models {
    /** For one lag of a bearing after a swap the old model runs on, to tell a wild new model from a hot machine. */
    private static final double PROBATION = 600;

    private final Context context;
    private final Memory memory;
    private final Lifecycle life;
    private final Worker estimating;
    /** The preferred first. */
    private final List<ModelOffer> offers = new ArrayList<>();

    private final Map<ModelOffer, ModelRun> runs = new LinkedHashMap<>();
    private Machine machine;
    private ModelJudge judge;
    /** The best that has taken over; the one before it, during its probation; and a better one on trial. */
    private @Nullable ModelRun incumbent;

    private @Nullable ModelRun standby;
    private @Nullable ModelRun candidate;
    private @Nullable ModelOffer announced;
    private double triedSince = Double.NaN;
    private double probationEnds;
    private boolean mayDropTrims;
    private String carried = "";
    private Optional<String> lastFailure = Optional.empty();
    /** A model may have hundreds of terms, so their gains are listed only when the model or its trims change. */
    private List<Object> gainsOf = List.of();

    private Map<String, Double> gains = Map.of();

    public Models(Context context, Memory memory, Machine machine) {
        this.context = context;
        this.memory = memory;
        this.machine = machine;
        life = context.life();
        estimating = context.workers().start("estimator");
        judge = new ModelJudge(machine);
    }

    public void offer(ModelOffer offer) {
        offers.add(
                (int) offers.stream()
                        .filter(other -> other.modelBundleId() > offer.modelBundleId())
                        .count(),
                offer);
    }

    public void withdraw(ModelOffer offer) {
        offers.remove(offer);
    }

    public void reconfigure(Machine changed) {
        machine = changed;
        judge = new ModelJudge(changed);
    }

    /** Stops comparing with the model before, as when a trim has changed this one. */
    public void endProbation() {
        probationEnds = Double.NEGATIVE_INFINITY;
    }

    public void close() {
        offers.clear();
        assignRoles();
        estimating.stop(() -> {});
    }

    public void predict(
            List<Sample> samples, Map<String, Double> departures, Map<String, Edge> edges, double deadline) {
        assignRoles();
        runs.values().forEach(run -> run.start(samples, departures, edges, judge.limits));
        for (ModelRun run : runs.values()) {
            // Only the model that compensates may keep the cycle waiting.
            run.finish(run.equals(incumbent) || incumbent == null ? deadline : Double.NEGATIVE_INFINITY);
            run.check(machine);
        }
        if (incumbent != null) {
            watch(incumbent);
        }
        if (candidate != null) {
            tryOut(candidate);
        }
        assignRoles();
        active().filter(offer -> !offer.equals(announced)).ifPresent(offer -> {
            announced = offer;
            lastFailure = Optional.empty();
            context.tell(Event.Kind.ACCEPTED, "model " + offer.title() + " has taken over", offer.bundleId());
        });
    }

    /** Gives out the three roles, and ends the runs that have none. A new run begins to load. */
    public void assignRoles() {
        List<ModelOffer> usable = new ArrayList<>();
        List<ModelOffer> seasoned = new ArrayList<>();
        for (ModelOffer offer : offers) {
            if (isIn(offer, Stage::isUsable)) {
                usable.add(offer);
                if (isIn(offer, Stage::hasTakenOver)) {
                    seasoned.add(offer);
                }
            }
        }
        ModelRun first = seasoned.isEmpty() ? null : runOf(seasoned.get(0));
        ModelRun newer = usable.isEmpty() || seasoned.contains(usable.get(0)) ? null : runOf(usable.get(0));
        probationEnds = Objects.equals(first, incumbent) ? probationEnds : context.seconds() + PROBATION;
        triedSince = Objects.equals(newer, candidate) ? triedSince : Double.NaN;
        incumbent = first;
        candidate = newer;
        standby = seasoned.size() > 1 && !isIn(seasoned.get(0), Stage.PROVEN::equals) ? runOf(seasoned.get(1)) : null;
        runs.values().removeIf(run -> {
            boolean idle = !run.equals(incumbent) && !run.equals(standby) && !run.equals(candidate);
            if (idle) {
                run.close();
            }
            return idle;
        });
    }

    private ModelRun runOf(ModelOffer offer) {
        return runs.computeIfAbsent(offer, key -> new ModelRun(context, memory, offer, estimating));
    }

    /** Whether the model's own bundle and the newest that it needs are both in such a stage. */
    private boolean isIn(ModelOffer offer, Predicate<Stage> stage) {
        return stage.test(life.stageOf(offer.modelBundleId())) && stage.test(life.stageOf(offer.bundleId()));
    }

    private static LongStream bundlesOf(ModelRun run) {
        return LongStream.of(run.offer.modelBundleId(), run.offer.bundleId());
    }

    private void watch(ModelRun run) {
        boolean proven = isIn(run.offer, Stage.PROVEN::equals);
        List<String> untried = proven
                ? List.of()
                : bundlesOf(run)
                        .boxed()
                        .flatMap(bundle -> life.progressOf(bundle).untried().stream())
                        .toList();
        // What a trim asks for is the operator's doing, and no fault of the model.
        ModelRun before = Double.isInfinite(probationEnds) && untried.isEmpty() ? null : standby;
        Optional<String> failure =
                proven ? run.failure : run.failure.or(() -> run.ifLasting(judge.onProbation(run, before, untried)));
        if (failure.isPresent()) {
            reject(run, failure.get());
        } else if (!proven && run.isReady() && !run.isSuspect()) {
            untried.stream()
                    .filter(axis -> Double.isFinite(run.error(axis))
                            || !judge.unpredicted(run).contains(axis))
                    .forEach(axis -> bundlesOf(run).forEach(bundle -> life.tried(bundle, axis)));
            if (untried.isEmpty()
                    && (standby == null || standby.failure.isPresent() || context.seconds() > probationEnds)) {
                bundlesOf(run).forEach(life::proved);
            }
        }
    }

    /** Lets updates go on without the trims that they have no term for. */
    public void allowDroppingTrims(boolean allowed) {
        mayDropTrims = allowed;
        carried = "";
    }

    /** Hands this machine's adaptation and trims to the model on trial, once both models are loaded; or says why it cannot. */
    private Optional<String> carryOver(ModelRun run) {
        ModelRun before = incumbent;
        if (run.hasTrims || run.latest == null) {
            return Optional.empty();
        } else if (before == null
                || before.latest == null
                || before.offer.title().equals(run.offer.title())) {
            run.hasTrims = before == null || before.latest != null || before.failure.isPresent();
            return Optional.empty();
        }
        Model model = run.latest.model();
        Map<String, Double> own =
                Trims.againstSeries(before.latest.model(), memory.choices().trimsOf(before.offer.title()));
        Map<String, Double> lost = Trims.belongsToOneMachine(model) ? own : Trims.unknownTo(model, own);
        if (!lost.isEmpty() && !mayDropTrims && !Trims.belongsToOneMachine(model)) {
            return Optional.of("it has no term for this machine's trim of " + Trims.describe(lost)
                    + ". To go on without that, deploy it with --drop-trims");
        }
        Map<String, Double> kept = new TreeMap<>(own);
        kept.keySet().removeAll(lost.keySet());
        run.hasTrims = true;
        if (!kept.equals(memory.choices().trimsOf(run.offer.title()))) {
            Future<?> unused = memory.choices().setTrims(run.offer.title(), kept);
        }
        carried = Stream.of(
                        kept.isEmpty()
                                ? ""
                                : "this machine's factors and trims carry over to " + run.offer.title() + ": "
                                        + Trims.describe(kept),
                        lost.isEmpty()
                                ? ""
                                : (Trims.belongsToOneMachine(model)
                                                ? run.offer.title() + " was made for one machine, so it replaces "
                                                : run.offer.title() + " goes without ")
                                        + Trims.describe(lost))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
        if (!carried.isEmpty()) {
            context.tell(Event.Kind.TRIM, carried);
        }
        return Optional.empty();
    }

    /** What became of the trims at the last update; empty if there were none. */
    public String carried() {
        return carried;
    }

    private void tryOut(ModelRun run) {
        boolean hadTrims = run.hasTrims;
        Optional<String> failure = run.failure
                .or(() -> run.misfit)
                .or(() -> carryOver(run))
                .or(() -> run.ifLasting(judge.onTrial(run, incumbent)));
        if (failure.isPresent()) {
            reject(run, failure.get());
            return;
        }
        // Its last prediction must have had them.
        boolean working = run.hasTrims
                && (hadTrims || memory.choices().trimsOf(run.offer.title()).isEmpty())
                && run.isReady()
                && run.timely
                && judge.doesAsMuch(run, incumbent)
                && probesAwaited().isEmpty();
        // A model that answers a cycle late keeps its time.
        triedSince = working && Double.isNaN(triedSince)
                ? context.seconds()
                : working || !run.timely ? triedSince : Double.NaN;
        if (working && !run.isSuspect() && context.seconds() - triedSince >= machine.trial()) {
            List<String> untried = machine.trial() > 0 ? judge.unpredicted(run) : List.of();
            bundlesOf(run).forEach(bundle -> life.passedTrial(bundle, untried));
        }
    }

    private void reject(ModelRun run, String reason) {
        String text = run.offer.title() + " failed: " + reason.replaceFirst("\\.$", "");
        lastFailure = Optional.of(text);
        life.failed(run.offer.bundleId(), "model " + text);
        context.tell(Event.Kind.REJECTED, "model " + text, run.offer.bundleId());
    }

    public Estimate estimate(String axis) {
        return incumbent == null || incumbent.isSuspect() ? Estimate.NONE : incumbent.estimate(axis);
    }

    /** Asks the model that compensates, if there is one. */
    public <T> Optional<CompletableFuture<T>> ask(Function<CorrectedModel, T> question) {
        return compensating().map(run -> run.ask(question));
    }

    private Optional<ModelRun> compensating() {
        return Optional.ofNullable(incumbent).filter(ModelRun::isReady);
    }

    public Optional<ModelOffer> active() {
        return compensating().map(run -> run.offer);
    }

    /** A model that is being tried, or that is still replaying the journal. */
    public Optional<ModelOffer> onTrial() {
        return Optional.ofNullable(candidate)
                .or(() -> Optional.ofNullable(incumbent).filter(run -> run.latest == null))
                .map(run -> run.offer);
    }

    public Optional<Prediction> prediction() {
        return compensating().map(run -> run.latest);
    }

    private Optional<Prediction> trialPrediction() {
        return Optional.ofNullable(candidate).map(run -> run.latest);
    }

    /** The axes on which the model on trial would lose what the last probe has removed. It waits for the next. */
    private List<String> probesAwaited() {
        return trialPrediction().stream()
                .flatMap(trial -> trial.judged().keySet().stream()
                        .filter(judge.limits::containsKey)
                        .filter(trial::lacksLastProbe))
                .filter(axis -> prediction()
                        .filter(running -> running.estimates().containsKey(axis) && !running.lacksLastProbe(axis))
                        .isPresent())
                .sorted()
                .toList();
    }

    /** That of the model that compensates, or else of the one on trial. */
    public Optional<Prediction> anyPrediction() {
        return prediction().or(this::trialPrediction);
    }

    /** The names of the terms of one of the running model's outputs. */
    public List<String> termsOf(String output) {
        Model model = prediction().map(Prediction::model).orElse(null);
        int index = model == null ? -1 : model.outputNames().indexOf(output);
        return model == null || index < 0
                ? List.of()
                : model.outputs().get(index).terms();
    }

    /** Whether the model that compensates takes the measurements of an offset or a size. */
    public boolean takes(String name) {
        return prediction()
                .filter(last -> last.estimates().containsKey(name)
                        || judge.limits.values().stream()
                                .flatMap(own -> own.group().stream())
                                .anyMatch(group -> last.estimates().containsKey(group.name())
                                        && group.sizes().stream()
                                                .anyMatch(size -> size.name().equals(name))))
                .isPresent();
    }

    public Map<String, Correction.Limits> limits() {
        return judge.limits;
    }

    public Map<String, Double> trims() {
        return active().map(offer -> memory.choices().trimsOf(offer.title())).orElse(Map.of());
    }

    /** The trim of each of the running model's terms, by {@code output.term}; and of each output that has one. */
    public Map<String, Double> gains() {
        List<Model.Output> outputs =
                prediction().map(last -> last.model().outputs()).orElse(List.of());
        if (!gainsOf.equals(List.of(outputs, trims()))) {
            gainsOf = List.of(outputs, trims());
            Map<String, Double> all = new LinkedHashMap<>();
            outputs.forEach(output -> output.terms().forEach(term -> all.put(output.name() + "." + term, 1.0)));
            all.putAll(trims());
            gains = Collections.unmodifiableMap(all);
        }
        return gains;
    }

    public void report(Findings found) {
        if (incumbent != null && incumbent.misfit.isPresent()) {
            found.add(Code.MODEL_UNFIT, "model", incumbent.offer.title() + " does not fit: " + incumbent.misfit.get());
        } else if (incumbent != null && !incumbent.isReady()) {
            found.add(
                    Code.MODEL_STARTING,
                    "model",
                    incumbent.offer.title() + " is replaying the journal",
                    "It takes over in a moment");
        } else if (incumbent != null && !incumbent.timely) {
            found.add(Code.MODEL_LATE, "model", "it did not answer in time");
        } else if (incumbent == null && candidate != null) {
            found.add(
                    Code.MODEL_STARTING,
                    "model",
                    candidate.offer.title() + " is on trial",
                    "It takes over once it has run on good signals for " + Text.number(machine.trial()) + " s");
        } else if (incumbent == null) {
            found.add(
                    lastFailure.isEmpty() ? Code.MODEL_NONE : Code.MODEL_FAILED,
                    "model",
                    lastFailure.orElse(Problem.NO_MODEL));
        }
        prediction().ifPresent(last -> {
            judge.axes()
                    .filter(axis -> !last.model().outputNames().contains(axis))
                    .forEach(axis -> found.add(
                            Code.OUTPUT_MISSING,
                            "output " + axis,
                            "the model has none of that name, so the offset holds"));
            if (!last.unseen().isEmpty()) {
                found.note("an axis may have moved while it was not seen, so the band of "
                        + String.join(", ", last.unseen()) + " is wider until that warmth has faded");
            }
            if (!last.outside().isEmpty()) {
                found.note("outside the calibrated range: " + Text.firstOf(last.outside(), 3));
            }
        });
        trialPrediction()
                .map(last -> String.join(", ", new TreeSet<>(last.lacking())))
                .filter(names -> !names.isEmpty())
                .ifPresent(names ->
                        found.note("the model on trial waits for a believed value and a reference of " + names));
        if (candidate != null && !probesAwaited().isEmpty()) {
            found.note("the model on trial waits for a probe of " + String.join(", ", probesAwaited())
                    + ", since one of its inputs had no value at the last; 'driftless forget' also ends that");
        }
    }
}
