package org.driftless.api.adapter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.driftless.api.InputException;

/**
 * A stretch of a device's memory, for protocols that move neighbouring values in one exchange.
 *
 * @param index its place among the batch's points or targets
 * @param area values of different areas never share an exchange
 */
public record Span(int index, String area, int start, int length) {
    public int end() {
        return start + length;
    }

    /** Groups spans that touch or overlap, each group in the order of its addresses and no longer than {@code most}. */
    public static List<List<Span>> blocks(List<Span> spans, int most) {
        List<List<Span>> blocks = new ArrayList<>();
        List<Span> block = List.of();
        for (Span span : spans.stream()
                .sorted(Comparator.comparing(Span::area).thenComparingInt(Span::start))
                .toList()) {
            if (block.isEmpty()
                    || !block.get(0).area.equals(span.area)
                    || span.start > end(block)
                    || span.end() - block.get(0).start > most) {
                block = new ArrayList<>();
                blocks.add(block);
            }
            block.add(span);
        }
        return blocks;
    }

    /** Where a block ends. */
    public static int end(List<Span> block) {
        return block.stream().mapToInt(Span::end).max().orElse(0);
    }

    /** Refuses targets that share memory, since one would overwrite a part of the other. */
    public static void requireApart(List<Span> spans, List<Target> targets) {
        for (Span one : spans) {
            if (spans.stream()
                    .anyMatch(other -> other.index < one.index
                            && other.area.equals(one.area)
                            && other.start < one.end()
                            && one.start < other.end())) {
                throw new InputException(
                        targets.get(one.index).point().place(),
                        "it overlaps another address that is written",
                        "Leave room for the whole of each value");
            }
        }
    }
}
