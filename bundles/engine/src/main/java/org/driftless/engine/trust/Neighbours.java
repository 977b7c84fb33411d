package org.driftless.engine.trust;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.driftless.model.Agreement;
import org.driftless.model.SensorRelations;

/** Puts the machine's sensors before the {@link Agreement} of one model. */
final class Neighbours {

    private final SensorRelations relations;
    private final Agreement agreement;
    /** The sensors that the model knows, and their places in it. */
    private final Map<Sensor, Integer> places = new LinkedHashMap<>();

    private final double[] rises;
    private final double[] lately;
    private final double[] longer;
    private final double[] departureAtChange;
    private final boolean[] believed;
    private final Map<String, Double> disagreeing = new LinkedHashMap<>();

    Neighbours(SensorRelations relations, List<Sensor> sensors) {
        this.relations = relations;
        agreement = new Agreement(relations);
        sensors.forEach(sensor ->
                places.put(sensor, relations.names().indexOf(sensor.signal().name())));
        places.values().removeIf(place -> place < 0);
        int count = relations.names().size();
        rises = new double[count];
        lately = new double[count];
        longer = new double[count];
        departureAtChange = new double[count];
        Arrays.fill(departureAtChange, Double.NaN);
        believed = new boolean[count];
    }

    SensorRelations relations() {
        return relations;
    }

    void look(double overdrive) {

        places.forEach((sensor, i) -> {
            rises[i] = sensor.readings.rise() - sensor.stored().leeway();
            lately[i] = sensor.readings.above(sensor.readings.trend.lately());
            longer[i] = sensor.readings.above(sensor.readings.trend.longer());
            believed[i] = sensor.trust() == Trust.TRUSTED && !Double.isNaN(rises[i]);
        });
        agreement.look(rises, believed, overdrive);
        places.forEach((sensor, i) -> {
            if (sensor.readings.flatline.seconds() <= sensor.readings.elapsed || Double.isNaN(departureAtChange[i])) {
                departureAtChange[i] = agreement.departure(i);
            }
            // A fifth of hysteresis keeps the state from flickering.
            double allowed =
                    agreement.tolerance(i) * (disagreeing.remove(sensor.signal().name()) == null ? 1 : 0.8);
            if (believed[i] && Math.abs(agreement.departure(i)) > allowed) {
                disagreeing.put(sensor.signal().name(), agreement.departure(i));
            }
        });
    }

    Optional<Sensor> culprit() {
        OptionalInt place = agreement.culprit(lately, longer);
        return place.isEmpty()
                ? Optional.empty()
                : places.keySet().stream()
                        .filter(sensor -> Objects.equals(places.get(sensor), place.getAsInt()))
                        .findFirst();
    }

    /** NaN if they cannot say. */
    double departure(Sensor sensor) {
        Integer i = places.get(sensor);
        return i == null ? Double.NaN : agreement.departure(i);
    }

    /** Whether they have moved away from a sensor since it last changed. */
    boolean haveLeft(Sensor sensor) {
        Integer i = places.get(sensor);
        return i != null
                && Math.abs(agreement.departure(i) - departureAtChange[i])
                        > Math.max(Trend.STRIDE_KELVIN, agreement.tolerance(i) / 2);
    }

    /**
     * Whether a doubted sensor is where they suggest. They cannot clear it of a jump that they would not notice, unless
     * that was a jump towards them, as when a loose sensor is put back.
     */
    boolean vouchFor(Sensor sensor) {
        Integer i = places.get(sensor);
        if (i == null) {
            return false;
        }
        double departure = agreement.departure(i);
        return sensor.trust() == Trust.CREPT
                ? agreement.acquits(i)
                : Math.abs(departure) < agreement.tolerance(i) / 2
                        && (agreement.tolerance(i) <= Math.abs(sensor.shift())
                                || Math.abs(departure) < Math.abs(departure - sensor.shift()) / 3);
    }

    /** A sensor's departure if they would not vouch for it; otherwise zero. */
    double excess(Sensor sensor) {
        Integer i = places.get(sensor);
        return i != null && Math.abs(agreement.departure(i)) >= agreement.tolerance(i) / 2 ? agreement.departure(i) : 0;
    }

    Map<String, Double> disagreeing() {
        return disagreeing;
    }

    boolean areUnfamiliar() {
        return agreement.isUnfamiliar();
    }
}
