package org.driftless.engine.probe;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.Unit;
import org.driftless.engine.Cutting;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Edge;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.Spot;
import org.driftless.engine.trust.Sensors;

/** Makes a gauge's result a measurement of its size's offsets. */
final class PartMeasurement {
    private static final double REFERENCE_CELSIUS = 20;

    private PartMeasurement() {}

    /** Throws an {@link InputException} if something that it depends on is not known. Only the gauge with no name sees warm parts. */
    static Measurement of(Size size, GaugeResult result, Cutting cutting, Sensors sensors, int epoch, Instant now) {
        String place = "size " + size.name();
        double warmth = size.temperature()
                .filter(any -> result.gauge().isEmpty())
                .map(signal -> sensors.value(signal, Unit.CELSIUS) - REFERENCE_CELSIUS)
                .orElse(0.0);
        if (Double.isNaN(warmth)) {
            throw new InputException(
                    place, "the part's temperature is not known, so the result moves nothing", "See to that signal");
        }
        Map<String, Edge> edges = new LinkedHashMap<>();
        double heat = 0;
        double wear = 0;
        double operator = 0;
        for (Map.Entry<String, Double> sign : size.signs().entrySet()) {
            double applied = sign.getValue() * cutting.applied().getOrDefault(sign.getKey(), Double.NaN);
            Edge edge = cutting.edges().get(sign.getKey());
            if (edge == null) {
                heat -= applied;
            } else {
                edges.put(sign.getKey(), edge);
                wear -= applied;
                operator += sign.getValue() * edge.operator();
            }
        }
        if (Double.isNaN(heat + wear + operator)) {
            throw new InputException(
                    place,
                    "its offsets and edges at " + cutting.time().orElse(now).truncatedTo(ChronoUnit.SECONDS)
                            + " are not known, so the result moves nothing",
                    "Check the time, and that the control answered then");
        }
        double deviation = Math.rint(1e6 * (result.value() - size.expansion() * warmth - size.nominal())) / 1e6;
        return new Measurement(
                0,
                size.name(),
                epoch,
                cutting.time().orElse(now),
                now,
                new Spot(Map.of(), List.of("um"), operator - heat - wear),
                size.left(deviation),
                Optional.empty(),
                Optional.empty(),
                false,
                Optional.of(new Gauged(
                        result.gauge(),
                        result.source(),
                        result.part().orElse(cutting.countOf(size)),
                        result.value(),
                        deviation,
                        size.target(),
                        size.low(),
                        size.high(),
                        heat / size.radius() + 0.0,
                        wear / size.radius() + 0.0,
                        edges)));
    }
}
