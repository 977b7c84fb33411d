package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;

/** Decides which columns may be inputs, and what kind each is. */
final class Candidates {
    private static final Pattern LIKE_A_TEMPERATURE =
            Pattern.compile("(?i).*(temp|therm|温度|溫度).*|t[_ ]?\\d+|t_.*|.*_t");
    private static final Pattern LIKE_AN_EFFORT =
            Pattern.compile("(?i).*(speed|rpm|feed|load|torque|drehzahl|vorschub).*|spindle|n|s");

    private Candidates() {}

    /** The named inputs; or, if there are none, every column that could explain a drift. */
    static List<Input> choose(
            List<Log> logs, List<String> outputs, List<String> named, List<Input> positions, Consumer<String> notes) {
        List<Input> inputs = new ArrayList<>(positions);
        List<String> assumed = new ArrayList<>();
        for (String name : named.isEmpty() ? offered(logs.get(0), outputs) : named) {
            boolean isPlace = logs.get(0)
                    .find(name)
                    .filter(column -> column.unit().kind() == Unit.Kind.LENGTH
                            || column.unit().kind() == Unit.Kind.ANGLE)
                    .isPresent();
            if (!positions.isEmpty()
                    && !outputs.contains(name)
                    && (isPlace
                            || positions.stream()
                                    .anyMatch(position -> position.name().equals(name)))) {
                continue;
            }
            if (outputs.contains(name)) {
                throw new InputException(
                        "--inputs",
                        Text.quote(name) + " is also an output",
                        "A model cannot read what it predicts; leave it out");
            }
            if (named.isEmpty() && logs.stream().anyMatch(log -> log.find(name).isEmpty())) {
                notes.accept(Text.quote(name) + " is not used: not every log has it");
                continue;
            }
            Input input = input(logs, name);
            Optional<String> flaw = flaw(logs, input);
            if (flaw.isEmpty()) {
                inputs.add(input);
                if (logs.stream()
                        .allMatch(log -> input.unit().isTemperature()
                                && log.column(name).unit().equals(Unit.NONE))) {
                    assumed.add(name);
                }
            } else if (named.isEmpty()) {
                notes.accept(Text.quote(name) + " is not used: " + flaw.get());
            } else {
                throw new InputException(
                        "--inputs",
                        Text.quote(name) + " cannot be used: " + flaw.get(),
                        "Leave it out, or record a test that excites it");
            }
        }
        if (!assumed.isEmpty()) {
            notes.accept("taken as temperatures in degC, though they have no unit: "
                    + Text.printable(String.join(", ", assumed)) + "; --unit changes that");
        }
        if (inputs.isEmpty()) {
            throw new InputException(
                    logs.get(0).name(),
                    "no column changes that could be an input, so the test excited too little",
                    "Record temperatures or drive data while the machine warms up");
        }
        return inputs;
    }

    private static List<String> offered(Log log, List<String> outputs) {
        return log.columns().stream()
                .filter(column -> !column.bookkeeping()
                        && column.unit().kind() != Unit.Kind.LENGTH
                        && column.unit().kind() != Unit.Kind.TILT
                        && !outputs.contains(column.name()))
                .map(Column::name)
                .toList();
    }

    private static List<Column> columnsOf(Log log, String name) {
        return (log.find(name).isEmpty() && name.contains(" - ") ? Stream.of(name.split(" - ", 2)) : Stream.of(name))
                .map(log::column)
                .toList();
    }

    /** The log with a column for each input that is written as a difference, such as {@code T_sp - T_base}. */
    static Log withDifferences(Log log, List<String> inputs) {
        List<Column> columns = new ArrayList<>(log.columns());
        for (String name : inputs) {
            List<Column> pair = columnsOf(log, name);
            if (pair.size() == 2) {
                double[] values = IntStream.range(0, log.rows())
                        .mapToDouble(
                                row -> pair.get(0).values()[row] - pair.get(1).values()[row])
                        .toArray();
                columns.add(
                        new Column(name, input(List.of(log), pair.get(0).name()).unit(), values, false));
            }
        }
        return new Log(log.files(), log.time(), columns, log.format(), log.notes());
    }

    static Input input(List<Log> logs, String name) {
        Unit unit = logs.stream()
                .map(log -> log.column(name).unit())
                .filter(one -> !one.equals(Unit.NONE))
                .findFirst()
                .orElse(Unit.NONE);
        if (unit.equals(Unit.NONE)
                && (isNamedLikeATemperature(name)
                        || logs.stream().allMatch(log -> behavesLikeATemperature(log.column(name))))) {
            unit = Unit.CELSIUS;
        }
        boolean effort = unit.isEffort()
                || (unit.equals(Unit.NONE) && LIKE_AN_EFFORT.matcher(name).matches());
        return new Input(name, unit, unit.isTemperature(), effort);
    }

    static boolean isNamedLikeATemperature(String name) {
        return LIKE_A_TEMPERATURE.matcher(name).matches();
    }

    // It starts near room temperature, stays in a machine's range and never jumps.
    private static boolean behavesLikeATemperature(Column column) {
        double[] values =
                Arrays.stream(column.values()).filter(Double::isFinite).toArray();
        DoubleSummaryStatistics all = column.statistics();
        long jumps = IntStream.range(1, values.length)
                .filter(i -> Math.abs(values[i] - values[i - 1]) > 4)
                .count();
        return column.first() > 5
                && column.first() < 50
                && all.getMin() > 0
                && all.getMax() < 150
                && jumps <= values.length / 2000;
    }

    /** Whether it is a straight line in time, to a thousandth or to a row. */
    private static boolean repeatsTheTime(Log log, double[] values) {
        double rise = values[values.length - 1] - values[0];
        return rise != 0
                && IntStream.range(0, values.length)
                        .allMatch(row -> Math.abs((values[row] - values[0]) / rise - log.time()[row] / log.duration())
                                < Math.max(1e-3, 1.0 / values.length));
    }

    private static Optional<String> flaw(List<Log> logs, Input input) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (Log log : logs) {
            DoubleSummaryStatistics own = Scores.ofFinite(ModelInputs.values(log, input));
            if (own.getCount() < 0.7 * log.rows()) {
                return Optional.of("it is missing in much of " + log.name());
            }
            all.combine(own);
        }
        if (!input.relative()
                && !input.unit().isEffort()
                && logs.stream()
                        .allMatch(log ->
                                repeatsTheTime(log, log.column(input.name()).values()))) {
            return Optional.of("it only repeats the time");
        }
        // A drive that runs from the first row on is a step from the reference state.
        boolean step = input.magnitude() && all.getMax() != 0;
        return all.getMax() > all.getMin() || step ? Optional.empty() : Optional.of("it never changes");
    }
}
