package org.driftless.engine.trust;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.driftless.api.InputException;
import org.driftless.api.Unit;
import org.driftless.engine.trust.Trust.Evidence;
import org.driftless.model.SensorRelations;
import org.jspecify.annotations.Nullable;

/** Finds the evidence about each sensor that only the other signals can give. */
final class CrossCheck {
    /** A door opened in winter changes a room by at most so many K. */
    private static final double LARGEST_COMMON_LEAP = 15;
    /** A spindle's bearings follow it with about so many seconds, so a sensor near them moves within that. */
    private static final double LONG_STILL = Trend.DRIVE_LAG;
    /** Half of that is enough to see all sensors stand still at once, or to see one that crept agree again. */
    private static final double ALL_STILL = LONG_STILL / 2;

    private static final double AFTER_CREEP = LONG_STILL / 2;
    /** Below this a spindle only orients, or is jogged. */
    private static final double RUNNING_RPM = 100;

    private final List<Sensor> sensors;
    private final List<Sensor> thermal;
    private final Map<Sensor, Double> agreeingFor = new HashMap<>();
    private @Nullable Neighbours neighbours;

    CrossCheck(List<Sensor> sensors) {
        this.sensors = sensors;
        thermal = sensors.stream().filter(Sensor::isThermal).toList();
    }

    /** Judges every sensor's latest reading, with what a model knows of how they move together and of how hard each drive worked in its test. */
    void run(Optional<SensorRelations> relations, ToDoubleFunction<String> hardest) {
        for (Sensor sensor : sensors) {
            sensor.judge(leap -> othersLeapt(sensor, leap));
        }
        if (neighbours == null || !relations.equals(Optional.of(neighbours.relations()))) {
            neighbours = relations.map(known -> new Neighbours(known, thermal)).orElse(null);
        }
        if (neighbours != null) {
            double overdrive = sensors.stream()
                    .filter(sensor -> !sensor.isThermal())
                    .mapToDouble(drive -> drive.readings.trend.timesHarder(
                            drive.signal(),
                            drive.believed(),
                            hardest.applyAsDouble(drive.signal().name())))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(1);
            neighbours.look(overdrive);
            neighbours.culprit().ifPresent(sensor -> {
                sensor.depart(requireNonNull(neighbours).departure(sensor));
                requireNonNull(neighbours).look(overdrive);
            });
        }
        boolean allStill = isEveryTemperatureStuck();
        for (Sensor sensor : sensors) {
            if (sensor.trust() == Trust.TRUSTED
                    && (sensor.readings.flatline.seconds() > sensor.signal().stuckAfter()
                            || (sensor.isThermal() && (allStill || isStuck(sensor))))) {
                sensor.weigh(Evidence.STANDS_STILL);
            } else if (sensor.trust() == Trust.JUMPED || sensor.trust() == Trust.CREPT) {
                double departure = neighbours == null ? Double.NaN : neighbours.departure(sensor);
                if (sensor.trust() == Trust.CREPT) {
                    sensor.depart(departure);
                }
                boolean agrees = (sensor.trust() == Trust.JUMPED || !sensor.wasOnlyMet(departure))
                        && (isColdAmongCold(sensor) || (neighbours != null && neighbours.vouchFor(sensor)));
                double needed = sensor.trust() == Trust.JUMPED || sensor.leapWithin(AFTER_CREEP) != 0
                        ? Sensor.ONE_SCAN
                        : AFTER_CREEP;
                if (agreeingFor.merge(sensor, sensor.readings.elapsed, (before, more) -> agrees ? before + more : 0)
                        >= needed) {
                    sensor.weigh(Evidence.AGREES);
                }
            } else {
                agreeingFor.remove(sensor);
            }
        }
    }

    private List<Sensor> othersThan(Sensor sensor) {
        return thermal.stream()
                .filter(other -> !other.equals(sensor) && !Double.isNaN(other.readings.raw()))
                .toList();
    }

    private boolean othersLeapt(Sensor sensor, double leap) {
        List<Sensor> others = othersThan(sensor);
        return !others.isEmpty()
                && Math.abs(leap) <= LARGEST_COMMON_LEAP
                && others.stream()
                        .allMatch(other -> other.leapWithin(Sensor.ONE_SCAN) * leap > 0
                                && Math.abs(other.leapWithin(Sensor.ONE_SCAN) - leap)
                                        <= Math.max(1.5, 0.3 * Math.abs(leap)));
    }

    private boolean isStuck(Sensor sensor) {
        Flatline still = sensor.readings.flatline;
        if (!still.exceedsLately(Sensor.ONE_SCAN)) {
            return false;
        }
        boolean othersMoved = thermal.stream().anyMatch(other -> other.readings.trend.movedWithin(still.seconds()));
        boolean trending = still.wasTrending(sensor.limits()) && !still.hasOutlivedItsTrend(LONG_STILL);
        return ((still.wasNoisy() || (trending && still.beganAtGap())) && (othersMoved || isRunning()))
                || (still.exceeds(LONG_STILL) && trending && othersMoved)
                || (still.exceeds(LONG_STILL)
                        && neighbours != null
                        && neighbours.haveLeft(sensor)
                        && isAloneInStandingStill(sensor));
    }

    // Coarse sensors on a steady machine all stand still, and one of them may be wronged by another's creep.
    private boolean isAloneInStandingStill(Sensor sensor) {
        return othersThan(sensor).stream().noneMatch(other -> other.readings.flatline.seconds() >= LONG_STILL);
    }

    // A single sensor may be the room's, which no drive moves; so it is suspected only after a reconnect.
    private boolean isEveryTemperatureStuck() {
        double shortest = Double.POSITIVE_INFINITY;
        for (Sensor sensor : thermal) {
            // A converter that counts in half degrees rests five times as long as one that counts in tenths.
            boolean coarse = Math.abs(sensor.limits().kelvin()) >= 0.5
                    && sensor.readings.raw() == Math.rint(sensor.readings.raw());
            if (!sensor.readings.flatline.exceeds(coarse ? 5 * ALL_STILL : ALL_STILL)
                    || (thermal.size() == 1 && !sensor.readings.flatline.spansGap())) {
                return false;
            }
            shortest = Math.min(shortest, sensor.readings.flatline.seconds());
        }
        double seconds = shortest - ALL_STILL / 2;
        return sensors.stream().anyMatch(drive -> !drive.isThermal() && drive.readings.trend.movedWithin(seconds));
    }

    // One that fell to its reference may as well have come loose, unless several others say that the machine is cold.
    private boolean isColdAmongCold(Sensor sensor) {
        List<Sensor> others = othersThan(sensor);
        return Math.abs(sensor.readings.rise()) <= Plausibility.NEAR
                && others.stream().allMatch(other -> Math.abs(other.readings.rise()) <= Plausibility.NEAR)
                && (others.size() >= 2 || sensor.shift() > 0);
    }

    /** Whether a spindle or a table turns. */
    boolean isRunning() {
        for (Sensor sensor : sensors) {
            if (sensor.signal().unit().kind() == Unit.Kind.SPEED
                    && Math.abs(sensor.signal().value(sensor.believed())) >= RUNNING_RPM) {
                return true;
            }
        }
        return false;
    }

    /** Whether the temperatures stand to each other as they never did in calibration, with no sensor to blame. */
    boolean isUnfamiliar() {
        return neighbours != null && neighbours.areUnfamiliar();
    }

    /** The believed sensors that are beyond their tolerance with none of them to blame, and their departures in K. */
    Map<String, Double> disagreeing() {
        return neighbours == null ? Map.of() : new TreeMap<>(neighbours.disagreeing());
    }

    /** Believes a sensor as it reads now, or throws an {@link InputException}. */
    void accept(Sensor sensor) {
        String place = "signal " + sensor.signal().name();
        if (Double.isNaN(sensor.readings.raw())) {
            throw new InputException(
                    place, sensor.reading().reason(), "Mend that first; only a usable reading can be accepted");
        }
        if (sensor.trust() == Trust.TRUSTED
                && !disagreeing().containsKey(sensor.signal().name())) {
            throw new InputException(place, "it is believed already", "'driftless status' names the ones that are not");
        }
        sensor.weigh(Evidence.ACCEPTED);
        sensor.readings.flatline.restart();
        sensor.allow(sensor.stored().leeway() + (neighbours == null ? 0 : neighbours.excess(sensor)));
    }
}
