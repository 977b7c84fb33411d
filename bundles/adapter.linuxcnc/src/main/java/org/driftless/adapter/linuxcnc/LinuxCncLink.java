package org.driftless.adapter.linuxcnc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Target;

/** Reads all of a batch's pins in one exchange. */
final class LinuxCncLink implements Link {
    /** How long the servo thread gets to apply a step. Without a real-time kernel it can be late. */
    private static final long SETTLING_NANOS = 300_000_000;

    /** Only a machine with switchable kinematics has this pin. */
    private static final String SWITCHES_KINEMATICS = "motion.switchkins-type";

    private final Batch batch;
    private final Halcmd halcmd;
    private final Hal hal;
    private final List<HalAddress> points;
    private final List<HalAddress> targets;
    private final Map<String, ExternalOffset> offsets = new HashMap<>();
    private final Map<Integer, Hal.Settable> settables = new HashMap<>();
    private final List<String> names;
    private boolean fresh;

    LinuxCncLink(Batch batch, Halcmd halcmd) {
        this.batch = batch;
        this.halcmd = halcmd;
        hal = new Hal(halcmd);
        points = batch.points().stream().map(HalAddress::parse).toList();
        targets = batch.targets().stream()
                .map(Target::point)
                .map(HalAddress::parse)
                .toList();
        Stream.concat(points.stream(), targets.stream())
                .filter(HalAddress::isAxis)
                .forEach(axis -> offsets.computeIfAbsent(
                        axis.name(),
                        name -> new ExternalOffset(
                                name,
                                targets.contains(axis)
                                        ? batch.targets()
                                                .get(targets.indexOf(axis))
                                                .max()
                                        : Double.POSITIVE_INFINITY)));
        names = Stream.of(
                        Stream.of(ExternalOffset.ENABLED),
                        points.stream().filter(point -> !point.isAxis()).map(HalAddress::name),
                        offsets.values().stream().flatMap(offset -> offset.pinNames().stream()))
                .flatMap(part -> part)
                .distinct()
                .toList();
    }

    @Override
    public void open() throws IOException {
        halcmd.start();
    }

    @Override
    public List<String> warnings() throws IOException {
        return offsets.isEmpty()
                        || Double.isNaN(
                                hal.read(List.of(SWITCHES_KINEMATICS)).getOrDefault(SWITCHES_KINEMATICS, Double.NaN))
                ? List.of()
                : List.of(
                        "this machine can switch its kinematics. In Debian's LinuxCNC each switch adds the external offset to the joint again, until the next absolute move (LinuxCNC issue 3207). Follow every switch with an absolute move of all axes, away from the part");
    }

    @Override
    public List<Reading> read() throws IOException {
        Map<String, Double> values = settled();
        Instant now = batch.clock().now();
        Map<String, Reading> applied = new HashMap<>();
        for (Map.Entry<String, ExternalOffset> offset : offsets.entrySet()) {
            applied.put(offset.getKey(), offset.getValue().read(hal, now));
        }
        fresh = true;
        return points.stream()
                .map(point -> {
                    double value = values.getOrDefault(point.name(), Double.NaN);
                    return point.isAxis()
                            ? requireNonNull(applied.get(point.name()))
                            : Double.isNaN(value) ? missing(point) : Reading.good(value, now);
                })
                .toList();
    }

    private Map<String, Double> settled() throws IOException {
        for (long end = System.nanoTime() + SETTLING_NANOS; ; LockSupport.parkNanos(1_000_000)) {
            Map<String, Double> values = hal.read(names);
            // While halcmd is attached the old HAL lives on, and a restarted LinuxCNC would trip over it.
            if (Double.isNaN(requireNonNull(values.get(ExternalOffset.ENABLED)))) {
                throw new IOException(Halcmd.NOT_RUNNING);
            }
            boolean settling = false;
            for (ExternalOffset offset : offsets.values()) {
                settling |= offset.isSettling(values);
            }
            if (!settling || System.nanoTime() - end > 0) {
                return values;
            }
        }
    }

    private static Reading missing(HalAddress address) {
        return Reading.bad("HAL has no pin or signal " + Text.quote(address.name())
                + " with a number. 'halcmd show pin' and 'halcmd show sig' list them");
    }

    @Override
    public List<Reading> write(double[] values) throws IOException {
        if (!fresh) {
            read();
        }
        fresh = false;
        List<Reading> stored = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            stored.add(
                    Double.isNaN(values[i])
                            ? Reading.bad("not written")
                            : targets.get(i).isAxis()
                                    ? requireNonNull(offsets.get(targets.get(i).name()))
                                            .write(
                                                    hal,
                                                    batch.targets().get(i),
                                                    values[i],
                                                    batch.clock().now())
                                    : set(i, values[i]));
        }
        return stored;
    }

    private Reading set(int index, double value) throws IOException {
        Target target = batch.targets().get(index);
        if (!settables.containsKey(index)) {
            hal.settable(targets.get(index).name()).ifPresent(found -> settables.put(index, found));
        }
        Hal.Settable settable = settables.get(index);
        if (settable == null) {
            return missing(targets.get(index));
        }
        if (target.min() < settable.type().min()
                || target.max() > (settable.isBit() ? 1 : settable.type().max())) {
            return Reading.bad("its type cannot hold every value. Use an s32 or a float");
        }
        double rounded = target.round(value, settable.type());
        return hal.set(settable, rounded)
                .map(Reading::bad)
                .orElseGet(() -> Reading.good(rounded, batch.clock().now()));
    }

    @Override
    public void close() {
        halcmd.close();
    }
}
