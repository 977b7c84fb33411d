package org.driftless.calibration;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.files.Json;

/**
 * How well a prediction follows a measurement y, with the residual r.
 *
 * @param fit 100 (1 - |r| / |y - mean y|)
 * @param improvement the peak-to-peak of y over that of r
 */
public record Scores(
        int samples,
        double rmsBefore,
        double rms,
        double fit,
        double residualMin,
        double residualMax,
        double improvement) {

    /** Scores the rows that have a residual. */
    public static Scores of(double[] measured, double[] residuals) {
        int[] rows = IntStream.range(0, measured.length)
                .filter(row -> !Double.isNaN(residuals[row]))
                .toArray();
        double[] y = Arrays.stream(rows).mapToDouble(row -> measured[row]).toArray();
        double[] r = Arrays.stream(rows).mapToDouble(row -> residuals[row]).toArray();
        DoubleSummaryStatistics ofY = Arrays.stream(y).summaryStatistics();
        DoubleSummaryStatistics ofR = Arrays.stream(r).summaryStatistics();
        double spread =
                rms(Arrays.stream(y).map(value -> value - ofY.getAverage()).toArray());
        return new Scores(
                rows.length,
                rms(y),
                rms(r),
                100 * (1 - rms(r) / spread),
                ofR.getMin(),
                ofR.getMax(),
                (ofY.getMax() - ofY.getMin()) / (ofR.getMax() - ofR.getMin()));
    }

    /** The root mean square of the values that are there. */
    public static double rms(double[] values) {
        double squares = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                squares += value * value;
                count++;
            }
        }
        return Math.sqrt(squares / count);
    }

    static DoubleSummaryStatistics ofFinite(double[] values) {
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        for (double value : values) {
            if (Double.isFinite(value)) {
                finite.accept(value);
            }
        }
        return finite;
    }

    public double rmsReduction() {
        return 100 * (1 - rms / rmsBefore);
    }

    /** The sum of the sizes of the residual's two extremes. */
    public double deltaPeak() {
        return Math.abs(residualMin) + Math.abs(residualMax);
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "samples",
                samples,
                "rms_uncompensated",
                rmsBefore,
                "rms",
                rms,
                "fit_percent",
                fit,
                "rms_reduction_percent",
                rmsReduction(),
                "residual_min",
                residualMin,
                "residual_max",
                residualMax,
                "delta_peak",
                deltaPeak(),
                "improvement",
                improvement);
    }

    /** A plain warning when what is left is over 80 % of the error. */
    static Optional<String> verdict(String output, double before, double after, String data) {
        String figures = Text.format(" (RMS %.2f without, %.2f with it)", before, after);
        if (after >= before) {
            return Optional.of(
                    output + ": the model is no better than no compensation on " + data + figures + ". Do not use it");
        }
        return after > 0.8 * before
                ? Optional.of(output + ": the model is hardly better than no compensation on " + data + figures)
                : Optional.empty();
    }
}
