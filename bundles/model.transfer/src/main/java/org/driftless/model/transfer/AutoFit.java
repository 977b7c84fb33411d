package org.driftless.model.transfer;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Run;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;

/** The default fit: ridge regression on a bank of lags of every input, with bank, penalty and sensors chosen on held-out folds. */
final class AutoFit {
    /** In minutes. The first is the usual one. */
    private static final double[][] BANKS = {{0, 5, 15, 45, 135}, {0}, {0, 1.5, 5, 15, 45}, {0, 15, 45, 135, 400}};
    /** Held-out errors are noisy, so another choice must beat the usual one by this share, over the root of the folds. */
    private static final double MARGIN = 0.4;
    /** A run of this many seconds or more gets the banks as they are; a shorter one gets shorter lags. */
    private static final double FULL_RUN = 2 * 3600;
    /** Speed and power jump, and heat does not follow them faster than this many minutes. */
    private static final double DRIVE_LAG = 1;

    private static final int LISTED_COUNTS = 8;

    private final Training training;
    private final List<Integer> all;
    private final double[] scales;
    private final List<List<Integer>> groups;

    AutoFit(Training training) {
        this.training = training;
        all = IntStream.range(0, training.inputs().size()).boxed().toList();
        scales = Features.scales(training);
        // Outputs that were measured in the same rows share their sums.
        Map<List<IntBuffer>, List<Integer>> byRows = new LinkedHashMap<>();
        for (int output : IntStream.range(0, training.outputs().size()).toArray()) {
            byRows.computeIfAbsent(
                            training.runs().stream()
                                    .map(run -> IntBuffer.wrap(run.measured(output)))
                                    .toList(),
                            rows -> new ArrayList<>())
                    .add(output);
        }
        groups = List.copyOf(byRows.values());
    }

    Fitted fit() {
        training.options().allow();
        Structure structure = chooseStructure();
        training.progress().accept("ranking " + all.size() + " inputs");
        List<List<Integer>> rankings = IntStream.range(-1, training.folds())
                .parallel()
                .mapToObj(structure::rank)
                .toList();
        int most = Math.min(training.maxSensors(), all.size());
        Map<Integer, List<Ridge.Choice>> byCount = new TreeMap<>();
        IntStream.concat(IntStream.rangeClosed(1, Math.min(LISTED_COUNTS, all.size())), IntStream.of(most, all.size()))
                .distinct()
                .forEach(count -> byCount.put(
                        count, structure.score(fold -> rankings.get(fold + 1).subList(0, count))));
        int count = most;
        double toBeat = clearlyBetter() * typical(requireNonNull(byCount.get(most)));
        for (Map.Entry<Integer, List<Ridge.Choice>> fewer : byCount.entrySet()) {
            if (fewer.getKey() < most && typical(fewer.getValue()) < toBeat) {
                count = fewer.getKey();
                toBeat = typical(fewer.getValue());
            }
        }
        List<Integer> sensors =
                rankings.get(0).subList(0, count).stream().sorted().toList();
        return new Fitted(
                structure.outputs(sensors, requireNonNull(byCount.get(count))), table(rankings.get(0), byCount, count));
    }

    /** The sensors that the other methods should use when they may not use all. */
    List<Integer> bestSensors() {
        return new Structure(BANKS[0], false)
                .rank(-1).subList(0, training.maxSensors()).stream().sorted().toList();
    }

    private Structure chooseStructure() {
        training.progress().accept("trying " + BANKS.length + " banks of lags");
        List<Structure> structures = Arrays.stream(BANKS)
                .parallel()
                .map(bank -> new Structure(bank, false))
                .toList();
        Structure best = structures.stream()
                .min(Comparator.comparingDouble(Structure::error))
                .orElseThrow();
        Structure chosen = best.error() < clearlyBetter() * structures.get(0).error() ? best : structures.get(0);
        if (training.runs().stream().anyMatch(Run::startsWarm)) {
            Structure forgiving = new Structure(chosen.bank, true);
            return forgiving.error() < clearlyBetter() * chosen.error() ? forgiving : chosen;
        }
        return chosen;
    }

    private double clearlyBetter() {
        // Two folds cannot tell a better choice from luck, unless it is several times better.
        return training.folds() < 3 ? 0.2 : 1 - MARGIN / Math.sqrt(training.folds());
    }

    /** The geometric mean of the outputs' held-out errors, so that each counts alike whatever its size. */
    private static double typical(List<Ridge.Choice> choices) {
        return Math.exp(choices.stream()
                .mapToDouble(choice -> Math.log(choice.heldOutRms() + 1e-9))
                .average()
                .orElseThrow());
    }

    private List<String> table(List<Integer> ranking, Map<Integer, List<Ridge.Choice>> byCount, int chosen) {
        List<String> lines = new ArrayList<>(List.of("What each further sensor buys, as held-out RMS error:"));
        lines.add(Text.format("  %7s  %-18s", "sensors", "adding")
                + training.outputs().stream()
                        .map(name -> Text.format(" %9s", name))
                        .collect(Collectors.joining()));
        byCount.forEach((count, choices) -> {
            String added = count == 1 || byCount.containsKey(count - 1)
                    ? training.inputs().get(ranking.get(count - 1)).name()
                    : "(several)";
            String errors = choices.stream()
                    .map(choice -> Text.format(" %9.2f", choice.heldOutRms()))
                    .collect(Collectors.joining());
            lines.add(Text.format("  %7d  %-18s%s%s", count, added, errors, count == chosen ? "  <- chosen" : ""));
        });
        if (byCount.entrySet().stream()
                .anyMatch(row -> row.getKey() < chosen
                        && typical(row.getValue()) < typical(requireNonNull(byCount.get(chosen))))) {
            lines.add("  Fewer sensors are better by no more than chance explains; --max-sensors takes them.");
        }
        return lines;
    }

    /** One bank of lags over all inputs. */
    private final class Structure {
        private final double[] bank;
        private final Features features;
        /** By output. The penalties are chosen with all inputs, and not again for fewer. */
        private final List<SensorRanking.Problem> problems;

        private final List<Ridge.Choice> withAll;

        Structure(double[] bank, boolean forgiveWarmStarts) {
            this.bank = bank;
            double longest = training.runs().stream()
                    .mapToDouble(run -> run.time()[run.rows() - 1])
                    .max()
                    .orElseThrow();
            double minute = 60 * Math.min(1, Math.max(1, longest) / FULL_RUN);
            List<Lags> shapes = training.inputs().stream()
                    .map(input -> {
                        double[] lags = Arrays.stream(bank)
                                .map(lag -> LinearFit.rounded(
                                        minute * (lag == 0 && !input.relative() && bank.length > 1 ? DRIVE_LAG : lag),
                                        3))
                                .toArray();
                        return Lags.of(input.name(), lags, new double[lags.length], 0);
                    })
                    .toList();
            features = new Features(training, scales, all, shapes);
            Map<Integer, SensorRanking.Problem> byOutput = new TreeMap<>();
            Map<Integer, Ridge.Choice> choices = new TreeMap<>();
            for (List<Integer> outputs : groups) {
                Ridge ridge = new Ridge(training, features, outputs, forgiveWarmStarts);
                List<Ridge.Choice> own = ridge.choose(features.columns(all));
                for (int place = 0; place < own.size(); place++) {
                    byOutput.put(
                            outputs.get(place),
                            new SensorRanking.Problem(
                                    ridge, place, own.get(place).penalty()));
                    choices.put(outputs.get(place), own.get(place));
                }
            }
            problems = List.copyOf(byOutput.values());
            withAll = List.copyOf(choices.values());
        }

        double error() {
            return typical(withAll);
        }

        List<Ridge.Choice> score(IntFunction<List<Integer>> sensorsOfFold) {
            return problems.stream()
                    .map(problem -> new Ridge.Choice(
                            problem.penalty(),
                            problem.ridge()
                                    .heldOutRms(fold -> features.columns(sensorsOfFold.apply(fold)), problem.penalty())[
                                    problem.place()]))
                    .toList();
        }

        List<Integer> rank(int heldOut) {
            return SensorRanking.rank(features, all.size(), problems, heldOut);
        }

        List<Fitted.Output> outputs(List<Integer> sensors, List<Ridge.Choice> scores) {

            return IntStream.range(0, problems.size())
                    .mapToObj(output -> {
                        SensorRanking.Problem problem = problems.get(output);
                        double[] weights =
                                problem.ridge().weights(features.columns(sensors), problem.place(), problem.penalty());
                        return new Fitted.Output(
                                features.terms(sensors, weights),
                                scores.get(output).heldOutRms());
                    })
                    .toList();
        }
    }
}
