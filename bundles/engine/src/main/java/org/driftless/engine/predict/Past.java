package org.driftless.engine.predict;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.driftless.engine.Recollection;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.Views;
import org.driftless.model.Model;

/** The journal and the model that compensates, at the time of its latest sample. */
public record Past(
        Instant now,
        List<Sample> history,
        Views views,
        ProbeBook probes,
        Optional<Model> model,
        Map<String, Double> trims,
        Map<String, Correction.Limits> limits) {
    /** Runs the model anew, on the caller's thread. */
    public Recollection recollect(double seconds, double step) {
        Optional<CorrectedModel> corrected = model.map(own -> new CorrectedModel(own, views, limits));
        List<Recollection.Moment> moments = new ArrayList<>();
        double end = history.isEmpty() ? 0 : history.get(history.size() - 1).time();
        double due = end - seconds;
        for (int from = 0, to = 0; to < history.size(); to++) {
            Sample sample = history.get(to);
            // A sample with no values marks a stop, and must show as a gap.
            if (sample.time() >= due
                    || (!moments.isEmpty() && Arrays.stream(sample.values()).allMatch(Double::isNaN))) {
                List<Sample> since = history.subList(from, to + 1);
                ProbeBook known = probes.only(entry -> !(entry instanceof Measurement one
                        && one.epoch() == views.epoch()
                        && one.seconds() > sample.time()));
                Map<String, Estimate> estimates = corrected
                        .map(own -> own.step(since, known, trims, Runnable::run, () -> {})
                                .estimates())
                        .orElse(Map.of());
                moments.add(new Recollection.Moment(
                        now.minusMillis((long) ((end - sample.time()) * 1e3)),
                        each(views.byName(), view -> view.value(sample)),
                        each(estimates, Estimate::corrected),
                        each(estimates, Estimate::band)));
                from = to + 1;
                due = sample.time() + step;
            }
        }
        return new Recollection(model.isPresent() && !history.isEmpty(), moments);
    }

    private static <T> Map<String, Double> each(Map<String, T> items, Function<T, Double> value) {
        return items.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, item -> value.apply(item.getValue())));
    }
}
