package org.driftless.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Yaml;
import org.driftless.logs.LogReader;
import org.driftless.model.Model;
import org.driftless.model.kinematics.KinematicsFamily;
import org.driftless.model.network.NetworkFamily;
import org.driftless.model.regression.RegressionFamily;
import org.driftless.model.spatial.SpatialFamily;
import org.driftless.model.transfer.TransferFamily;
import org.driftless.support.Needs;

/** Logs, models and fits for this module's tests. */
public final class Samples {
    public static final List<ModelFamily> FAMILIES = List.of(
            new TransferFamily(),
            new RegressionFamily(),
            new NetworkFamily(),
            new SpatialFamily(),
            new KinematicsFamily());

    private Samples() {}

    /** A log with a row every so many seconds. Its headers are like {@code T:degC,Z:um}. */
    public static Log log(String headers, int rows, double period, IntFunction<double[]> row) {
        List<double[]> table = IntStream.range(0, rows).mapToObj(row).toList();
        List<Column> columns = new ArrayList<>();
        for (String header : headers.split(",", -1)) {
            int index = columns.size();
            String[] parts = header.split(":", -1);
            columns.add(new Column(
                    parts[0],
                    Unit.of(parts[1]),
                    table.stream().mapToDouble(values -> values[index]).toArray(),
                    false));
        }
        return new Log(
                List.of(Path.of("test.csv")),
                IntStream.range(0, rows).mapToDouble(i -> i * period).toArray(),
                columns,
                "test",
                List.of());
    }

    static Log shared(String name, Map<String, String> options) {
        return new LogReader().read(Needs.shared("data/" + name), Settings.of("option", options));
    }

    static Model model(String text) {
        return new Model(Yaml.parse("model.yaml", text), FAMILIES);
    }

    static Model example(String name) {
        return new Model(Yaml.read(Needs.checkout().resolve("examples/models/" + name + ".yaml")), FAMILIES);
    }

    static Calibrated fit(List<Log> logs, String... outputs) {
        return Fit.run(logs, Fit.Request.auto(List.of(outputs), List.of()), FAMILIES, line -> {});
    }

    static List<Scores> scores(Model model, Log log, double from) {
        return new Validation(model, List.of(log), from)
                .results().stream().map(Validation.Result::scores).toList();
    }
}
