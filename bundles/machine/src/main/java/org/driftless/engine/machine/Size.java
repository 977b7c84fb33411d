package org.driftless.engine.machine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/**
 * A dimension of a part: the sum of some offsets' errors. Lengths are in µm as the drawing has them, and all but the nominal count from that.
 *
 * @param signs by offset, 1 or -1
 * @param low NaN with no tolerance
 * @param radius what it is multiplied by to be an offset: a half for a diameter
 * @param deadZone a result this near the target moves nothing
 * @param maxError nor does one that is further from it than this
 * @param expansion in µm for each K that the part is above 20 °C
 * @param truth the gauge that is right; empty for the one with no name
 * @param characteristic its name in a gauge's files
 * @param delay the seconds from the cut to a result from a wired gauge or a file that names no part
 */
public record Size(
        String name,
        Map<String, Double> signs,
        double nominal,
        double low,
        double high,
        double target,
        double radius,
        double deadZone,
        double maxError,
        double expansion,
        Optional<String> temperature,
        String truth,
        String characteristic,
        double delay) {
    private static final int MOST = 64;

    /** Unless it is given, the largest error is so many times the tolerance, and at least so many µm. */
    private static final double TOLERANCES = 4;

    private static final double LEAST_MAX_ERROR = 60;

    /** The file's sizes, and then one for each tool alone, so that it can be measured like any offset. */
    static List<Size> readAll(Settings file) {
        Settings sizes = file.section("sizes");
        if (sizes.keys().size() > MOST) {
            throw file.error("sizes", "there are over " + MOST, "List only those that correct an offset");
        }
        return Stream.concat(
                        sizes.keys().stream().map(name -> read(name, sizes, file)),
                        Tool.readAll(file).stream()
                                .map(tool -> new Size(
                                        tool.name(),
                                        Map.of(tool.name(), 1.0),
                                        0,
                                        Double.NaN,
                                        Double.NaN,
                                        0,
                                        OffsetReader.radius(
                                                file.section("probes").section(tool.name()), "um"),
                                        0,
                                        2
                                                * file.section("offsets")
                                                        .section(tool.name())
                                                        .positive("limit", "um"),
                                        0,
                                        Optional.empty(),
                                        "",
                                        tool.name(),
                                        0)))
                .toList();
    }

    private static Size read(String name, Settings sizes, Settings file) {
        Settings size = sizes.section(name)
                .allow(
                        "offsets",
                        "nominal",
                        "tolerance",
                        "target",
                        "diameter",
                        "dead-zone",
                        "max-error",
                        "expansion",
                        "temperature",
                        "truth",
                        "characteristic",
                        "delay");
        if (file.section("offsets").has(name) || file.section("signals").has(name)) {
            throw sizes.error(name, "an offset or a signal has this name", "Rename the size");
        }
        double nominal = size.has("nominal") ? size.quantity("nominal", "um") : 0;
        double[] limits = size.has("tolerance")
                ? size.texts("tolerance").stream()
                        .mapToDouble(text -> Unit.parse(text, "um").orElse(Double.NaN))
                        .toArray()
                : new double[] {Double.NaN, Double.NaN};
        if (size.has("tolerance") && !(limits.length == 2 && limits[0] < limits[1])) {
            throw size.error(
                    "tolerance",
                    "this is no lower and upper deviation",
                    "Write it like [-10um, 10um], counted from the nominal");
        }
        double target = size.has("target")
                ? size.quantity("target", "um")
                : size.has("tolerance") ? (limits[0] + limits[1]) / 2 : 0;
        // A drawing's size and a deviation are both in use, and are never alike.
        target -= size.has("target") && Math.abs(target - nominal) < Math.abs(target) ? nominal : 0;
        if (target < limits[0] || target > limits[1]) {
            throw size.error(
                    "target",
                    "it is outside the tolerance",
                    "Give the size to aim at, or its deviation from the nominal");
        } else if (size.has("expansion") != size.has("temperature") || (size.has("expansion") && nominal == 0)) {
            throw size.error(
                    "expansion",
                    "it needs a 'temperature' and a 'nominal', and a temperature needs it",
                    "Give it in um for each metre and K, as in 11.5 for steel");
        }
        return new Size(
                name,
                signs(size, file),
                nominal,
                limits[0],
                limits[1],
                target,
                OffsetReader.radius(size, "um"),
                size.has("dead-zone") ? size.positive("dead-zone", "um") : 0,
                size.has("max-error")
                        ? size.positive("max-error", "um")
                        : Math.max(LEAST_MAX_ERROR, size.has("tolerance") ? TOLERANCES * (limits[1] - limits[0]) : 0),
                size.number("expansion", 0) * nominal / 1e6,
                Tool.signal(size, "temperature", file, Unit.CELSIUS),
                size.text("truth", ""),
                size.text("characteristic", name),
                size.seconds("delay", 0));
    }

    private static Map<String, Double> signs(Settings size, Settings file) {
        Settings offsets = file.section("offsets");
        Map<String, Double> signs = new LinkedHashMap<>();
        for (String term : size.texts("offsets")) {
            String name = offsets.has(term) ? term : term.replaceFirst("^[-+]", "");
            if (!offsets.has(name)) {
                throw InputException.unknown(size.place("offsets"), "offset", name, offsets.keys());
            } else if (offsets.section(name).has("over")
                    || !OffsetReader.unitOf(offsets.section(name)).equals("um")) {
                throw size.error(
                        "offsets", Text.quote(name) + " is a table or an angle", "Name plain lengths and tools");
            } else if (signs.put(name, term.equals("-" + name) ? -1.0 : 1.0) != null) {
                throw size.error(
                        "offsets", Text.quote(name) + " stands twice", "For a diameter, give 'diameter: true'");
            }
        }
        if (signs.isEmpty()) {
            throw size.error(
                    "offsets", "it names none", "List those whose errors add up in it, as in [X, T3] or [Z, -T5]");
        }
        return Collections.unmodifiableMap(signs);
    }

    /** What a deviation from the nominal leaves for the offsets to remove. */
    public double left(double deviation) {
        return radius * (deviation - target);
    }
}
