package org.driftless.engine;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.link.AdapterOffer;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.Spot;
import org.driftless.engine.offset.Axes;
import org.driftless.engine.offset.Plc;
import org.driftless.engine.predict.CorrectedModel;
import org.driftless.engine.predict.Lessons;
import org.driftless.engine.predict.ModelOffer;
import org.driftless.engine.predict.Models;
import org.driftless.engine.predict.Past;
import org.driftless.engine.predict.Prediction;
import org.driftless.engine.probe.Gauges;
import org.driftless.engine.probe.ProbedAxis;
import org.driftless.engine.probe.Probes;
import org.driftless.engine.probe.Tools;
import org.driftless.engine.report.Findings;
import org.driftless.engine.report.Reporter;
import org.driftless.engine.trust.Sensors;
import org.driftless.engine.work.Context;
import org.driftless.engine.work.Worker;
import org.driftless.engine.work.Workers;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.model.Model;

/** Compensates one machine. Somebody calls {@link #cycle} at the machine's pace; any thread may call the rest. */
public final class Engine implements AutoCloseable {
    /** A term that is wrong by more than this needs a new fit, and 15 for 1.5 must not move an axis. */
    private static final double LARGEST_TRIM = 5;

    private final Context context;
    private final Memory memory;
    private final Ports ports;
    private final Sensors sensors;
    private final Models models;
    private final Probes probes;
    private final Tools tools;
    private final Gauges gauges;
    private final Axes axes;
    private final Plc plc;
    private final Reporter reporter;
    /** Offers are queued, so that whoever makes one never waits for the cycle. */
    private final Queue<Runnable> arrivals = new ConcurrentLinkedQueue<>();

    private Machine machine;
    private volatile Status status;

    /** The listener is called within the cycle, and must not block. */
    public Engine(
            Machine machine, Memory memory, Lifecycle life, Clock clock, Workers workers, Consumer<Event> listener) {
        this.machine = machine;
        this.memory = memory;
        context = new Context(clock, workers, life, listener);
        ports = new Ports(context);
        sensors = new Sensors(context, memory);
        models = new Models(context, memory, machine);
        probes = new Probes(context, memory, models, sensors);
        tools = new Tools(context, memory, sensors, models);
        gauges = new Gauges(context);
        axes = new Axes(context, ports);
        plc = new Plc(context, ports, () -> {
            Future<?> unused = sensors.takeReference();
        });
        reporter = new Reporter(context);
        reconfigure(machine);
        status = report();
    }

    /** Runs one cycle. No plug-in can make it last longer than the machine's cycle time. */
    public synchronized Status cycle() {
        double start = context.seconds();
        takeOffers();
        ports.read(start + 0.5 * machine.cycle());
        axes.read(machine);
        plc.read(machine, axes.wereCleared());
        List<Sample> samples = sensors.read(models.anyPrediction().map(Prediction::model), axes.hasInherited());
        models.predict(samples, sensors.disagreeing(), tools.read(), start + 0.7 * machine.cycle());
        axes.follow(axis -> probes.of(axis).estimate(), mode(), plc, sensors.hasSoundReference(), machine.cycle());
        probes.read(ports, axes);
        gauges.read(ports, status);
        if (mode() == Mode.SHADOW) {
            plc.fallSilent(machine);
        } else {
            plc.write(machine, status, axes, flag -> probes.isRequested(flag) || tools.isRequested(flag));
        }
        ports.write(start + 0.9 * machine.cycle());
        ports.judgeTrials(machine.trial());
        status = report();
        return status;
    }

    private Status report() {
        Findings found = new Findings();
        List<Status.AdapterStatus> adapters = ports.report(found, machine.patience());
        models.report(found);
        List<Status.SignalStatus> signals = sensors.report(found, models.anyPrediction());
        List<Status.OffsetStatus> offsets = axes.report(
                found,
                mode(),
                sensors::placeIn,
                models::termsOf,
                axis -> probes.of(axis).status());
        probes.report(found);
        gauges.report(found);
        Production production = new Production(tools.report(found), probes.sizes());
        plc.report(found, offsets);
        memory.disk().failure().ifPresent(reason -> found.add(Problem.Code.DISK_UNWRITABLE, "disk", reason));
        return reporter.report(machine, mode(), models, signals, offsets, adapters, production, found);
    }

    /** Begins to load the models that have been offered, which would otherwise wait for the next cycle. */
    public synchronized void loadModels() {
        takeOffers();
        models.assignRoles();
    }

    private void takeOffers() {
        for (Runnable arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
            arrival.run();
        }
    }

    private Mode mode() {
        return memory.choices().mode(machine.mode());
    }

    /** The outcome of the last cycle. It never waits. */
    public Status status() {
        return status;
    }

    /** The same, but it waits for a cycle that is under way, so that it shows what that cycle's events have told. */
    public synchronized Status statusAfterCycle() {
        return status;
    }

    public void offer(AdapterOffer offer) {
        arrivals.add(() -> ports.offer(offer));
    }

    public void withdraw(AdapterOffer offer) {
        arrivals.add(() -> ports.withdraw(offer));
    }

    public void offer(ModelOffer offer) {
        arrivals.add(() -> models.offer(offer));
    }

    public void withdraw(ModelOffer offer) {
        arrivals.add(() -> models.withdraw(offer));
    }

    /** Changes to an edited machine file, or throws an {@link InputException} and changes nothing. */
    public synchronized void reconfigure(Machine changed) {
        models.prediction().ifPresent(last -> changed.requireServes(last.model()));
        axes.requireNoJump(changed);
        machine = changed;
        ports.reconfigure(changed);
        axes.reconfigure(changed);
        sensors.reconfigure(changed, ports);
        probes.reconfigure(changed);
        tools.reconfigure(changed);
        gauges.reconfigure(changed);
        plc.reconfigure(changed);
        models.reconfigure(changed);
        // A choice that the file has overruled must not come back with the file's old mode.
        Future<?> unused = setMode(mode());
    }

    /** Sets the mode. Like the other commands, it completes with why it could not be stored, or with nothing. */
    public synchronized Future<Optional<String>> setMode(Mode mode) {
        return memory.choices().setMode(mode, machine.mode());
    }

    /** Takes the present values as the reference state. Offsets ramp to what the model says for it. */
    public synchronized Future<Optional<String>> takeReference() {
        return sensors.takeReference();
    }

    /** Sets what some signals read in the reference state, in their own units. The others keep theirs. */
    public synchronized Future<Optional<String>> setReferences(Map<String, Double> values) {
        return sensors.setReferences(values);
    }

    /** Believes a doubted signal as it reads now, or the reference as it was taken. */
    public synchronized Future<Optional<String>> accept(String signal) {
        return sensors.accept(signal);
    }

    /** Lets updates go on without the trims that they have no term for, or ends that. */
    public synchronized void allowDroppingTrims(boolean allowed) {
        models.allowDroppingTrims(allowed);
    }

    /** What has become of the trims since then; empty if there were none. */
    public synchronized String carriedTrims() {
        return models.carried();
    }

    /** Multiplies an output of the running model, or one term, named {@code output.term} or just {@code term}, by a factor. 1 undoes it. */
    public synchronized Future<Optional<String>> trim(String term, double factor) {
        ModelOffer model = models.active()
                .orElseThrow(() -> new InputException("gain", "no model is running", "Deploy one first"));
        Set<String> terms = status.gains().keySet();
        List<String> meant = terms.contains(term) || !models.termsOf(term).isEmpty()
                ? List.of(term)
                : terms.stream().filter(name -> name.endsWith("." + term)).toList();
        if (meant.size() != 1) {
            throw InputException.unknown("gain", "term", term, terms);
        }
        if (!(factor >= 0 && factor <= LARGEST_TRIM)) {
            throw new InputException(
                    "gain",
                    Text.number(factor) + " is not a trim",
                    "Give a factor from 0 to " + Text.number(LARGEST_TRIM) + "; 1 is the model's own gain");
        }
        models.endProbation();
        return memory.choices().trim(model.title(), meant.get(0), factor);
    }

    /**
     * Takes a probe's result in µm. Completes with what became of it.
     *
     * @param isLeft whether it is what is left, or else a position that counts from the datum
     */
    public Future<Receipt> probe(String axis, double micrometres, boolean isLeft) {
        return probe(axis, micrometres, isLeft, Map.of());
    }

    /** The same from a place in a table, by position in mm or degrees. One that is not given is as the machine file says. */
    public synchronized Future<Receipt> probe(
            String axis, double micrometres, boolean isLeft, Map<String, Double> where) {
        ProbedAxis probed = probes.of(axis);
        return isLeft
                ? probed.offer(
                        micrometres * probed.probing().radius(), context.clock().now(), spot(axis, where))
                : probed.offerRaw(micrometres / probed.probing().scale(), spot(axis, where));
    }

    /** Takes a gauge's result for a size, and completes with what became of it. */
    public synchronized Future<Receipt> gauge(Size size, GaugeResult result, Cutting cutting) {
        return probes.of(size.name()).offer(size, result, cutting);
    }

    /** The next result that a wired gauge has sent. Whoever takes it finds its {@link Cutting}, and hands it to {@link #gauge}. */
    public Optional<GaugeResult> pollGauges() {
        return gauges.poll();
    }

    /** Drops the wear of a tool's edge. Its offset ramps to that of a new one. */
    public synchronized Future<Optional<String>> newEdge(String tool) {
        return tools.newEdge(tool);
    }

    /** Forgets what probes have taught about an axis. Its datum stays, and its offset ramps to the model's own. */
    public synchronized Future<Optional<String>> forget(String axis) {
        return probes.of(axis).command(Command.Kind.FORGET);
    }

    /** Has the next probe of an axis set the datum. What was learnt stays. */
    public synchronized Future<Optional<String>> dropDatum(String axis) {
        return probes.of(axis).command(Command.Kind.DATUM);
    }

    /** What probes have taught the model that compensates, if one does. */
    public synchronized Optional<CompletableFuture<Lessons>> lessons() {
        return models.ask(CorrectedModel::lessons);
    }

    /** A copy of what is needed to recall the past, so that the work is done outside the cycle. */
    public synchronized Past past() {
        return new Past(
                memory.journal().end(),
                memory.journal().isCurrent() ? memory.journal().history() : List.of(),
                memory.channels().views(),
                memory.probes().book(),
                models.prediction().map(Prediction::model),
                models.trims(),
                models.limits());
    }

    /** Closes the links and stores the journal. It writes no offset: they stay as they are. */
    @Override
    public synchronized void close() {
        if (plc.hasWordsSet()) {
            double deadline = context.seconds() + 1;
            ports.read(deadline);
            plc.fallSilent(machine);
            ports.write(deadline);
        }
        List<Future<?>> closing = ports.close();
        probes.close();
        models.close();
        memory.close();
        Worker waiter = context.workers().start("stop");
        closing.forEach(closed -> waiter.await(closed, 2));
        waiter.stop(() -> {});
    }

    /** The model that runs, once it has predicted. */
    public synchronized Optional<Model> model() {
        return models.anyPrediction().map(Prediction::model);
    }

    /** Takes what was left at an earlier time, given the offset that was applied then at each place. That is asked outside the cycle. */
    public Future<Receipt> probe(
            String axis, double left, Map<String, Double> where, Instant time, ToDoubleFunction<double[]> applied) {
        Spot spot = place(axis, where);
        Spot then = new Spot(spot.place(), spot.units(), applied.applyAsDouble(spot.coordinates()));
        if (Double.isNaN(then.applied())) {
            throw new InputException(
                    "probe " + axis,
                    "the history does not say what was applied at " + time,
                    "Check the time and its zone with 'driftless log'");
        }
        synchronized (this) {
            return probes.of(axis).offer(left * probes.of(axis).probing().radius(), time, then);
        }
    }

    private synchronized Spot place(String axis, Map<String, Double> where) {
        Spot spot = probes.of(axis).spot(axes.of(axis), where);
        spot.place().forEach((position, at) -> {
            if (at.isNaN()) {
                throw new InputException(
                        "probe " + axis,
                        "its offset depends on " + position + ", and the place is not known",
                        "Add --where " + position + "=400mm");
            }
        });
        return spot;
    }

    private Spot spot(String axis, Map<String, Double> where) {
        Spot spot = place(axis, where);
        if (Double.isNaN(spot.applied())) {
            throw new InputException(
                    "probe " + axis,
                    "the offset that is applied is not known",
                    "Probe again once the controller answers");
        }
        return spot;
    }
}
