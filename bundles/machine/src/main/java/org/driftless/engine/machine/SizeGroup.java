package org.driftless.engine.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.driftless.api.Settings;

/**
 * Sizes that share offsets, so that each result says something about the others.
 *
 * @param axis the offset among them that a model feeds, if there is one
 */
public record SizeGroup(Optional<String> axis, List<String> tools, List<Size> sizes) {
    static List<SizeGroup> readAll(Settings file) {
        List<String> tools = Tool.readAll(file).stream().map(Tool::name).toList();
        List<Size> sizes = Size.readAll(file);
        List<Set<String>> joined = new ArrayList<>();
        for (Size size : sizes) {
            Set<String> own = new TreeSet<>(size.signs().keySet());
            joined.removeIf(other -> !Collections.disjoint(other, size.signs().keySet())
                    && (own.addAll(other) || own.containsAll(other)));
            joined.add(own);
            List<String> axes =
                    own.stream().filter(name -> !tools.contains(name)).toList();
            if (axes.size() > 1) {
                throw file.section("sizes")
                        .section(size.name())
                        .error(
                                "offsets",
                                "it ties the axes " + String.join(" and ", axes)
                                        + " together, and a result cannot tell them apart",
                                "Give a size one axis, and each direction of a tool an offset of its own");
            }
        }
        return joined.stream()
                .map(own -> new SizeGroup(
                        own.stream().filter(name -> !tools.contains(name)).findAny(),
                        tools.stream().filter(own::contains).toList(),
                        sizes.stream()
                                .filter(size -> own.containsAll(size.signs().keySet()))
                                .toList()))
                .toList();
    }

    /** Its axis, or else its first tool. */
    public String name() {
        return axis.orElseGet(() -> tools.get(0));
    }
}
