package org.driftless.engine.predict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.driftless.api.model.Input;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Entry;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.Sketch;
import org.driftless.engine.memory.Views;
import org.driftless.estimator.Prior;
import org.driftless.model.Field;
import org.driftless.model.Grid;
import org.driftless.model.Learnt;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.driftless.model.Priors;

/** A model and its probes' corrections, fed with the machine's samples. It runs plug-in code, and so only ever on a model's own worker. */
public final class CorrectedModel {

    /** So many µm in a band are worth a word. */
    private static final double NOTICEABLE = 1;

    private final Model model;
    private final List<String> names;
    private final Views views;
    private final FedModel fed;
    private final Map<String, Correction> corrections = new HashMap<>();
    private final Map<String, Correction.Limits> limits;
    private final Map<Integer, Tabulation> tables = new HashMap<>();
    /** By output, the positions that it depends on and that no table looks up. */
    private final List<List<String>> loose = new ArrayList<>();

    private final double[] parked;
    /** The inputs at the last prediction. */
    private final double[] before;

    private Map<String, Double> trims = Map.of();
    private Map<String, Double> departures = Map.of();
    private Map<String, Edge> edges = Map.of();
    private ProbeBook book = new ProbeBook(List.of(), Map.of());
    private double firstTime = Double.NaN;

    /** The limits are by offset. */
    public CorrectedModel(Model model, Views views, Map<String, Correction.Limits> limits) {
        this.model = model;
        this.views = views;
        names = model.inputNames();
        this.limits = limits;
        parked = DoubleStream.generate(() -> Double.NaN).limit(names.size()).toArray();
        before = parked.clone();
        fed = new FedModel(model, views, model.standIn(), parked);
        for (String output : model.outputNames()) {
            int index = model.outputNames().indexOf(output);
            Grid grid = limits.containsKey(output) ? limits.get(output).grid() : Grid.NONE;
            tables.computeIfAbsent(index, key -> new Tabulation(model, fed.predictor, index, grid))
                    .park(parked);
            loose.add(model.positionsOf(output).stream()
                    .map(Input::name)
                    .filter(name -> !grid.names().contains(name))
                    .toList());
        }
    }

    /** Widens the band by what so many K, in each of some sensors, would do. */
    void doubt(Map<String, Double> bySensor) {
        departures = bySensor;
    }

    /** Takes the present edge of each tool whose signals are believed. */
    void cutWith(Map<String, Edge> byTool) {
        edges = byTool;
    }

    /** Steps through the samples, and has the executor estimate what the book says. */
    public Prediction step(
            List<Sample> samples, ProbeBook probes, Map<String, Double> gains, Executor estimating, Runnable progress) {
        if (!gains.equals(trims)) {
            trims = gains;
            fed.predictor.trim(gains);
        }
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            // What a reference has carried over lies before zero.
            firstTime = Double.isNaN(firstTime) ? Math.max(0, sample.time()) : firstTime;
            // Steps of equal length are far cheaper, and a journal's differ only by jitter.
            fed.step(
                    sample,
                    i + 2 < samples.size() && samples.get(i + 1).time() - sample.time() >= 2
                            ? Math.rint(sample.time() - fed.time) + fed.time
                            : sample.time());
            progress.run();
        }
        if (probes.lastSerial() != book.lastSerial()) {
            book = probes;
            Set<String> measured = book.all().stream().map(Entry::axis).collect(Collectors.toSet());
            limits.forEach((name, own) -> {
                if (canCorrect(name, own) && !Collections.disjoint(measuredAs(name, own), measured)) {
                    corrections.computeIfAbsent(name, key -> correction(name, own, progress));
                }
            });
        }
        corrections.values().forEach(correction -> correction.follow(book, estimating, progress));
        return prediction();
    }

    private boolean canCorrect(String name, Correction.Limits own) {
        return own.group().filter(group -> group.axis().isEmpty()).isPresent()
                || model.outputNames().contains(name);
    }

    /** The names of the measurements that correct an offset. */
    private static List<String> measuredAs(String name, Correction.Limits own) {
        List<String> names = new ArrayList<>(List.of(name));
        own.group().ifPresent(group -> group.sizes().forEach(size -> names.add(size.name())));
        return names;
    }

    private Correction correction(String name, Correction.Limits own, Runnable progress) {
        if (own.group().filter(group -> group.axis().isEmpty()).isPresent()) {
            return new Correction(
                    name,
                    Prior.forParts(0, new double[0][], new double[0]),
                    own,
                    views.epoch(),
                    measurement -> Optional.empty());
        }
        int output = model.outputNames().indexOf(name);
        return new Correction(
                name, Priors.of(model, output, own.group().isPresent()), own, views.epoch(), measurement -> {
                    progress.run();
                    Sketch sketch = measurement.sketch().orElseThrow();
                    return Optional.of(new Field(
                            model,
                            ledThrough(sketch, measurement.epoch() == views.epoch() ? views : sketch.shownBy(views))
                                    .predictor,
                            output,
                            own.grid()));
                });
    }

    private FedModel ledThrough(Sketch sketch, Views shown) {
        FedModel led = new FedModel(model, shown, fed.standIn, parked);
        led.predictor.trim(trims);
        sketch.samples().forEach(sample -> led.step(sample, sample.time()));
        return led;
    }

    /** What would be predicted for an axis if the signals had been as in a sketch. */
    public Estimate estimate(String axis, Sketch sketch) {
        int output = model.outputNames().indexOf(axis);
        if (output < 0 || requireNonNull(tables.get(output)).grid.isTable()) {
            return Estimate.NONE;
        }
        FedModel led = ledThrough(sketch, views);
        return estimate(led, output, new Tabulation(model, led.predictor, output, Grid.NONE));
    }

    private Estimate estimate(FedModel run, int output, Tabulation table) {
        double harm = run.replaced < 0 ? 0 : run.standIn.harm(run.replaced, output);
        for (Map.Entry<String, Double> departure : departures.entrySet()) {
            int input = names.indexOf(departure.getKey());
            harm = Math.max(
                    harm, input < 0 ? 0 : Math.abs(departure.getValue()) * run.standIn.sensitivity(input, output));
        }
        double factor = run.factor(output);
        double band = factor * run.predictor.band(output);
        double[] place = table.place(run.inputs);
        Correction correction = corrections.get(model.outputs().get(output).name());
        Correction.Added added = (correction == null
                        ? Optional.<Correction.Added>empty()
                        : correction.at(table.knots, place, run.time, firstTime, edges))
                .orElseGet(() -> new Correction.Added(new double[table.grid.size()], band, band));
        // A model with no band does not say how sure it is, however often it is probed.
        double unknown = 0 * band;
        double error = factor * run.predictor.output(output);
        double[] shares = run.predictor.shares(output);
        Arrays.setAll(shares, i -> factor * shares[i]);
        List<String> moved = new ArrayList<>(loose.get(output));
        moved.removeIf(name -> run.inputs[names.indexOf(name)] == before[names.indexOf(name)]);
        Optional<Estimate.Table> knots =
                table.grid.isTable() ? Optional.of(table.at(run.time, place, error, added.knots())) : Optional.empty();
        return new Estimate(
                        error,
                        added.knots()[0],
                        Math.hypot(added.band() + unknown, factor * Math.hypot(harm, run.predictor.unseen(output))),
                        added.probedBand() + unknown,
                        shares,
                        moved,
                        knots)
                .at(place);
    }

    public Lessons lessons() {
        Map<String, Learnt> byOutput = new LinkedHashMap<>();
        for (int output = 0; output < model.outputs().size(); output++) {
            Model.Output own = model.outputs().get(output);
            List<String> parts = Arrays.stream(
                            requireNonNull(tables.get(output)).knots.parts())
                    .mapToObj(own.terms()::get)
                    .toList();
            Optional.ofNullable(corrections.get(own.name()))
                    .flatMap(correction -> correction.learnt(parts, Model.toOffset(own.unit())))
                    .ifPresent(learnt -> byOutput.put(own.name(), learnt));
        }
        return new Lessons(model, trims, byOutput);
    }

    private Prediction prediction() {
        Predictor predictor = fed.predictor;
        double[] inputs = fed.inputs;
        double time = fed.time;
        int replaced = fed.replaced;
        Map<String, Estimate> estimates = new HashMap<>();
        for (int output = 0; output < model.outputs().size() && !Double.isNaN(time); output++) {
            String name = model.outputs().get(output).name();
            if (!Double.isFinite(predictor.output(output))
                    && model.inputsOf(name).stream().allMatch(input -> fed.has(names.indexOf(input)))) {
                throw new ArithmeticException("it gave " + predictor.output(output) + " for " + name);
            }
            estimates.put(name, estimate(fed, output, requireNonNull(tables.get(output))));
        }
        System.arraycopy(inputs, 0, before, 0, inputs.length);
        Set<String> lacking = new HashSet<>();
        List<String> outside = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
            if (i == replaced || !fed.has(i)) {
                lacking.add(names.get(i));
            }
            Model.Range range = model.range(names.get(i)).orElse(null);
            if (range != null && !Double.isNaN(time) && range.isLeftBy(inputs[i])) {
                outside.add(names.get(i));
            }
        }
        outside.sort(Comparator.comparingDouble(
                name -> -model.range(name).orElseThrow().excess(inputs[names.indexOf(name)])));
        List<String> unseen = new ArrayList<>();
        for (int output = 0; output < model.outputs().size(); output++) {
            if (predictor.unseen(output) > NOTICEABLE) {
                unseen.add(model.outputNames().get(output));
            }
        }
        Map<String, Correction.Judged> judged = new HashMap<>();
        limits.forEach((name, own) -> {
            Correction correction = corrections.get(name);
            if (correction != null) {
                measuredAs(name, own).forEach(measured -> judged.put(measured, correction.judged()));
            }
            if (own.group().isPresent() && canCorrect(name, own) && !Double.isNaN(time)) {
                for (String tool : own.group().get().tools()) {
                    estimates.put(
                            tool,
                            !edges.containsKey(tool)
                                    ? Estimate.NONE
                                    : correction == null
                                            ? Estimate.ofTool(0, Double.NaN, 0)
                                            : correction.ofTool(tool, edges, time, firstTime));
                }
            }
        });
        return new Prediction(
                model,
                estimates,
                lacking,
                replaced < 0 ? Set.of() : Set.of(names.get(replaced)),
                outside,
                unseen,
                judged);
    }
}
