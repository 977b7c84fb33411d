package org.driftless.calibration.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;

/**
 * One size, part by part. Lengths are in µm from the nominal, as the drawing counts them.
 *
 * @param time in seconds
 * @param low NaN with no tolerance
 * @param heat what the axis's offset took off each part
 * @param wear what the tools' offsets took off it
 * @param edges the times of the first parts after a change of insert
 */
public record SizeChart(
        String name,
        double[] time,
        double[] deviations,
        double low,
        double high,
        double[] heat,
        double[] wear,
        double[] edges) {
    static final List<String> TITLES = List.of(
            "size", "parts", "out of tolerance", "Cp", "Cpk", "Cp with no correction", "Cpk with no correction");

    private double[] uncorrected() {
        return IntStream.range(0, time.length)
                .mapToDouble(part -> deviations[part] + heat[part] + wear[part])
                .toArray();
    }

    /** Cp and Cpk, from the standard deviation of all parts. */
    private Stream<String> capability(double[] sizes) {
        double mean = Arrays.stream(sizes).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(sizes).map(size -> (size - mean) * (size - mean)).sum() / (sizes.length - 1));
        return DoubleStream.of((high - low) / (6 * deviation), Math.min(high - mean, mean - low) / (3 * deviation))
                .mapToObj(index -> Double.isFinite(index) ? Text.format("%.2f", index) : "");
    }

    public List<String> cells() {
        return Stream.of(
                        Stream.of(
                                name,
                                String.valueOf(time.length),
                                String.valueOf(Arrays.stream(deviations)
                                        .filter(size -> size < low || size > high)
                                        .count())),
                        capability(deviations),
                        capability(uncorrected()))
                .flatMap(part -> part)
                .toList();
    }

    void addTo(Page page, Page.Hours span) {
        Page.Hours hours = new Page.Hours(span.label(), time, span.breaks(), span.end());
        Map<String, double[]> sizes = new LinkedHashMap<>(Map.of("gauged", deviations));
        sizes.put("with no correction", uncorrected());
        sizes.put("upper limit", Arrays.stream(time).map(any -> high).toArray());
        sizes.put("lower limit", Arrays.stream(time).map(any -> low).toArray());
        Map<String, double[]> causes = new LinkedHashMap<>(Map.of("heat", heat));
        causes.put("wear and set-up", wear);
        page.plot(name + " from its nominal; a dashed line is a new edge", "um", hours, sizes, edges, true)
                .plot("What was taken off " + name, "um", hours, causes, edges, true);
    }
}
