package org.driftless.replay.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.files.Csv;

/** What the control applied in each row of the log, and what that left. Lengths are in µm. */
public final class Trace {
    final double[] time;
    final Map<String, double[]> applied = new LinkedHashMap<>();
    final Map<String, double[]> bands = new LinkedHashMap<>();

    /** With no compensation, and with it. NaN in the rows that have no measurement. */
    final Map<String, double[]> errors;

    final Map<String, double[]> left = new LinkedHashMap<>();

    final String[] states;
    private final double[] words;

    Trace(double[] time, List<String> offsets, Map<String, double[]> errors) {
        this.time = time;
        this.errors = errors;
        offsets.forEach(name -> applied.put(name, new double[time.length]));
        offsets.forEach(name -> bands.put(name, new double[time.length]));
        errors.keySet().forEach(name -> left.put(name, new double[time.length]));
        states = new String[time.length];
        words = new double[time.length];
    }

    /** The functions give what the control applies of an offset, and all that it adds to an offset's or a size's error. */
    void add(int row, Moment moment, ToDoubleFunction<String> control, ToDoubleFunction<String> added) {
        applied.forEach((name, values) -> values[row] = control.applyAsDouble(name));
        bands.forEach((name, values) -> values[row] = moment.band(name));
        left.forEach((name, values) -> values[row] = requireNonNull(errors.get(name))[row] + added.applyAsDouble(name));
        states[row] = moment.state();
        words[row] = moment.word();
    }

    /** Of an offset or a size that the log has, with no compensation. */
    public double[] errors(String name) {
        return requireNonNull(errors.get(name));
    }

    public double[] left(String name) {
        return requireNonNull(left.get(name));
    }

    public List<String> titles() {
        return Stream.of(
                        applied.keySet().stream(),
                        bands.keySet().stream().map(name -> name + "_band"),
                        Stream.of("state", "word"))
                .flatMap(part -> part)
                .toList();
    }

    public void writeTo(Csv csv) {
        IntStream.range(0, time.length)
                .forEach(row -> csv.row(
                        time[row],
                        Stream.concat(applied.values().stream(), bands.values().stream())
                                .mapToDouble(values -> values[row])
                                .toArray(),
                        states[row],
                        Double.isNaN(words[row]) ? "" : Text.number(words[row])));
    }
}
