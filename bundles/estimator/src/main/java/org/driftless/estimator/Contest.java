package org.driftless.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every way to explain the newest measurements, with its likelihood under each filter of a bank. */
final class Contest {
    /** Occam's window: an explanation counts while the best is at most so many times as likely. */
    private static final double WINDOW = 3;

    /** To hold back a true result is costly. So a smaller innovation than this is a stray only once a later result at its place says so. */
    private static final double SMALL = 12;

    /** One that trails by this in the logarithm cannot come into that window. */
    private static final double HOPELESS = 7;

    /** An explanation for each measurement, with the innovations that follow, and its log-probability with each filter. */
    record Hypothesis(List<Explanation> explanations, double[] innovations, double[] byFilter) {
        double logProbability() {
            return logSum(byFilter);
        }

        /** Whether it believes a measurement that another sets aside. */
        boolean believesMoreThan(Hypothesis other) {
            for (int i = 0; i < explanations.size(); i++) {
                if (other.explanations.get(i) == Explanation.STRAY && explanations.get(i) != Explanation.STRAY) {
                    return true;
                }
            }
            return false;
        }
    }

    private final List<Residual> open;
    private final List<Map<Explanation, Double>> priors;
    private final double[] logWeights;
    private final Map<List<Explanation>, Hypothesis> all = new LinkedHashMap<>();
    private double leading = Double.NEGATIVE_INFINITY;

    /** Takes each filter's weight, and what it expects of the measurements together. */
    Contest(List<Residual> open, List<Map<Explanation, Double>> priors, double[] logWeights, List<Gaussian> expected) {
        this.open = open;
        this.priors = priors;
        this.logWeights = logWeights;
        for (int filter = 0; filter < logWeights.length; filter++) {
            explain(filter, expected.get(filter), List.of(), new double[open.size()], logWeights[filter]);
        }
    }

    private void explain(
            int filter, Gaussian expected, List<Explanation> earlier, double[] innovations, double logOdds) {
        int next = earlier.size();
        if (logOdds < leading - HOPELESS) {
            return;
        } else if (next == open.size()) {
            leading = Math.max(leading, logOdds);
            all.computeIfAbsent(
                            earlier,
                            key -> new Hypothesis(
                                    key,
                                    innovations.clone(),
                                    Cause.Transition.filled(logWeights.length, Double.NEGATIVE_INFINITY)))
                    .byFilter[filter] = logOdds;
            return;
        }
        Residual residual = open.get(next);
        double[] own = new double[open.size()];
        own[next] = 1;
        double value = Double.isNaN(residual.missed()) ? expected.mean()[next] : residual.missed();
        boolean believed = Math.abs(value - expected.mean()[next]) < SMALL
                && open.stream().skip(next + 1).noneMatch(later -> later.at().isAt(residual.at()));
        priors.get(next).forEach((explanation, prior) -> {
            innovations[next] = value - expected.mean()[next];
            Gaussian shifted = shifted(expected, next, explanation.lasting());
            boolean stray = explanation == Explanation.STRAY;
            if (stray && believed) {
                return;
            }
            explain(
                    filter,
                    stray || next + 1 == open.size() ? shifted : shifted.given(own, value, residual.noise()),
                    Stream.concat(earlier.stream(), Stream.of(explanation)).toList(),
                    innovations,
                    logOdds
                            + Math.log(prior)
                            + logDensity(
                                    innovations[next],
                                    shifted.covariance()[next][next]
                                            + residual.noise()
                                            + (stray ? explanation.variance : 0)));
        });
    }

    private Gaussian shifted(Gaussian expected, int first, double variance) {
        if (variance == 0) {
            return expected;
        }
        double[][] covariance =
                Arrays.stream(expected.covariance()).map(double[]::clone).toArray(double[][]::new);
        for (int i = first; i < open.size(); i++) {
            for (int j = first; j <= i; j++) {
                covariance[i][j] += variance
                        * new Shift()
                                .shared(
                                        open.get(first).at(),
                                        open.get(i).at(),
                                        open.get(j).at());
            }
        }
        return new Gaussian(expected.mean(), covariance);
    }

    /** Those in the window, the likeliest first. */
    List<Hypothesis> leaders() {
        List<Hypothesis> sorted = new ArrayList<>(all.values());
        sorted.sort(Comparator.comparingDouble(one -> -one.logProbability()));
        double least = sorted.get(0).logProbability() - Math.log(WINDOW);
        return sorted.stream().takeWhile(one -> one.logProbability() >= least).toList();
    }

    double logLikelihood() {
        return logSum(
                all.values().stream().mapToDouble(Hypothesis::logProbability).toArray());
    }

    static double logDensity(double innovation, double variance) {
        return -(innovation * innovation / variance + Math.log(2 * Math.PI * variance)) / 2;
    }

    static double logSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }
}
