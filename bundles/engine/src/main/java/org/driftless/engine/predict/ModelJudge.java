package org.driftless.engine.predict;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.machine.Probing;
import org.driftless.model.Grid;
import org.jspecify.annotations.Nullable;

/** Holds a new model's predictions against the axes' limits, and against the model before it. */
final class ModelJudge {
    /** By axis; and for tools that share no size with one, by the first of them. */
    final Map<String, Correction.Limits> limits;

    private final List<Offset> axes;
    /** With no time for a trial, nothing is checked against the limits. */
    private final boolean strict;

    ModelJudge(Machine machine) {
        axes = machine.axes();
        strict = machine.trial() > 0;
        Map<String, Double> most =
                machine.probings().stream().collect(Collectors.toMap(Probing::axis, Probing::maxCorrection));
        Map<String, Correction.Limits> all = new HashMap<>();
        axes.forEach(axis -> all.put(
                axis.name(),
                new Correction.Limits(axis.grid(), requireNonNull(most.get(axis.name())), Optional.empty())));
        machine.sizeGroups()
                .forEach(group -> all.put(
                        group.name(),
                        new Correction.Limits(Grid.NONE, requireNonNull(most.get(group.name())), Optional.of(group))));
        limits = Map.copyOf(all);
    }

    /** Why it is wild, if it is. Beyond a limit it must be close to the running model. */
    Optional<String> onTrial(ModelRun run, @Nullable ModelRun running) {
        return excess(run, axis -> !isLoading(running) && !(distance(run, running, axis) <= axis.limit() / 4));
    }

    /** The same for one that has taken over. On an axis that it has shown a sane value for, it has the benefit of the doubt. */
    Optional<String> onProbation(ModelRun run, @Nullable ModelRun before, List<String> untried) {
        // Two good models cross a limit at slightly different moments.
        return excess(
                run,
                axis -> untried.contains(axis.name())
                        ? !(distance(run, before, axis) <= axis.limit() / 4)
                        : before != null
                                && Math.abs(before.error(axis.name())) < axis.limit()
                                && distance(run, before, axis) > axis.limit() / 4);
    }

    private static boolean isLoading(@Nullable ModelRun run) {
        return run != null && run.latest == null;
    }

    private static double distance(ModelRun run, @Nullable ModelRun other, Offset axis) {
        return other == null ? Double.NaN : Math.abs(run.error(axis.name()) - other.error(axis.name()));
    }

    private Optional<String> excess(ModelRun run, Predicate<Offset> unexcused) {
        return axes.stream()
                .filter(axis -> strict && Math.abs(run.error(axis.name())) > axis.limit() && unexcused.test(axis))
                .findFirst()
                .map(axis -> Text.format(
                        "it asks for %.1f %s on %s, where the limit is %s %2$s",
                        -run.error(axis.name()), axis.unit(), axis.name(), Text.number(axis.limit())));
    }

    /** Whether it predicts as many axes as the running model, and needs a stand-in only where that has no value either. */
    boolean doesAsMuch(ModelRun run, @Nullable ModelRun running) {
        long predicted = predicted(run);
        if (axes.isEmpty() || running == null || running.misfit.isPresent()) {
            return axes.isEmpty() || predicted > 0;
        }
        return predicted > 0
                && run.latest != null
                && running.latest != null
                && (unpredicted(run).isEmpty() || predicted >= predicted(running))
                && (predicted > predicted(running) || running.latest.lacking().containsAll(run.latest.replaced()));
    }

    Stream<String> axes() {
        return axes.stream().map(Offset::name);
    }

    private long predicted(ModelRun run) {
        return axes().filter(axis -> Double.isFinite(run.error(axis))).count();
    }

    /** The axes that it has an output for, and no value at present. */
    List<String> unpredicted(ModelRun run) {
        return axes().filter(axis -> run.latest != null
                        && run.latest.model().outputNames().contains(axis)
                        && Double.isNaN(run.error(axis)))
                .toList();
    }
}
