package org.driftless.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;

/** Polynomials in z, with the highest power first, as the denominators of difference equations are written. */
final class Poles {
    private Poles() {}

    static Complex[] of(double[] denominator) {
        int order = denominator.length - 1;
        if (order == 0) {
            return new Complex[0];
        }
        double[] lowestFirst = IntStream.rangeClosed(0, order)
                .mapToDouble(power -> denominator[order - power])
                .toArray();
        return Arrays.stream(new LaguerreSolver(1e-14, 1e-14, 1e-18).solveAllComplex(lowestFirst, 1000 * order, 0.5))
                .map(root -> Math.abs(root.getImaginary()) < 1e-9 ? new Complex(root.getReal()) : root)
                .toArray(Complex[]::new);
    }

    /** The polynomial that starts with 1 and has these roots. */
    static double[] polynomial(Complex[] roots) {
        Complex[] factors = new Complex[roots.length + 1];
        Arrays.fill(factors, Complex.ZERO);
        factors[0] = Complex.ONE;
        for (Complex root : roots) {
            for (int i = roots.length; i > 0; i--) {
                factors[i] = factors[i].subtract(factors[i - 1].multiply(root));
            }
        }
        return Arrays.stream(factors).mapToDouble(Complex::getReal).toArray();
    }

    /** The lags that equal a stable difference equation at its samples. Both polynomials have the same length. */
    static Lags toLags(String input, double[] numerator, Complex[] poles, double period, double delay) {
        List<Double> lags = new ArrayList<>(List.of(0.0));
        List<Double> weights = new ArrayList<>(List.of(numerator[0]));
        List<Lags.Oscillation> oscillations = new ArrayList<>();
        for (int j = 0; j < poles.length; j++) {
            Complex pole = poles[j];
            Complex weight = Complex.ZERO;
            for (double factor : numerator) {
                weight = weight.multiply(pole).add(factor);
            }
            for (int other = 0; other < poles.length; other++) {
                weight = weight.divide(other == j ? Complex.ONE.subtract(pole) : pole.subtract(poles[other]));
            }
            double decay = -period / Math.log(pole.norm());
            if (pole.getImaginary() > 0) {
                oscillations.add(new Lags.Oscillation(
                        decay,
                        2 * Math.PI * period / pole.getArgument(),
                        2 * weight.getReal(),
                        -2 * weight.getImaginary()));
            } else if (pole.getImaginary() == 0) {
                // A negative pole rings at the sample rate and has no continuous equal. Its steady gain is kept.
                lags.add(pole.getReal() > 0 ? decay : period / 10);
                weights.add(weight.getReal());
            }
        }
        double[] seconds = lags.stream().mapToDouble(Double::doubleValue).toArray();
        return new Lags(
                input,
                seconds,
                seconds,
                weights.stream().mapToDouble(Double::doubleValue).toArray(),
                oscillations,
                delay);
    }
}
