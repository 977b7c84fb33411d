package org.driftless.lifecycle;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.files.Formats;
import org.driftless.files.Json;

/**
 * What a restart finds, as one document.
 *
 * @param bundles oldest first
 * @param taken the hash of each file in the deploy folder that has been dealt with
 */
public record Inventory(List<Installed> bundles, Map<String, String> taken) {
    static final Inventory EMPTY = new Inventory(List.of(), Map.of());

    private static final int FORMAT = 2;
    private static final int GENERATIONS = 3;

    static Inventory read(Settings file) {
        Settings taken = Formats.require(file, FORMAT).section("taken");
        return new Inventory(
                file.sections("installed").stream().map(Installed::read).toList(),
                taken.keys().stream().collect(Collectors.toMap(name -> name, taken::text)));
    }

    Map<String, Object> write() {
        return Json.object(
                "format",
                FORMAT,
                "installed",
                bundles.stream().map(Installed::write).toList(),
                "taken",
                new TreeMap<>(taken));
    }

    public Optional<Installed> find(String file) {
        for (Installed one : bundles) {
            if (one.file().equals(file)) {
                return Optional.of(one);
            }
        }
        return Optional.empty();
    }

    /** The bundles before one that could take its place, oldest first. */
    public List<Installed> before(Installed bundle) {
        return bundles.stream()
                .takeWhile(one -> !one.file().equals(bundle.file()))
                .filter(bundle::competesWith)
                .toList();
    }

    /** Whether it is the newest of its kind that has taken over. */
    boolean runs(Installed bundle) {
        return bundles.stream()
                .filter(one -> one.competesWith(bundle) && one.stage().hasTakenOver())
                .reduce((older, newer) -> newer)
                .equals(Optional.of(bundle));
    }

    /** The generations beyond the last few. The newest that has run before always stays, to fall back on. */
    public List<Installed> surplusBefore(Installed bundle) {
        List<Installed> older = before(bundle);
        Optional<Installed> fallback =
                older.stream().filter(one -> one.stage().hasTakenOver()).reduce((one, newer) -> newer);
        return older.stream()
                .limit(Math.max(0, older.size() + 1 - GENERATIONS))
                .filter(one -> !fallback.equals(Optional.of(one)))
                .toList();
    }

    public Inventory plus(Installed bundle) {
        return new Inventory(Stream.concat(bundles.stream(), Stream.of(bundle)).toList(), taken);
    }

    public Inventory minus(Installed bundle) {
        return new Inventory(
                bundles.stream()
                        .filter(one -> !one.file().equals(bundle.file()))
                        .toList(),
                taken);
    }

    Inventory with(Installed changed) {
        return new Inventory(
                bundles.stream()
                        .map(one -> one.file().equals(changed.file()) ? changed : one)
                        .toList(),
                taken);
    }

    public Inventory withTaken(Consumer<Map<String, String>> change) {
        Map<String, String> changed = new TreeMap<>(taken);
        change.accept(changed);
        return new Inventory(bundles, changed);
    }
}
