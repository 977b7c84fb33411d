package org.driftless.engine.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Probing;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.Outcome;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.Spot;
import org.driftless.engine.report.Findings;

/**
 * Where one axis's measurements stand, under the present reference.
 *
 * @param datums the last result from the control at each place that has a datum
 * @param latest the last measurement that counts at each place, the newest first
 * @param results the last few of all
 */
record Standing(
        ProbeBook book,
        int epoch,
        Probing probing,
        List<Measurement> datums,
        List<Measurement> latest,
        List<Status.Result> results) {
    private static final int RESULTS = 32;

    /** A time such as "40min ago" is a little later when it is typed again. With no time, it is the same within the lag of a bearing. */
    private static final Duration SAME_TIME = Duration.ofMinutes(2);

    private static final Duration TYPED_AGAIN = Duration.ofMinutes(10);

    static Standing of(ProbeBook book, int epoch, Probing probing) {
        List<Measurement> all = book.measurements()
                .filter(one -> one.axis().equals(probing.axis()))
                .toList();
        List<Measurement> counting = book.since(probing.axis(), Command.Kind.FORGET).stream()
                .filter(one -> one.epoch() == epoch)
                .toList();
        // The calendar may have been set between two of them, and the machine's own time is never.
        Comparator<Measurement> inTime =
                counting.stream().anyMatch(one -> one.sketch().isEmpty())
                        ? Comparator.comparing(Measurement::time)
                        : Comparator.comparingDouble(Measurement::seconds);
        return new Standing(
                book,
                epoch,
                probing,
                lastAtEachPlace(book.since(probing.axis(), Command.Kind.DATUM).stream()
                        .filter(one -> one.epoch() == epoch
                                && one.wired()
                                        .filter(own -> own.source().equals(probing.source()))
                                        .isPresent())),
                lastAtEachPlace(counting.stream().sorted(inTime)),
                all.stream()
                        .skip(Math.max(0, all.size() - RESULTS))
                        .map(one -> new Status.Result(
                                one.serial(),
                                one.time(),
                                one.wired().map(own -> own.raw() * own.scale()).orElse(one.left()),
                                one.left(),
                                one.spot().applied(),
                                one.spot().place(),
                                book.judgementOf(one).outcome().toString()))
                        .toList());
    }

    private static List<Measurement> lastAtEachPlace(Stream<Measurement> inOrder) {
        List<Measurement> last = new ArrayList<>();
        inOrder.forEach(one -> {
            last.removeIf(earlier -> earlier.spot().isAt(one.spot()));
            last.add(0, one);
        });
        return last;
    }

    Optional<Measurement> newest() {
        return latest.isEmpty() ? Optional.empty() : Optional.of(latest.get(0));
    }

    Optional<Measurement> datumAt(Spot spot) {
        return datums.stream().filter(one -> one.spot().isAt(spot)).findFirst();
    }

    /** Whether a typed measurement has been entered before, and not forgotten. */
    boolean has(Measurement typed) {
        return book.since(probing.axis(), Command.Kind.FORGET).stream()
                .anyMatch(one -> isSamePart(one, typed)
                        .orElseGet(() -> one.wired()
                                        .filter(own -> !Double.isNaN(own.raw()))
                                        .isEmpty()
                                && Math.abs(one.left() - typed.left()) < 1e-9
                                && one.spot().isAt(typed.spot())
                                && Duration.between(one.time(), typed.time())
                                                .abs()
                                                .compareTo(
                                                        typed.time().equals(typed.arrived()) ? TYPED_AGAIN : SAME_TIME)
                                        < 0));
    }

    /** None unless a source or the parts' numbers tell. Two parts may well have the same size. */
    private static Optional<Boolean> isSamePart(Measurement old, Measurement come) {
        if (old.gauged().isEmpty() || come.gauged().isEmpty()) {
            return Optional.empty();
        }
        Gauged one = old.gauged().get();
        Gauged other = come.gauged().get();
        if (!one.gauge().equals(other.gauge()) || one.value() != other.value()) {
            return Optional.of(false);
        } else if (!other.source().isEmpty() && one.source().equals(other.source())) {
            return Optional.of(true);
        } else if (!Double.isNaN(one.part() + other.part()) && one.part() != other.part()) {
            return Optional.of(false);
        }
        // With no time, a result that came by itself is that of the next part.
        return Optional.of(false)
                .filter(any -> !other.source().isEmpty() && !old.time().equals(come.time()));
    }

    /** The last measurement of a place, if something is wrong with it. A datum that has been dropped takes that with it. */
    Optional<Measurement> suspect() {
        for (Measurement one : latest) {
            Judgement judgement = book.judgementOf(one);
            if ((!judgement.outcome().isBelieved() || judgement.doubt() != Judgement.Doubt.NONE)
                    && (one.wired().isEmpty() || datumAt(one.spot()).isPresent())) {
                return Optional.of(one);
            }
        }
        return Optional.empty();
    }

    void report(Findings found, Measurement suspect) {
        String subject = "probe " + probing.axis();
        Judgement judgement = book.judgementOf(suspect);
        String distance = Text.format(
                "it was %.1f um from what was expected%s",
                judgement.innovation(), suspect.spot().describe());
        boolean typed = suspect.wired().isEmpty();
        if (judgement.outcome() == Outcome.WRONG_SIGN) {
            found.add(
                    Code.PROBE_WRONG_SIGN,
                    subject,
                    "corrections made what is left grow, as with a wrong sign, so they are undone");
        } else if (judgement.outcome() == Outcome.NO_ANSWER) {
            found.add(Code.PROBE_NO_ANSWER, subject, "its result does not answer to corrections, so they are undone");
        } else if (judgement.doubt() == Judgement.Doubt.FAR) {
            found.add(
                    Code.PROBE_SET_ASIDE,
                    subject,
                    distance + ", which is no drift",
                    typed
                            ? "Check the value, its unit and its sign, and enter the right one"
                            : "Check the stylus, the result's unit and the datum's position; if one has changed, run 'driftless datum'");
        } else {
            found.add(
                    Code.PROBE_SET_ASIDE,
                    subject,
                    distance + (judgement.outcome().isBelieved() ? ", and counts only in part" : ", and is set aside"),
                    typed
                            ? "Measure the next part. If this one was cut before the last correction, enter it again with its time"
                            : "Clean the datum and probe again; after a stylus change, run 'driftless datum'");
        }
    }
}
