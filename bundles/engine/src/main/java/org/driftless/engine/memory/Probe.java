package org.driftless.engine.memory;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An entry of the {@link ProbeBook}, as programs that were built against releases up to 1.2.0 know it.
 *
 * @deprecated Use {@link Measurement} and {@link Judgement}.
 */
@Deprecated(since = "1.3")
public record Probe(
        long serial,
        String axis,
        Kind kind,
        int epoch,
        Instant time,
        double error,
        double surprise,
        Optional<Datum> datum,
        Optional<Sketch> sketch,
        Optional<Touch> touch) {
    public Probe(
            long serial,
            String axis,
            Kind kind,
            int epoch,
            Instant time,
            double error,
            double surprise,
            Optional<Datum> datum,
            Optional<Sketch> sketch) {
        this(serial, axis, kind, epoch, time, error, surprise, datum, sketch, Optional.empty());
    }

    /** An {@link Outcome} or a {@link Command}. */
    public enum Kind {
        DATUM,
        LESSON,
        ZEROING,
        SET_ASIDE,
        FORGET,
        DROP_DATUM,
        REVISION,
        WRONG_SIGN,
        NO_ANSWER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** See {@link Measurement.Wired}. */
    public record Datum(String source, double position) {}

    /** See {@link Spot}. */
    public record Touch(double raw, Map<String, Double> place, double applied, double predicted, int unanswered) {
        public Touch judged(double error, int inARow) {
            return new Touch(raw, place, applied, error, inARow);
        }
    }

    /** Those that have not been forgotten, and that a model has judged. */
    public static List<Probe> listOf(ProbeBook book) {
        List<Probe> all = new ArrayList<>();
        for (Entry entry : book.all()) {
            if (entry instanceof Command command) {
                all.removeIf(earlier -> command.kind() == Command.Kind.FORGET && earlier.axis.equals(command.axis()));
                all.add(new Probe(
                        entry.serial(),
                        entry.axis(),
                        command.kind() == Command.Kind.FORGET ? Kind.FORGET : Kind.DROP_DATUM,
                        all.isEmpty() ? 0 : all.get(all.size() - 1).epoch,
                        command.time(),
                        Double.NaN,
                        Double.NaN,
                        Optional.empty(),
                        Optional.empty()));
            } else if (entry instanceof Measurement one && book.judgementOf(one).outcome() != Outcome.KEPT) {
                all.add(new Probe(
                        one.serial(),
                        one.axis(),
                        Kind.valueOf(book.judgementOf(one).outcome().name()),
                        one.epoch(),
                        one.time(),
                        one.error(),
                        book.judgementOf(one).innovation(),
                        one.wired().map(own -> new Datum(own.source(), own.datum())),
                        one.sketch(),
                        Optional.of(new Touch(
                                one.wired().map(Measurement.Wired::raw).orElse(Double.NaN),
                                one.spot().place(),
                                one.spot().applied(),
                                Double.NaN,
                                0))));
            }
        }
        return all;
    }

    public Map<String, Double> place() {
        return touch.map(Touch::place).orElse(Map.of());
    }

    public boolean stops() {
        return kind == Kind.WRONG_SIGN || kind == Kind.NO_ANSWER;
    }

    public boolean undoes() {
        return stops() || kind == Kind.REVISION;
    }

    public boolean confirms() {
        return kind == Kind.LESSON;
    }

    public boolean isUsed() {
        return teaches() || kind == Kind.ZEROING;
    }

    public boolean teaches() {
        return kind == Kind.DATUM || kind == Kind.LESSON || kind == Kind.REVISION;
    }

    public double seconds() {
        return sketch.isEmpty() ? Double.NaN : sketch.get().moment().time();
    }
}
