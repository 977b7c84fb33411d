package org.driftless.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.model.ModelFamily;
import org.driftless.estimator.Estimator;
import org.driftless.files.Json;
import org.driftless.model.Band;
import org.driftless.model.Learnt;
import org.driftless.model.Model;
import org.driftless.model.Trims;
import org.driftless.numerics.LinearFit;
import org.driftless.numerics.Principal;

/** Writes a model, with what probes have taught it, as an ordinary model file. */
public final class LearntModel {
    private static final int DIRECTIONS = 12;
    /** The band's half-width in standard deviations, on a day or a machine that no probe has seen. */
    private static final double WIDTH = 3;

    private static final double LEAST_FLOOR = 1;

    private LearntModel() {}

    /**
     * The model with its trims and the learnt weights. What the last probe removed stays behind, as it belongs to one day's datum.
     *
     * @param origin what to record about where it was learnt
     */
    public static Calibrated of(
            Model model,
            Map<String, Double> trims,
            Map<String, Learnt> byOutput,
            Map<String, Object> origin,
            Collection<ModelFamily> families) {
        ModelFileBuilder file = ModelFileBuilder.of(model);
        Map<String, Object> probes = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        for (Model.Output output : model.outputs()) {
            Optional<Learnt> learnt = Optional.ofNullable(byOutput.get(output.name()));
            Optional<Band> before =
                    model.band(model.outputs().indexOf(output)).filter(band -> band.size() <= Estimator.MOST_FEATURES);
            move(
                    file,
                    output,
                    learnt.isEmpty() ? Band.NONE : before.orElse(Band.NONE),
                    learnt.map(own -> own.belief().weights()).orElse(new double[1]),
                    learnt.map(Learnt::parts).orElse(List.of()),
                    trims,
                    families);
            learnt.ifPresent(own -> {
                before.ifPresent(band -> file.section("outputs", output.name())
                        .put("band", band(band, own).write()));
                probes.put(output.name(), own.seen().size());
                notes.add(output.name() + ": learnt from " + own.seen().size() + " probes");
            });
        }
        Map<String, Object> source = Json.object("method", "probes", "probes", probes);
        source.putAll(origin);
        if (!trims.isEmpty()) {
            source.put("factors", new TreeMap<>(trims));
        }
        source.put(
                "based-on",
                model.document().section("source").without("based-on").values());
        file.document().put("source", source);
        file.document().put("about", "Learnt from probes on " + origin.get("machine") + ".");
        return file.finish(families, notes, List.of());
    }

    /** Scales an output's terms, and adds lags to them. The weights are those of a band's features, then that of the prediction, then those of some of its terms. */
    static void move(
            ModelFileBuilder file,
            Model.Output output,
            Band band,
            double[] weights,
            List<String> parts,
            Map<String, Double> trims,
            Collection<ModelFamily> families) {
        Map<String, double[]> byInput = band.split(weights);
        // A band may have the output itself as a feature, and its weight is a gain too.
        double gain = 1
                + weights[band.size()]
                + Arrays.stream(byInput.getOrDefault(output.name(), new double[0]))
                        .sum();
        for (String term : output.terms()) {
            Map<String, Object> settings = file.section("outputs", output.name(), "terms", term);
            settings.put(
                    "gain",
                    LinearFit.rounded(
                            Settings.of("", settings).number("gain", 1)
                                    * (gain
                                            + (parts.contains(term)
                                                    ? weights[band.size() + 1 + parts.indexOf(term)]
                                                    : 0))
                                    * Trims.of(trims, output.name(), term),
                            7));
            settings.remove("gain", 1.0);
        }
        band.inputs().stream()
                .filter(lagged -> !lagged.input().equals(output.name()))
                .forEach(lagged -> file.addLags(
                        output.name(),
                        output.unit(),
                        lagged.input(),
                        lagged.lags(),
                        requireNonNull(byInput.get(lagged.input())),
                        families));
    }

    private static Band band(Band before, Learnt learnt) {
        int size = before.size();
        double[] left = IntStream.range(0, learnt.seen().size())
                .mapToDouble(i -> learnt.missed()[i]
                        - LinearFit.dot(learnt.belief().weights(), learnt.seen().get(i)))
                .toArray();
        double[][] covariance = Arrays.stream(learnt.belief().covariance(), 0, size)
                .map(row -> Arrays.copyOf(row, size))
                .toArray(double[][]::new);
        double[][] directions =
                size == 0 ? new double[0][] : Principal.ofCovariance(covariance, learnt.seen(), DIRECTIONS);
        // The largest twentieth is left out, since a false probe may have been confirmed by another.
        double floor = Math.max(
                LEAST_FLOOR,
                WIDTH
                        * Scores.rms(Arrays.stream(left)
                                .map(Math::abs)
                                .sorted()
                                .limit(left.length - left.length / 20)
                                .toArray()));
        // On the work that was seen, the residuals say more than the covariance does.
        double spread = Scores.rms(learnt.seen().stream()
                .mapToDouble(new Band(0, before.inputs(), new double[size], directions)::halfWidth)
                .toArray());
        double widening = spread * WIDTH > floor ? floor / spread : WIDTH;
        return new Band(
                floor,
                before.inputs(),
                before.doubts(),
                Arrays.stream(directions)
                        .map(one -> Arrays.stream(one)
                                .map(weight -> widening * weight)
                                .toArray())
                        .toArray(double[][]::new));
    }
}
