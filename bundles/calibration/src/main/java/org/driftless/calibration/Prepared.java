package org.driftless.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.driftless.api.InputException;
import org.driftless.api.log.Log;
import org.driftless.model.Model;

/** A log as a model is fitted to it or scored on it: the model's inputs and some of its outputs, less their false readings. */
final class Prepared {
    /** What was measured of one output, in the output's unit, and where. */
    record Output(int index, Along along, double[] measured) {}

    final Log log;

    /** By input and then row. */
    final double[][] inputs;

    /** By name, in the model's order. */
    final Map<String, Output> outputs = new LinkedHashMap<>();

    Prepared(Model model, Log log, List<String> names, Consumer<String> notes) {
        this.log = log;
        inputs = inputs(model, log, names, notes);
        for (String name : names) {
            int index = model.outputNames().indexOf(name);
            Along along = new Along(log, name, model.positionsOf(name));
            outputs.put(
                    name,
                    new Output(
                            index,
                            along,
                            along.measured(model.outputs().get(index).unit(), notes)));
        }
    }

    /** With every output of the model that the log has. Refuses a log with none. */
    static Prepared of(Model model, Log log, Consumer<String> notes) {
        List<String> names =
                model.outputNames().stream().filter(log.names()::contains).toList();
        if (names.isEmpty()) {
            throw InputException.unknown(
                    log.name(), "column", model.outputNames().get(0), log.names());
        }
        return new Prepared(model, log, names, notes);
    }

    /** An input that the named outputs do not need may be absent. */
    static double[][] inputs(Model model, Log log, List<String> outputs, Consumer<String> notes) {
        return ModelInputs.inputs(model, Runs.withoutSpikes(log, model.inputs(), notes), outputs);
    }
}
