package org.driftless.engine.offset;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.link.Port;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.predict.Estimate;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.model.Grid;
import org.jspecify.annotations.Nullable;

/** One offset: from what a model asks for to what is written. It has a {@link Knot} for each word. */
public final class Axis {
    /** An offset that is off by less than so many µm is right: that is what a good machine repeats within. */
    static final double NEGLIGIBLE = 2;

    private final Context context;
    private final Lag lag = new Lag();
    private Offset offset;
    private Port port;
    private List<Offset> words = List.of();
    private List<Knot> knots = List.of();
    private Estimate estimate = Estimate.NONE;
    private double[] requested = {};
    private @Nullable String unreadable;
    private @Nullable String refusal;
    private @Nullable Code fault;
    private boolean answering;
    private boolean following;
    private boolean hasFollowed;
    private boolean isCoarse;
    private boolean hasArrived;

    Axis(Context context, Offset offset, Port port) {
        this.context = context;
        this.offset = offset;
        this.port = port;
    }

    public Offset offset() {
        return offset;
    }

    /** A word that stays goes on from where it is, whichever knot it now stands for. A new one starts from what the controller has. */
    void reconfigure(Offset changed, Port changedPort) {
        Map<String, Knot> old = new HashMap<>();
        IntStream.range(0, words.size())
                .forEach(i -> old.put(words.get(i).point().address(), knots.get(i)));
        offset = changed;
        port = changedPort;
        words = changed.words();
        knots = words.stream()
                .map(word -> old.getOrDefault(word.point().address(), new Knot()))
                .toList();
        knots.forEach(Knot::expectAnything);
        requested = each(knot -> Double.NaN);
    }

    void read(Machine machine) {
        answering = port.isAnswering(machine.patience());
        if (!port.canWrite()) {
            return;
        }
        unreadable = null;
        boolean hasHeartbeat = machine.document().has("heartbeat");
        double now = context.seconds();
        for (int i = 0; i < words.size(); i++) {
            Offset word = words.get(i);
            Reading own = port.reading(word.point(), 0);
            Reading echo = word.readback().isEmpty()
                    ? own
                    : port.reading(word.readback().get(), 0);
            if (own.isGood() && echo.isGood()) {
                knots.get(i)
                        .read(word, word.micrometres(own.value()), word.micrometres(echo.value()), hasHeartbeat, now);
            } else {
                unreadable = (own.isGood() ? echo : own).reason();
            }
        }
    }

    /**
     * Decides the next values, and hands them to the port. A table moves as a whole or not at all.
     *
     * @param mode as it holds for this axis
     * @param mayStep whether nothing forbids a move in this very cycle
     */
    void follow(Estimate predicted, Mode mode, boolean mayStep, double cycle) {
        double now = context.seconds();
        estimate = predicted;
        requested = new double[knots.size()];
        Arrays.setAll(requested, knot -> 0.0 - predicted.corrected(offset.grid(), knot));
        double[] goals = offset.grid().isLine() ? Line.words(offset, requested) : requested;
        following = mode == Mode.ACTIVE
                && Double.isFinite(largest(requested) + largest(applied()))
                && !isBeyondLimit()
                && !isOrphaned();
        fault = null;
        for (int i = 0; i < goals.length; i++) {
            knots.get(i).requested = goals[i];
            fault = knots.get(i).fault(words.get(i), following, now).orElse(fault);
        }
        if (!following) {
            knots.forEach(knot -> knot.ramp.rest(now));
            lag.reset();
        } else if (fault == null) {
            lag.observe(trail(), predicted.moved(), offset, now);
        }
        // It has arrived once it is at its goal, and stays so until it is off by more than matters.
        hasArrived = following && (trail() <= (hasArrived ? NEGLIGIBLE : NEGLIGIBLE / 2) || !isUnderWay());
        if (following && mayStep && port.canWrite()) {
            step(cycle, now);
        } else if (isOrphaned()
                && mode != Mode.SHADOW
                && port.canWrite()
                && knots.stream().allMatch(knot -> knot.monitor.isAtRest(now))) {
            write(each(knot -> knot.monitor.applied()));
        }
    }

    private void step(double cycle, double now) {
        hasFollowed = true;
        double[] from = each(knot -> knot.ramp.position());
        double[] next = new double[from.length];
        Arrays.setAll(next, i -> knots.get(i).step(words.get(i), cycle, now));
        write(offset.grid().isLine() ? Line.safe(offset, from, next, cycle) : next);
    }

    private void write(double[] values) {
        for (int i = 0; i < values.length; i++) {
            Knot knot = knots.get(i);
            Offset word = words.get(i);
            boolean first = i == 0;
            knot.ramp.startFrom(values[i]);
            knot.expectAnything();
            port.write(word.point(), values[i] / word.scale(), result -> {
                refusal = !result.isGood() ? result.reason() : first ? null : refusal;
                knot.written(word, word.micrometres(result.value()), context.seconds());
            });
        }
    }

    private double[] each(ToDoubleFunction<Knot> value) {
        double[] values = new double[knots.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(knots.get(i));
        }
        return values;
    }

    private double[] atKnots(ToDoubleFunction<Knot> word) {
        return offset.grid().isLine() ? Line.knots(each(word)) : each(word);
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** What the controller applies at each knot; NaN while that is not known. */
    private double[] applied() {
        return atKnots(knot -> answering && unreadable == null ? knot.monitor.applied() : Double.NaN);
    }

    /** The same at a place. */
    public double applied(double[] place) {
        return offset.grid().at(applied(), place);
    }

    /** The largest that it was last seen to apply, within the span that an edit gives it. */
    double largestApplied(Grid edited) {
        double[] last = atKnots(knot -> knot.monitor.applied());
        return offset.grid().isLine() && edited.isLine()
                ? Math.max(
                        Math.abs(last[0]),
                        Math.abs(last[0]
                                + (last[1] - last[0])
                                        * edited.positions().get(0).span()
                                        / offset.grid().positions().get(0).span()))
                : largest(last);
    }

    /** How far the controller is from what is asked for, at the worst knot. */
    private double trail() {
        double[] gaps = new double[knots.size()];
        Arrays.setAll(gaps, i -> knots.get(i).trail(words.get(i)));
        return largest(offset.grid().isLine() ? Line.knots(gaps) : gaps);
    }

    public boolean isUnderWay() {
        return trail()
                > offset.tolerance() + (offset.grid().isLine() ? words.get(1).count() : 0);
    }

    /** Whether it follows its model, and no ramp is left to run. */
    boolean hasArrived() {
        return hasArrived;
    }

    /** Whether the controller has an offset that this process did not choose. */
    boolean isInherited() {
        return !hasFollowed
                && Math.max(largest(each(knot -> knot.monitor.mailbox())), largestApplied(offset.grid()))
                        > offset.tolerance();
    }

    boolean wasCleared() {
        for (Knot knot : knots) {
            if (knot.wasCleared) {
                return true;
            }
        }
        return false;
    }

    boolean isOrphaned() {
        for (Knot knot : knots) {
            if (knot.monitor.isOrphaned()) {
                return answering && unreadable == null;
            }
        }
        return false;
    }

    private boolean isBeyondLimit() {
        return largest(atKnots(knot -> knot.ramp.position())) > offset.limit() * (1 + 1e-6);
    }

    /** The place is where the tool is, as far as that is known. */
    Status.OffsetStatus report(Findings found, Mode mode, double[] place, List<String> terms, Status.Probed probed) {
        Grid grid = offset.grid();
        double[] applied = applied();
        double misfit = estimate.table().map(Estimate.Table::misfit).orElse(grid.isTable() ? Double.NaN : 0);
        // A fifth of hysteresis keeps the state from flickering.
        isCoarse = misfit > (isCoarse ? 0.8 : 1) * NEGLIGIBLE;
        if (port.isUp()) {
            report(found, "offset " + offset.name(), mode == Mode.SHADOW ? null : fault, misfit);
        }
        double here = grid.at(applied, place);
        return new Status.OffsetStatus(
                offset.name(),
                grid.at(requested, place),
                here,
                offset.limit(),
                following && refusal == null,
                Double.isNaN(here) ? here : grid.at(atKnots(knot -> knot.monitor.mailbox()), place),
                fault == null,
                estimate.band(),
                new Status.Shares(terms, estimate.shares()),
                probed,
                new Status.Shape(grid, offset.unit(), requested, applied, misfit, lag.size()));
    }

    private void report(Findings found, String subject, @Nullable Code disobedience, double misfit) {
        String unit = " " + offset.unit();
        if (unreadable != null) {
            found.add(Code.OFFSET_UNREADABLE, subject, "it holds, since it cannot be read back: " + unreadable);
        } else if (isBeyondLimit()) {
            found.add(
                    Code.OFFSET_BEYOND_LIMIT,
                    subject,
                    "it holds, since the controller has " + Text.number(largest(atKnots(knot -> knot.ramp.position())))
                            + unit + ", which is beyond the limit");
        } else if (following && refusal != null) {
            found.add(Code.OFFSET_REFUSED, subject, "the write was refused: " + refusal);
        } else if (disobedience != null && isOrphaned()) {
            found.add(
                    Code.OFFSET_OVERWRITTEN,
                    subject,
                    "the controller has lost the mailbox",
                    "It starts again from the read-back");
        } else if (disobedience != null) {
            found.add(
                    disobedience,
                    subject,
                    "the controller does not " + (disobedience == Code.OFFSET_OVERWRITTEN ? "keep" : "apply")
                            + " what is written");
        } else if (largest(requested) > offset.limit()) {
            found.add(Code.OFFSET_AT_LIMIT, subject, "the model asks for more than the limit");
        } else if (isCoarse) {
            found.add(
                    Code.TABLE_TOO_COARSE,
                    subject,
                    Text.format(
                            "its %s is up to %.1f%s from the model",
                            offset.grid().isLine() ? "line" : "table", misfit, unit));
        } else if (estimate.band() > offset.maxBand()) {
            found.add(Code.BAND_TOO_WIDE, subject, "its band is wider than " + Text.number(offset.maxBand()) + unit);
        } else if (Double.isNaN(estimate.band()) && Double.isFinite(largest(requested) + offset.maxBand())) {
            found.add(Code.BAND_UNKNOWN, subject, "it has a max-band, and the model cannot say how sure it is");
        } else {
            lag.report(found, subject, offset.unit());
        }
    }
}
