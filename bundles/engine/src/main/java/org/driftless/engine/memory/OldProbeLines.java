package org.driftless.engine.memory;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.Settings;

/** Reads formats 1 and 2 of the probe log, in which an entry is a verdict and a command too, and names the datum that holds after it. */
record OldProbeLines(List<Entry> entries, Map<Long, Judgement> judgements) {
    void read(Settings line) {
        long serial = (long) line.number("serial");
        String axis = line.text("axis");
        String kind = line.text("kind");
        Instant time = Instant.parse(line.text("time"));
        Settings touch = line.section("touch");
        boolean isCommand = kind.equals("forget") || kind.equals("drop-datum");
        double applied = touch.number("applied", kind.equals("datum") ? -line.number("error") : 0);
        double left = line.number("error", 0) + applied;
        double raw = touch.number("raw", Double.NaN);
        Outcome outcome = isCommand
                ? Outcome.DATUM
                : Outcome.valueOf(kind.toUpperCase(Locale.ROOT).replace('-', '_'));
        // A forget entered each datum again, with no prediction. That is no measurement.
        boolean onlyDatum = isCommand || (line.has("touch") && !touch.has("predicted") && line.number("error") == 0);
        Measurement measurement = new Measurement(
                serial,
                axis,
                (int) line.number("epoch"),
                time,
                time,
                new Spot(ProbeLines.place(touch), List.of(), applied),
                left,
                ProbeLines.part(line, "datum")
                        .map(datum -> new Measurement.Wired(
                                ProbeLines.source(datum),
                                raw,
                                Double.NaN,
                                datum.number("position"),
                                outcome == Outcome.DATUM)),
                Optional.empty(),
                true);
        if (outcome == Outcome.REVISION || outcome == Outcome.WRONG_SIGN || outcome == Outcome.NO_ANSWER) {
            undoLast(axis);
        }
        if (!isCommand || line.has("datum")) {
            entries.add(measurement.with(ProbeLines.part(line, "sketch")
                    .filter(any -> outcome.isBelieved() && !onlyDatum)
                    .map(Sketch::read)
                    .map(own -> outcome == Outcome.ZEROING ? withPast(own, measurement) : own)));
        }
        if (isCommand) {
            entries.add(
                    new Command(serial, axis, kind.equals("forget") ? Command.Kind.FORGET : Command.Kind.DATUM, time));
        } else {
            judgements.put(
                    serial,
                    new Judgement(
                            outcome,
                            outcome == Outcome.SET_ASIDE ? Judgement.Doubt.OPEN : Judgement.Doubt.NONE,
                            line.number("surprise", Double.NaN)));
        }
    }

    /** A zeroing has only its own moment. It came within minutes of the reference or of a lesson, whose past it shares. */
    private Sketch withPast(Sketch moment, Measurement zeroing) {
        return new ProbeBook(entries, judgements)
                .measurements()
                .filter(one -> one.axis().equals(zeroing.axis()) && one.epoch() == zeroing.epoch())
                .flatMap(one -> one.sketch().stream())
                .reduce((earlier, later) -> later)
                .map(past -> new Sketch(
                        Stream.concat(past.samples().stream(), moment.samples().stream())
                                .toList(),
                        moment.references()))
                .filter(joined ->
                        joined.samples().get(0).columns().equals(moment.moment().columns()))
                .orElse(moment);
    }

    /** Sets aside what an entry has undone: the last lesson, and the zeroings since. */
    private void undoLast(String axis) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (entries.get(i) instanceof Measurement one
                    && one.axis().equals(axis)
                    && one.sketch().isPresent()) {
                Judgement was = requireNonNull(judgements.get(one.serial()));
                if (!one.setsDatum()) {
                    entries.set(i, one.with(Optional.empty()));
                    judgements.put(one.serial(), new Judgement(Outcome.SET_ASIDE, was.doubt(), was.innovation()));
                }
                if (was.outcome() != Outcome.ZEROING) {
                    return;
                }
            }
        }
    }
}
