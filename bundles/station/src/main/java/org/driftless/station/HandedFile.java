package org.driftless.station;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.driftless.files.SafeFiles;

/** A copy of a file inside a home, for as long as its process needs to read it. A service has a /tmp of its own, and may not see a user's folders. */
public record HandedFile(Path path, boolean isCopy) implements AutoCloseable {

    public static HandedFile of(Path file, Path home) throws IOException {
        if (!Files.isWritable(home.resolve("state"))) {
            return new HandedFile(file.toAbsolutePath(), false);
        }
        Path folder = Files.createDirectory(home.resolve("state/incoming-" + UUID.randomUUID()))
                .toAbsolutePath();
        return new HandedFile(Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file)), true);
    }

    @Override
    public void close() throws IOException {
        if (isCopy) {
            SafeFiles.deleteTree(path.resolveSibling(""));
        }
    }
}
