package org.driftless.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A Kalman filter for each guess of a {@link Prior}, after some measurements in their order of time. The newest are still open: one
 * result cannot tell a stray from a shift, so the filters take it in only once later ones have had their say. It never changes.
 */
final class FilterBank {
    private static final int OPEN = 3;

    /** How much of a filter's record still counts after each measurement, since calm and restless hours take turns. */
    private static final double MEMORY = 0.95;

    /** How often a {@link Explanation#STEP} comes in an hour. */
    private static final double STEPS = 0.125;

    /** How often strays and shifts have come. It begins at 2 % of the results, and 3 % of the hours. */
    private record Rates(double strays, double results, double shifts, double hours) {
        static final Rates USUAL = new Rates(0.4, 20, 0.6, 20);

        Rates after(Explanation explanation, double since) {
            return new Rates(
                    strays + (explanation == Explanation.STRAY ? 1 : 0),
                    results + 1,
                    shifts + (explanation == Explanation.SHIFT ? 1 : 0),
                    hours + since);
        }

        /**
         * A sudden change needs time, and a minute is the least between two results. But two parts may differ by a step however soon
         * they follow each other. A datum is what it says.
         */
        Map<Explanation, Double> priors(Conditions from, Residual next) {
            if (next.at().zero() != Conditions.Zero.KEPT) {
                return Map.of(Explanation.ORDINARY, 1.0);
            }
            double since = Math.max(1.0 / 60, next.at().since(from));
            boolean nextPart = next.wired() == null
                    && !next.at().cut().isPart()
                    && (next.at().keeps(from) == 0 || next.at().isAt(from));
            double stray = strays / results;
            double shift = (1 - stray) * -Math.expm1(-shifts / hours * since);
            double step = (1 - stray - shift) * -Math.expm1(-STEPS * (nextPart ? 1 : Math.min(1, since)));
            return new EnumMap<>(Map.of(
                    Explanation.ORDINARY,
                    1 - stray - shift - step,
                    Explanation.STEP,
                    step,
                    Explanation.SHIFT,
                    shift,
                    Explanation.STRAY,
                    stray));
        }
    }

    /** The filters, after the measurements that are not open. */
    private record Settled(
            Conditions at,
            List<Gaussian> filters,
            double[] logWeights,
            double logLikelihood,
            Rates rates,
            @Nullable Chain<Verdict> verdicts) {}

    private final Prior prior;
    private final Settled settled;
    private final List<Residual> open;
    private final List<Contest.Hypothesis> leaders;
    private final List<Verdict> verdicts;
    private final double logLikelihood;

    FilterBank(Prior prior) {
        this.prior = prior;
        settled = new Settled(
                Conditions.NONE,
                List.of(),
                prior.guesses.stream()
                        .mapToDouble(guess -> Math.log(guess.probability()))
                        .toArray(),
                0,
                Rates.USUAL,
                null);
        open = List.of();
        leaders = List.of();
        verdicts = List.of();
        logLikelihood = 0;
    }

    private FilterBank(FilterBank before, Residual next) {
        prior = before.prior;
        int closing = before.open.size() == OPEN ? 1 : 0;
        settled = closing == 0 ? before.settled : before.settle();
        open = Stream.concat(before.open.stream().skip(closing), Stream.of(next))
                .toList();
        Contest contest = new Contest(
                open,
                IntStream.range(0, open.size())
                        .mapToObj(i -> settled.rates.priors(before(i), open.get(i)))
                        .toList(),
                settled.logWeights,
                expected());
        leaders = contest.leaders();
        logLikelihood = settled.logLikelihood + contest.logLikelihood();
        List<Verdict> earlier = before.verdicts.subList(closing, before.verdicts.size());
        List<Explanation> best = leaders.get(0).explanations();
        boolean revises = IntStream.range(0, earlier.size())
                .anyMatch(
                        i -> best.get(i) == Explanation.STRAY && earlier.get(i).explanation() != Explanation.STRAY);
        verdicts = IntStream.range(0, open.size())
                .mapToObj(i -> new Verdict(
                        open.get(i).id(),
                        best.get(i),
                        leaders.get(0).innovations()[i],
                        leaders.stream().anyMatch(one -> one.explanations().get(i) == Explanation.STRAY),
                        i < earlier.size() ? earlier.get(i).revises() : revises))
                .toList();
    }

    FilterBank with(Residual next) {
        return new FilterBank(this, next);
    }

    /** Of all its measurements. */
    double logLikelihood() {
        return logLikelihood;
    }

    void forEachVerdict(Consumer<Verdict> action) {
        Chain.forEach(settled.verdicts, action);
        verdicts.forEach(action);
    }

    private Conditions before(int index) {
        return index == 0 ? settled.at : open.get(index - 1).at();
    }

    private Gaussian start(int filter) {
        return settled.filters.isEmpty()
                ? Gaussian.zero(prior.loading(open.get(0).at()).length)
                : settled.filters.get(filter);
    }

    /** What each filter expects of the open measurements together, before it has seen any of them. */
    private List<Gaussian> expected() {
        List<Gaussian> joint =
                prior.guesses.stream().map(guess -> Gaussian.zero(open.size())).toList();
        Gaussian[] states =
                IntStream.range(0, joint.size()).mapToObj(this::start).toArray(Gaussian[]::new);
        double[][][] shared = new double[states.length][open.size()][];
        for (int i = 0; i < open.size(); i++) {
            Cause.Transition[] step = prior.between(before(i), open.get(i).at());
            double[] decay = Prior.decay(step);
            double[] loading = prior.loading(open.get(i).at());
            for (int filter = 0; filter < states.length; filter++) {
                states[filter] = states[filter].after(
                        step, decay, prior.guesses.get(filter).withShift(0));
                joint.get(filter).mean()[i] = Gaussian.dot(loading, states[filter].mean());
                for (int j = 0; j <= i; j++) {
                    shared[filter][j] =
                            j == i ? states[filter].times(loading) : MathArrays.ebeMultiply(decay, shared[filter][j]);
                    joint.get(filter).covariance()[i][j] = Gaussian.dot(loading, shared[filter][j]);
                }
            }
        }
        return joint;
    }

    private Gaussian predict(Gaussian state, int filter, int index, Explanation explanation) {
        Cause.Transition[] step = prior.between(before(index), open.get(index).at());
        return state.after(step, Prior.decay(step), prior.guesses.get(filter).withShift(explanation.lasting()));
    }

    private double value(Gaussian predicted, double[] loading, int index) {
        return Double.isNaN(open.get(index).missed())
                ? Gaussian.dot(loading, predicted.mean())
                : open.get(index).missed();
    }

    private Gaussian update(Gaussian predicted, int index, Explanation explanation) {
        double[] loading = prior.loading(open.get(index).at());
        return explanation == Explanation.STRAY
                ? predicted
                : predicted.given(
                        loading,
                        value(predicted, loading, index),
                        open.get(index).noise());
    }

    /** Takes the oldest open measurement in, as its verdict says. */
    private Settled settle() {
        Residual oldest = open.get(0);
        Explanation explanation = verdicts.get(0).explanation();
        double[] loading = prior.loading(oldest.at());
        List<Gaussian> filters = new ArrayList<>();
        double[] logWeights = settled.logWeights.clone();
        for (int filter = 0; filter < logWeights.length; filter++) {
            Gaussian predicted = predict(start(filter), filter, 0, explanation);
            logWeights[filter] += Contest.logDensity(
                    value(predicted, loading, 0) - Gaussian.dot(loading, predicted.mean()),
                    predicted.variance(loading) + oldest.noise() + explanation.variance - explanation.lasting());
            filters.add(update(predicted, 0, explanation));
        }
        double likelihood = Contest.logSum(logWeights)
                + Math.log(settled.rates.priors(settled.at, oldest).getOrDefault(explanation, 1.0));

        Arrays.setAll(
                logWeights,
                filter -> MEMORY * logWeights[filter]
                        + (1 - MEMORY) * Math.log(prior.guesses.get(filter).probability()));
        double total = Contest.logSum(logWeights);
        Arrays.setAll(logWeights, filter -> logWeights[filter] - total);
        return new Settled(
                oldest.at(),
                filters,
                logWeights,
                settled.logLikelihood + likelihood,
                settled.rates.after(explanation, oldest.at().since(settled.at)),
                new Chain<>(verdicts.get(0), settled.verdicts));
    }

    /** What the leading hypotheses say together. What the likeliest sets aside moves nothing, and only widens the band. */
    Optional<Posterior> posterior() {
        List<Posterior.Part> parts = new ArrayList<>();
        for (Contest.Hypothesis hypothesis : leaders) {
            for (int filter = 0; filter < prior.guesses.size(); filter++) {
                Gaussian state = start(filter);
                for (int i = 0; i < open.size(); i++) {
                    Explanation explanation = hypothesis.explanations().get(i);
                    state = update(predict(state, filter, i, explanation), i, explanation);
                }
                parts.add(new Posterior.Part(
                        state,
                        prior.guesses.get(filter),
                        Math.exp(hypothesis.byFilter()[filter] - leaders.get(0).logProbability()),
                        !hypothesis.believesMoreThan(leaders.get(0))));
            }
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(new Posterior(prior, before(open.size()), parts));
    }
}
