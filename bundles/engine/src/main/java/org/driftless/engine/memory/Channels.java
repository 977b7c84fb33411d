package org.driftless.engine.memory;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Clock;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Section;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.trust.StoredTrust;
import org.driftless.files.Json;
import org.driftless.model.Motion;

/** The owner of what is stored about the signals' sources. Signals are named by their place in the machine file. */
public final class Channels {
    /** Four machine files at their largest. Beyond that, the oldest that no signal reads are forgotten. */
    private static final int MOST_CHANNELS = 1024;

    /** How the machine looked when its reference was taken by itself. */
    public enum Start {
        COLD,
        WARM,
        /** It looked warm, and somebody has said that it was not; or an earlier release has run on that. */
        ACCEPTED
    }

    private final Disk disk;
    private final Clock clock;
    private final Map<String, Channel> byId = new LinkedHashMap<>();
    /** The references of format 1, by signal, until a machine file says where that signal comes from. */
    private Settings unplaced;

    private Start start;
    private List<Signal> signals = List.of();
    private Sample.Columns columns = Sample.Columns.raw(List.of());
    private Views views;

    Channels(Disk disk, Clock clock) {
        this.disk = disk;
        this.clock = clock;
        Settings state = disk.state;
        state.section("channels")
                .keys()
                .forEach(id ->
                        byId.put(id, Channel.read(id, state.section("channels").section(id))));
        unplaced = state.section("references");
        start = !state.flag("looked-warm", false)
                ? Start.COLD
                : state.flag("accepted", true) ? Start.ACCEPTED : Start.WARM;
        // A lost state's journal has an epoch that nobody knows, so the next must differ from any.
        int epoch = disk.isLost()
                ? (int) (clock.now().getEpochSecond() / 60)
                : state.integer("epoch", 0, Integer.MAX_VALUE, 0);
        views = new Views(epoch, Map.of());
    }

    /** Counts the references taken. A journal of another epoch is void. */
    public int epoch() {
        return views.epoch();
    }

    public Start start() {
        return start;
    }

    public Views views() {
        return views;
    }

    List<Signal> signals() {
        return signals;
    }

    Sample.Columns columns() {
        return columns;
    }

    public Channel of(int signal) {
        return requireNonNull(byId.get(columns.names().get(signal)));
    }

    public View view(int signal) {
        return View.of(signals.get(signal), of(signal));
    }

    /** The columns that follow the signals' own in the journal: a position's three means of {@link Motion}, in raw units. */
    public static List<String> motionOf(String id) {
        return IntStream.range(0, 3).mapToObj(power -> id + " motion " + power).toList();
    }

    /** Whether any reference was ever taken. */
    public boolean hasReference() {
        return !unplaced.keys().isEmpty()
                || byId.values().stream()
                        .anyMatch(channel -> !channel.reference().isMissing());
    }

    /** Whether the present reference was first taken before a time. */
    boolean referenceIsBefore(Instant time) {
        return byId.values().stream()
                .map(Channel::reference)
                .anyMatch(one -> !one.isMissing() && one.since().isBefore(time));
    }

    /** Finds the channel of each signal in a machine file, and makes those that are new. What is stored of others stays. */
    public void follow(Machine machine) {
        Map<String, String> devices =
                machine.sections().stream().collect(Collectors.toMap(Section::name, Section::device));
        List<String> ids = new ArrayList<>();
        signals = machine.signals();
        for (Signal signal : signals) {
            Source source = new Source(
                    signal.from(),
                    requireNonNull(devices.get(signal.from())),
                    signal.point().address());
            Channel channel =
                    find(source, devices, ids).map(old -> old.with(source)).orElseGet(() -> make(signal, source));
            byId.put(channel.id(), channel);
            ids.add(channel.id());
        }
        byId.keySet().stream()
                .filter(id -> !ids.contains(id))
                .limit(Math.max(0, byId.size() - MOST_CHANNELS))
                .toList()
                .forEach(byId::remove);
        IntStream.range(0, signals.size())
                .filter(i -> signals.get(i).isPosition())
                .forEach(i -> ids.addAll(motionOf(ids.get(i))));
        columns = Sample.Columns.raw(ids);
        Future<?> unused = change(List.of(), start);
    }

    /** A channel goes with its device before it goes with its section's name, and never leaves a section that is unchanged. */
    private Optional<Channel> find(Source source, Map<String, String> devices, List<String> taken) {
        return byId.values().stream()
                .filter(old -> old.source().equals(source)
                        || (old.source().isSameAs(source)
                                && !taken.contains(old.id())
                                && !old.source()
                                        .device()
                                        .equals(devices.get(old.source().from()))))
                .min(Comparator.comparing((Channel old) -> !old.source().equals(source))
                        .thenComparing(old -> !old.source().device().equals(source.device())));
    }

    private Channel make(Signal signal, Source source) {
        // Stored probes outlive a reference, so the id of a channel that it dropped must not come back.
        String id = "c"
                + (1
                        + byId.keySet().stream()
                                .mapToLong(old -> Long.parseLong(old.substring(1)))
                                .reduce(100_000L * epoch(), Math::max));
        Settings old = unplaced.section(signal.name());
        Unit unit = Unit.of(old.text("unit", ""));
        unplaced = unplaced.without(signal.name());
        if (!old.has("value") || !unit.fits(signal.unit())) {
            return new Channel(id, source, Reference.of(Double.NaN, clock.now()));
        }
        Reference reference = Reference.of(signal.raw(unit.convert(old.number("value"), signal.unit())), clock.now());
        Channel.Scaled scaled = new Channel.Scaled(signal.name(), signal.unit(), signal.scale(), signal.zero());
        return new Channel(id, source, reference, StoredTrust.CLEAN, Optional.of(scaled), List.of());
    }

    /** Has a signal take over from another way to the same sensor, which was shown like this. */
    public void inherit(int signal, View before) {
        View now = view(signal);
        double factor = before.scale() * before.unit().factorTo(now.unit()) / now.scale();
        double shift = (before.unit().convert(before.zero(), now.unit()) - now.zero()) / now.scale();
        Future<?> unused = change(
                Stream.ofNullable(byId.get(before.id()))
                        .map(old -> of(signal).succeeding(old, factor, shift))
                        .toList(),
                start);
    }

    /** Begins a new epoch, with these raw values as the reference. Sources that no signal reads are forgotten. */
    public Future<Optional<String>> startAfresh(double[] raws) {
        List<Channel> fresh = IntStream.range(0, raws.length)
                .mapToObj(i -> new Channel(of(i).id(), of(i).source(), Reference.of(raws[i], clock.now())))
                .toList();
        byId.keySet().retainAll(columns.names());
        unplaced = Settings.of("state", Map.of());
        views = new Views(epoch() + 1, Map.of());
        disk.recover();
        return change(fresh, Start.COLD);
    }

    /** Completes with why the change could not be stored, or with nothing. */
    public Future<Optional<String>> change(List<Channel> changed, Start look) {
        changed.forEach(channel -> byId.put(channel.id(), channel));
        start = look;
        views = new Views(
                epoch(),
                IntStream.range(0, signals.size())
                        .boxed()
                        .collect(Collectors.toMap(i -> signals.get(i).name(), this::view)));
        Map<String, Object> keys = write(epoch(), channel -> channel);
        keys.putAll(Json.object(
                "looked-warm", start != Start.COLD, "accepted", start != Start.WARM, "references", unplaced.values()));
        return disk.save(keys);
    }

    /** The state with which the next epoch begins, before it has a reference. */
    Map<String, Object> nextDay() {
        return write(epoch() + 1, old -> new Channel(old.id(), old.source(), Reference.of(Double.NaN, Instant.EPOCH)));
    }

    private Map<String, Object> write(int epoch, UnaryOperator<Channel> change) {
        Map<String, Object> all = new LinkedHashMap<>();
        byId.forEach((id, channel) -> all.put(id, change.apply(channel).write()));
        return Json.object("epoch", epoch, "channels", all);
    }
}
