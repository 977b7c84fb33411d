package org.driftless.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.driftless.api.Settings;
import org.driftless.files.Formats;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.TwinFile;

/** The private copies, the list of what is installed, and the place for what was refused. */
final class Store {
    /** The largest bundle. */
    static final int MOST_BYTES = 64 << 20;

    private static final int FORMAT = 1;
    private static final int MOST_REJECTED = 10;

    private final Path copies;
    private final Path rejected;
    private final TwinFile list;
    private List<Installed> installed;
    private Map<String, String> taken = new TreeMap<>();

    Store(Path home) {
        copies = home.resolve("state").resolve("bundles");
        rejected = home.resolve("rejected");
        list = new TwinFile(home.resolve("state").resolve("bundles.yaml"));
        Settings file = Formats.require(list.read().orElseGet(() -> Settings.of("", Map.of())), FORMAT);
        installed = file.sections("installed").stream().map(Installed::read).toList();
        file.section("taken")
                .keys()
                .forEach(name -> taken.put(name, file.section("taken").text(name)));
    }

    /** Oldest first. */
    List<Installed> installed() {
        return installed;
    }

    /** The hash of each file in the deploy folder that has been dealt with. */
    Map<String, String> taken() {
        return Collections.unmodifiableMap(taken);
    }

    /** The one write that decides what a restart finds. If it fails, nothing has changed. */
    void commit(List<Installed> bundles, Map<String, String> files) throws IOException {
        Files.createDirectories(copies);
        list.write(Json.object(
                "format",
                FORMAT,
                "installed",
                bundles.stream().map(Installed::write).toList(),
                "taken",
                files));
        installed = List.copyOf(bundles);
        taken = new TreeMap<>(files);
    }

    Path copyOf(Installed bundle) {
        return copies.resolve(bundle.file());
    }

    /** Makes a private copy, which nobody else writes to. */
    Path receive(byte[] content) throws IOException {
        Files.createDirectories(copies);
        Path copy = copies.resolve(UUID.randomUUID() + ".jar");
        SafeFiles.replace(copy, content);
        return copy;
    }

    /** Deletes the copies that a crash left behind. */
    void sweep() throws IOException {
        for (Path file : SafeFiles.list(copies)) {
            if (installed.stream().noneMatch(bundle -> copyOf(bundle).equals(file))) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** Moves a file to {@code rejected/}, with the reason beside it. Only the last few are kept. */
    void setAside(Path file, String name, String reason) throws IOException {
        Files.createDirectories(rejected);
        Files.move(file, rejected.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(rejected.resolve(name + ".txt"), reason + "\n");
        List<Path> reasons = SafeFiles.list(rejected).stream()
                .filter(one -> one.toString().endsWith(".txt"))
                .sorted(Comparator.comparingLong(one -> -one.toFile().lastModified()))
                .toList();
        for (Path old : reasons.stream().skip(MOST_REJECTED).toList()) {
            Files.deleteIfExists(Path.of(old.toString().replaceFirst("\\.txt$", "")));
            Files.deleteIfExists(old);
        }
    }
}
