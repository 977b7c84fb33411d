package org.driftless.station.gauge;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.files.Encodings;
import org.driftless.files.Qdas;
import org.driftless.files.SafeFiles;

/** Reads a gauge's file by its name. */
final class GaugeFile {
    static final int MOST_BYTES = 1 << 20;
    private static final int MOST_RESULTS = 2000;

    private GaugeFile() {}

    /** Whether it only describes another file, and is read with that. */
    static boolean isCompanion(Path file) {
        return name(file).matches("(?i).*(\\.dfd|_hdr\\.txt|_fet\\.txt)");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The files beside it that have another ending in place of its own. */
    static List<Path> beside(Path file, String own, String others) throws IOException {
        String stem = name(file).replaceFirst("(?i)" + own + "$", "");
        return stem.equals(name(file))
                ? List.of()
                : SafeFiles.list(file.resolveSibling("")).stream()
                        .filter(other -> name(other).matches(Pattern.quote(stem) + "(?i)" + others))
                        .toList();
    }

    /** Whether its last line has ended. One that has not may be cut in the middle of a number. */
    static boolean endsWhole(Path file) throws IOException {
        return Files.size(file) > MOST_BYTES
                || text(file).endsWith("\n")
                || text(file).endsWith("END");
    }

    static List<FileResult> read(Path file) throws IOException {
        List<FileResult> results;
        if (name(file).matches("(?i).*\\.df[qx]")) {
            Qdas qdas = new Qdas();
            for (Path part : Stream.concat(beside(file, "\\.dfx", "\\.dfd").stream(), Stream.of(file))
                    .toList()) {
                qdas.read(name(part), text(part));
            }
            results = qdas.results().stream()
                    .map(one -> new FileResult(
                            one.place(),
                            one.names(),
                            Cells.length(one.value(), one.unit()),
                            Cells.part(one.part()),
                            Cells.time(one.time(), one.place()),
                            ""))
                    .toList();
        } else if (name(file).matches("(?i).*\\.(csv|tsv|txt)")) {
            Optional<Instant> measured = Optional.empty();
            for (Path header : beside(file, "_chr\\.txt", "_hdr\\.txt")) {
                measured = new ResultTable(name(header), text(header)).time();
            }
            results = new ResultTable(name(file), text(file)).results(measured);
        } else {
            throw new InputException(
                    name(file), "it is no gauge's file", "Export .dfq, .dfd with .dfx, _chr.txt or .csv");
        }
        if (results.isEmpty() || results.size() > MOST_RESULTS) {
            throw new InputException(
                    name(file),
                    "it has " + results.size() + " values, and 1 to " + MOST_RESULTS + " are taken",
                    "Export a header, and the new results under it");
        }
        return results;
    }

    private static String text(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InputException(name(file), "it is larger than 1 MiB", "Export only the new results");
            }
            return Encodings.text(bytes);
        }
    }
}
