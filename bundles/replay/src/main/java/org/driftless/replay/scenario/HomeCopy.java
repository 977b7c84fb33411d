package org.driftless.replay.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.driftless.engine.machine.Machine;
import org.driftless.files.SafeFiles;

/** A temporary home with another's machine file, trusted keys and bundles, and none of its past. */
record HomeCopy(Path path) implements AutoCloseable {
    private static final List<String> KEPT =
            List.of(Machine.FILE, "trust", "deploy", "state/bundles.yaml", "state/bundles.yaml.copy", "state/bundles");

    static HomeCopy of(Path home) throws IOException {
        HomeCopy copy = new HomeCopy(Files.createTempDirectory("driftless-test"));
        try {
            Files.createDirectory(copy.path.resolve("state"));
            for (String name : KEPT) {
                copy(home.resolve(name), copy.path.resolve(name));
            }
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    private static void copy(Path from, Path to) throws IOException {
        if (Files.isDirectory(from)) {
            Files.createDirectory(to);
            for (Path file : SafeFiles.list(from)) {
                if (Files.isRegularFile(file)) {
                    copy(file, to.resolve(String.valueOf(file.getFileName())));
                }
            }
        } else if (Files.exists(from)) {
            try (InputStream in = Files.newInputStream(from)) {
                Files.copy(in, to);
            }
        }
    }

    @Override
    public void close() throws IOException {
        SafeFiles.deleteTree(path);
    }
}
