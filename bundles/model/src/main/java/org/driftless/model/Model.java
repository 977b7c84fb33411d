package org.driftless.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.model.Input;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Formats;

/** A model file whose terms are loaded and whose names all resolve. It never changes. */
public final class Model {
    /** The version that release 1.0.0 wrote. Compiled into programs of that time, so it stays. */
    public static final int FORMAT = 1;

    /** The newest version of the file format. It adds {@code band} and {@code magnitude}. */
    public static final int NEWEST_FORMAT = 2;

    /** What the model predicts: the sum of its terms. */
    public record Output(String name, Unit unit, List<String> terms) {}

    /** The least and greatest value, as terms see it, that an input had in calibration. */
    public record Range(double min, double max) {
        /** By how many spans a value is outside; negative inside. */
        public double excess(double value) {
            return Math.max(min - value, value - max) / (max - min);
        }

        /** Whether a value is outside by more than a tenth of the span. */
        public boolean isLeftBy(double value) {
            double margin = (max - min) / 10;
            return value < min - margin || value > max + margin;
        }
    }

    private final Settings document;
    private final List<Input> inputs = new ArrayList<>();
    private final Map<String, Range> ranges = new HashMap<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Optional<Band>> bands = new ArrayList<>();
    private final List<int[]> featureSlots = new ArrayList<>();
    private final List<String> inputNames;
    private final List<String> outputNames;
    private final Wiring wiring;
    private final Optional<SensorRelations> relations;

    /** Loads a model file with the families that are installed, or throws an {@link InputException}. */
    public Model(Settings document, Collection<ModelFamily> families) {
        this.document = Formats.require(document, NEWEST_FORMAT)
                .allow("format", "about", "inputs", "parts", "outputs", "guard", "source");
        document.section("inputs")
                .keys()
                .forEach(name -> addInput(name, document.section("inputs").section(name)));
        for (String name : document.section("outputs").keys()) {
            Settings output = document.section("outputs").section(name).allow("unit", "terms", "band");
            Unit unit = Unit.of(output.text("unit", "um"));
            if (output.section("terms").keys().isEmpty()) {
                throw output.error("terms", "the output has no terms", "Add at least one");
            }
            if (unit.kind() == Unit.Kind.LENGTH && !unit.equals(Unit.MICROMETRE)) {
                throw output.error("unit", "a predicted length must be in um", "Scale the terms with 'gain'");
            }
            outputs.add(new Output(name, unit, output.section("terms").keys()));
        }
        if (outputs.isEmpty()) {
            throw document.error("outputs", "the model has no outputs", "Check that this is a model file");
        }
        inputNames = inputs.stream().map(Input::name).toList();
        outputNames = outputs.stream().map(Output::name).toList();
        wiring = new Wiring(document, inputs, families);
        for (String name : outputNames()) {
            Settings output = document.section("outputs").section(name);
            bands.add(output.has("band") ? Optional.of(Band.read(output.section("band"))) : Optional.empty());
            featureSlots.add(bands.get(bands.size() - 1)
                    .map(band -> wiring.addFeatures(band, output.place("band")))
                    .orElse(new int[0]));
        }
        relations = document.has("guard")
                ? Optional.of(SensorRelations.read(document.section("guard"), inputNames()))
                : Optional.empty();
    }

    private void addInput(String name, Settings input) {
        input.allow("unit", "relative", "range", "magnitude");
        Unit unit = input.has("unit") ? Unit.of(input.text("unit")) : Unit.NONE;

        if (input.has("range")) {
            double[] range = input.numbers("range");
            if (range.length != 2 || range[0] > range[1]) {
                throw input.error("range", "this is not a range", "Write it as [least, greatest]");
            }
            ranges.put(name, new Range(range[0], range[1]));
        }
        boolean relative = input.flag("relative", unit.isTemperature());
        // A model that was calibrated on negative values has its weights for them.
        boolean signed = range(name).filter(range -> range.min() < 0).isPresent();
        inputs.add(new Input(name, unit, relative, input.flag("magnitude", !relative && !signed && unit.isEffort())));
    }

    /** The families that a model file names, without loading it. */
    public static Set<String> familiesNamedIn(Settings document) {
        return familiesIn(List.of(
                        document.section("parts").values(),
                        document.section("outputs").values()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<String> familiesIn(Collection<?> values) {
        return values.stream()
                .flatMap(value -> !(value instanceof Map<?, ?> map)
                        ? Stream.empty()
                        : map.get("family") instanceof String family ? Stream.of(family) : familiesIn(map.values()));
    }

    public Settings document() {
        return document;
    }

    public List<Input> inputs() {
        return Collections.unmodifiableList(inputs);
    }

    public List<String> inputNames() {
        return inputNames;
    }

    public Optional<Range> range(String input) {
        return Optional.ofNullable(ranges.get(input));
    }

    /** The greatest magnitude that an input had in calibration, in its kind's base unit; NaN if the file does not say. */
    public double greatest(String input) {
        return range(input)
                .map(range -> Math.max(-range.min(), range.max())
                        * inputs.get(inputNames().indexOf(input)).unit().size())
                .orElse(Double.NaN);
    }

    public List<Output> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    public List<String> outputNames() {
        return outputNames;
    }

    /** The inputs without which an output cannot be predicted. */
    public Set<String> inputsOf(String output) {
        return wiring.inputsOf(output);
    }

    /** Whether an input is where an axis stands: a plain length or angle. A length in µm is a measurement. */
    public static boolean isPosition(Input input) {
        Unit unit = input.unit();
        return !input.relative()
                && (unit.kind() == Unit.Kind.ANGLE
                        || (unit.kind() == Unit.Kind.LENGTH && !unit.equals(Unit.MICROMETRE)));
    }

    /** The positions that an output depends on. */
    public List<Input> positionsOf(String output) {
        return inputs.stream()
                .filter(input -> isPosition(input) && inputsOf(output).contains(input.name()))
                .toList();
    }

    /** Whether a term reads how an input has moved, and not only where it is. */
    public boolean readsMotionOf(String input) {
        return wiring.motions.containsKey(inputNames().indexOf(input));
    }

    /** What an output is multiplied by to be in µm, or in µrad if it is an angle or a tilt; NaN if it is neither. */
    public static double toOffset(Unit unit) {
        return switch (unit.kind()) {
            case ANGLE -> 1e6 * Math.toRadians(unit.size());
            case TILT -> unit.size();
            default -> unit.equals(Unit.MICROMETRE) ? 1 : Double.NaN;
        };
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(wiring.warnings);
    }

    /** A new run from the reference state. */
    public Predictor start() {
        return new Predictor(wiring, inputs, bands, featureSlots);
    }

    /** How sure it is of one of {@link #outputs}, if the file says. */
    public Optional<Band> band(int output) {
        return bands.get(output);
    }

    /** How its temperature sensors moved together in calibration, if the file has a {@code guard}. */
    public Optional<SensorRelations> relations() {
        return relations;
    }

    public StandIn standIn() {
        return new StandIn(this);
    }

    /** A new watch over its temperature sensors. It passes everything if the file has no {@code guard}. */
    public SensorWatch watch() {
        return new SensorWatch(this);
    }

    /** One cycle of so many seconds, for export. */
    public Listing describe(double cycle) {
        return new Listing(this, wiring, cycle);
    }
}
