package org.driftless.model.screw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Input;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.NonlinearFit;

/**
 * Fits a screw to axis tests. A test over the whole travel cannot show where the heat goes, so the physics is given and only a few
 * numbers are found, each drawn towards what is usual. Every mount is tried; a temperature is added only if it helps held-out blocks.
 */
final class ScrewFit {
    /** A richer model must leave less than this share of what the simpler one leaves. */
    private static final double CLEARLY = 0.7;

    private static final double[] SENSOR_LAGS = {60, 900, 3600};
    private static final int MOST_SENSORS = 3;

    /**
     * The room and the motor move all places alike, so what the readings of one pass share says little about a screw with a free end.
     * Between two fixed ends it shows which bearing gives way, and counts in full.
     */
    private static final double SHARED = 0.3;

    private enum Mount {
        LOW(0, "is fixed at its low end"),
        HIGH(1, "is fixed at its high end"),
        HELD(0.5, "is stretched between bearings that give way"),
        STRETCHED_FROM_LOW(0, "is stretched between its bearings, until its warmth has used that up"),
        STRETCHED_FROM_HIGH(1, STRETCHED_FROM_LOW.text);

        private final double towardsLow;
        private final String text;

        Mount(double towardsLow, String text) {
            this.towardsLow = towardsLow;
            this.text = text;
        }

        boolean hasTwoFixedEnds() {
            return this != LOW && this != HIGH;
        }
    }

    /** A lagged temperature at each reading: as it is, and times the way along the travel. */
    private record Feature(int input, double lag, double[] middle, double[] end) {}

    /**
     * The numbers are those that {@link #screw} takes, then two for each sensor.
     *
     * @param shared the weight of what is left at all places alike
     */
    private record Candidate(Mount mount, List<Feature> sensors, double[] numbers, double shared) {}

    private final Training training;
    private final int axis;
    private final int feed;
    private final List<AxisRun> tests;
    private final DoubleSummaryStatistics travel;
    private final double[] measured;
    private final int[] folds;
    private final Passes passes;
    private final double speed;
    private final double size;

    ScrewFit(Training training) {
        this.training = training;
        int[] positions = inputs(input ->
                        input.unit().kind() == Unit.Kind.LENGTH || input.unit().kind() == Unit.Kind.ANGLE)
                .toArray();
        if (positions.length != 1 || !training.inputs().get(positions[0]).unit().equals(Unit.MILLIMETRE)) {
            throw new InputException("--along", "a screw has one linear position", "Give one");
        }
        axis = positions[0];
        double[] travelled = speeds(-1);
        feed = inputs(input -> input.unit().kind() == Unit.Kind.FEED
                        || input.unit().symbol().matches("m?m/s"))
                .filter(input -> isAlike(travelled, speeds(input)))
                .findFirst()
                .orElse(-1);
        tests = tests(feed);
        travel = training.runs().stream()
                .flatMapToDouble(run -> Arrays.stream(run.inputs()[axis]))
                .summaryStatistics();
        measured = all(test -> Arrays.stream(test.rows)
                .mapToDouble(row -> test.run.outputs()[0][row])
                .toArray());
        folds = tests.stream()
                .flatMapToInt(
                        test -> Arrays.stream(test.rows).map(row -> test.run.folds()[row]))
                .toArray();
        passes = new Passes(all(test -> Arrays.stream(test.rows)
                .mapToDouble(row -> test.run.inputs()[axis][row])
                .toArray()));
        double[] speeds = speeds(feed);
        speed = LinearFit.dot(speeds, speeds) / Arrays.stream(speeds).sum();
        size = Math.max(1e-3, Arrays.stream(measured).map(Math::abs).max().orElse(0));
        if (!(speed > 0)) {
            throw new InputException("--along", "the axis does not travel", "Log its position while it moves");
        }
    }

    private IntStream inputs(Predicate<Input> kind) {
        return IntStream.range(0, training.inputs().size())
                .filter(i -> kind.test(training.inputs().get(i)));
    }

    private List<AxisRun> tests(int speedInput) {
        return training.runs().stream()
                .map(run -> new AxisRun(run, axis, speedInput))
                .toList();
    }

    private double[] speeds(int speedInput) {
        return tests(speedInput).stream().flatMapToDouble(AxisRun::speeds).toArray();
    }

    private static boolean isAlike(double[] one, double[] other) {
        return LinearFit.dot(one, other) > 0.9 * Math.sqrt(LinearFit.dot(one, one) * LinearFit.dot(other, other));
    }

    private double[] all(Function<AxisRun, double[]> part) {
        return tests.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    /** An axis test warms a screw by about 5 K, which is all that is known of one whose bearings hide its growth. */
    private double usualGrowth() {
        return 5 * 0.0115 * (travel.getMax() - travel.getMin() + 2 * Rod.OVERHANG);
    }

    /** All numbers at zero give a usual screw, and a one is a large departure from that. */
    private Screw screw(Mount mount, double[] x) {
        boolean both = mount.hasTwoFixedEnds();

        double growth = both ? usualGrowth() * Math.exp(x[0] / 2) : size * Math.exp(x[0]);
        return new Screw(
                travel.getMin(),
                travel.getMax(),
                speed,
                growth,
                900 * Math.exp(x[1]),
                2700 * Math.exp(x[2] / 4),
                mount.towardsLow + (both ? x[7] / 3 : 0),
                mount == Mount.HELD ? 10 * growth : both ? growth * Math.exp(x[8]) / 2 : 0,
                mount == Mount.HELD ? 1 / (1 + 2 * Math.exp(-2 * x[8])) : 0,
                0.1 * size * x[3],
                1800 * Math.exp(x[4] / 2),
                Rod.OVERHANG * Math.exp(x[5] / 2),
                0.1 * (1 + x[6]));
    }

    private double[] left(Candidate candidate, double[] x) {
        Screw screw = screw(candidate.mount, x);
        double[] left = all(test -> test.predict(screw));
        Arrays.setAll(left, i -> measured[i] - left[i]);
        int at = x.length - 2 * candidate.sensors.size();
        for (Feature sensor : candidate.sensors) {
            for (int i = 0; i < left.length; i++) {
                left[i] -= 10 * (x[at] * sensor.middle[i] + x[at + 1] * sensor.end[i]);
            }
            at += 2;
        }
        return left;
    }

    /** On all folds but one; on all of them for -1. Neighbouring readings err alike, so all together count as thirty that are 1 % off. */
    private double[] misfits(Candidate candidate, double[] x, int without) {
        double weight = Math.sqrt(30.0 / measured.length) / (0.01 * Math.max(size, usualGrowth()));
        double[] left = Arrays.copyOf(
                passes.withMeansTimes(candidate.shared, left(candidate, x), i -> folds[i] != without),
                measured.length + x.length);
        Arrays.setAll(
                left, i -> i >= measured.length ? x[i - measured.length] : folds[i] == without ? 0 : weight * left[i]);
        return left;
    }

    private Candidate fitted(Candidate start, int without) {
        return new Candidate(
                start.mount,
                start.sensors,
                NonlinearFit.minimise(x -> misfits(start, x, without), start.numbers, without < 0 ? 30 : 6),
                start.shared);
    }

    private double rms(Candidate candidate) {
        return rms(left(candidate, candidate.numbers));
    }

    private static double rms(double[] values) {
        return Math.sqrt(LinearFit.dot(values, values) / values.length);
    }

    private double heldOut(Candidate candidate) {
        List<double[]> byFold = IntStream.range(0, training.folds())
                .mapToObj(fold -> left(candidate, fitted(candidate, fold).numbers))
                .toList();
        return rms(IntStream.range(0, folds.length)
                .mapToDouble(i -> byFold.get(folds[i])[i])
                .toArray());
    }

    /** The likeliest mount. By Akaike's criterion, each of its numbers costs two. */
    private Candidate mounted(List<Feature> sensors) {
        Candidate loose = likeliest(sensors, Stream.empty(), Mount.LOW, Mount.HIGH);
        return likeliest(
                sensors,
                Stream.of(loose),
                Mount.HELD,
                loose.mount == Mount.LOW ? Mount.STRETCHED_FROM_LOW : Mount.STRETCHED_FROM_HIGH);
    }

    private Candidate likeliest(List<Feature> sensors, Stream<Candidate> known, Mount... mounts) {
        return Stream.concat(
                        known,
                        Arrays.stream(mounts)
                                .map(mount -> fitted(
                                        new Candidate(
                                                mount,
                                                sensors,
                                                new double[(mount.hasTwoFixedEnds() ? 9 : 7) + 2 * sensors.size()],
                                                1),
                                        -1)))
                .min(Comparator.comparingDouble(one -> Arrays.stream(misfits(one, one.numbers, -1))
                                .map(misfit -> misfit * misfit)
                                .sum()
                        + 2 * one.numbers.length))
                .orElseThrow();
    }

    Fitted fit() {
        Candidate best = mounted(List.of());
        double heldOut = heldOut(best);
        // What is left below a fiftieth of the drift is the model's own form, which a sensor on the drive would only
        // mimic.
        while (best.sensors.size() < Math.min(MOST_SENSORS, training.maxSensors()) && rms(best) > size / 50) {
            List<Feature> chosen = best.sensors;
            Optional<Candidate> richer = likeliestSensor(best)
                    .map(next -> mounted(
                            Stream.concat(chosen.stream(), Stream.of(next)).toList()));
            double better = richer.map(this::heldOut).orElse(heldOut);
            if (better >= CLEARLY * heldOut) {
                break;
            }
            best = richer.orElseThrow();
            heldOut = better;
        }
        if (!best.mount.hasTwoFixedEnds()) {
            best = fitted(new Candidate(best.mount, best.sensors, best.numbers, SHARED), -1);
            heldOut = heldOut(best);
        }
        return describe(best, heldOut);
    }

    /** The one that explains most of the readings together with the screw as it is. */
    private Optional<Feature> likeliestSensor(Candidate with) {
        Screw screw = screw(with.mount, with.numbers);
        double[] left = left(with, with.numbers);
        double[] grown = all(test -> test.predict(screw));
        return inputs(Input::relative)
                .filter(input -> with.sensors.stream().noneMatch(sensor -> sensor.input == input))
                .boxed()
                .flatMap(input -> Arrays.stream(SENSOR_LAGS)
                        .mapToObj(lag -> new Feature(
                                input,
                                lag,
                                all(test -> test.lagged(input, lag, at -> 1)),
                                all(test -> test.lagged(input, lag, screw::along)))))
                .map(sensor -> {
                    double[][] rows = IntStream.range(0, left.length)
                            .mapToObj(i -> new double[] {sensor.middle[i], sensor.end[i], grown[i]})
                            .toArray(double[][]::new);
                    double[] weights = LinearFit.smallest(rows, left);
                    return Map.entry(
                            sensor,
                            rms(IntStream.range(0, left.length)
                                    .mapToDouble(i -> left[i] - LinearFit.dot(weights, rows[i]))
                                    .toArray()));
                })
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private String name(int input) {
        return training.inputs().get(input).name();
    }

    private Fitted describe(Candidate best, double heldOut) {
        Screw screw = screw(best.mount, best.numbers);
        String output = training.outputs().get(0);
        Map<String, Object> term = new LinkedHashMap<>(Map.of("position", name(axis)));
        if (feed >= 0) {
            term.put("feed", name(feed));
        }
        term.putAll(screw.write());
        Map<String, Object> sensors = new LinkedHashMap<>();
        for (int i = 0, at = best.numbers.length - 2 * best.sensors.size(); at < best.numbers.length; i++, at += 2) {
            sensors.put(
                    name(best.sensors.get(i).input),
                    new TreeMap<>(Map.of(
                            "lag",
                            best.sensors.get(i).lag,
                            "middle",
                            LinearFit.rounded(10 * best.numbers[at], 5),
                            "end",
                            LinearFit.rounded(10 * best.numbers[at + 1], 5))));
        }
        if (!sensors.isEmpty()) {
            term.put("sensors", sensors);
        }
        // Other feeds than the test's may be off by a share of the error, and other strokes by a share of the whole
        // growth.
        String moving = feed < 0 ? "speed of " + name(axis) : name(feed);
        boolean hidden = best.mount == Mount.HELD
                && tests.stream()
                                .mapToDouble(test ->
                                        test.secondsOfStrokes(speed / 4, (travel.getMax() - travel.getMin()) / 2))
                                .sum()
                        < screw.turning();
        double share = hidden ? 1 : best.mount.hasTwoFixedEnds() ? 0.3 : 0.15;
        Map<String, Object> band = new TreeMap<>(Map.of(
                "floor",
                LinearFit.rounded(Math.max(1, 2 * heldOut), 3),
                "inputs",
                new TreeMap<>(Map.of(
                        output, new TreeMap<>(Map.of("lags", List.of(0), "doubt", share)),
                        moving,
                                new TreeMap<>(Map.of(
                                        "lags",
                                        List.of(Math.round(2 * screw.turning())),
                                        "doubt",
                                        LinearFit.rounded(0.4 * share * screw.growth() / speed, 3)))))));
        List<String> notes = new ArrayList<>(List.of(Text.format(
                "%s: a screw that %s. It grows by %.0f um at the test's speed, and cools with %.0f min while it turns and %.0f min at rest. Its speed comes from %s%s.",
                output,
                best.mount.text,
                screw.growth(),
                screw.turning() / 60,
                screw.resting() / 60,
                name(feed < 0 ? axis : feed),
                sensors.isEmpty() ? "" : ", and it reads " + String.join(", ", sensors.keySet()))));
        if (hidden) {
            notes.add(
                    output
                            + ": its bearings hide how warm this screw gets. Add an hour of short strokes at one end to the test.");
        }
        return new Fitted(List.of(new Fitted.Output(Map.of("screw", term), heldOut, band, Double.NaN)), notes);
    }
}
