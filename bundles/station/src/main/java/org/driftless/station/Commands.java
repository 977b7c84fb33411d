package org.driftless.station;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.Engine;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.Problem;
import org.driftless.engine.Receipt;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Outcome;
import org.driftless.engine.trust.Trust;
import org.driftless.history.Chronicle;
import org.driftless.history.History;
import org.driftless.history.Times;
import org.driftless.update.Action;
import org.driftless.update.Updater;

/** What an operator can do to a running machine, from the command line or the console. Each returns a sentence, or throws an {@link InputException}. */
public final class Commands {
    /** What {@link #run} knows. */
    public static final List<String> NAMES =
            List.of("mode", "gain", "reference", "accept", "rollback", "remove", "probe", "datum", "forget", "edge");

    private static final int VERDICT_SECONDS = 20;
    private static final int SETTLING_SECONDS = 15;

    private final Engine engine;
    private final Updater updater;
    private final EventLog eventLog;
    private final History history;
    private final CycleTimer timer;
    private final Gauging gauging;
    private final StatusBoard board;
    private final Object checking = new Object();

    private final Supplier<Machine> machine;

    Commands(
            Engine engine,
            Updater updater,
            EventLog eventLog,
            Supplier<Machine> machine,
            History history,
            CycleTimer timer,
            Gauging gauging,
            StatusBoard board) {
        this.board = board;
        this.gauging = gauging;
        this.timer = timer;
        this.history = history;
        this.engine = engine;
        this.updater = updater;
        this.eventLog = eventLog;
        this.machine = machine;
    }

    /** Under {@code if}, the arguments may name {@link Subjects} that must not have changed. */
    public String run(String command, Settings arguments, String by) {
        if (!arguments.has("if")) {
            return act(command, arguments, by);
        }
        synchronized (checking) {
            Subjects.require(arguments.section("if"), board.subjects());
            String answer = act(command, arguments.without("if"), by);
            // The next check must see what this has done.
            long done = engine.status().cycles();
            boolean unused = timer.await(
                    () -> engine.status().cycles() > done,
                    Math.min(5, 2 * machine.get().cycle()));
            return answer;
        }
    }

    private String act(String command, Settings arguments, String by) {
        try {
            return switch (command) {
                case "mode" ->
                    stored(
                            Action.MODE,
                            by,
                            "the mode is " + arguments.allow("mode").text("mode"),
                            engine.setMode(Mode.read(arguments, "mode")));
                case "gain" ->
                    stored(
                            Action.GAIN,
                            by,
                            arguments.allow("term", "factor").text("term") + " is trimmed by "
                                    + Text.number(arguments.number("factor")),
                            engine.trim(arguments.text("term"), arguments.number("factor")));
                case "reference" -> reference(arguments.allow("values").section("values"), by);
                case "accept" ->
                    stored(
                            Action.ACCEPT,
                            by,
                            arguments.allow("signal").text("signal") + " is trusted as it is now",
                            engine.accept(arguments.text("signal")));
                case "probe" -> probe(arguments.allow("values", "where", "at", "part", "gauge"), by);
                case "edge" ->
                    stored(
                            Action.EDGE,
                            by,
                            arguments.allow("tool").text("tool") + " has a new edge",
                            engine.newEdge(arguments.text("tool")));
                case "datum" ->
                    named(
                                    arguments,
                                    machine.get().axes().stream()
                                            .map(Offset::name)
                                            .toList())
                            .stream()
                            .map(axis -> stored(
                                    Action.DATUM,
                                    by,
                                    engine.status().offset(axis).probed().isWired()
                                            ? "the next probe of " + axis + " sets its datum"
                                            : axis
                                                    + " has no datum, since no probe is connected; a value that is typed in always counts",
                                    engine.dropDatum(axis)))
                            .collect(Collectors.joining("; "));
                case "forget" ->
                    withSizes(named(arguments, measurable()))
                            .map(axis -> stored(
                                    Action.FORGET,
                                    by,
                                    "what was learnt from the probes of " + axis + " is forgotten",
                                    engine.forget(axis)))
                            .collect(Collectors.joining("; "));
                case "rollback" ->
                    updater.rollback(
                                    arguments.allow("name", "version").text("name", ""),
                                    arguments.text("version", ""),
                                    by)
                            + " is rolled back, and the one that ran before it takes over";
                case "remove" -> {
                    updater.remove(arguments.allow("name").text("name"), by);
                    yield arguments.text("name") + " is removed";
                }
                default -> throw InputException.unknown("request", "command", command, NAMES);
            };
        } catch (IOException e) {
            throw InputException.of(Path.of("state"), e);
        }
    }

    /** All of some names, unless the request names a few. They are checked first, so that a command with one wrong name changes nothing. */
    private static List<String> named(Settings arguments, List<String> all) {
        List<String> named = arguments.allow("offsets").texts("offsets");
        return known(named.isEmpty() ? all : named, all);
    }

    private static List<String> known(List<String> names, List<String> all) {
        for (String name : names) {
            if (!all.contains(name)) {
                throw InputException.unknown("request", "offset", name, all);
            }
        }
        return names;
    }

    private List<String> measurable() {
        return Stream.of("offsets", "sizes")
                .flatMap(key -> machine.get().document().section(key).keys().stream())
                .toList();
    }

    /** An offset has learnt from every size that it is a part of. */
    private Stream<String> withSizes(List<String> names) {
        return Stream.concat(
                        names.stream(),
                        machine.get().sizes().stream()
                                .filter(size -> !Collections.disjoint(
                                        names, size.signs().keySet()))
                                .map(Size::name))
                .distinct();
    }

    private String probe(Settings request, String by) {
        Settings values = request.section("values");
        Settings where = request.section("where");
        String at = request.text("at", "");
        Instant now = engine.status().time();
        Optional<Instant> time =
                Optional.of(at).filter(text -> !text.isBlank()).map(text -> Times.parse(text, now, "at"));
        if (time.filter(now.plusSeconds(Chronicle.SECONDS)::isBefore).isPresent()) {
            throw new InputException(
                    "at",
                    time.get() + " is in the future; here it is " + now.truncatedTo(ChronoUnit.SECONDS),
                    "Check the time and its zone");
        }
        Map<String, Offset> offsets =
                machine.get().offsets().stream().collect(Collectors.toMap(Offset::name, offset -> offset));
        List<Offset> probed = known(values.keys(), measurable()).stream()
                .filter(offsets::containsKey)
                .map(offsets::get)
                .toList();
        List<Double> lengths = values.keys().stream()
                .map(name -> values.quantity(
                        name, offsets.containsKey(name) ? offsets.get(name).unit() : "um"))
                .toList();
        OptionalDouble part = request.has("part")
                ? OptionalDouble.of(request.integer("part", 0, Integer.MAX_VALUE, 0))
                : OptionalDouble.empty();
        if (part.isPresent() && time.isPresent()) {
            throw request.error("part", "there is a time too", "Give one of them");
        } else if ((part.isPresent() || request.has("gauge"))
                && !values.keys().stream().allMatch(name -> gauging.size(name).isPresent())) {
            throw new InputException(
                    "request",
                    "only a size has a part and a gauge",
                    "Name a size of the machine file, or leave them out");
        }
        if (lengths.isEmpty()) {
            throw new InputException("request", "it names no offset", "Give what is left, as in Z=3.2um");
        }
        Map<String, Double> place = new HashMap<>();
        probed.stream()
                .flatMap(offset -> offset.grid().positions().stream())
                .filter(position -> where.has(position.name()))
                .forEach(position -> place.put(
                        position.name(),
                        where.quantity(position.name(), position.unit().symbol())));
        for (String position : where.keys()) {
            if (!place.containsKey(position)) {
                throw where.error(
                        position,
                        "no offset that is probed is a table over it",
                        "Leave it out, or give the offset knots with 'over'");
            }
        }
        List<String> verdicts = new ArrayList<>();
        for (String axis : values.keys()) {
            double left = lengths.get(verdicts.size());
            Optional<Receipt> receipt = await(
                    gauging.size(axis).isPresent()
                            ? gauging.take(new GaugeResult(axis, left, request.text("gauge", ""), "", part, time))
                            : measure(requireNonNull(offsets.get(axis)), left, place, time),
                    3 + 2 * machine.get().cycle());
            String account = receipt.map(Receipt::account)
                    .orElse("it is kept, and counts once the signals and the model are there");
            boolean isRepeat = receipt.filter(own -> own.judgement().outcome() == Outcome.REPEAT)
                    .isPresent();
            verdicts.add("probe " + axis + ": " + account + howTaken(axis)
                    + (time.isPresent() || part.isPresent() || isRepeat
                            ? ""
                            : ". The part counts as cut just now; if it was cut earlier, give that time too"));
            eventLog.audit(
                    Action.PROBE,
                    by,
                    axis + " = " + values.text(axis)
                            + where.keys().stream()
                                    .map(position -> " at " + position + " " + where.text(position))
                                    .collect(Collectors.joining())
                            + time.map(then -> " from " + then.truncatedTo(ChronoUnit.SECONDS))
                                    .orElse("") + " is typed in: " + account);
        }
        return String.join("; ", verdicts);
    }

    /** Says whether a value counted as a diameter or a radius, where that could be in doubt. */
    private String howTaken(String name) {
        Settings file = machine.get().document();
        Optional<Size> size = gauging.size(name);
        boolean isDiameter = file.section(file.section("sizes").has(name) ? "sizes" : "probes")
                .section(name)
                .flag("diameter", false);
        boolean moves = size.map(own -> own.signs().keySet()).orElse(Set.of(name)).stream()
                .anyMatch(offset -> file.section("offsets").section(offset).flag("diameter", false));
        return isDiameter
                ? ". It was taken as a diameter"
                : moves ? ". It was taken as a radius, so the diameter moves by twice that" : "";
    }

    /** Hands over what was left of a part, as it would be typed in, and does not wait. With no time the part was cut just now. */
    public Future<Receipt> measure(Offset offset, double left, Map<String, Double> place, Optional<Instant> cut) {
        return cut.isEmpty()
                ? engine.probe(offset.name(), left, true, place)
                : engine.probe(
                        offset.name(),
                        left,
                        place,
                        cut.get(),
                        spot -> Chronicle.applied(history, offset, cut.get(), spot));
    }

    private String reference(Settings values, String by) {
        if (!values.keys().isEmpty()) {
            return stored(
                    Action.REFERENCE,
                    by,
                    values.keys().stream()
                            .map(name -> "the reference of " + name + " is " + Text.number(values.number(name)))
                            .collect(Collectors.joining(", ")),
                    engine.setReferences(
                            values.keys().stream().collect(Collectors.toMap(name -> name, values::number))));
        }
        boolean unused = timer.await(() -> !isSettling(engine.status()), SETTLING_SECONDS);
        return stored(Action.REFERENCE, by, "the present state is the reference", engine.takeReference());
    }

    private static boolean isSettling(Status status) {
        return status.signals().stream().anyMatch(signal -> signal.trust() == Trust.SETTLING)
                || status.problems().stream().anyMatch(problem -> problem.code() == Problem.Code.ADAPTER_CONNECTING)
                || status.cycles() == 0;
    }

    private String stored(Action action, String by, String done, Future<Optional<String>> saved) {
        Optional<String> failure = await(saved, 5).orElse(Optional.of("the disk does not answer"));
        eventLog.audit(action, by, done);
        return failure.map(reason -> done + ", but a restart would undo it until the disk can be written: " + reason)
                .orElse(done);
    }

    /** Deploys a bundle, and waits for its trial. */
    public String deploy(String name, InputStream content, String by) {
        return deploy(name, content, by, false);
    }

    /** The same, and says whether the update may go without the trims that it has no term for. */
    public String deploy(String name, InputStream content, String by, boolean dropTrims) {
        engine.allowDroppingTrims(dropTrims);
        Updater.Deployment deployment;
        Optional<Optional<String>> verdict;
        String carried;
        try {
            deployment = updater.deploy(name, content, false, by);
            verdict =
                    await(deployment.verdict(), VERDICT_SECONDS + machine.get().trial());
            carried = engine.carriedTrims();
        } finally {
            engine.allowDroppingTrims(false);
        }
        verdict.flatMap(refusal -> refusal).ifPresent(reason -> {
            throw new InputException(
                    name, "it was rolled back: " + reason.replaceFirst("\\.$", ""), "What ran before goes on");
        });
        return name
                + (verdict.isPresent()
                        ? " is deployed"
                        : " is installed, and takes over once it has passed its trial; 'driftless status' says what it waits for")
                + deployment.downgrade().map(text -> ". Note that " + text).orElse("")
                + (verdict.isPresent() ? missingOutputs() : "")
                + (carried.isEmpty() ? "" : ". Note that " + carried);
    }

    private String missingOutputs() {
        return engine.statusAfterCycle().problems().stream()
                .filter(problem -> problem.code() == Problem.Code.OUTPUT_MISSING)
                .map(problem -> ". Note for " + problem.subject() + ": " + problem.cause())
                .collect(Collectors.joining());
    }

    private <T> Optional<T> await(Future<T> result, double seconds) {
        try {
            return timer.await(result::isDone, seconds) ? Optional.of(result.get()) : Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.empty();
        }
    }
}
