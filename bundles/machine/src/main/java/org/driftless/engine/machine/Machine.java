package org.driftless.engine.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Point;
import org.driftless.api.model.Input;
import org.driftless.files.Formats;
import org.driftless.model.Grid;
import org.driftless.model.Model;

/**
 * A machine file.
 *
 * @param cycle in seconds
 * @param trial the seconds for which a new model runs in shadow
 * @param document the whole file, for the sections that others read
 */
public record Machine(
        String name,
        double cycle,
        Mode mode,
        double trial,
        boolean allowUnsigned,
        List<Section> sections,
        Settings document) {
    /** The file's name in a home. */
    public static final String FILE = "machine.yaml";

    private static final int FORMAT = 1;
    private static final int MOST_SIGNALS = 256;
    private static final double SHORTEST_CYCLE = 0.01;

    public static Machine read(Settings file) {
        Formats.require(file, FORMAT)
                .allow(
                        "format",
                        "history",
                        "name",
                        "cycle",
                        "mode",
                        "time-lapse",
                        "console",
                        "updates",
                        "adapters",
                        "signals",
                        "offsets",
                        "probes",
                        "sizes",
                        "plc",
                        "heartbeat");
        double cycle = file.seconds("cycle", 0.5);
        if (cycle < SHORTEST_CYCLE) {
            throw file.error("cycle", "it is below 10ms", "Give a longer one; 500ms suits most machines");
        }
        List<String> adapters = file.section("adapters").keys();
        List<Signal> signals =
                each(file.section("signals"), (name, signal) -> Signal.read(name, signal, adapters, cycle));
        List<Offset> offsets = each(
                file.section("offsets"),
                (name, offset) -> new OffsetReader(name, offset, adapter(offset, "to", adapters)).read());
        if (signals.isEmpty() || signals.size() > MOST_SIGNALS) {
            throw file.error(
                    "signals",
                    "a machine needs 1 to " + MOST_SIGNALS + " signals",
                    "List the ones that the model reads");
        }
        Settings beat = file.section("heartbeat").allow("to", "address");
        String beating = file.has("heartbeat") ? adapter(beat, "to", adapters) : "";
        List<Word> words = new ArrayList<>(PlcWords.read(file).words().toList());
        SizeGroup.readAll(file);
        Stream.of(
                        Probing.readAll(file).stream().flatMap(Probing::words),
                        WiredGauge.readAll(file).stream().flatMap(WiredGauge::words),
                        Tool.readAll(file).stream().flatMap(tool -> tool.request().stream()))
                .flatMap(part -> part)
                .forEach(word -> {
                    if (words.stream().noneMatch(word::isSameAs)) {
                        words.add(word);
                    }
                });
        List<Section> sections = each(
                file.section("adapters"),
                (name, section) -> new Section(
                        name,
                        type(section),
                        section.without("type", "timeout"),
                        section.seconds("timeout", 5),
                        signals.stream()
                                .filter(signal -> signal.from().equals(name))
                                .toList(),
                        offsets.stream()
                                .filter(offset -> offset.to().equals(name))
                                .toList(),
                        name.equals(beating) ? Optional.of(point(beat, "address")) : Optional.empty(),
                        words.stream()
                                .filter(word -> word.adapter().equals(name))
                                .toList()));

        historyBytes(file);
        Settings updates = file.section("updates").allow("allow-unsigned", "trial");
        double trial = updates.has("trial") ? Math.max(0, updates.quantity("trial", "s")) : 3;
        return new Machine(
                file.text("name", "machine"),
                cycle,
                Mode.read(file, "mode"),
                trial,
                updates.flag("allow-unsigned", false),
                sections,
                file);
    }

    private static <T> List<T> each(Settings section, BiFunction<String, Settings, T> read) {
        return section.keys().stream()
                .map(name -> read.apply(name, section.section(name)))
                .toList();
    }

    private static String type(Settings section) {
        if (!section.text("type").matches("\\w[\\w.-]*")) {
            throw section.error("type", "this is not the name of an adapter type", "Write it like opcua");
        }
        return section.text("type");
    }

    static String adapter(Settings entry, String key, List<String> adapters) {
        if (!adapters.contains(entry.text(key))) {
            throw InputException.unknown(entry.place(key), "adapter", entry.text(key), adapters);
        }
        return entry.text(key);
    }

    static Point point(Settings entry, String key) {
        return new Point(entry.text(key), entry.place(key));
    }

    /** The seconds after which a device that has not answered is late: three cycles, and never less than a slow network takes. */
    public double patience() {
        return patience(cycle);
    }

    static double patience(double cycle) {
        return Math.max(2, 3 * cycle);
    }

    /** In the file's order. */
    public List<Signal> signals() {
        List<String> order = document.section("signals").keys();
        return sections.stream()
                .flatMap(section -> section.signals().stream())
                .sorted(Comparator.comparingInt(signal -> order.indexOf(signal.name())))
                .toList();
    }

    /** In the file's order. */
    public List<Offset> offsets() {
        List<String> order = document.section("offsets").keys();
        return sections.stream()
                .flatMap(section -> section.offsets().stream())
                .sorted(Comparator.comparingInt(offset -> order.indexOf(offset.name())))
                .toList();
    }

    /** One for each offset, in their order. */
    public List<Probing> probings() {
        return Probing.readAll(document);
    }

    public List<Tool> tools() {
        return Tool.readAll(document);
    }

    /** The offsets that a model feeds. */
    public List<Offset> axes() {
        return offsets().stream()
                .filter(offset ->
                        !document.section("offsets").section(offset.name()).has("tool"))
                .toList();
    }

    /** The file's own, and then one for each tool alone. */
    public List<Size> sizes() {
        return Size.readAll(document);
    }

    public List<SizeGroup> sizeGroups() {
        return SizeGroup.readAll(document);
    }

    public List<WiredGauge> gauges() {
        return WiredGauge.readAll(document);
    }

    /** Where one side of a measurement is a diameter and the other is not. That may be right, so it is only said. */
    public List<String> diameterMismatches() {
        Predicate<Settings> isDiameter = entry -> entry.flag("diameter", false);
        Settings offsets = document.section("offsets");
        Settings sizes = document.section("sizes");
        return Stream.concat(
                        axes().stream()
                                .map(Offset::name)
                                .filter(name -> isDiameter.test(offsets.section(name))
                                        && !document.section("probes")
                                                .section(name)
                                                .has("diameter"))
                                .filter(name -> document.section("probes").has(name)
                                        || sizes().stream()
                                                .noneMatch(size -> size.signs().containsKey(name)))
                                .map(name -> "offset " + name
                                        + " is a diameter, and its probes count as a radius. If they are diameters, add 'probes: {"
                                        + name + ": {diameter: true}}'"),
                        sizes().stream()
                                .filter(size -> sizes.has(size.name())
                                        && !sizes.section(size.name()).has("diameter")
                                        && size.signs().keySet().stream()
                                                .map(offsets::section)
                                                .anyMatch(isDiameter))
                                .map(
                                        size -> "size " + size.name()
                                                + " counts as a radius, and has an offset that is a diameter. If it is one too, give it 'diameter: true'"))
                .toList();
    }

    public PlcWords plc() {
        return PlcWords.read(document);
    }

    /** Refuses a model that corrects none of the axes, or needs a signal that is missing or in another unit. */
    public void requireServes(Model model) {
        List<String> axes = axes().stream().map(Offset::name).toList();
        List<Model.Output> used = model.outputs().stream()
                .filter(output -> axes.isEmpty() || axes.contains(output.name()))
                .toList();
        if (used.isEmpty()) {
            throw document.error(
                    "offsets",
                    "none has the name of an output of the model: "
                            + Text.printable(String.join(", ", model.outputNames())),
                    "Rename the offsets or the outputs");
        }
        for (Model.Output output : used) {
            Optional<Offset> offset = offsets().stream()
                    .filter(one -> one.name().equals(output.name()))
                    .findFirst();
            offset.ifPresent(own -> requireFits(own, output, model));
            // The control looks a position up. It needs a signal only if the model also reads how it moves.
            model.inputs().stream()
                    .filter(input -> model.inputsOf(output.name()).contains(input.name()))
                    .filter(input -> model.readsMotionOf(input.name())
                            || !offset.map(Offset::grid)
                                    .orElse(Grid.NONE)
                                    .names()
                                    .contains(input.name()))
                    .forEach(input -> requireProvides(input, model.readsMotionOf(input.name())));
        }
    }

    private void requireFits(Offset offset, Model.Output output, Model model) {
        Settings entry = document.section("offsets").section(offset.name());
        if (Double.isNaN(Model.toOffset(output.unit()))
                || output.unit().equals(Unit.MICROMETRE) == offset.shape().isAngle()) {
            throw document.section("offsets")
                    .error(
                            offset.name(),
                            "the model predicts it in " + output.unit() + ", which is no "
                                    + (offset.shape().isAngle() ? "angle" : "length"),
                            "Deploy a model for this axis");
        }
        for (Grid.Position position : offset.grid().positions()) {
            if (model.inputs().stream()
                    .anyMatch(input -> input.name().equals(position.name())
                            && (input.relative() || !input.unit().fits(position.unit())))) {
                throw entry.section("over")
                        .error(
                                position.name(),
                                "the model reads it as no position in " + position.unit(),
                                "Correct the knots' unit, or the model's");
            }
        }
    }

    private void requireProvides(Input input, boolean asMotion) {
        Signal signal = signals().stream()
                .filter(one -> one.name().equals(input.name()))
                .findFirst()
                .orElseThrow(() -> document.error(
                        "signals",
                        "no signal provides the model's input " + Text.quote(input.name()),
                        "Add a signal of that name, or rename one"));
        if (!signal.unit().fits(input.unit()) || (asMotion && !signal.isPosition())) {
            throw document.section("signals")
                    .error(
                            signal.name(),
                            "it is in " + signal.unit() + ", but the model needs " + input.unit(),
                            "Correct its unit, or the model's");
        }
    }

    /** The most bytes that the history may take; infinite if only its year limits it. */
    public double historyBytes() {
        return historyBytes(document);
    }

    private static double historyBytes(Settings file) {
        return file.section("history").allow("megabytes").has("megabytes")
                ? 1e6 * file.section("history").positive("megabytes")
                : Double.POSITIVE_INFINITY;
    }
}
