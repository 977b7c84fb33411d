package org.driftless.engine.probe;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Production;
import org.driftless.engine.link.Port;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Probing;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.Word;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Spot;
import org.driftless.engine.offset.Axes;
import org.driftless.engine.predict.Models;
import org.driftless.engine.report.Findings;
import org.driftless.engine.trust.Sensors;
import org.driftless.engine.work.Context;

/** The probes of all axes, and the words through which their results come. */
public final class Probes {
    private final Context context;
    private final Function<Probing, ProbedAxis> maker;
    /** By axis. */
    private final Map<String, Counter<Spot>> counters = new HashMap<>();
    /** Why a word could not be read when it was needed. */
    private final Map<Word, String> unreadable = new HashMap<>();

    /** By offset and by size. */
    private Map<String, ProbedAxis> axes = Map.of();

    private List<Size> sizes = List.of();

    public Probes(Context context, Memory memory, Models models, Sensors sensors) {
        this.context = context;
        maker = probing -> new ProbedAxis(context, memory, models, sensors, probing);
    }

    public void reconfigure(Machine machine) {
        Map<String, ProbedAxis> old = axes;
        axes = new LinkedHashMap<>();
        unreadable.clear();
        sizes = machine.sizes().stream()
                .filter(size -> machine.document().section("sizes").has(size.name()))
                .toList();
        for (Probing probing : Stream.concat(
                        machine.probings().stream(), sizes.stream().map(size -> Probing.ofSize(size.name())))
                .toList()) {
            ProbedAxis axis = Objects.requireNonNullElseGet(old.get(probing.axis()), () -> maker.apply(probing));
            boolean same = old.containsKey(probing.axis())
                    && axis.probing()
                            .wired()
                            .flatMap(was ->
                                    probing.wired().filter(now -> now.counter().isSameAs(was.counter())))
                            .isPresent();
            // A change during a gap of more than five seconds has no known time.
            counters.compute(
                    probing.axis(), (name, kept) -> same ? kept : new Counter<>(Math.max(5, machine.patience())));
            axis.reconfigure(probing);
            axes.put(probing.axis(), axis);
        }
    }

    /** Judges the results that wait, and takes those that have come. */
    public void read(Ports ports, Axes offsets) {
        axes.forEach((name, axis) -> {
            axis.follow(offsets.isUnderWay(name));
            axis.probing()
                    .wired()
                    .ifPresent(wired -> read(
                            axis, wired, ports.of(wired.result().adapter()), axis.spot(offsets.of(name), Map.of())));
        });
    }

    private void read(ProbedAxis axis, Probing.Wired wired, Port port, Spot spot) {
        Reading counter = port.reading(wired.counter().point(), 0);
        Reading result = port.reading(wired.result().point(), 0);
        unreadable.compute(
                wired.counter(),
                (word, before) ->
                        !port.isUp() || counter.isGood() ? null : port.canWrite() ? counter.reason() : before);
        if (port.canWrite() && counter.isGood()) {
            Optional<Counter.Arrival<Spot>> arrival = requireNonNull(
                            counters.get(axis.probing().axis()))
                    .read(counter.value(), result.value(), spot, context.seconds());
            // A controller's variable may be empty until the first probe, and that is no fault.
            unreadable.compute(
                    wired.result(),
                    (word, before) -> result.isGood() ? null : arrival.isPresent() ? result.reason() : before);
            arrival.filter(come -> Double.isFinite(come.raw() + come.then().applied()))
                    .ifPresent(come -> {
                        Future<?> unused = axis.offerRaw(come.raw(), come.then());
                    });
        }
    }

    /** One axis's, or an {@link InputException}. */
    public ProbedAxis of(String axis) {
        ProbedAxis own = axes.get(axis);
        if (own == null) {
            throw InputException.unknown("probe", "offset", axis, axes.keySet());
        }
        return own;
    }

    public List<Production.SizeStatus> sizes() {
        return sizes.stream().map(size -> of(size.name()).status(size)).toList();
    }

    public void close() {
        axes.values().forEach(ProbedAxis::close);
    }

    public boolean isRequested(Word flag) {
        return axes.values().stream()
                .anyMatch(
                        axis -> axis.probing().request().filter(flag::isSameAs).isPresent() && axis.isWanted());
    }

    public void report(Findings found) {
        axes.forEach((name, axis) -> axis.probing()
                .wired()
                .flatMap(wired -> Stream.of(wired.counter(), wired.result())
                        .filter(unreadable::containsKey)
                        .findFirst())
                .ifPresentOrElse(
                        word -> found.add(
                                Code.WORD_UNREADABLE,
                                "probe " + name,
                                "the " + word.role() + " cannot be read: " + unreadable.get(word)),
                        () -> axis.report(found)));
    }
}
