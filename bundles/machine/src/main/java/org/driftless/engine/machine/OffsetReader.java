package org.driftless.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Point;
import org.driftless.model.Grid;

/** Reads one entry of {@code offsets}. */
record OffsetReader(String name, Settings entry, String to) {
    /** As in {@code holding:{10..26}:i16}, or with a step, {@code pmc:R{200..232..2}:i16}. */
    private static final Pattern RANGE =
            Pattern.compile("(.*)\\{(\\d{1,6})\\.\\.(\\d{1,6})(?:\\.\\.([1-9]\\d{0,2}))?}(.*)");

    /** What an offset's lengths or angles are read in. */
    static String unitOf(Settings offset) {
        return Unit.parse(offset.text("scale", ""), "urad").isPresent() ? "urad" : "um";
    }

    /** By how much one raw unit moves the tool. Of a diameter, that is half. */
    static double scale(Settings entry, String unit) {
        double scale = entry.quantity("scale", unit);
        if (scale == 0) {
            throw entry.error("scale", "it is zero", "Give what one raw unit means, as in 0.1um");
        }
        return scale * radius(entry, unit);
    }

    static double radius(Settings entry, String unit) {
        if (entry.flag("diameter", false) && !unit.equals("um")) {
            throw entry.error("diameter", "an angle has none", "Remove it");
        }
        return entry.flag("diameter", false) ? 0.5 : 1;
    }

    Offset read() {
        entry.allow(
                "to",
                "address",
                "addresses",
                "readback",
                "readbacks",
                "over",
                "slope",
                "diameter",
                "scale",
                "limit",
                "rate",
                "deadband",
                "max-band",
                "tool");
        String unit = unitOf(entry);
        double scale = scale(entry, unit);
        double limit = entry.positive("limit", unit);
        Settings over = entry.section("over");
        Grid grid = Grid.of(
                over.keys().stream()
                        .map(position -> Grid.Position.parse(position, over.texts(position), over.place(position)))
                        .toList(),
                entry.place("over"));
        boolean isTable = grid.isTable() && !entry.has("slope");
        for (String key : isTable ? List.of("address", "readback") : List.of("addresses", "readbacks")) {
            if (entry.has(key)) {
                throw entry.error(
                        key,
                        isTable
                                ? "a table has one for each knot"
                                : "only a table has a list, and that needs 'over' and no 'slope'",
                        isTable
                                ? "List them under 'addresses' and 'readbacks', or give a 'slope'"
                                : "Add the knots, or give one 'address'");
            }
        }
        List<Offset> words = isTable ? table(grid, scale, limit) : new ArrayList<>(List.of(word(entry, scale, limit)));
        if (entry.has("slope")) {
            words.add(rise(grid, limit));
            grid = new Grid(grid.positions(), true);
        }
        Offset first = words.get(0);
        return new Offset(
                name,
                to,
                first.point(),
                first.readback(),
                scale,
                limit,
                first.rate(),
                first.deadband(),
                first.maxBand(),
                new Offset.Shape(grid, grid.isTable() ? List.copyOf(words) : List.of(), unit.equals("urad")));
    }

    private List<Offset> table(Grid grid, double scale, double limit) {
        List<Point> points = points("addresses", grid);
        List<Point> readbacks = entry.has("readbacks") ? points("readbacks", grid) : List.of();
        return IntStream.range(0, points.size())
                .mapToObj(i -> word(points.get(i), readbacks.stream().skip(i).findFirst(), scale, limit))
                .toList();
    }

    private List<Point> points(String key, Grid grid) {
        List<Point> points = entry.texts(key).stream()
                .flatMap(OffsetReader::expand)
                .map(address -> new Point(address, entry.place(key)))
                .toList();
        if (points.size() != grid.size()) {
            throw entry.error(
                    key,
                    "there are " + points.size() + " addresses for " + grid.size() + " knots",
                    "Give one for each knot; the last position runs fastest");
        }
        if (Set.copyOf(points).size() < points.size()) {
            throw entry.error(
                    key, "an address is given twice, so two knots overlap", "Give each knot memory of its own");
        }
        return points;
    }

    private static Stream<String> expand(String address) {
        Matcher range = RANGE.matcher(address);
        if (!range.matches()) {
            return Stream.of(address);
        }
        int last = Integer.parseInt(range.group(3));
        int step = Integer.parseInt(Objects.requireNonNullElse(range.group(4), "1"));
        return IntStream.iterate(Integer.parseInt(range.group(2)), at -> at <= last, at -> at + step)
                .limit(2L * Grid.MOST_KNOTS)
                .mapToObj(
                        at -> range.group(1) + Text.format("%0" + range.group(2).length() + "d", at) + range.group(5));
    }

    /** A slope is kept as the line's rise over its span, which may go from one limit to the other. */
    private Offset rise(Grid grid, double limit) {
        if (grid.size() != 2) {
            throw entry.error(
                    "slope",
                    "it needs 'over' with one position and two knots",
                    "Give the span, as in over: {pos_X: [0mm, 500mm]}");
        }
        Settings slope = entry.section("slope").allow("address", "readback", "scale");
        Grid.Position span = grid.positions().get(0);
        if (slope.has("scale")
                && Unit.parse(slope.text("scale"), unitOf(entry) + "/" + span.unit())
                        .isEmpty()) {
            throw slope.error(
                    "scale",
                    Text.quote(slope.text("scale")) + " is no slope",
                    "Give what one raw unit means, as in 1um/m");
        }
        double scale =
                slope.quantity("scale", unitOf(entry) + "/" + span.unit()) * span.span() * radius(entry, unitOf(entry));
        if (scale == 0) {
            throw slope.error("scale", "it is zero", "Give what one raw unit means, as in 1um/m");
        }
        return word(slope, scale, 2 * limit);
    }

    private Offset word(Settings own, double scale, double limit) {
        return word(
                Machine.point(own, "address"),
                Optional.of("readback").filter(own::has).map(key -> Machine.point(own, key)),
                scale,
                limit);
    }

    private Offset word(Point point, Optional<Point> readback, double scale, double limit) {
        String unit = unitOf(entry);
        double deadband = entry.has("deadband") ? entry.quantity("deadband", unit) : 0;
        if (deadband < 0 || deadband > entry.positive("limit", unit) / 2) {
            throw entry.error(
                    "deadband",
                    "it is negative, or over half the limit",
                    "Give a little more than the noise, as in 0.3um");
        }
        return new Offset(
                name,
                to,
                point,
                readback,
                scale,
                limit,
                entry.positive("rate", unit + "/s"),
                deadband,
                entry.has("max-band") ? entry.positive("max-band", unit) : Double.POSITIVE_INFINITY);
    }
}
