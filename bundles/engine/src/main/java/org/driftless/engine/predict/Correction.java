package org.driftless.engine.predict;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.engine.machine.SizeGroup;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.Outcome;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.estimator.Conditions;
import org.driftless.estimator.Cut;
import org.driftless.estimator.Estimator;
import org.driftless.estimator.Places;
import org.driftless.estimator.Posterior;
import org.driftless.estimator.Prior;
import org.driftless.estimator.Residual;
import org.driftless.estimator.Verdict;
import org.driftless.model.Field;
import org.driftless.model.Grid;
import org.driftless.model.Learnt;
import org.jspecify.annotations.Nullable;

/** What measurements add to one output of one model. It follows from the {@link ProbeBook} alone, so it is never stored. A plain offset is a table of one knot. */
public final class Correction {
    /** What the machine file says about an offset. */
    public record Limits(Grid grid, double maxCorrection, Optional<SizeGroup> group) {}

    /**
     * What a model makes of an axis's measurements, up to an entry of the book.
     *
     * @param lacksLast whether it had no value at the last, as when it reads a sensor that was added since
     */
    public record Judged(long lastSerial, Map<Long, Judgement> bySerial, boolean lacksLast) {}

    /** One estimate, with all that is needed to use it. */
    private record Solution(
            Estimator estimator, Residuals.Batch batch, Nodes nodes, Places.Place[] knots, Judged judged) {}

    private final String axis;
    private final Grid grid;
    private final int epoch;
    private final Residuals residuals;
    private Solution solution;
    private @Nullable CompletableFuture<Solution> next;
    private double[] lastPlace;

    /** The function gives the model as it was at a measurement, if one feeds this offset. */
    Correction(String axis, Prior prior, Limits limits, int epoch, Function<Measurement, Optional<Field>> modelAt) {
        this.axis = axis;
        this.epoch = epoch;
        grid = limits.grid();
        residuals = new Residuals(limits, modelAt);
        lastPlace = grid.middle();
        solution = new Solution(
                new Estimator(prior),
                new Residuals.Batch(List.of(), Map.of(), false, Double.NaN, 0, new Cuts(limits.group(), List.of())),
                residuals.nodes,
                new Places.Place[0],
                new Judged(0, Map.of(), false));
    }

    /** Has what is new in a book estimated by an executor. Until that is done, the estimate from before holds. */
    void follow(ProbeBook book, Executor executor, Runnable progress) {
        if (next == null && book.lastSerial() != solution.judged.lastSerial) {

            Residuals.Batch batch = residuals.of(book, axis, epoch);
            book.since(axis, Command.Kind.FORGET).stream()
                    .reduce((earlier, later) -> later)
                    .ifPresent(last -> lastPlace = residuals.placeOf(last));
            Solution before = solution;
            Nodes nodes = residuals.nodes;
            next = CompletableFuture.supplyAsync(() -> solve(before, batch, nodes, progress), executor);
        }
        if (next != null && next.isDone()) {
            solution = next.join();
            next = null;
        }
    }

    private Solution solve(Solution before, Residuals.Batch batch, Nodes nodes, Runnable progress) {
        Estimator estimator = batch.residuals().equals(before.batch.residuals())
                ? before.estimator
                : before.estimator.of(batch.residuals(), progress);
        Map<Long, Judgement> judgements = new HashMap<>();
        batch.far()
                .forEach((serial, missed) ->
                        judgements.put(serial, new Judgement(Outcome.SET_ASIDE, Judgement.Doubt.FAR, missed)));
        batch.residuals()
                .forEach(one -> judgements.put(
                        one.id(),
                        judgement(one, requireNonNull(estimator.verdicts().get(one.id())))));
        return new Solution(
                estimator,
                batch,
                nodes,
                IntStream.range(0, grid.size())
                        .mapToObj(knot -> nodes.at(grid.place(knot)))
                        .toArray(Places.Place[]::new),
                new Judged(batch.lastSerial(), judgements, batch.unusable()));
    }

    private static Judgement judgement(Residual residual, Verdict verdict) {
        Outcome outcome = switch (verdict.explanation()) {
            case ORDINARY -> verdict.revises() ? Outcome.REVISION : Outcome.LESSON;
            case STEP, SHIFT -> verdict.revises() ? Outcome.REVISION : Outcome.ZEROING;
            case STRAY -> Outcome.SET_ASIDE;
            case WRONG_SIGN -> Outcome.WRONG_SIGN;
            case STALE -> Outcome.NO_ANSWER;
        };
        return residual.at().zero() != Conditions.Zero.KEPT
                ? Judgement.of(Outcome.DATUM)
                : new Judgement(
                        outcome,
                        verdict.doubtful() ? Judgement.Doubt.OPEN : Judgement.Doubt.NONE,
                        verdict.innovation());
    }

    Judged judged() {
        return solution.judged;
    }

    /** What they add at each knot, and the bands where the tool is and where it was last measured. */
    record Added(double[] knots, double band, double probedBand) {}

    /**
     * None while no measurement counts.
     *
     * @param seconds the machine's time
     * @param start the first time that the journal has
     */
    Optional<Added> at(Field now, double[] place, double seconds, double start, Map<String, Edge> edges) {
        Posterior posterior = solution.estimator.posterior().orElse(null);
        if (posterior == null) {
            return Optional.empty();
        }
        double hours = hours(seconds, start);
        Cut cut = solution.batch.cuts().now("", edges);
        Conditions here = conditions(hours, now.value(), solution.nodes.at(place), cut);
        double band = posterior.band(here);
        if (!grid.isTable()) {
            return Optional.of(new Added(posterior.corrections(here), band, band));
        }
        Field.Value[] values = now.values();
        Conditions[] knots = new Conditions[values.length];
        Arrays.setAll(knots, knot -> conditions(hours, values[knot], solution.knots[knot], cut));
        return Optional.of(new Added(
                posterior.corrections(knots),
                band,
                posterior.band(conditions(hours, now.at(lastPlace), solution.nodes.at(lastPlace), cut))));
    }

    private double hours(double seconds, double start) {
        return (seconds - (Double.isNaN(solution.batch.start()) ? start : solution.batch.start())) / 3600;
    }

    private Conditions conditions(double hours, Field.Value value, Places.Place place, Cut cut) {
        return new Conditions(epoch, hours, value.features(), value.terms(), place, Conditions.Zero.KEPT, cut);
    }

    /** A tool's error, with what the operator has added. Its one share is the wear of its present edge. */
    Estimate ofTool(String tool, Map<String, Edge> edges, double seconds, double start) {
        Posterior posterior = solution.estimator.posterior().orElse(null);
        if (posterior == null) {
            return Estimate.ofTool(0, Double.NaN, 0);
        }
        Cuts cuts = solution.batch.cuts();
        Conditions any = solution.batch.residuals().get(0).at();
        Field.Value cold = new Field.Value(new double[any.features().length], new double[any.terms().length]);
        Conditions now = conditions(hours(seconds, start), cold, Places.ONE, cuts.now(tool, edges));
        return Estimate.ofTool(
                posterior.corrections(now)[0] + cuts.movedBy(tool, requireNonNull(edges.get(tool))),
                posterior.band(now),
                posterior.wear(now));
    }

    /** The parts are the model's terms that have a gain of their own, and the factor turns its output into µm. */
    Optional<Learnt> learnt(List<String> parts, double factor) {
        List<Residual> taught = solution.batch.residuals().stream()
                .filter(one -> one.at().zero() == Conditions.Zero.KEPT
                        && one.at().cut().axis() != 0
                        && requireNonNull(solution.judged.bySerial.get(one.id()))
                                .outcome()
                                .isBelieved())
                .toList();
        return solution.estimator
                .posterior()
                .filter(any -> !taught.isEmpty())
                .map(posterior -> new Learnt(
                        // A gain shows best where the prediction is largest.
                        posterior.belief(Collections.max(
                                        taught,
                                        Comparator.comparingDouble(
                                                one -> Math.abs(one.at().terms()[0])))
                                .at()
                                .place()),
                        parts,
                        taught.stream()
                                .map(one -> DoubleStream.concat(
                                                Arrays.stream(one.at().features()),
                                                Arrays.stream(one.at().terms()))
                                        .map(value -> value / factor)
                                        .toArray())
                                .toList(),
                        taught.stream()
                                .mapToDouble(one -> (one.at().cut().isPart()
                                                ? posterior.heat(one.at())
                                                        + requireNonNull(solution.judged.bySerial.get(one.id()))
                                                                .innovation()
                                                : one.missed())
                                        / factor)
                                .toArray()));
    }
}
