package org.driftless.engine.machine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Unit;

/**
 * An offset that no model feeds: measurements alone move it. Lengths are in µm of radius.
 *
 * @param parts the signal that counts finished parts
 * @param edge the signal that changes with each new insert
 * @param operator the signal with the operator's own wear offset, which the control adds
 * @param radius what that signal is multiplied by: a half if the tool's offset is a diameter
 * @param wearLimit infinite if none is given
 * @param request the flag that asks the PLC for a new edge
 */
public record Tool(
        String name,
        Optional<String> parts,
        Optional<String> edge,
        Optional<String> operator,
        double radius,
        double wearLimit,
        Optional<Word> request) {
    static List<Tool> readAll(Settings file) {
        Settings offsets = file.section("offsets");
        return offsets.keys().stream()
                .filter(name -> offsets.section(name).has("tool"))
                .map(name -> read(name, offsets.section(name), file))
                .toList();
    }

    private static Tool read(String name, Settings offset, Settings file) {
        Settings tool = offset.section("tool").allow("parts", "edge", "operator", "wear-limit", "request");
        if (offset.has("over") || !OffsetReader.unitOf(offset).equals("um")) {
            throw offset.error(
                    "tool", "a tool's offset is one length", "Remove 'over', and give the scale as a length");
        } else if (tool.has("request") && !tool.has("wear-limit")) {
            throw tool.error("request", "nothing would ever set it", "Add a wear-limit");
        }
        double radius = OffsetReader.radius(offset, "um");
        return new Tool(
                name,
                signal(tool, "parts", file, Unit.NONE),
                signal(tool, "edge", file, Unit.NONE),
                signal(tool, "operator", file, Unit.MICROMETRE),
                radius,
                tool.has("wear-limit") ? radius * tool.positive("wear-limit", "um") : Double.POSITIVE_INFINITY,
                Optional.of("request")
                        .filter(tool::has)
                        .map(key -> new Word(Word.Role.EDGE_REQUEST, offset.text("to"), Machine.point(tool, key))));
    }

    /** The signal that a key names, if it is there. It must fit a unit. */
    static Optional<String> signal(Settings entry, String key, Settings file, Unit unit) {
        if (!entry.has(key)) {
            return Optional.empty();
        } else if (!file.section("signals").has(entry.text(key))) {
            throw InputException.unknown(
                    entry.place(key),
                    "signal",
                    entry.text(key),
                    file.section("signals").keys());
        } else if (!Unit.of(file.section("signals").section(entry.text(key)).text("unit", ""))
                .fits(unit)) {
            throw entry.error(key, "that signal's unit does not fit " + unit, "Name another, or correct its unit");
        }
        return Optional.of(entry.text(key));
    }

    public Stream<String> signals() {
        return Stream.of(parts, edge, operator).flatMap(Optional::stream);
    }
}
