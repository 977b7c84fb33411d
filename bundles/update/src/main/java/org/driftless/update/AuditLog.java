package org.driftless.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/** Who changed what, as one line of JSON each. At 1 MiB the file is renamed, and the one before it goes. */
public final class AuditLog {
    private static final int FORMAT = 1;
    private static final int MOST_BYTES = 1 << 20;

    /** One change. */
    public record Entry(String time, String action, String by, String text) {
        public Map<String, Object> toJson() {
            return Json.object("format", FORMAT, "time", time, "action", action, "by", by, "text", text);
        }
    }

    private final Path file;
    private final Path older;

    public AuditLog(Path home) {
        file = home.resolve("state").resolve("audit.jsonl");
        older = file.resolveSibling("audit.older.jsonl");
    }

    public synchronized void append(Entry entry) throws IOException {
        Files.createDirectories(file.resolveSibling("."));
        if (file.toFile().length() > MOST_BYTES) {
            Files.move(file, older, StandardCopyOption.REPLACE_EXISTING);
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            // After a torn line the next starts afresh.
            out.seek(Math.max(0, out.length() - 1));
            String start = out.length() == 0 || out.read() == '\n' ? "" : "\n";
            out.write((start + Json.write(entry.toJson()) + "\n").getBytes(UTF_8));
            out.getFD().sync();
        }
    }

    /** The last so many whole entries, oldest first. */
    public synchronized List<Entry> last(int most) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path part : Stream.of(file, older).filter(Files::exists).toList()) {
            lines.addAll(
                    0,
                    lines.size() < most
                            ? new String(Files.readAllBytes(part), UTF_8)
                                    .lines()
                                    .toList()
                            : List.of());
        }
        return lines.stream()
                .skip(Math.max(0, lines.size() - most))
                .flatMap(line -> parse(line).stream())
                .toList();
    }

    private static Optional<Entry> parse(String line) {
        try {
            Settings entry = Json.parse("audit", line);
            return Optional.of(
                    new Entry(entry.text("time"), entry.text("action"), entry.text("by"), entry.text("text")));
        } catch (InputException torn) {
            return Optional.empty();
        }
    }
}
