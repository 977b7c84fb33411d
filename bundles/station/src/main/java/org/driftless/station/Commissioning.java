package org.driftless.station;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.adapter.Reading;
import org.driftless.api.model.Input;
import org.driftless.engine.Engine;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.predict.Lessons;
import org.driftless.engine.work.Workers;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.model.Grid;
import org.driftless.model.KnotAdvice;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.driftless.update.BundlePreview;
import org.osgi.framework.BundleContext;

/** Opens a home to check its machine file, to record a test, or to recall what it has learnt. It never writes. */
public final class Commissioning implements AutoCloseable {

    private final AdapterServices adapters;
    private final Machine machine;
    private final BundlePreview preview;
    private final List<String> refusals;
    private final ModelServices models;
    private final Engine engine;
    private final Lifecycle life;
    private final BundleContext context;

    Commissioning(BundleContext context, Path home, AdapterServices adapters, Memory memory) {
        this.adapters = adapters;
        machine = new MachineFile(home).read();

        Machine shadow = new Machine(
                machine.name(), machine.cycle(), Mode.SHADOW, 0, false, machine.sections(), machine.document());
        this.context = context;
        life = Lifecycle.copyOf(home.resolve("state"));
        engine = new Engine(shadow, memory, life, Clock.SYSTEM, Workers.THREADS, event -> {});
        adapters.open(engine::offer, engine::withdraw);
        adapters.startShipped(machine);
        preview = new BundlePreview(home, context, AdapterServices.TIME_LIMIT, life, machine.allowUnsigned());
        refusals = new ArrayList<>(preview.refusals());
        models = new ModelServices(context, engine, life);
    }

    /** Starts the adapters. If one refuses the machine file, all is closed again. */
    Commissioning connect() {
        try {
            adapters.stage(machine);
            return this;
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** Runs cycles until the home's model has taken in its probes, or throws an {@link InputException}. */
    public Status.Named awaitModel() throws InterruptedException {
        for (Status status = read(); ; status = read()) {
            if (status.model().isPresent()) {
                return status.model().get();
            }
            if (status.cycles() > (status.trial().isPresent() ? 1200 : 40)) {
                throw new InputException(
                        machine.name(), "it has no model that has compensated", "Deploy one, and run it with probes");
            }
            Thread.sleep(50);
        }
    }

    /** What the home's model has learnt, once {@link #awaitModel} has returned. */
    public Lessons lessons() {
        return engine.lessons().orElseThrow().join();
    }

    /** The types of adapter, with those that the home has. */
    public List<AdapterDescription> adapters() {
        return adapters.descriptions();
    }

    /** Each bundle's state once the adapters have been started, whether or not the machine file suits them. */
    public List<Map<String, Object>> bundles() {
        try {
            adapters.stage(machine);
        } catch (InputException e) {
            refusals.add(Text.reason(e));
        }
        return new BundleStates(context).all(life);
    }

    /** Why bundles in the home would be refused. */
    public List<String> refusals() {
        return refusals;
    }

    /** For each offset that depends on position in the home's model, knots that would follow it on a warm machine. */
    public List<String> suggestKnots() {
        return engine.model().stream()
                .flatMap(model -> engine.status().offsets().stream()
                        .filter(offset -> !model.positionsOf(offset.name()).isEmpty())
                        .map(offset -> suggestKnots(model, offset.name(), offset.shape())))
                .toList();
    }

    private static String suggestKnots(Model model, String axis, Status.Shape shape) {
        Predictor warm = KnotAdvice.warm(model);
        KnotAdvice advice =
                new KnotAdvice(model, model.outputNames().indexOf(axis), KnotAdvice.spans(model, axis, shape.grid()));
        advice.look(warm);
        double misfit = advice.misfit(warm, shape.grid());
        return (misfit > 2
                        ? Text.format(
                                "Warning: once warm, offset %s would be up to %.1f %s from the model. ",
                                axis, misfit, shape.unit())
                        : "")
                + "Knots for " + axis + " on a warm machine: "
                + advice.knots().stream()
                        .map(Grid.Position::toString)
                        .collect(Collectors.joining(", ", "over: {", "}"));
    }

    /** The tables that are over a name which the model does not know, while it depends on another. */
    public List<String> unknownPositions() {
        return engine.model().stream()
                .flatMap(model -> machine.offsets().stream()
                        .flatMap(offset -> offset.grid().names().stream()
                                .filter(name -> !model.inputNames().contains(name)
                                        && model.positionsOf(offset.name()).stream()
                                                .anyMatch(input ->
                                                        !offset.grid().names().contains(input.name())))
                                .map(name -> "offset " + offset.name() + ": the model has no position "
                                        + Text.quote(name) + ". "
                                        + Text.suggest(
                                                name,
                                                model.positionsOf(offset.name()).stream()
                                                        .map(Input::name)
                                                        .toList()))))
                .toList();
    }

    public Machine machine() {
        return machine;
    }

    /** Runs one cycle in shadow. */
    public Status read() {
        return engine.cycle();
    }

    /** Reads until every adapter has connected or failed, every sensor has had its time, and any model has been tried. */
    public Status settle(Consumer<String> waits) throws InterruptedException {
        Status status = read();
        boolean told = false;
        for (int quiet = 0; quiet < 3; status = read()) {
            List<String> awaited = status.signals().stream()
                    .filter(signal -> signal.reading().equals(Reading.AWAITED))
                    .map(Status.SignalStatus::name)
                    .toList();
            if (!awaited.isEmpty() && !told && status.cycles() > 40) {
                told = true;
                waits.accept("waiting for the first value of " + Text.firstOf(awaited, 3) + ", for max-age at most");
            }
            boolean busy = !awaited.isEmpty()
                    || (status.trial().isPresent() && status.cycles() < 40)
                    || status.problems().stream()
                            .anyMatch(problem -> problem.code() == Problem.Code.ADAPTER_CONNECTING);
            quiet = busy ? 0 : quiet + 1;
            Thread.sleep(50);
        }
        return status;
    }

    @Override
    public void close() {
        engine.close();
        models.close();
        adapters.close();
        preview.close();
    }
}
