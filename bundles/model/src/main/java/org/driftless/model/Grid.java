package org.driftless.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/**
 * The knots of a table over some positions; over none, it has one knot. The last position runs fastest. Between knots a table is
 * linear. Beyond them it holds its edge, unless it is a line, or goes round a whole turn.
 *
 * @param isLine whether it is a value and a slope, which runs on
 */
public record Grid(List<Grid.Position> positions, boolean isLine) {
    public static final Grid NONE = new Grid(List.of(), false);
    public static final int MOST_POSITIONS = 4;
    public static final int MOST_KNOTS = 1024;
    private static final double TURN = 360;

    /** One position and its knots, in mm or in degrees. */
    public record Position(String name, Unit unit, List<Double> knots) {
        /** Reads knots such as {@code 250mm}. Errors name the place. */
        public static Position parse(String name, List<String> texts, String place) {
            Unit unit =
                    !texts.isEmpty() && Unit.parse(texts.get(0), "deg").isPresent() ? Unit.of("deg") : Unit.MILLIMETRE;
            List<Double> knots = new ArrayList<>();
            for (String text : texts) {
                double knot = Unit.parse(text, unit.symbol())
                        .orElseThrow(() -> new InputException(
                                place,
                                Text.quote(text) + " is no position in " + unit,
                                "Give each knot its unit, as in 250mm or 90deg"));
                if (!knots.isEmpty() && knot <= knots.get(knots.size() - 1)) {
                    throw new InputException(
                            place,
                            "the knot " + Text.quote(text) + " is out of order",
                            "List each once, in ascending order");
                }
                knots.add(knot);
            }
            Position position = new Position(name, unit, List.copyOf(knots));
            if (knots.size() < 2 || (position.isAngle() && position.span() > TURN + 1e-9)) {
                throw new InputException(
                        place,
                        knots.size() < 2 ? "it has fewer than two knots" : "its knots span over a turn",
                        "List them as in [0mm, 250mm, 500mm], or within 360deg");
            }
            return position;
        }

        public double first() {
            return knots.get(0);
        }

        public double span() {
            return knots.get(knots.size() - 1) - first();
        }

        private boolean isAngle() {
            return unit.kind() == Unit.Kind.ANGLE;
        }

        /** Whether it is an angle whose knots go round: the way back to the first is no longer than the longest step. */
        public boolean wraps() {
            return isAngle()
                    && IntStream.range(1, knots.size())
                            .anyMatch(i -> knots.get(i) - knots.get(i - 1) >= TURN - span() - 1e-9);
        }

        /** With so many even steps from the first knot to the last. */
        public Position evenly(int steps) {
            return new Position(
                    name,
                    unit,
                    IntStream.rangeClosed(0, steps)
                            .mapToObj(i -> first() + span() * i / steps)
                            .toList());
        }

        /** With so many steps in place of each one. */
        Position refined(int steps) {
            List<Double> ends = new ArrayList<>(knots);
            if (wraps() && span() < TURN) {
                ends.add(first() + TURN);
            }
            return new Position(
                    name,
                    unit,
                    IntStream.rangeClosed(0, steps * (ends.size() - 1))
                            .mapToObj(i -> i % steps == 0
                                    ? ends.get(i / steps)
                                    : ends.get(i / steps)
                                            + (ends.get(i / steps + 1) - ends.get(i / steps)) * (i % steps) / steps)
                            .toList());
        }

        /** As a machine file has it. */
        @Override
        public String toString() {
            return name + ": "
                    + knots.stream().map(knot -> Text.number(knot) + unit).toList();
        }
    }

    /** A table, or an {@link InputException} that names the place. */
    public static Grid of(List<Position> positions, String place) {
        double knots = positions.stream()
                .mapToDouble(position -> position.knots.size())
                .reduce(1, (one, other) -> one * other);
        if (positions.size() > MOST_POSITIONS || knots > MOST_KNOTS) {
            throw new InputException(
                    place,
                    "it has " + Text.number(knots) + " knots over " + positions.size() + " positions",
                    "A table may have " + MOST_KNOTS + " knots over " + MOST_POSITIONS + " positions");
        }
        return new Grid(List.copyOf(positions), false);
    }

    public boolean isTable() {
        return !positions.isEmpty();
    }

    public List<String> names() {
        return positions.stream().map(Position::name).toList();
    }

    public int size() {
        int size = 1;
        for (Position position : positions) {
            size *= position.knots.size();
        }
        return size;
    }

    /** Where a knot is. One that closes a turn is where the first is, so that the table has no seam. */
    public double[] place(int knot) {
        double[] place = new double[positions.size()];
        for (int i = place.length - 1, rest = knot;
                i >= 0;
                rest /= positions.get(i--).knots.size()) {
            Position position = positions.get(i);
            double at = position.knots.get(rest % position.knots.size());
            place[i] = !isLine && position.isAngle() && at - position.first() >= TURN - 1e-9 ? position.first() : at;
        }
        return place;
    }

    public double[] middle() {
        double[] middle = new double[positions.size()];
        for (int i = 0; i < middle.length; i++) {
            middle[i] = positions.get(i).first() + positions.get(i).span() / 2;
        }
        return middle;
    }

    /** A finer grid, on which to see how far a table is from what it stands for. */
    public Grid refined() {
        int steps = (int) Math.pow(32, 1.0 / Math.max(1, positions.size()));
        return new Grid(
                positions.stream()
                        .map(position -> position.refined(Math.max(2, steps / (position.knots.size() - 1))))
                        .toList(),
                isLine);
    }

    /** What a control looks up at a place, given the values at the knots. */
    public double at(double[] values, double[] place) {
        return at(values, place, 0, 0);
    }

    private double at(double[] values, double[] place, int depth, int index) {
        if (depth == positions.size()) {
            return values[index];
        }
        Position position = positions.get(depth);
        List<Double> knots = position.knots;
        int count = knots.size();
        boolean wraps = !isLine && position.wraps();
        double at = place[depth] - (wraps ? TURN * Math.floor((place[depth] - position.first()) / TURN) : 0);
        int found = Collections.binarySearch(knots, at);
        int below = Math.max(
                0, Math.min(wraps && position.span() < TURN ? count - 1 : count - 2, found < 0 ? -found - 2 : found));
        double share = (at - knots.get(below))
                / ((below + 1 < count ? knots.get(below + 1) : position.first() + TURN) - knots.get(below));
        share = isLine ? share : Math.max(0, Math.min(1, share));
        return (1 - share) * at(values, place, depth + 1, index * count + below)
                + share * at(values, place, depth + 1, index * count + (below + 1) % count);
    }

    /** A table at the knots of one position, with the others in their middles. */
    public double[] along(Position position, double[] values) {
        double[] place = middle();
        return position.knots.stream()
                .mapToDouble(knot -> {
                    place[names().indexOf(position.name)] = knot;
                    return at(values, place);
                })
                .toArray();
    }
}
