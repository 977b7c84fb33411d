package org.driftless.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.Engine;
import org.driftless.engine.Event;
import org.driftless.engine.Recollection;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.predict.Lessons;
import org.driftless.files.Json;
import org.driftless.history.Chronicle;
import org.driftless.history.History;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.model.Model;
import org.driftless.station.gauge.ResultsFolder;
import org.driftless.update.Action;
import org.driftless.update.DropFolder;
import org.driftless.update.Updater;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** One running home: it puts the parts together, and takes them apart again. It is also a service, which the console binds to. */
public final class Station implements AutoCloseable {
    private final Path home;
    private final CycleTimer timer;
    private final EventLog eventLog;
    private final Memory memory;
    private final Lifecycle life;
    private final Engine engine;
    private final Edits edits;
    private final StatusBoard board;
    private final Commands commands;
    private final Gauging gauging;
    private final Housekeeping housekeeping;
    private final Observers observers;
    private final Chronicle chronicle;
    private final Requests requests;
    private final Deque<AutoCloseable> opened;

    static Station start(
            BundleContext context, Path home, AdapterServices adapters, Consumer<Event> log, Optional<TestBed> bed) {
        Deque<AutoCloseable> opened = new ArrayDeque<>();
        try {
            Station station = new Station(context, home, adapters, log, bed, opened);
            if (bed.isEmpty()) {
                station.open(context);
            }
            return station;
        } catch (IOException | RuntimeException e) {
            closeAll(opened, text -> log.accept(new Event(Instant.now(), Event.Kind.FAULT, text, -1)));
            throw e instanceof IOException failure ? InputException.of(home, failure) : (RuntimeException) e;
        }
    }

    private Station(
            BundleContext context,
            Path home,
            AdapterServices adapters,
            Consumer<Event> log,
            Optional<TestBed> bed,
            Deque<AutoCloseable> opened)
            throws IOException {
        this.home = home;
        this.opened = opened;
        MachineFile file = new MachineFile(home, bed);
        Machine machine = file.read();
        timer = new CycleTimer(machine, new History(home), bed);
        opened.push(HomeLock.take(home));
        life = Lifecycle.in(home.resolve("state"));
        memory = Memory.in(home.resolve("state"), timer.clock(), machine.cycle(), timer.workers());
        chronicle = new Chronicle(
                new History(home),
                memory.probes()::book,
                () -> machine().historyBytes(),
                text -> note(Event.Kind.FAULT, text));
        eventLog = new EventLog(home, timer.clock(), log, chronicle::tell);
        observers = new Observers(text -> eventLog.note(Event.Kind.FAULT, text));
        engine = new Engine(machine, memory, life, timer.clock(), timer.workers(), eventLog::queue);
        edits = new Edits(file, machine, adapters, engine, timer, eventLog);
        ModelServices models = new ModelServices(context, engine, life);
        Updater updater = new Updater(
                home, context, AdapterServices.TIME_LIMIT, life, new UpdateHost(edits, adapters, models, eventLog));
        DropFolder dropFolder = new DropFolder(home, updater);
        board = new StatusBoard(engine, life, timer, eventLog, edits::machine);
        gauging = new Gauging(engine, edits::machine, new History(home), this::measurements);
        commands = new Commands(engine, updater, eventLog, edits::machine, new History(home), timer, gauging, board);
        requests = new Requests(board, commands, () -> new BundleStates(context).all(life));
        housekeeping = new Housekeeping(
                eventLog,
                updater,
                dropFolder,
                edits,
                models,
                new ConsoleStarter(context, engine, edits::machine),
                gauging,
                new ResultsFolder(
                        home,
                        timer.clock(),
                        gauging::takeFile,
                        (taken, text) ->
                                eventLog.audit(taken ? Action.PROBE : Action.REFUSED, "results folder", text)));
        Stream.<AutoCloseable>of(observers, updater::close, models::close, adapters::close, engine, timer::stop)
                .forEach(opened::push);

        if (bed.isPresent()) {
            adapters.open(bed.get(), engine::offer, engine::withdraw);
        } else {
            adapters.open(engine::offer, engine::withdraw);
        }
        adapters.startShipped(machine);
        updater.restore();
        dropFolder.poll(true);
        engine.loadModels();
        adapters.stage(machine);
    }

    private void open(BundleContext context) {
        Runnable unused = observers.add(chronicle);
        timer.start(() -> machine().cycle(), this::cycle);
        try {
            opened.push(new Control(home, requests::answer));
        } catch (IOException e) {
            eventLog.note(Event.Kind.FAULT, "commands cannot reach this process: " + Text.reason(e));
        }
        ServiceRegistration<Station> registration = context.registerService(Station.class, this, null);
        opened.push(registration::unregister);
        housekeeping.start(registration);
        opened.push(housekeeping::stop);
    }

    private void cycle() {
        try {
            Status status = engine.cycle();
            board.cycled();
            observers.tell(status);
        } catch (RuntimeException | OutOfMemoryError e) {
            // The offsets stay as they are, and the next cycle tries again.
            eventLog.queue(new Event(timer.clock().now(), Event.Kind.FAULT, "a cycle failed: " + Text.reason(e), -1));
        }
    }

    /** On a {@link TestBed}: runs one cycle, and puts it into the history. */
    public Status step() {
        Status status = engine.cycle();
        board.cycled();
        chronicle.accept(status);
        return status;
    }

    /** On a {@link TestBed}: logs the cycle's events and acts on its verdicts; and may look for edits and deployed files. An edit needs two looks. */
    public void keepHouse(boolean looks) {
        try {
            housekeeping.step(looks);
        } catch (IOException e) {
            throw InputException.of(home, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Answers a request as the {@link Control} would. */
    public String answer(Map<String, Object> request) {
        return Json.write(Control.answer(Json.write(request), requests::answer));
    }

    /** The model that runs or is on trial, once it has predicted. */
    public Optional<Model> model() {
        return engine.model();
    }

    /** Returns only if a device shows, on its first connection, that the machine file that was started with is wrong. */
    public void awaitMisfit() throws InterruptedException {
        housekeeping.awaitMisfit();
    }

    public Path home() {
        return home;
    }

    public Machine machine() {
        return edits.machine();
    }

    /** The outcome of the last cycle. It says so if that was a while ago. */
    public Status status() {
        return board.status();
    }

    /** The status, with what the engine does not know: bundles, missed cycles, and a refused update or edit. */
    public Map<String, Object> statusJson() {
        return board.json();
    }

    public Commands commands() {
        return commands;
    }

    /** What measurements have taught the model that compensates, if one does. */
    public Optional<Lessons> lessons() {
        return engine.lessons().map(CompletableFuture::join);
    }

    public Gauging gauging() {
        return gauging;
    }

    public Pace pace() {
        return timer.pace;
    }

    /** The last few hundred events, oldest first. */
    public List<Event> events() {
        return eventLog.recent();
    }

    /** The last so many seconds as the journal has them, at most one moment for each step. The history knows more. */
    public Recollection recollect(double seconds, double step) {
        return engine.past().recollect(seconds, step);
    }

    /**
     * Every axis's stored probes, oldest first.
     *
     * @deprecated Use {@link #measurements}.
     */
    @Deprecated(since = "1.3")
    public List<org.driftless.engine.memory.Probe> probes() {
        return org.driftless.engine.memory.Probe.listOf(measurements());
    }

    /** The measurements that the estimator works with. The history has the older ones too. */
    public ProbeBook measurements() {
        return memory.probes().book();
    }

    /** Puts a line in the log. */
    public void note(String text) {
        note(Event.Kind.CHANGE, text);
    }

    public void note(Event.Kind kind, String text) {
        eventLog.note(kind, text);
    }

    /** Calls an observer after every cycle, on a thread of its own. One that falls far behind misses some. The result ends that. */
    public Runnable observe(Consumer<Status> observer) {
        return observers.add(observer);
    }

    /** Stops. The offsets stay as they are. */
    @Override
    public void close() {
        closeAll(opened, this::note);
    }

    private static void closeAll(Deque<AutoCloseable> opened, Consumer<String> log) {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                log.accept("while stopping: " + Text.reason(e));
            }
        }
    }
}
