package org.driftless.engine;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.memory.Outcome;
import org.driftless.engine.memory.Reference;
import org.driftless.engine.trust.Trust;
import org.driftless.model.Grid;

/**
 * The outcome of one cycle. Lengths are in µm, and what is not known is NaN.
 *
 * @param trial a model that is warming up or running in shadow
 * @param gains the trim of each of the model's terms, by {@code output.term}
 * @param notes what is worth knowing but no fault
 */
public record Status(
        String machine,
        long cycles,
        Instant time,
        RunState runState,
        Mode mode,
        Optional<Named> model,
        Optional<Named> trial,
        Map<String, Double> gains,
        List<SignalStatus> signals,
        List<OffsetStatus> offsets,
        List<AdapterStatus> adapters,
        List<Problem> problems,
        List<String> notes,
        Production production) {
    /** One of the {@link #notes}. */
    public static final String HELD_BY_PLC = "the PLC holds the offsets";

    public Status(
            String machine,
            long cycles,
            Instant time,
            RunState runState,
            Mode mode,
            Optional<Named> model,
            Optional<Named> trial,
            Map<String, Double> gains,
            List<SignalStatus> signals,
            List<OffsetStatus> offsets,
            List<AdapterStatus> adapters,
            List<Problem> problems,
            List<String> notes) {
        this(
                machine,
                cycles,
                time,
                runState,
                mode,
                model,
                trial,
                gains,
                signals,
                offsets,
                adapters,
                problems,
                notes,
                Production.NONE);
    }

    public Status(
            String machine,
            long cycles,
            Instant time,
            String state,
            Mode mode,
            Optional<Named> model,
            Optional<Named> trial,
            Map<String, Double> gains,
            List<SignalStatus> signals,
            List<OffsetStatus> offsets,
            List<AdapterStatus> adapters,
            List<Problem> problems,
            List<String> notes) {
        this(
                machine,
                cycles,
                time,
                RunState.valueOf(state.toUpperCase(Locale.ROOT)),
                mode,
                model,
                trial,
                gains,
                signals,
                offsets,
                adapters,
                problems,
                notes);
    }

    /** {@code active}, {@code degraded}, {@code hold} or {@code shadow}. */
    public String state() {
        return runState.toString();
    }

    /** A model's identity. */
    public record Named(String name, String version) {}

    /**
     * One signal.
     *
     * @param reading good only while it is believed
     * @param measured what it reads, believed or not
     */
    public record SignalStatus(
            String name,
            Unit unit,
            Reading reading,
            double reference,
            Reference.Kind referenceKind,
            Instant referenceSince,
            Trust trust,
            double measured) {
        public SignalStatus(String name, Unit unit, Reading reading, double reference) {
            this(
                    name,
                    unit,
                    reading,
                    reference,
                    Double.isNaN(reference) ? Reference.Kind.MISSING : Reference.Kind.KNOWN,
                    Instant.EPOCH,
                    reading.isGood() ? Trust.TRUSTED : Trust.SILENT,
                    reading.value());
        }
    }

    /**
     * One axis. Of a table, the values are those where the tool is, or in the middle if no signal says that.
     *
     * @param requested the negative of the predicted error, before any limit
     * @param following whether it is being written
     * @param mailbox what the address that is written holds
     * @param obeyed whether the controller keeps and applies what is written
     * @param band the half-width that should hold 95 % of the error that is left
     */
    public record OffsetStatus(
            String name,
            double requested,
            double applied,
            double limit,
            boolean following,
            double mailbox,
            boolean obeyed,
            double band,
            Shares shares,
            Probed probed,
            Shape shape) {
        public OffsetStatus(
                String name,
                double requested,
                double applied,
                double limit,
                boolean following,
                double mailbox,
                boolean obeyed,
                double band,
                Shares shares,
                Probed probed) {
            this(
                    name,
                    requested,
                    applied,
                    limit,
                    following,
                    mailbox,
                    obeyed,
                    band,
                    shares,
                    probed,
                    new Shape(Grid.NONE, "um", new double[] {requested}, new double[] {applied}, 0, 0));
        }

        public OffsetStatus(String name, double requested, double applied, double limit, boolean following) {
            this(
                    name,
                    requested,
                    applied,
                    limit,
                    following,
                    applied,
                    true,
                    Double.NaN,
                    new Shares(List.of(), new double[0]),
                    new Probed(0, false, false, Optional.empty(), Optional.empty()));
        }
    }

    /**
     * An offset at each of its knots. A plain one has one.
     *
     * @param unit {@code um}, or {@code urad} for an angle
     * @param misfit how far the table is from the model
     * @param lag by how much it has lately trailed its model, beyond one ramp
     */
    public record Shape(Grid grid, String unit, double[] requested, double[] applied, double misfit, double lag) {}

    /** What each of a model's terms adds to a predicted error; no values while there is no prediction. */
    public record Shares(List<String> terms, double[] errors) {}

    /**
     * An axis's probes.
     *
     * @param correction what they add to the predicted error
     * @param wanted whether the next one is due
     * @param last when the last one since the reference came
     * @param outcome what became of that
     * @param results the last few in the record, whatever became of them
     * @param isWired whether results come from the control, so that there can be a datum
     */
    public record Probed(
            double correction,
            boolean hasDatum,
            boolean wanted,
            Optional<Instant> last,
            Optional<String> outcome,
            List<Result> results,
            boolean isWired) {
        public Probed(
                double correction,
                boolean hasDatum,
                boolean wanted,
                Optional<Instant> last,
                Optional<String> outcome,
                List<Result> results) {
            this(correction, hasDatum, wanted, last, outcome, results, hasDatum);
        }

        public Probed(
                double correction, boolean hasDatum, boolean wanted, Optional<Instant> last, Optional<String> outcome) {
            this(correction, hasDatum, wanted, last, outcome, List.of());
        }
    }

    /**
     * One measurement as it came, in µm.
     *
     * @param number counts up within a home
     * @param value as it was given: what was left, or a position
     * @param left what that says is left; zero for a datum
     * @param outcome its {@link Outcome} of today
     * @param applied the offset there and then
     */
    public record Result(
            long number,
            Instant time,
            double value,
            double left,
            double applied,
            Map<String, Double> place,
            String outcome) {
        /** The outcomes of those that count as measurements. */
        public static final Set<String> BELIEVED = Set.of("datum", "lesson", "revision", "zeroing", "kept");
    }

    /** One adapter section, and the bundle that serves it or -1. */
    public record AdapterStatus(String name, String type, boolean up, long origin) {}

    public OffsetStatus offset(String name) {
        return offsets.stream()
                .filter(offset -> offset.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Reading signal(String name) {
        return signals.stream()
                .filter(signal -> signal.name().equals(name))
                .findFirst()
                .orElseThrow()
                .reading();
    }

    /** With further things to say. While there is a problem, the state is never {@code active}. */
    public Status plus(List<Problem> furtherProblems, List<String> furtherNotes) {
        return new Status(
                machine,
                cycles,
                time,
                runState == RunState.ACTIVE && !furtherProblems.isEmpty() ? RunState.DEGRADED : runState,
                mode,
                model,
                trial,
                gains,
                signals,
                offsets,
                adapters,
                Stream.concat(problems.stream(), furtherProblems.stream()).toList(),
                Stream.concat(notes.stream(), furtherNotes.stream()).toList(),
                production);
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = StatusJson.of(this);
        json.putAll(production.toJson());
        return json;
    }
}
