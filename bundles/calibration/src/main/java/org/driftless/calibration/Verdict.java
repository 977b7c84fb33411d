package org.driftless.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Input;
import org.driftless.model.Model;
import org.driftless.numerics.LinearFit;
import org.hipparchus.util.KthSelector;

/** The plain lines that end a fit: what to expect, what the test covered, and what to test next. */
final class Verdict {
    private static final int MOST_ROWS = 600;
    private static final double ROOM_KELVIN = 5;
    private static final int ENOUGH_DAYS = 3;

    /** The first so many scenes are other work in the same room. */
    private static final int KINDS_OF_WORK = 2;

    /** Something that a shop will do to the machine, as a change of the test's inputs. */
    private record Scene(String name, String test, BiFunction<Integer, Double, Double> change) {}

    private record Thinned(double[] time, double[][] inputs) {}

    private final Model model;
    private final List<Log> logs;
    private final List<double[][]> inputs;
    private final List<Thinned> runs = new ArrayList<>();

    Verdict(Model model, List<Log> logs) {
        this.model = model;
        this.logs = logs;
        inputs = logs.stream()
                .map(log -> ModelInputs.inputs(model, log, List.of()))
                .toList();
        // Thinning would lose the travel.
        int stride = readsMotion() ? 1 : 1 + logs.stream().mapToInt(Log::rows).sum() / MOST_ROWS;
        UnaryOperator<double[]> thin = values -> IntStream.iterate(0, row -> row < values.length, row -> row + stride)
                .mapToDouble(row -> values[row])
                .toArray();
        for (int r = 0; r < logs.size(); r++) {
            runs.add(new Thinned(
                    thin.apply(logs.get(r).time()),
                    Arrays.stream(inputs.get(r)).map(thin).toArray(double[][]::new)));
        }
    }

    private boolean readsMotion() {
        return model.inputNames().stream().anyMatch(model::readsMotionOf);
    }

    /** For a model of travel, whose band already allows for other strokes and feeds. */
    private List<String> linesForTravel(List<String> outputs, List<Fitted.Output> fits) {
        double[][] bands = FreeRun.bands(model, runs.get(0).time, runs.get(0).inputs);
        return Stream.concat(
                        IntStream.range(0, outputs.size()).mapToObj(i -> {
                            int index = model.outputNames().indexOf(outputs.get(i));
                            return expectation(
                                    index,
                                    fits.get(i).heldOutRms(),
                                    largest(DoubleStream.of(fits.get(i).heldOutRms(), Scores.rms(bands[index]) / 2)));
                        }),
                        Stream.of("The test that would help most: short strokes at one end, at another feed."))
                .toList();
    }

    /** What a base model left on its own test is left here too. */
    private String expectation(int output, double least, double most) {
        double base = model.document()
                .section("source")
                .section("based-on")
                .section("held-out-rms")
                .number(model.outputNames().get(output), 0);
        return Text.format(
                "%s: on a later day expect %s to %s %s RMS: the first on work like the test's, the second on other work.",
                model.outputNames().get(output),
                figure(Math.max(least, base)),
                figure(Math.max(most, 3 * base)),
                model.outputs().get(output).unit());
    }

    List<String> lines(List<String> outputs, List<Fitted.Output> fits, boolean onlyAxisTests) {
        if (onlyAxisTests && readsMotion()) {
            return linesForTravel(outputs, fits);
        }
        List<Scene> scenes = scenes();
        double[] asTested = bands((input, value) -> value);
        List<double[]> inScenes =
                scenes.stream().map(scene -> bands(scene.change)).toList();
        List<String> lines = new ArrayList<>(List.of(noise(outputs)));
        for (int i = 0; i < outputs.size(); i++) {
            int index = model.outputNames().indexOf(outputs.get(i));
            Fitted.Output fit = fits.get(i);
            // A band's half-width is about twice the RMS error.
            double least = asTested[index] / 3 < fit.heldOutRms() ? asTested[index] / 3 : fit.heldOutRms();
            double most = largest(DoubleStream.concat(
                    DoubleStream.of(3 * fit.heldOutRms(), fit.forwardRms()),
                    inScenes.stream().limit(KINDS_OF_WORK).mapToDouble(bands -> bands[index] / 2)));
            lines.add(expectation(index, least, most));
        }
        double[] growth = inScenes.stream()
                .mapToDouble(
                        bands -> largest(IntStream.range(0, bands.length).mapToDouble(i -> bands[i] / asTested[i])))
                .toArray();
        int worst = IntStream.range(0, growth.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> growth[i]))
                .orElseThrow();
        lines.addAll(coverage(scenes, growth));
        boolean fewDays = logs.size() < ENOUGH_DAYS;
        lines.add("The test that would help most: " + (growth[worst] > 0 ? scenes.get(worst).test : "another duty")
                + (fewDays ? ". So far there are fewer than three days." : "."));
        return lines;
    }

    private List<Scene> scenes() {
        IntPredicate warms = input -> model.inputs().get(input).relative()
                || model.inputs().get(input).magnitude();
        double[] shares = new Random(1).doubles(model.inputs().size(), 0.6, 1.4).toArray();
        return List.of(
                new Scene(
                        "twice the heat",
                        "a longer or harder run, up to the machine's full speed",
                        (input, value) -> warms.test(input) ? 2 * value : value),
                new Scene(
                        "another mix of heat sources",
                        "each heat source on its own, with a cool-down after it",
                        (input, value) -> warms.test(input) ? shares[input] * value : value),
                new Scene(
                        "a room 5 K warmer",
                        "a run through a change of the room's temperature, as over a night and a day",
                        (input, value) -> model.inputs().get(input).relative() ? value + ROOM_KELVIN : value));
    }

    /** Each output's RMS band over the test with changed inputs; NaN where it is unknown. */
    private double[] bands(BiFunction<Integer, Double, Double> change) {
        List<double[][]> all = runs.stream()
                .map(run -> FreeRun.bands(
                        model,
                        run.time,
                        IntStream.range(0, run.inputs.length)
                                .mapToObj(input -> changed(run.inputs[input], input, change))
                                .toArray(double[][]::new)))
                .toList();
        return IntStream.range(0, model.outputs().size())
                .mapToDouble(output -> Scores.rms(all.stream()
                        .flatMapToDouble(run -> Arrays.stream(run[output]))
                        .toArray()))
                .toArray();
    }

    private static double[] changed(double[] values, int input, BiFunction<Integer, Double, Double> change) {
        double[] changed = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            changed[row] = change.apply(input, values[row]);
        }
        return changed;
    }

    private List<String> coverage(List<Scene> scenes, double[] growth) {
        Stream<String> warmest = model.inputs().stream()
                .filter(Input::relative)
                .max(Comparator.comparingDouble(this::reach))
                .map(input -> Text.format("a rise of up to %.1f K (%s)", reach(input), input.name()))
                .stream();
        Stream<String> drives = model.inputs().stream()
                .filter(Input::magnitude)
                .limit(3)
                .map(input -> (input.name() + " up to " + Text.number(reach(input)) + " " + input.unit()).strip());
        String doubts = IntStream.range(0, growth.length)
                .filter(i -> growth[i] > 0)
                .mapToObj(i -> Text.format("%.1f times with %s", growth[i], scenes.get(i).name))
                .collect(Collectors.joining(", "));
        return List.of(
                Stream.concat(
                                Stream.of(Text.format(
                                        "The test covered %.1f h in %d run%s",
                                        logs.stream().mapToDouble(Log::duration).sum() / 3600,
                                        logs.size(),
                                        logs.size() == 1 ? "" : "s")),
                                Stream.concat(warmest, drives))
                        .collect(Collectors.joining(", ", "", ".")),
                doubts.isEmpty()
                        ? "This method gives no band, so nothing warns beyond that range."
                        : "Beyond that range the band widens: " + doubts + ".");
    }

    private double reach(Input input) {
        return model.range(input.name())
                .map(range -> Math.max(range.max(), -range.min()))
                .orElse(0.0);
    }

    /** Adds noise like the sensors' own to the start of the first log, and sees what comes out. */
    private String noise(List<String> outputs) {
        double[] time = Arrays.copyOf(
                logs.get(0).time(), Math.min(MOST_ROWS, logs.get(0).rows()));
        double[][] clean = inputs.get(0);
        Random random = new Random(1);
        double[][] noisy = IntStream.range(0, clean.length)
                .mapToObj(input -> {
                    double size = model.inputs().get(input).relative() ? noiseOf(clean[input]) : 0;
                    return Arrays.stream(clean[input], 0, time.length)
                            .map(value -> value + size * random.nextGaussian())
                            .toArray();
                })
                .toArray(double[][]::new);
        double[][] with = FreeRun.predict(model, time, noisy);
        double[][] without = FreeRun.predict(model, time, clean);
        return outputs.stream()
                .map(name -> {
                    int index = model.outputNames().indexOf(name);
                    double rms = Scores.rms(IntStream.range(0, time.length)
                            .mapToDouble(row -> with[index][row] - without[index][row])
                            .toArray());
                    return Text.format(
                            "%s %.2f %s", name, rms, model.outputs().get(index).unit());
                })
                .collect(Collectors.joining(
                        ", ",
                        "Sensor noise that reaches each output, RMS: ",
                        ". A deadband of three times that keeps an axis quiet."));
    }

    /** Second differences of white noise have six times its variance. The largest tenth is left out, as real changes. */
    private static double noiseOf(double[] values) {
        double[] bends = new double[Math.min(values.length, 20_000)];
        int count = 0;
        for (int i = 2; i < bends.length; i++) {
            bends[count] = Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]);
            count += Double.isFinite(bends[count]) ? 1 : 0;
        }
        if (count < 2) {
            return 0;
        }
        bends = Arrays.copyOf(bends, count);
        // Selecting leaves the smaller ones in front.
        new KthSelector().select(bends, null, count * 9 / 10);
        return Scores.rms(Arrays.copyOf(bends, count * 9 / 10)) / Math.sqrt(6) / 0.79;
    }

    private static double largest(DoubleStream values) {
        return values.filter(Double::isFinite).max().orElse(0);
    }

    private static String figure(double value) {
        return Text.number(LinearFit.rounded(value, 2));
    }
}
