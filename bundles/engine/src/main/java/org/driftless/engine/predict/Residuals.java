package org.driftless.engine.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.SizeGroup;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Entry;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.estimator.Conditions;
import org.driftless.estimator.Cut;
import org.driftless.estimator.Places;
import org.driftless.estimator.Residual;
import org.driftless.model.Field;
import org.driftless.model.Grid;

/** Holds one axis's measurements against one model. Each is seen through its sketch alone, so the result never depends on when it arrived. */
final class Residuals {
    /** The model at a measurement, and what a control would have looked up there. */
    private record Modelled(Field.Value value, double error, Places.Place place) {}

    /**
     * What the estimator is given.
     *
     * @param far by serial, how much those were missed that are no drift
     * @param unusable whether the model has no value for the last one
     * @param start when the present reference was taken, in the machine's time; NaN if no measurement says
     */
    record Batch(
            List<Residual> residuals,
            Map<Long, Double> far,
            boolean unusable,
            double start,
            long lastSerial,
            Cuts cuts) {}

    /** For tools that share no size with an axis. */
    static final Field.Value NO_MODEL = new Field.Value(new double[0], new double[1]);

    private static final Comparator<Measurement> IN_TIME = Comparator.comparingInt(Measurement::epoch)
            .thenComparingDouble(Measurement::seconds)
            .thenComparing(one -> one.spot().coordinates(), Arrays::compare)
            .thenComparing(one -> !one.setsDatum())
            .thenComparing(Measurement::axis)
            .thenComparingDouble(Measurement::left);

    private final Grid grid;
    private final double most;
    private final Optional<SizeGroup> group;
    private final Function<Measurement, Optional<Field>> modelAt;
    private final Map<Long, Modelled> known = new HashMap<>();
    private double[] anchor;
    Nodes nodes;

    Residuals(Correction.Limits limits, Function<Measurement, Optional<Field>> modelAt) {
        grid = limits.grid();
        most = limits.maxCorrection();
        group = limits.group();
        this.modelAt = modelAt;
        anchor = grid.middle();
        nodes = new Nodes(grid, anchor);
    }

    /** One from before the offset had a position counts for the middle. */
    double[] placeOf(Measurement one) {
        double[] place = grid.middle();
        Arrays.setAll(place, i -> one.spot().place().getOrDefault(grid.names().get(i), place[i]));
        return place;
    }

    Batch of(ProbeBook book, String axis, int epoch) {
        List<Measurement> all = Stream.concat(
                        Stream.of(axis),
                        group.stream().flatMap(own -> own.sizes().stream()).map(Size::name))
                .distinct()
                .flatMap(name -> book.since(name, Command.Kind.FORGET).stream())
                .filter(one -> one.sketch().isPresent())
                .sorted(IN_TIME)
                .toList();
        if (!all.isEmpty() && !Arrays.equals(anchor, placeOf(all.get(0)))) {
            anchor = placeOf(all.get(0));
            nodes = new Nodes(grid, anchor);
            known.clear();
        }
        known.keySet().retainAll(all.stream().map(Measurement::serial).collect(Collectors.toSet()));
        NavigableSet<Long> commands = book.all().stream()
                .filter(one -> one instanceof Command && one.axis().equals(axis))
                .map(Entry::serial)
                .collect(Collectors.toCollection(TreeSet::new));
        Map<Integer, Double> starts = new HashMap<>();
        Map<List<Object>, Series> datums = new HashMap<>();
        List<Residual> residuals = new ArrayList<>();
        Map<Long, Double> far = new HashMap<>();
        Cuts cuts = new Cuts(group, all);
        boolean unusable = false;
        for (Measurement one : all) {
            double start = starts.computeIfAbsent(
                    one.epoch(),
                    any -> Math.max(
                            0, one.seconds() - one.sketch().orElseThrow().seconds()));
            Modelled modelled = known.computeIfAbsent(one.serial(), any -> modelled(one));
            if (one.gauged().isPresent()) {
                cuts.sizeOf(one)
                        .flatMap(size -> ofPart(one, size, modelled, start, cuts, far))
                        .ifPresent(residuals::add);
                continue;
            }
            double missed = one.error() - modelled.error;
            unusable = one.epoch() == epoch && (one.setsDatum() ? unusable : !modelled.value.isKnown());
            if (Math.abs(missed) > 2 * most && !one.setsDatum()) {
                far.put(one.serial(), missed);
            } else if (modelled.value.isKnown()) {
                List<Object> session =
                        List.of(one.epoch(), Objects.requireNonNullElse(commands.floor(one.serial()), 0L));
                Conditions.Zero zero = !one.setsDatum()
                        ? Conditions.Zero.KEPT
                        : datums.keySet().stream().anyMatch(key -> key.get(0).equals(session))
                                ? Conditions.Zero.HERE
                                : Conditions.Zero.EVERYWHERE;
                Conditions at = new Conditions(
                        one.epoch(),
                        (one.seconds() - start) / 3600,
                        modelled.value.features(),
                        modelled.value.terms(),
                        modelled.place,
                        zero,
                        cuts.next(one, Optional.empty()));
                Residual residual = new Residual(
                        one.serial(),
                        at,
                        one.left(),
                        modelled.error + one.spot().applied(),
                        null);
                if (one.wired().filter(wired -> !Double.isNaN(wired.raw())).isPresent() || one.setsDatum()) {
                    datums.computeIfAbsent(
                                    List.of(
                                            session,
                                            one.spot().place(),
                                            one.wired().orElseThrow().datum()),
                                    any -> new Series(one, residuals.size(), residual))
                            .add(one, residual, session.get(1), residuals);
                } else {
                    residuals.add(residual);
                }
            }
        }
        return new Batch(residuals, far, unusable, starts.getOrDefault(epoch, Double.NaN), book.lastSerial(), cuts);
    }

    /** None for a result that moves nothing. One that is far out is noted as such. */
    private static Optional<Residual> ofPart(
            Measurement one, Size size, Modelled modelled, double start, Cuts cuts, Map<Long, Double> far) {
        double deviation = one.gauged().orElseThrow().deviation();
        if (Math.abs(deviation - size.target()) > size.maxError()) {
            far.put(one.serial(), size.left(deviation));
            return Optional.empty();
        } else if (Math.abs(deviation - size.target()) < size.deadZone() || !modelled.value.isKnown()) {
            return Optional.empty();
        }
        Cut cut = cuts.next(one, Optional.of(size));
        return Optional.of(new Residual(
                one.serial(),
                new Conditions(
                        one.epoch(),
                        (one.seconds() - start) / 3600,
                        modelled.value.features(),
                        modelled.value.terms(),
                        modelled.place,
                        Conditions.Zero.KEPT,
                        cut),
                size.left(deviation),
                cut.axis() * modelled.error + one.spot().applied() - cuts.setUpOf(size),
                null));
    }

    private Modelled modelled(Measurement one) {
        return modelAt.apply(one)
                .map(field -> new Modelled(
                        field.at(placeOf(one)), grid.at(field.errors(), placeOf(one)), nodes.at(placeOf(one))))
                .orElse(new Modelled(NO_MODEL, 0, Places.ONE));
    }

    /** The results that count from one datum. */
    private static final class Series {
        private final Measurement first;
        private final int index;
        private final Residual opening;
        private Measurement last;

        Series(Measurement first, int index, Residual opening) {
            this.first = first;
            this.index = index;
            this.opening = opening;
            last = first;
        }

        /** A datum moves nothing until a result has been compared with it. */
        void add(Measurement one, Residual residual, Object lastCommand, List<Residual> residuals) {
            Measurement.Wired wired = one.wired().orElseThrow();
            if (one.serial() == first.serial()) {
                residuals.add(one.setsDatum() ? residual.with(Double.NaN) : residual);
            } else {
                residuals.set(index, opening);
                residuals.add(new Residual(
                        residual.id(),
                        residual.at(),
                        residual.left(),
                        residual.expected(),
                        new Residual.Wired(
                                Objects.hash(lastCommand, wired.source(), wired.scale()),
                                last.serial(),
                                one.left() - last.left())));
            }
            last = one;
        }
    }
}
