package org.driftless.engine.machine;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Point;
import org.driftless.api.model.Input;
import org.driftless.model.Model;
import org.driftless.model.Motion;

/**
 * A value that is read: raw times scale, plus zero.
 *
 * @param maxRate per second; infinite if none is given
 * @param maxAge the seconds after which a reading that is not refreshed is stale
 * @param stuckAfter the seconds after which a value that has not changed at all is bad; infinite if none is given
 * @param ownStamps whether every reading counts as new, whatever time the device gives it
 */
public record Signal(
        String name,
        String from,
        Point point,
        Unit unit,
        double scale,
        double zero,
        double min,
        double max,
        double maxRate,
        double maxAge,
        double stuckAfter,
        boolean ownStamps) {
    /** Open and shorted temperature sensors read far outside this range, in °C. */
    private static final double[] PLAUSIBLE = {-30, 180};

    public Signal(
            String name,
            String from,
            Point point,
            Unit unit,
            double scale,
            double zero,
            double min,
            double max,
            double maxRate,
            double maxAge,
            double stuckAfter) {
        this(name, from, point, unit, scale, zero, min, max, maxRate, maxAge, stuckAfter, false);
    }

    static Signal read(String name, Settings signal, List<String> adapters, double cycle) {
        signal.allow(
                "from",
                "address",
                "unit",
                "scale",
                "zero",
                "range",
                "max-rate",
                "max-age",
                "stuck-after",
                "timestamps");
        Unit unit = signal.has("unit") ? Unit.of(signal.text("unit")) : Unit.NONE;
        double[] range = signal.has("range")
                ? signal.numbers("range")
                : unit.isTemperature() && !unit.equals(Unit.KELVIN)
                        ? Arrays.stream(PLAUSIBLE)
                                .map(end -> Unit.CELSIUS.convert(end, unit))
                                .toArray()
                        : new double[] {-Motion.most(unit), Motion.most(unit)};
        if (range.length != 2 || range[0] >= range[1]) {
            throw signal.error("range", "this is not a range", "Write it as [least, greatest]");
        }
        if (signal.number("scale", 1) == 0) {
            throw signal.error("scale", "it is zero", "Give what one raw unit means");
        }
        return new Signal(
                name,
                Machine.adapter(signal, "from", adapters),
                Machine.point(signal, "address"),
                unit,
                signal.number("scale", 1),
                signal.number("zero", 0),
                range[0],
                range[1],
                maxRate(signal, unit),
                signal.seconds("max-age", Machine.patience(cycle)),
                signal.seconds("stuck-after", Double.POSITIVE_INFINITY),
                signal.choice("timestamps", "adapter", "own").equals("own"));
    }

    private static double maxRate(Settings signal, Unit unit) {
        if (!signal.has("max-rate")) {
            return Double.POSITIVE_INFINITY;
        }
        // A rate in the signal's own unit, whatever that is, only needs its time converted.
        String own = signal.text("max-rate").replaceFirst(Pattern.quote(unit.symbol()) + "\\s*/(\\w+)$", "K/$1");
        OptionalDouble rate = unit.isTemperature() ? OptionalDouble.empty() : Unit.parse(own, "K/s");
        return rate.isPresent() && rate.getAsDouble() > 0 && !own.equals(signal.text("max-rate"))
                ? rate.getAsDouble()
                : signal.positive(
                        "max-rate", (unit.equals(Unit.CELSIUS) || unit.equals(Unit.NONE) ? "K" : unit.symbol()) + "/s");
    }

    /** Whether it reads the very same raw values as an earlier signal, with another scale or zero. It is part of release 1.0. */
    public boolean corrects(Signal earlier) {
        return name.equals(earlier.name)
                && from.equals(earlier.from)
                && point.address().equals(earlier.point.address())
                && unit.equals(earlier.unit)
                && (scale != earlier.scale || zero != earlier.zero);
    }

    /** Whether it is where an axis stands. */
    public boolean isPosition() {
        return Model.isPosition(new Input(name, unit, false));
    }

    public double raw(double value) {
        return Math.rint((value - zero) / scale * 1e6) / 1e6;
    }

    public double value(double raw) {
        // Dividing gives 20.3 for 203 x 0.1, where multiplying gives 20.300000000000004.
        return raw / (1 / scale) + zero;
    }
}
