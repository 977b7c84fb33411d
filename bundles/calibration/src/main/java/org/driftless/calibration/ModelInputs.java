package org.driftless.calibration;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.model.Model;
import org.driftless.model.Motion;

/** A log's columns as a model's terms see them. */
public final class ModelInputs {
    /** Offline, a missing stretch of up to so many seconds is bridged by a straight line. */
    private static final double LONGEST_GAP = 600;

    private ModelInputs() {}

    /** The column for an input, if its unit fits. Letter case counts only where several would do. */
    public static Column column(Log log, Input input) {
        List<Column> alike = log.columns().stream()
                .filter(one -> one.name().equalsIgnoreCase(input.name()))
                .toList();
        Column column = log.find(input.name())
                .or(() -> alike.stream().filter(one -> alike.size() == 1).findAny())
                .orElseThrow(() -> new InputException(
                        log.name(),
                        "unknown column " + Text.quote(input.name()) + ", which the model needs",
                        "Give its column that name. The log has " + Text.printable(Text.firstOf(log.names(), 20))));
        if (!column.unit().fits(input.unit())) {
            throw new InputException(
                    log.name(),
                    "column " + Text.quote(input.name()) + " is in " + column.unit() + ", but the model needs "
                            + input.unit(),
                    "Check the column, or correct its unit with --unit");
        }
        return column;
    }

    /** An input's values, counted from the first if it is relative. NaN only in long gaps and at the ends. */
    static double[] values(Log log, Input input) {
        Column given = column(log, input);
        double most = Motion.most(input.unit());
        Column column = (Double.isInfinite(most)
                        ? given
                        : given.with(Arrays.stream(given.values())
                                .map(value ->
                                        Math.abs(given.unit().convert(value, input.unit())) > most ? Double.NaN : value)
                                .toArray()))
                .bridged(log.time(), LONGEST_GAP);
        double zero = input.relative() ? column.unit().convert(column.first(), input.unit()) : 0;
        double[] values = new double[log.rows()];
        for (int row = 0; row < values.length; row++) {
            values[row] = input.seen(column.unit().convert(column.values()[row], input.unit()) - zero);
        }
        return values;
    }

    /** All inputs, by input and then row. One that the wanted outputs do not need may be absent, and is then NaN. */
    static double[][] inputs(Model model, Log log, Collection<String> outputs) {
        Set<String> needed = outputs.stream()
                .flatMap(output -> model.inputsOf(output).stream())
                .collect(Collectors.toSet());
        return model.inputs().stream()
                .map(input ->
                        needed.contains(input.name()) || log.find(input.name()).isPresent()
                                ? values(log, input)
                                : DoubleStream.generate(() -> Double.NaN)
                                        .limit(log.rows())
                                        .toArray())
                .toArray(double[][]::new);
    }
}
