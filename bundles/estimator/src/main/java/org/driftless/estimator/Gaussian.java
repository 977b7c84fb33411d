package org.driftless.estimator;

import java.util.Arrays;

/** A Kalman filter's mean and covariance, of which the lower triangle is kept. It never changes. */
record Gaussian(double[] mean, double[][] covariance) {
    static Gaussian zero(int size) {
        double[][] covariance = new double[size][];
        Arrays.setAll(covariance, row -> new double[row + 1]);
        return new Gaussian(new double[size], covariance);
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** The covariance of each state with a measurement. */
    double[] times(double[] loading) {
        double[] product = new double[mean.length];
        for (int i = 0; i < product.length; i++) {
            double[] row = covariance[i];
            double sum = row[i] * loading[i];
            for (int j = 0; j < i; j++) {
                sum += row[j] * loading[j];
                product[j] += row[j] * loading[i];
            }
            product[i] = sum;
        }
        return product;
    }

    double variance(double[] loading) {
        double sum = 0;
        for (int i = 0; i < loading.length; i++) {
            sum += loading[i] * (2 * dot(covariance[i], loading) - covariance[i][i] * loading[i]);
        }
        return sum;
    }

    /** The filter's prediction, with each cause's noise times its scale. */
    Gaussian after(Cause.Transition[] causes, double[] decay, double[] scales) {
        Gaussian next = zero(mean.length);
        for (int cause = 0, first = 0; cause < causes.length; first += causes[cause++].decay().length) {
            double[] direction = causes[cause].direction();
            for (int own = 0, i = first; own < direction.length; own++, i++) {
                double[] row = next.covariance[i];
                for (int j = 0; j <= i; j++) {
                    row[j] = decay[i] * decay[j] * covariance[i][j];
                }
                for (int j = 0; j <= own && direction[own] != 0; j++) {
                    row[first + j] += scales[cause] * direction[own] * direction[j];
                }
                row[i] += scales[cause] * causes[cause].variance()[own];
                next.mean[i] = decay[i] * mean[i];
            }
        }
        return next;
    }

    /** The filter's update, by a measurement with noise of some variance. */
    Gaussian given(double[] loading, double value, double noise) {
        double[] shared = times(loading);
        double variance = dot(shared, loading) + noise;
        double innovation = value - dot(mean, loading);
        Gaussian next = zero(mean.length);
        for (int i = 0; i < mean.length; i++) {
            double gain = shared[i] / variance;
            next.mean[i] = mean[i] + gain * innovation;
            for (int j = 0; j <= i; j++) {
                next.covariance[i][j] = covariance[i][j] - gain * shared[j];
            }
        }
        return next;
    }
}
