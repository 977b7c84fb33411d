package org.driftless.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Yaml;

/** Logs and a machine for this module's tests. */
public final class Samples {
    /** Z is one number, and X a table. */
    public static final String MACHINE = """
            cycle: 1s
            adapters: {plc: {type: modbus}, box: {type: modbus}}
            plc: {status: {to: plc, address: word}, hold: {from: plc, address: hold}}
            signals:
              T: {from: box, address: T, scale: 0.1, unit: degC}
              x: {from: plc, address: x, unit: mm}
            offsets:
              Z: {to: plc, address: Z, scale: 0.1um, limit: 50um, rate: 2um/s}
              X: {to: plc, addresses: 'X{0..2}', over: {x: [0mm, 100mm, 400mm]}, scale: 1um, limit: 50um, rate: 2um/s}
            """;

    private Samples() {}

    public static Machine machine(String text) {
        return Machine.read(Yaml.parse("machine.yaml", text));
    }

    /** The columns are like {@code T:degC,Z:um}. A row is its time in seconds and its cells, as in {@code 60,21.5,}. */
    public static Log log(String columns, String... rows) {
        IntFunction<double[]> cells = column -> Stream.of(rows)
                .map(row -> row.split(",", -1)[column])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
        List<Column> all = new ArrayList<>();
        for (String column : columns.split(",", -1)) {
            String[] parts = column.split(":", -1);
            all.add(new Column(parts[0], Unit.of(parts[1]), cells.apply(all.size() + 1), false));
        }
        return new Log(List.of(Path.of("log.csv")), cells.apply(0), all, "test", List.of());
    }
}
