package org.driftless.engine.memory;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/**
 * The signals at one moment, and their means over ever longer stretches before it. Any model that is led through these
 * few samples is nearly in the state that the whole journal gives, so a probe can teach long after the journal has gone.
 *
 * @param samples oldest first; the last is the moment itself
 * @param references raw, by column
 */
public record Sketch(List<Sample> samples, double[] references) {
    /** Where the stretches begin, in minutes before the moment. Each is about 1.5 times the next, which follows any lag. */
    private static final double[] EDGES = {
        1800, 720, 420, 280, 190, 130, 90, 65, 45, 32, 22, 15, 10, 6, 3.5, 2, 1, 0.5, 0
    };

    /** A signal that has been silent for no more than so many seconds still counts with its last value. */
    private static final double LONGEST_SILENCE = 60;

    /** From the journal's samples, of which the last holds at the moment; each column has its view. */
    static Sketch of(List<Sample> history, double moment, Sample.Columns columns, List<View> views) {
        Sample last = history.get(history.size() - 1);
        Sample now = new Sample(moment, last.columns(), last.values());
        List<Sample> samples = new ArrayList<>();
        Sample.Columns bound = null;
        List<View.Tap> taps = List.of();
        int at = 0;
        for (int edge = 0; edge + 1 < EDGES.length; edge++) {
            double from = Math.max(history.get(0).time(), now.time() - 60 * EDGES[edge]);
            double until = now.time() - 60 * EDGES[edge + 1];
            double[] sums = new double[views.size()];
            double[] seconds = new double[sums.length];
            for (; at < history.size() && history.get(at).time() < until; at++) {
                Sample sample = history.get(at);
                double held = Math.min(
                                until,
                                at + 1 < history.size() ? history.get(at + 1).time() : moment)
                        - Math.max(from, sample.time());
                if (!sample.columns().equals(bound)) {
                    bound = sample.columns();
                    taps = views.stream()
                            .map(view -> view.raw(sample.columns()))
                            .toList();
                }
                for (int i = 0; i < sums.length && held > 0; i++) {
                    double part = taps.get(i).of(sample) * held;
                    sums[i] = Double.isNaN(part)
                            ? sums[i]
                            : Records.plus(
                                    sums[i],
                                    part,
                                    views.get(i).unit(),
                                    views.get(i).zero());
                    seconds[i] += Double.isNaN(part) ? 0 : held;
                }
            }
            // The last sample of a stretch reaches into the next.
            at = Math.max(0, at - 1);
            if (until > from) {
                Arrays.setAll(sums, i -> (float) (sums[i] / seconds[i]));
                samples.add(new Sample(from, columns, sums));
            }
        }
        samples.add(new Sample(
                now.time(),
                columns,
                views.stream()
                        .mapToDouble(view -> (float) view.raw(now.columns()).of(now))
                        .toArray()));
        return new Sketch(samples, views.stream().mapToDouble(View::reference).toArray());
    }

    public Sample moment() {
        return samples.get(samples.size() - 1);
    }

    /** The seconds since the reference, or as far back as it reaches. */
    public double seconds() {
        return moment().time() - samples.get(0).time();
    }

    /** The same with one signal's values since it fell silent filled in: with a raw value, or for NaN with its last. */
    public Sketch filled(View signal, double raw) {
        return filled(moment().columns().names().indexOf(signal.id()), raw, Double.POSITIVE_INFINITY);
    }

    /** The same with each signal that has only just fallen silent at its last value. */
    public Sketch bridged() {
        Sketch bridged = this;
        for (int column = 0; column < references.length; column++) {
            bridged = bridged.filled(column, Double.NaN, LONGEST_SILENCE);
        }
        return bridged;
    }

    private Sketch filled(int column, double raw, double longest) {
        List<Sample> copy = new ArrayList<>(samples);
        int last = samples.size() - 1;
        while (last > 0 && Double.isNaN(samples.get(last).values()[column])) {
            last--;
        }
        for (int i = last + 1;
                i < copy.size() && moment().time() - samples.get(last).time() <= longest + 1e-6;
                i++) {
            double[] values = samples.get(i).values().clone();
            values[column] = Double.isNaN(raw) ? samples.get(last).values()[column] : raw;
            copy.set(i, new Sample(samples.get(i).time(), samples.get(i).columns(), values));
        }
        return new Sketch(copy, references);
    }

    /** Today's views, with the references of that time. */
    public Views shownBy(Views views) {
        Map<String, View> then = new HashMap<>();
        views.byName().forEach((name, view) -> {
            int column = moment().columns().names().indexOf(view.id());
            then.put(
                    name,
                    new View(
                            view.id(),
                            view.scaled(),
                            view.formers(),
                            view.unit(),
                            view.scale(),
                            view.zero(),
                            column < 0 ? Double.NaN : references[column]));
        });
        return new Views(views.epoch(), then);
    }

    /** The numbers are packed, since a home keeps thousands of these. */
    Map<String, Object> write() {
        ByteBuffer bytes = ByteBuffer.allocate(8 * references.length + samples.size() * (8 + 4 * references.length));
        Arrays.stream(references).forEach(bytes::putDouble);
        for (Sample sample : samples) {
            bytes.putDouble(sample.time());
            Arrays.stream(sample.values()).forEach(value -> bytes.putFloat((float) value));
        }
        return Json.object(
                "channels",
                moment().columns().names(),
                "packed",
                Base64.getEncoder().encodeToString(bytes.array()));
    }

    static Sketch read(Settings stored) {
        Sample.Columns columns = Sample.Columns.raw(stored.texts("channels"));
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(stored.text("packed")));
        double[] references = new double[columns.names().size()];
        Arrays.setAll(references, i -> bytes.getDouble());
        List<Sample> samples = new ArrayList<>();
        while (bytes.hasRemaining()) {
            Sample sample = new Sample(bytes.getDouble(), columns, new double[references.length]);
            Arrays.setAll(sample.values(), i -> bytes.getFloat());
            samples.add(sample);
        }
        return new Sketch(samples, references);
    }
}
