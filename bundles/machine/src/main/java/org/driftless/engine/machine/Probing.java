package org.driftless.engine.machine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.model.Grid;

/**
 * How one axis is probed. Lengths are in µm.
 *
 * @param wired where results come from, unless they are only typed in
 * @param maxCorrection the most that probes may add to the model
 * @param tolerance the widest band with which no probe is wanted; infinite if none is given
 * @param request the flag that asks the controller for a probe
 * @param radius what a typed result is multiplied by: a half if results are diameters
 * @param where for each position of a table, the place of a result from the controller, or the signal that has it
 */
public record Probing(
        String axis,
        Optional<Wired> wired,
        double maxCorrection,
        double tolerance,
        Optional<Word> request,
        double radius,
        Map<String, String> where) {
    public Probing(String axis, Optional<Wired> wired, double maxCorrection, double tolerance, Optional<Word> request) {
        this(axis, wired, maxCorrection, tolerance, request, 1, Map.of());
    }

    private static final double USUAL_MAX_CORRECTION = 30;

    /** The part program stores a result, of which one raw unit means {@code scale}, and then changes the counter. */
    public record Wired(Word result, Word counter, double scale) {}

    /** One for each offset, since a result may be typed in for any. A tool's results are those of a {@link Size}, and only its limit bounds them. */
    static List<Probing> readAll(Settings file) {
        List<String> axes = file.section("offsets").keys();
        Settings probes = file.section("probes");
        List<String> known = Stream.concat(axes.stream(), file.section("sizes").keys().stream())
                .toList();
        for (String name : probes.keys()) {
            if (!known.contains(name)) {
                throw InputException.unknown(probes.place(name), "offset", name, known);
            }
        }
        return axes.stream()
                .map(axis -> file.section("offsets").section(axis).has("tool")
                        ? ofSize(axis)
                        : read(axis, probes.section(axis), file))
                .toList();
    }

    public static Probing ofSize(String name) {
        return new Probing(
                name, Optional.empty(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.empty());
    }

    private static Probing read(String axis, Settings probe, Settings file) {
        List<String> adapters = file.section("adapters").keys();
        String unit = OffsetReader.unitOf(file.section("offsets").section(axis));
        probe.allow(
                "from", "address", "counter", "scale", "max-correction", "tolerance", "request", "diameter", "where");
        BiFunction<Word.Role, String, Word> word =
                (role, key) -> new Word(role, Machine.adapter(probe, "from", adapters), Machine.point(probe, key));
        Optional<Wired> wired = Optional.empty();
        if (probe.has("address") || probe.has("counter") || (probe.has("from") && !probe.has("request"))) {
            wired = Optional.of(new Wired(
                    word.apply(Word.Role.PROBE_RESULT, "address"),
                    word.apply(Word.Role.PROBE_COUNTER, "counter"),
                    OffsetReader.scale(probe, unit)));
        }
        return new Probing(
                axis,
                wired,
                probe.has("max-correction") ? probe.positive("max-correction", unit) : USUAL_MAX_CORRECTION,
                probe.has("tolerance") || probe.has("request")
                        ? probe.positive("tolerance", unit)
                        : Double.POSITIVE_INFINITY,
                probe.has("request") ? Optional.of(word.apply(Word.Role.PROBE_REQUEST, "request")) : Optional.empty(),
                OffsetReader.radius(probe, unit),
                where(
                        probe.section("where"),
                        file.section("offsets").section(axis).section("over"),
                        file.section("signals").keys(),
                        wired.isPresent()));
    }

    /** Unless it says otherwise, a result is from where the position's own signal stands when the counter changes. */
    private static Map<String, String> where(Settings given, Settings over, List<String> signals, boolean needed) {
        given.allow(over.keys().toArray(String[]::new));
        Map<String, String> where = new LinkedHashMap<>();
        for (String position : over.keys()) {
            String text = given.text(position, position);
            if (signals.contains(text)
                    || Unit.parse(
                                    text,
                                    Grid.Position.parse(position, over.texts(position), over.place(position))
                                            .unit()
                                            .symbol())
                            .isPresent()) {
                where.put(position, text);
            } else if (needed || given.has(position)) {
                throw given.error(
                        position,
                        "the offset depends on it, so a probe needs its place",
                        "Give the datum's position, as in 400mm, or the name of a signal that has it");
            }
        }
        return where;
    }

    Stream<Word> words() {
        return Stream.concat(wired.stream().flatMap(own -> Stream.of(own.result, own.counter)), request.stream());
    }

    /** A datum holds only for results from the same address. */
    public String source() {
        return wired.map(own -> own.result.point().address()).orElse("");
    }

    /** What one raw unit of a result means. */
    public double scale() {
        return wired.map(Wired::scale).orElse(1.0);
    }
}
