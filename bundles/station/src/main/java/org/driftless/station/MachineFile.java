package org.driftless.station;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.engine.machine.Machine;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;

/** A home's machine file, and its edits once they have settled. */
final class MachineFile {
    private final Path file;
    private final Optional<TestBed> bed;
    private String seen;
    private volatile String judged;

    MachineFile(Path home) {
        this(home, Optional.empty());
    }

    MachineFile(Path home, Optional<TestBed> bed) {
        this.bed = bed;
        file = home.resolve(Machine.FILE);
        if (!Files.exists(file)) {
            throw new InputException(
                    file.toString(), "no such file", "Give the home's folder, or make one with 'driftless init'");
        }
        seen = hash();
        judged = seen;
    }

    Machine read() {
        if (bed.isPresent()) {
            // A test has no console, and so needs none of its secrets.
            try (InputStream in = Files.newInputStream(file)) {
                return Machine.read(
                        Yaml.read(bed.get().original().resolve(Machine.FILE).toString(), in));
            } catch (IOException e) {
                throw InputException.of(file, e);
            }
        }
        Machine machine = Machine.read(Yaml.read(file));
        ConsoleSettings.read(machine);
        return machine;
    }

    /** Whether the file has changed, and then stayed the same for one more look. An editor may be halfway through saving. */
    boolean isEdited() {
        String before = seen;
        seen = hash();
        boolean edited = seen.equals(before) && !seen.equals(judged);
        judged = edited ? seen : judged;
        return edited;
    }

    /** Has a refused edit judged again, since a bundle that it needs may have come. */
    void reconsider() {
        judged = "";
    }

    private String hash() {
        try (InputStream in = Files.newInputStream(file)) {
            return SafeFiles.sha256(in.readNBytes(Yaml.MAX_BYTES + 1));
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
