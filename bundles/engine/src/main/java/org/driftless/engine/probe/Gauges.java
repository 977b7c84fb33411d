package org.driftless.engine.probe;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Cutting;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.link.Port;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.WiredGauge;
import org.driftless.engine.machine.Word;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;

/** The wired gauges. Their parts may have been cut long ago, so somebody who has the history takes the results from here. */
public final class Gauges {
    private static final int MOST_WAITING = 1000;

    private final Context context;
    private final Queue<GaugeResult> results = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Map<String, Counter<Instant>> counters = new HashMap<>();

    /** Why a word could not be read when it was needed. */
    private final Map<Word, String> unreadable = new LinkedHashMap<>();

    private List<WiredGauge> gauges = List.of();
    private Map<String, Size> sizes = Map.of();

    public Gauges(Context context) {
        this.context = context;
    }

    public void reconfigure(Machine machine) {
        List<WiredGauge> before = gauges;
        gauges = machine.gauges();
        sizes = machine.sizes().stream().collect(Collectors.toMap(Size::name, size -> size));
        unreadable.clear();
        gauges.stream()
                .filter(gauge -> before.stream()
                        .noneMatch(old ->
                                old.size().equals(gauge.size()) && old.counter().isSameAs(gauge.counter())))
                .forEach(gauge -> counters.put(gauge.size(), new Counter<>(Math.max(5, machine.patience()))));
    }

    public void read(Ports ports, Status last) {
        for (WiredGauge gauge : gauges) {
            Port port = ports.of(gauge.result().adapter());
            Reading counter = port.reading(gauge.counter().point(), 0);
            gauge.words().filter(word -> port.reading(word.point(), 0).isGood()).forEach(unreadable::remove);
            if (port.canWrite() && !counter.isGood()) {
                unreadable.put(gauge.counter(), counter.reason());
            } else if (port.canWrite()) {
                requireNonNull(counters.get(gauge.size()))
                        .read(
                                counter.value(),
                                port.reading(gauge.result().point(), 0).value(),
                                context.clock().now(),
                                context.seconds())
                        .ifPresent(arrival -> take(gauge, arrival, port, last));
            }
        }
    }

    private void take(WiredGauge gauge, Counter.Arrival<Instant> arrival, Port port, Status last) {
        Size size = requireNonNull(sizes.get(gauge.size()));
        Optional<Word> lacking = gauge.words()
                .filter(word -> !port.reading(word.point(), 0).isGood())
                .findFirst();
        lacking.ifPresent(
                word -> unreadable.put(word, port.reading(word.point(), 0).reason()));
        OptionalDouble part = gauge.part().isPresent()
                ? OptionalDouble.of(port.reading(gauge.part().get().point(), 0).value())
                : gauge.behind() > 0
                        ? OptionalDouble.of(Cutting.of(last).countOf(size) - gauge.behind())
                        : OptionalDouble.empty();
        if (lacking.isEmpty()) {
            boolean unused = results.offer(new GaugeResult(
                    gauge.size(),
                    arrival.raw() * gauge.scale(),
                    gauge.name(),
                    "wired at " + arrival.then(),
                    part,
                    Optional.of(arrival.then().minusMillis((long) (1e3 * size.delay())))
                            .filter(cut -> part.isEmpty() && size.delay() > 0)));
        }
    }

    /** Any thread may ask. */
    public Optional<GaugeResult> poll() {
        return Optional.ofNullable(results.poll());
    }

    public void report(Findings found) {
        unreadable.forEach((word, why) -> found.add(
                Code.WORD_UNREADABLE,
                "gauge at " + word.point().address(),
                "the " + word.role() + " cannot be read: " + why));
    }
}
