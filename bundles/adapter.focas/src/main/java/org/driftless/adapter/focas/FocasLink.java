package org.driftless.adapter.focas;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Span;
import org.driftless.api.adapter.Target;

/** Reads and writes one batch. Neighbouring PMC values go in one call, so a mailbox changes as a whole. */
final class FocasLink implements Link {
    private static final int MOST_PMC_BYTES = 256;

    /** The addresses of a batch's points or targets, by their index. */
    private record Addresses(Map<Integer, PmcAddress> pmc, Map<Integer, Address> cnc) {
        static Addresses parse(List<Point> points) {
            Addresses all = new Addresses(new TreeMap<>(), new TreeMap<>());
            IntStream.range(0, points.size())
                    .forEach(i -> PmcAddress.parse(points.get(i).address())
                            .ifPresentOrElse(
                                    address -> all.pmc.put(i, address),
                                    () -> all.cnc.put(i, Address.parse(points.get(i)))));
            return all;
        }

        PmcAddress at(Span span) {
            return requireNonNull(pmc.get(span.index()));
        }

        List<List<Span>> blocks(IntPredicate wanted) {
            return Span.blocks(
                    pmc.entrySet().stream()
                            .filter(entry -> wanted.test(entry.getKey()))
                            .map(entry -> entry.getValue().span(entry.getKey()))
                            .toList(),
                    MOST_PMC_BYTES);
        }
    }

    private final Batch batch;
    private final Cnc control;
    private final Addresses points;
    private final Addresses targets;

    FocasLink(Batch batch, Cnc control) {
        this.batch = batch;
        this.control = control;
        points = Addresses.parse(batch.points());
        targets = Addresses.parse(batch.targets().stream().map(Target::point).toList());
        targets.cnc()
                .forEach((i, address) -> address.requireWritable(batch.targets().get(i)));
        targets.pmc().forEach((i, address) -> {
            if (!address.isWritable()) {
                throw new InputException(
                        batch.targets().get(i).point().place(),
                        "bits, the F, X and Z areas and what the system keeps cannot be written",
                        "Use a free word such as pmc:R204:i16");
            }
            batch.targets().get(i).requireFits(address.type());
        });
        Span.requireApart(
                targets.pmc().entrySet().stream()
                        .map(entry -> new Span(
                                entry.getKey(),
                                String.valueOf(entry.getValue().area()),
                                entry.getValue().number(),
                                entry.getValue().type().bytes()))
                        .toList(),
                batch.targets());
    }

    @Override
    public void open() throws IOException {
        control.open(!batch.targets().isEmpty());
        for (Map.Entry<Integer, PmcAddress> target : targets.pmc().entrySet()) {
            if (target.getValue().isSystemRelayOf(control)) {
                throw new InputException(
                        batch.targets().get(target.getKey()).point().place(),
                        "this PMC keeps R9000 and above for the system",
                        "Use a free word such as pmc:R204:i16");
            }
        }
    }

    @Override
    public List<Reading> read() throws IOException {
        Reading[] readings = new Reading[batch.points().size()];
        for (List<Span> block : points.blocks(i -> true)) {
            read(block, readings);
        }
        Map<String, ByteBuffer> answers = new HashMap<>();
        for (Map.Entry<Integer, Address> point : points.cnc().entrySet()) {
            try {
                readings[point.getKey()] = good(
                        point.getValue().read(control, answers, targets.cnc().containsValue(point.getValue())));
            } catch (Refusal refusal) {
                readings[point.getKey()] = refusal.reading();
            }
        }
        return List.of(readings);
    }

    private void read(List<Span> block, Reading[] into) throws IOException {
        try {
            byte[] range = points.at(block.get(0)).readTo(Span.end(block), control);
            block.forEach(span -> into[span.index()] =
                    good(points.at(span).get(range, block.get(0).start())));
        } catch (Refusal refusal) {
            into[block.get(0).index()] = refusal.reading();
            // One address beyond the memory must not spoil its neighbours.
            for (Span span : block.size() > 1 ? block : List.<Span>of()) {
                read(List.of(span), into);
            }
        }
    }

    @Override
    public List<Reading> write(double[] values) throws IOException {
        Reading[] stored = new Reading[values.length];
        Arrays.fill(stored, Reading.bad("not written"));
        for (List<Span> block : targets.blocks(i -> !Double.isNaN(values[i]))) {
            byte[] range = Cnc.buffer();
            for (Span span : block) {
                stored[span.index()] = good(batch.targets()
                        .get(span.index())
                        .round(values[span.index()], targets.at(span).type()));
                targets.at(span).put(range, block.get(0).start(), stored[span.index()].value());
            }
            try {
                targets.at(block.get(0)).writeTo(Span.end(block), range, control);
            } catch (Refusal refusal) {
                block.forEach(span -> stored[span.index()] = refusal.reading());
            }
        }
        for (int i : targets.cnc().keySet().stream()
                .filter(index -> !Double.isNaN(values[index]))
                .toList()) {
            try {
                stored[i] = good(requireNonNull(targets.cnc().get(i))
                        .write(control, batch.targets().get(i), values[i]));
            } catch (Refusal refusal) {
                stored[i] = refusal.reading();
            }
        }
        return List.of(stored);
    }

    private Reading good(double value) {
        return Reading.good(value, batch.clock().now());
    }

    @Override
    public void close() {
        control.close();
    }
}
