package org.driftless.replay.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Yaml;

/** The machine file after an event's {@code edit}: another file, or some keys by their paths, as in {@code offsets.Z.limit}. */
final class MachineEdit {
    private MachineEdit() {}

    static byte[] of(Settings event, Settings before) {
        if (event.values().get("edit") instanceof Map<?, ?> keys) {
            Map<String, Object> document = before.values();
            for (Map.Entry<?, ?> key : keys.entrySet()) {
                document = with(document, List.of(key.getKey().toString().split("\\.", 20)), key.getValue());
            }
            return Yaml.write(document).getBytes(UTF_8);
        }
        try (InputStream in = Files.newInputStream(event.path("edit"))) {
            return in.readNBytes(Yaml.MAX_BYTES + 1);
        } catch (IOException | InvalidPathException e) {
            throw event.error(
                    "edit",
                    Text.quote(event.text("edit")) + " cannot be read",
                    "Give a machine file, counted from the scenario, or keys as in {offsets.Z.limit: 50um}");
        }
    }

    /** An empty value removes the key. */
    private static Map<String, Object> with(Map<?, ?> section, List<String> path, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>();
        section.forEach((key, kept) -> changed.put(key.toString(), kept));
        changed.put(
                path.get(0),
                path.size() == 1
                        ? value
                        : with(
                                changed.get(path.get(0)) instanceof Map<?, ?> inner ? inner : Map.of(),
                                path.subList(1, path.size()),
                                value));
        changed.remove(path.get(0), "");
        return changed;
    }
}
