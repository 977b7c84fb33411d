package org.driftless.engine.memory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.engine.machine.Mode;
import org.driftless.files.Formats;
import org.driftless.files.Json;

/**
 * The small part of the memory. It is written only when it changes.
 *
 * @param epoch counts the references taken; a journal of another epoch is void
 * @param references each signal's value in the reference state
 * @param mode what the operator chose, then what the machine file said at the time; or empty
 * @param model the name and version of the last model that compensated
 * @param trims gain factors by model, then by {@code output.term}
 */
public record State(
        int epoch,
        Map<String, Level> references,
        List<String> mode,
        String model,
        Map<String, Map<String, Double>> trims) {
    static final State FRESH = new State(0, Map.of(), List.of(), "", Map.of());

    private static final int FORMAT = 1;

    /** A value with its unit. */
    public record Level(double value, Unit unit) {}

    static State read(Settings file) {
        Formats.require(file, FORMAT);
        Map<String, Level> references = new LinkedHashMap<>();
        for (String name : file.section("references").keys()) {
            Settings level = file.section("references").section(name);
            references.put(name, new Level(level.number("value"), Unit.of(level.text("unit", ""))));
        }
        Map<String, Map<String, Double>> trims = new LinkedHashMap<>();
        for (String model : file.section("trims").keys()) {
            Settings factors = file.section("trims").section(model);
            trims.put(model, factors.keys().stream().collect(Collectors.toMap(term -> term, factors::number)));
        }
        return new State(
                file.integer("epoch", 0, Integer.MAX_VALUE, 0),
                references,
                file.texts("mode"),
                file.text("model", ""),
                trims);
    }

    Map<String, Object> write() {
        Map<String, Object> levels = new LinkedHashMap<>();
        references.forEach((name, level) -> levels.put(
                name,
                level.unit().equals(Unit.NONE)
                        ? Map.of("value", level.value())
                        : Json.object("value", level.value(), "unit", level.unit())));
        Map<String, Object> file = Json.object(
                "format", FORMAT, "epoch", epoch, "references", levels, "mode", mode, "model", model, "trims", trims);
        file.remove("model", "");
        return file;
    }

    State withReferences(int newEpoch, Map<String, Level> levels) {
        return new State(newEpoch, levels, mode, model, trims);
    }

    public State withMode(Mode chosen, Mode inFile) {
        return new State(
                epoch,
                references,
                chosen == inFile ? List.of() : List.of(chosen.toString(), inFile.toString()),
                model,
                trims);
    }

    /** The operator's choice lasts until somebody changes the mode in the machine file. */
    public Mode modeGiven(Mode inFile) {
        return mode.size() == 2 && mode.get(1).equals(inFile.toString())
                ? Mode.valueOf(mode.get(0).toUpperCase(Locale.ROOT))
                : inFile;
    }

    public State withModel(String title) {
        return new State(epoch, references, mode, title, trims);
    }

    public Map<String, Double> trimsOf(String title) {
        return trims.getOrDefault(title, Map.of());
    }

    public State withTrim(String title, String term, double factor) {
        Map<String, Double> own = new TreeMap<>(trimsOf(title));
        own.put(term, factor);
        own.remove(term, 1.0);
        Map<String, Map<String, Double>> all = new LinkedHashMap<>(trims);
        all.put(title, own);
        all.remove(title, Map.of());
        return new State(epoch, references, mode, model, all);
    }
}
