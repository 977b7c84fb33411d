package org.driftless.engine.memory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.driftless.api.Settings;
import org.driftless.engine.machine.Mode;

/** What an operator has chosen: the mode and the trims. Each change completes with why it could not be stored, or with nothing. */
public final class Choices {
    private final Disk disk;
    /** Gain factors by model, then by output or {@code output.term}. */
    private final Map<String, Map<String, Double>> trims = new LinkedHashMap<>();
    /** The chosen mode, then what the machine file said at the time; or empty. */
    private List<Mode> modes;

    Choices(Disk disk) {
        this.disk = disk;
        modes = disk.state.texts("mode").stream()
                .map(mode -> Mode.valueOf(mode.toUpperCase(Locale.ROOT)))
                .toList();
        for (String model : disk.state.section("trims").keys()) {
            Settings factors = disk.state.section("trims").section(model);
            trims.put(model, factors.keys().stream().collect(Collectors.toMap(term -> term, factors::number)));
        }
    }

    /** The operator's choice lasts until somebody changes the mode in the machine file. */
    public Mode mode(Mode inFile) {
        return modes.size() == 2 && modes.get(1) == inFile ? modes.get(0) : inFile;
    }

    public Future<Optional<String>> setMode(Mode chosen, Mode inFile) {
        modes = chosen == inFile ? List.of() : List.of(chosen, inFile);
        return disk.save(Map.of("mode", modes.stream().map(Mode::toString).toList()));
    }

    public Map<String, Double> trimsOf(String model) {
        return trims.getOrDefault(model, Map.of());
    }

    public Future<Optional<String>> trim(String model, String term, double factor) {
        Map<String, Double> own = new TreeMap<>(trimsOf(model));
        own.put(term, factor);
        own.remove(term, 1.0);
        return setTrims(model, own);
    }

    public Future<Optional<String>> setTrims(String model, Map<String, Double> own) {
        trims.put(model, own);
        trims.remove(model, Map.of());
        return disk.save(Map.of("trims", new LinkedHashMap<>(trims)));
    }
}
