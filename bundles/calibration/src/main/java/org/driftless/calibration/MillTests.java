package org.driftless.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;

/** Sorts the logs of a whole machine: each is an axis test for the outputs that it has at several places, and shows the rest at one. */
final class MillTests {
    /** Each has every position, feed and output that any has. */
    final List<Log> logs;

    private final Map<String, List<String>> along;

    MillTests(List<Log> given, List<String> outputs, Map<String, List<String>> along) {
        this.along = along;
        logs = along.isEmpty()
                ? given
                : given.stream().map(log -> completed(log, given, outputs)).toList();
    }

    /** A logger is often set up for one test. An axis that it left out stood still, and an error was not measured. */
    private Log completed(Log log, List<Log> all, List<String> outputs) {
        Map<String, Column> columns = new LinkedHashMap<>();
        log.columns().forEach(column -> columns.put(column.name(), column));
        for (Column other : all.stream().flatMap(one -> one.columns().stream()).toList()) {
            boolean isPosition = along.values().stream().anyMatch(names -> names.contains(other.name()));
            if (isPosition || other.unit().isEffort() || outputs.contains(other.name())) {
                double[] values = new double[log.rows()];
                Arrays.fill(values, isPosition ? other.first() : outputs.contains(other.name()) ? Double.NaN : 0);
                columns.putIfAbsent(other.name(), other.with(values));
            }
        }
        return new Log(log.files(), log.time(), List.copyOf(columns.values()), log.format(), log.notes());
    }

    List<Input> positionsOf(String output) {
        return along.getOrDefault(output, List.of()).stream()
                .map(name -> Along.position(logs, name))
                .toList();
    }

    static boolean measures(Log log, String output) {
        return log.column(output).statistics().getCount() > 0;
    }

    /** Refuses logs of which none is an axis test of the output. */
    List<Log> axisTestsOf(String output) {
        List<Log> measured = logs.stream().filter(log -> measures(log, output)).toList();
        List<Log> tests = measured.stream()
                .filter(log ->
                        new Along(log, output, positionsOf(output)).unvaried().isEmpty())
                .toList();
        if (tests.isEmpty()) {
            Log first = measured.isEmpty() ? logs.get(0) : measured.get(0);
            throw new InputException(
                    first.name(),
                    Text.quote(output) + " was measured at only one place along "
                            + Text.quote(new Along(first, output, positionsOf(output))
                                    .unvaried()
                                    .orElse("")),
                    "Measure at two or more places, better five; 'driftless plan axis' writes such a test");
        }
        return tests;
    }
}
