package org.driftless.engine.machine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.Settings;

/**
 * A gauge whose results come through a controller: it stores a size as measured, and then changes the counter.
 *
 * @param scale the µm of one raw unit
 * @param part the number of the part that it has measured
 * @param behind how many parts have been finished since that one, if it has no number
 */
public record WiredGauge(
        String size, Word result, Word counter, double scale, String name, Optional<Word> part, int behind) {
    static List<WiredGauge> readAll(Settings file) {
        return Size.readAll(file).stream()
                .map(Size::name)
                .filter(size -> file.section("probes").has(size)
                        && !file.section("probes")
                                .section(size)
                                .without("diameter")
                                .keys()
                                .isEmpty())
                .map(size -> read(
                        size,
                        file.section("probes").section(size),
                        file.section("adapters").keys()))
                .toList();
    }

    private static WiredGauge read(String size, Settings entry, List<String> adapters) {
        String from = Machine.adapter(
                entry.allow("from", "address", "counter", "scale", "diameter", "gauge", "part", "behind"),
                "from",
                adapters);
        return new WiredGauge(
                size,
                new Word(Word.Role.PROBE_RESULT, from, Machine.point(entry, "address")),
                new Word(Word.Role.PROBE_COUNTER, from, Machine.point(entry, "counter")),
                OffsetReader.scale(entry.without("diameter"), "um"),
                entry.text("gauge", ""),
                Optional.of("part")
                        .filter(entry::has)
                        .map(key -> new Word(Word.Role.PART_NUMBER, from, Machine.point(entry, key))),
                entry.integer("behind", 0, 10_000, 0));
    }

    public Stream<Word> words() {
        return Stream.concat(Stream.of(result, counter), part.stream());
    }
}
