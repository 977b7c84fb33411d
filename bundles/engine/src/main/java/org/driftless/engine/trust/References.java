package org.driftless.engine.trust;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.memory.Channel;
import org.driftless.engine.memory.Channels;
import org.driftless.engine.memory.Disk;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Reference;
import org.driftless.engine.memory.Reference.Kind;

/** Decides when a sensor gets its reference. Nothing else gives it one. Sensors are in the machine file's order. */
final class References {
    /** For so long after the first reference, and after the last sign of heat, the machine is taken to be as it was. */
    private static final double DWELL = Trend.DRIVE_LAG;
    /** Within so many K of its reference a sensor is cold. */
    private static final double COLD = Plausibility.NEAR / 2;
    /** Sensors of a cold machine are no further apart than this, in K: their own errors, and the layers of a shop's air. */
    private static final double COLD_SPREAD = 2.5;
    /** ISO 1's reference temperature, in °C. */
    private static final double ROOM = 20;

    private final Clock clock;
    private final Channels channels;
    private final Disk disk;
    private List<Sensor> sensors = List.of();
    private double[] trustedFor = {};
    /** In the devices' seconds. */
    private double sinceFirst = Double.POSITIVE_INFINITY;

    private double sinceWarm = Double.POSITIVE_INFINITY;
    private double running;
    private double cooledFor;
    /** The channels that the machine file had when the first reference was taken. */
    private Set<String> original = Set.of();

    References(Clock clock, Memory memory) {
        this.clock = clock;
        channels = memory.channels();
        disk = memory.disk();
    }

    void reconfigure(List<Sensor> changed) {
        sensors = changed;
        trustedFor = trustedFor.length == sensors.size() ? trustedFor : new double[sensors.size()];
    }

    /**
     * Gives a reference to each believed sensor that has none, if the machine's state allows that.
     *
     * @param inherited whether the controller still has an offset, as it has on a warm machine
     */
    void complete(boolean isRunning, boolean inherited) {
        double seconds = 0;
        boolean warmed = false;
        boolean due = false;
        for (int i = 0; i < sensors.size(); i++) {
            Sensor sensor = sensors.get(i);
            trustedFor[i] = isTrusted(sensor) ? trustedFor[i] + sensor.readings.elapsed : 0;
            seconds = Math.max(seconds, sensor.readings.elapsed);
            warmed |= sensor.isThermal() && isTrusted(sensor) && Math.abs(sensor.readings.rise()) > COLD;
            due |= isDue(i);
        }
        running = isRunning ? running + seconds : 0;
        sinceFirst += seconds;
        // A tenth of its lag is too short for a drive to warm anything.
        boolean heated = running > Trend.DRIVE_LAG / 10;
        sinceWarm = heated || warmed ? 0 : sinceWarm + seconds;
        boolean cooled = !isSound()
                && !heated
                && !looksWarm(true)
                && temperatures().allMatch(one -> isTrusted(one) && one.readings.rise() <= COLD);
        cooledFor = cooled ? cooledFor + seconds : 0;
        if (cooledFor >= DWELL) {
            Future<?> unused = takeAll();
        } else if (!disk.isLost() && due) {
            give(inherited);
        }
    }

    /** Whether nothing speaks against the reference. A log's first row is its reference by definition. */
    boolean isSound() {
        return channels.start() != Channels.Start.WARM
                || disk.isFleeting()
                || all().noneMatch(i -> channels.of(i).reference().kind() == Kind.ESTIMATED);
    }

    /** A temperature is believed only once it has settled. Anything else is believed at once, so it waits here. */
    private boolean isDue(int i) {
        return lacks(i)
                && isTrusted(sensors.get(i))
                && (sensors.get(i).isThermal() || disk.isFleeting() || trustedFor[i] >= SettlingWindow.SECONDS);
    }

    private void give(boolean inherited) {
        boolean first = !channels.hasReference();
        if (first
                && temperatures().findAny().isPresent()
                && believedTemperatures().findAny().isEmpty()) {
            return;
        }
        original = first ? ids() : original;
        boolean opening = first || sinceFirst < DWELL;
        boolean cold = sinceWarm >= DWELL;
        boolean warm = opening && (first || cold) && (!cold || looksWarm(first && inherited));
        Channels.Start start = channels.start();
        List<Channel> given = new ArrayList<>();
        for (int i : all().filter(this::isDue).toArray()) {
            Sensor sensor = sensors.get(i);
            // One that only answers late may be warm with the rest. One that an edit has brought may be a wrong
            // address.
            boolean belongs = original.contains(channels.of(i).id()) || !isOutlier(sensor);
            if (first || (opening && belongs && (cold || !sensor.isThermal()))) {
                start = warm && sensor.isThermal() ? Channels.Start.WARM : start;
                given.add(with(
                        i,
                        warm && sensor.isThermal() ? Kind.ESTIMATED : Kind.KNOWN,
                        first ? sensor.settled() : sensor.believed()));
            } else if (cold
                    && referenced().findAny().isPresent()
                    && referenced().allMatch(References::isTrusted)
                    && !isOutlier(sensor)) {
                given.add(with(
                        i,
                        Kind.ESTIMATED,
                        sensor.believed()
                                - (sensor.isThermal()
                                        ? commonRise() / sensor.limits().kelvin()
                                        : 0)));
            }
        }
        if (!given.isEmpty()) {
            sinceFirst = first ? 0 : sinceFirst;
            Future<?> unused = channels.change(given, start);
        }
    }

    /** A single sensor cannot disagree with another. If there is reason to ask, it must read like a room. */
    private boolean looksWarm(boolean suspected) {
        DoubleSummaryStatistics all = celsius(temperatures());
        return all.getMax() - all.getMin() > COLD_SPREAD
                || (suspected && all.getCount() == 1 && all.getMax() - ROOM > COLD_SPREAD / 2);
    }

    /** Whether it lies clearly outside the temperatures that have a reference. */
    private boolean isOutlier(Sensor sensor) {
        DoubleSummaryStatistics others = celsius(referenced());
        double own = sensor.limits().celsius(sensor.believed());
        return others.getCount() > 0 && Math.max(own - others.getMax(), others.getMin() - own) > COLD_SPREAD / 2;
    }

    /** The median, which on a cold machine is what the room has done since the reference. */
    private double commonRise() {
        double[] rises = temperatures()
                .mapToDouble(one -> one.readings.rise())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return (rises[rises.length / 2] + rises[(rises.length - 1) / 2]) / 2;
    }

    /** Takes the present state as the reference, or throws an {@link InputException}. */
    Future<Optional<String>> takeAll() {
        temperatures().filter(one -> !isTrusted(one)).findFirst().ifPresent(sensor -> {
            throw new InputException(
                    "signal " + sensor.signal().name(),
                    sensor.reading().reason(),
                    sensor.trust().isDoubted()
                            ? "If it reads right, run 'driftless accept' first"
                            : "Take the reference when every temperature is good");
        });
        sensors.forEach(sensor -> sensor.allow(0));
        original = ids();
        sinceFirst = 0;
        sinceWarm = Double.POSITIVE_INFINITY;
        running = 0;
        return channels.startAfresh(
                sensors.stream().mapToDouble(Sensor::believed).toArray());
    }

    /** Sets the references of some sensors, by their places, to values in their own units; or throws an {@link InputException}. */
    Future<Optional<String>> set(Map<Integer, Double> values) {
        if (disk.isLost()) {
            throw new InputException(
                    "reference", "the stored one is lost", "Take a whole new one first, by giving no values");
        }
        List<Channel> given = new ArrayList<>();
        values.forEach((i, value) -> {
            Signal signal = sensors.get(i).signal();
            if (!(value >= signal.min() && value <= signal.max())) {
                throw new InputException(
                        "signal " + signal.name(),
                        Text.number(value) + " is outside its range",
                        "Give what it reads on the cold machine, in its own unit");
            }
            given.add(with(i, Kind.KNOWN, signal.raw(value)));
        });
        for (int i : values.keySet()) {
            sensors.get(i).allow(0);
            if (sensors.get(i).jumpedFromItsReference()
                    && !sensors.get(i)
                            .limits()
                            .isNear(
                                    sensors.get(i).readings.reference,
                                    sensors.get(i).signal().raw(requireNonNull(values.get(i))))) {
                sensors.get(i).weigh(Trust.Evidence.ACCEPTED);
            }
        }
        // Once every guess is replaced, the warm start is over: a reference that is estimated later has nothing to do
        // with it.
        boolean mended = all().allMatch(i -> values.containsKey(i)
                || !sensors.get(i).isThermal()
                || channels.of(i).reference().kind() != Kind.ESTIMATED);
        return channels.change(given, mended ? Channels.Start.COLD : channels.start());
    }

    private Channel with(int sensor, Kind kind, double raw) {
        return channels.of(sensor).with(new Reference(kind, raw, clock.now()));
    }

    private static boolean isTrusted(Sensor sensor) {
        return sensor.trust() == Trust.TRUSTED;
    }

    private boolean lacks(int sensor) {
        return channels.of(sensor).reference().isMissing();
    }

    private IntStream all() {
        return IntStream.range(0, sensors.size());
    }

    private Set<String> ids() {
        return all().mapToObj(i -> channels.of(i).id()).collect(Collectors.toSet());
    }

    private Stream<Sensor> temperatures() {
        return sensors.stream().filter(Sensor::isThermal);
    }

    private Stream<Sensor> believedTemperatures() {
        return temperatures().filter(References::isTrusted);
    }

    private Stream<Sensor> referenced() {
        return all().filter(i -> !lacks(i)).mapToObj(sensors::get).filter(Sensor::isThermal);
    }

    private static DoubleSummaryStatistics celsius(Stream<Sensor> some) {
        return some.mapToDouble(one -> one.limits().celsius(one.believed()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }
}
