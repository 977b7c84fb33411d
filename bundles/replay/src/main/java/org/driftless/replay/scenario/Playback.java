package org.driftless.replay.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.driftless.api.Clock;
import org.driftless.api.Text;
import org.driftless.api.VirtualClock;
import org.driftless.api.adapter.Adapter;
import org.driftless.engine.Event;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Section;
import org.driftless.files.SafeFiles;
import org.driftless.model.Model;
import org.driftless.station.Station;
import org.driftless.station.Stations;
import org.driftless.station.TestBed;

/** Plays one scenario: it is the world around a {@link Station}, cycle by cycle. Its calendar begins in 1970, as a replay's does. */
public final class Playback implements TestBed {
    /** A station looks at its files four times in a real second. Here only an event changes them, so a look after each, and once in so many seconds, will do. */
    private static final double LOOK_EVERY = 60;

    private static final int MOST_NOTES = 2000;
    private static final int LONGEST_ANSWER = 600;

    private final Scenario scenario;
    private final Path home;
    private final ScenarioCommands commands;
    private final VirtualClock world = new VirtualClock(Instant.EPOCH);
    private final PerfectControl control;
    private final Measuring measuring;
    private final JumpWatch jumps = new JumpWatch();
    private final Trace trace;
    private final List<Expectation> expectations;
    private final List<Finding> failures = new ArrayList<>();
    private final List<Played.Note> notes = new ArrayList<>();

    private Machine machine;
    private Optional<Station> station = Optional.empty();
    private Optional<Status.Named> checkedModel = Optional.empty();
    private String lastRefusal = "";
    private long bootedAt;
    private double nextLook;
    private boolean isWaiting;
    private int row;

    public Playback(Scenario scenario, Path home, ScenarioCommands commands) {
        this.scenario = scenario;
        this.home = home;
        this.commands = commands;
        machine = scenario.machine;
        control = new PerfectControl(scenario, this::seconds);
        measuring = new Measuring(scenario);
        expectations = scenario.expectations();
        trace = new Trace(
                scenario.log.time(), machine.document().section("offsets").keys(), scenario.errors());
        scenario.events.stream()
                .filter(event -> event.kind() == TimedEvent.Kind.RUN)
                .forEach(event -> commands.check(event.entry()));
    }

    public Played play(String name, Stations stations) throws IOException {
        try (HomeCopy copy = HomeCopy.of(home)) {
            try {
                Deque<TimedEvent> coming = new ArrayDeque<>(scenario.events);
                while (row < trace.time.length || !coming.isEmpty()) {
                    switchPc(stations, copy.path());
                    while (!coming.isEmpty() && coming.element().span().from() <= seconds() + 1e-6) {
                        happen(coming.remove(), copy.path());
                    }
                    pass();
                }
            } finally {
                station.ifPresent(Station::close);
            }
        }
        jumps.failure(name).ifPresent(failures::add);
        return new Played(
                name, expectations.stream().map(one -> one.conclude(trace)).toList(), failures, trace, notes);
    }

    private double seconds() {
        return (double) world.nanos() / 1e9;
    }

    private List<TimedEvent> underWay() {
        List<TimedEvent> events = new ArrayList<>(scenario.events);
        events.removeIf(event -> !event.span().has(seconds())
                || event.kind() == TimedEvent.Kind.RUN
                || event.kind() == TimedEvent.Kind.EDIT);
        return events;
    }

    private void switchPc(Stations stations, Path copy) {
        boolean off = underWay().stream().anyMatch(event -> event.kind() == TimedEvent.Kind.PC_OFF);
        if (off) {
            station.ifPresent(Station::close);
            station = Optional.empty();
        } else if (station.isEmpty()) {
            bootedAt = world.nanos();
            station = Optional.of(stations.test(copy, this, this::hear));
            rewire();
        }
    }

    private void hear(Event event) {
        lastRefusal = event.kind() == Event.Kind.REJECTED ? event.text() : lastRefusal;
        if (event.kind() != Event.Kind.PROBE) {
            note(event.kind() == Event.Kind.REJECTED ? Played.Note.Kind.WARNING : Played.Note.Kind.LOG, event.text());
        }
    }

    private void note(Played.Note.Kind kind, String text) {
        nextLook = 0;
        if (notes.size() < MOST_NOTES || kind == Played.Note.Kind.EVENT) {
            notes.add(new Played.Note(seconds(), kind, text));
        }
    }

    private void happen(TimedEvent event, Path copy) throws IOException {
        note(Played.Note.Kind.EVENT, event.toString());
        if (event.kind() == TimedEvent.Kind.RUN) {
            double began = seconds();
            isWaiting = true;
            ScenarioCommands.Ending ending = commands.run(event.entry(), copy, station, world);
            isWaiting = false;
            if (ending.status() == 2) {
                throw event.entry()
                        .error("run", ending.text().lines().findFirst().orElse(""), "See the command's --help");
            }
            note(Played.Note.Kind.LOG, brief(ending.text()));
            expectEnding(event, began, ending.status() != 0, ending.text());
        } else if (event.kind() == TimedEvent.Kind.EDIT) {
            lastRefusal = "";
            SafeFiles.replace(copy.resolve(Machine.FILE), MachineEdit.of(event.entry(), machine.document()));
            station.ifPresent(own -> IntStream.range(0, 2).forEach(look -> own.keepHouse(true)));
            rewire();
            expectEnding(event, seconds(), !lastRefusal.isEmpty(), lastRefusal);
        }
    }

    private void expectEnding(TimedEvent event, double time, boolean refused, String text) {
        if (refused != event.entry().flag("refused", false)) {
            failures.add(new Finding(
                    event.place(),
                    event + (refused ? " to be taken" : ""),
                    false,
                    "at " + Span.clock(time) + (refused ? " it was refused: " : " it was taken. ") + brief(text)));
        }
        event.entry().texts("says").stream()
                .filter(words -> !text.contains(words))
                .forEach(words -> failures.add(new Finding(
                        event.place(),
                        "it to say " + Text.quote(words),
                        false,
                        "at " + Span.clock(time) + " it said: " + brief(text))));
    }

    /** A command ends with its verdict. */
    private static String brief(String text) {
        return text.length() <= LONGEST_ANSWER
                ? text.strip()
                : "..." + text.substring(text.length() - LONGEST_ANSWER).strip();
    }

    private void rewire() {
        station.map(Station::machine).filter(now -> !now.equals(machine)).ifPresent(now -> {
            machine = now;
            control.wire(now);
        });
    }

    @Override
    public void pass() {
        control.suffer(underWay());
        control.offsets().forEach(offset -> jumps.before(offset, control.knots(offset)));
        Optional<Status> status = station.map(Station::step);
        control.scan();
        control.offsets().forEach(offset -> jumps.after(offset, control.knots(offset), machine.cycle(), seconds()));
        Moment now = new Moment(seconds(), status, control.word());
        expectations.forEach(one -> one.observe(now, machine.cycle()));
        // A row counts once a cycle has seen it, as in a replay.
        for (; row < trace.time.length && trace.time[row] <= seconds() + 1e-6; row++) {
            double time = trace.time[row];

            trace.add(row, now, name -> control.applied(name, time), name -> control.added(name, time));
            measuring.take(trace, row, world.now(), name -> control.place(name, time));
        }
        station.ifPresent(own -> tend(own, status.orElseThrow()));
        world.advance(machine.cycle());
    }

    private void tend(Station running, Status status) {
        if (status.adapters().stream().allMatch(Status.AdapterStatus::up)) {
            measuring.deliver(seconds() + 1e-6, running, text -> note(Played.Note.Kind.WARNING, text));
        }
        boolean looks = isWaiting || seconds() >= nextLook;
        nextLook = looks ? seconds() + LOOK_EVERY : nextLook;
        running.keepHouse(looks);
        rewire();
        Optional<Status.Named> model = status.model().or(status::trial);
        if (!model.equals(checkedModel)) {
            running.model().ifPresent(own -> {
                checkedModel = model;
                requireColumns(own);
            });
        }
    }

    /** A signal with no column stands still, which must not pass for a test of a model that reads it. */
    private void requireColumns(Model model) {
        model.outputNames().stream()
                .filter(machine.document().section("offsets")::has)
                .flatMap(output -> model.inputsOf(output).stream())
                .filter(input -> machine.document().section("signals").has(input)
                        && scenario.log.find(input).isEmpty())
                .findFirst()
                .ifPresent(input -> {
                    throw scenario.file.error(
                            scenario.file.has("log") ? "log" : "duty",
                            "it has no column " + Text.quote(input) + ", which the model reads",
                            "Add one, or name it under 'columns'. It has "
                                    + Text.printable(Text.firstOf(scenario.log.names(), 20)));
                });
    }

    @Override
    public Path original() {
        return home;
    }

    /** The PC's own, whose uptime begins anew with each start. */
    @Override
    public Clock clock() {
        long booted = bootedAt;
        return new Clock() {
            @Override
            public long nanos() {
                return world.nanos() - booted;
            }

            @Override
            public Instant now() {
                return world.now();
            }
        };
    }

    @Override
    public Adapter standIn(Section section) {
        return control.device(section.name());
    }
}
