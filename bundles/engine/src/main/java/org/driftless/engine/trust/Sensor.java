package org.driftless.engine.trust;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.memory.Journal;
import org.driftless.engine.trust.Trust.Evidence;

/** The {@link Trust} in one signal, as its own past gives it. {@link CrossCheck} adds what the other signals say. */
public final class Sensor {
    /** For so many seconds after a jump, a structure moves by less than {@link Plausibility#NEAR}. */
    private static final double FRESH_JUMP = 180;
    /** Across a longer gap, cooling could look like a jump being undone. */
    private static final double LONGEST_REPAIR = 600;
    /** The seconds within which a slow module has scanned all its channels. */
    static final double ONE_SCAN = 30;

    /** Why a sensor's next believed value need not follow from its last. */
    enum Arrival {
        RUNNING,
        /** The machine may have cooled while no process ran. */
        RESTARTED,
        /** It is a log's, whose first reading needs no settling. */
        LOGGED,
        /** An edit may have pointed it at another module, so it has to read on as it did. */
        REWIRED
    }

    private record Leap(double kelvin, double time) {}

    final Readings readings;
    private final SettlingWindow settling = new SettlingWindow();
    private Arrival arrival;
    private Trust trust;
    private StoredTrust stored;
    /** When the trust last changed. */
    private double since;

    private double lastBelieved;
    private double believedAt;
    /** The last believed value. While the sensor is off by a jump, this goes on with every change but the jumps. */
    private double expected;
    /** Where it was seen before heat could have taken it there. A gap does not make that possible. */
    private double tooSoon;

    private Leap leap = new Leap(0, Double.NEGATIVE_INFINITY);

    Sensor(Signal signal, StoredTrust stored, Journal.Last last, Arrival arrival) {
        this.stored = stored;
        this.arrival = arrival;
        trust = stored.trust().isDoubted() ? stored.trust() : Trust.SILENT;
        tooSoon = stored.trust() == Trust.SETTLING ? stored.shown() : Double.NaN;
        expected = trust.isDoubted() ? stored.expected() : last.raw();
        lastBelieved = Double.NaN;
        believedAt = -last.age();
        readings = new Readings(signal, trust.isDoubted() ? stored.shown() : last.raw(), last.age());
        reconfigure(signal, false);
    }

    void reconfigure(Signal signal, boolean otherDevice) {
        readings.limits = new Plausibility(signal);
        // The departure was measured in another scale. If it is real, it is found again.
        if ((trust == Trust.CREPT && stored.kelvin() != limits().kelvin())
                || (trust.isDoubted() && !isThermal() && trust != Trust.FROZEN)) {
            trust = Trust.SILENT;
            expected = readings.last;
            stored = StoredTrust.clean(stored.leeway());
        }
        if (otherDevice && !trust.isDoubted()) {
            arrival = Arrival.REWIRED;
            weigh(Evidence.NO_READING);
        }
    }

    /** Takes this cycle's reading. Once every sensor has, {@link CrossCheck} has each judged. */
    void read(Reading raw, double seconds, double speed) {
        readings.take(raw, seconds, speed).ifPresentOrElse(this::follow, () -> {
            settling.clear();
            weigh(Evidence.NO_READING);
        });
    }

    private void follow(Readings.Step step) {
        double raw = readings.last;
        if (trust == Trust.FROZEN && raw != step.from()) {
            believedAt = Math.min(believedAt, readings.now - readings.flatline.seconds());
            readings.flatline.restart();
            weigh(Evidence.MOVES);
        } else if (trust == Trust.JUMPED) {
            boolean undone = step.afterGap() && step.seconds() <= LONGEST_REPAIR && limits().isNear(raw, expected);
            expected += step.smooth() && !undone ? raw - step.from() : 0;
        } else if (trust == Trust.TRUSTED && !step.smooth()) {
            weigh(Evidence.LEAPS);
        }
        if (limits().apart(raw, step.from()) > Plausibility.NEAR) {
            leap = new Leap(shift(), readings.now);
        }
        if (step.isNew() && trust != Trust.TRUSTED) {
            settling.add(raw, readings.now, limits());
        }
        readings.flatline.add(raw, step.afterGap() ? 0 : readings.elapsed);
    }

    /** Weighs the reading against the sensor's own past. The test says whether all the others have leapt by so many K too. */
    void judge(DoublePredicate othersLeapt) {
        double raw = readings.raw();
        if (Double.isNaN(raw)) {
            return;
        }
        if (trust == Trust.SILENT || trust == Trust.SETTLING) {
            since = trust == Trust.SILENT ? readings.now : since;
            weigh(newcomer(raw, othersLeapt));
        } else if (trust == Trust.JUMPED && hasReturned(raw)) {
            weigh(Evidence.RETURNS);
        }
        if (trust == Trust.TRUSTED) {
            expected = raw;
            lastBelieved = raw;
            believedAt = readings.now;
            readings.trend.add(raw, readings.elapsed, limits());
        } else if (trust.isDoubted()
                && settling.isSteady()
                && !limits().isNear(raw, stored.shown())
                && (trust != Trust.CREPT || wayBack() < 0)) {
            remember();
        }
    }

    /** Doubts it for having crept by so many K from what the others suggest, or notes that they have gone further from it. */
    void depart(double kelvin) {
        double suggested = readings.last - kelvin / limits().kelvin();
        if (trust != Trust.CREPT) {
            expected = suggested;
            weigh(Evidence.DEPARTS);
        } else if ((suggested - expected) * (expected - stored.shown()) > 0 && !limits().isNear(suggested, expected)) {
            expected = suggested;
            stored = new StoredTrust(trust, expected, stored.shown(), stored.kelvin(), stored.leeway());
        }
    }

    /** The K by which one that crept has come back from the farthest that it went. */
    private double wayBack() {
        double moved = readings.above(stored.shown());
        return stored.expected() == stored.shown()
                ? Math.abs(moved)
                : moved * Math.signum((stored.expected() - stored.shown()) * limits().kelvin());
    }

    /**
     * Whether it was the others that closed the gap, to so many K. A machine that pauses comes to agree with a loose sensor, and that
     * proves nothing.
     */
    boolean wasOnlyMet(double departure) {
        double half = Math.max(Plausibility.NEAR, limits().apart(stored.expected(), stored.shown()) / 2);
        return wayBack() < half && !(Math.abs(departure) >= half);
    }

    private Evidence newcomer(double raw, DoublePredicate othersLeapt) {
        double unseen = Math.max(1, readings.now - believedAt);
        if (arrival != Arrival.LOGGED && !readings.isLive()) {
            return Evidence.LEAPS;
        } else if (!isThermal()) {
            return limits().allowsStep(expected, raw, readings.now - believedAt) ? Evidence.CONTINUES : Evidence.LEAPS;
        } else if (limits().isNear(expected, raw, unseen) || (arrival == Arrival.LOGGED && Double.isNaN(expected))) {
            return Evidence.CONTINUES;
        }
        boolean replaced = arrival == Arrival.REWIRED && unseen <= ONE_SCAN;
        boolean cooled = arrival == Arrival.RESTARTED && limits().isCooling(expected, raw, readings.reference);
        tooSoon = replaced || !(cooled || limits().allowsGap(expected, raw, unseen)) ? raw : tooSoon;
        boolean whereItLeapt =
                limits().apart(raw, tooSoon) <= Math.max(Plausibility.NEAR, limits().apart(raw, expected) / 4);
        if (!settling.isSteady()) {
            // A leap is stored once it has stood for a second. Spikes would wear the disk.
            if (whereItLeapt && readings.now - settling.since() >= 1 && stored.trust() == Trust.SILENT) {
                stored = new StoredTrust(Trust.SETTLING, expected, tooSoon, limits().kelvin(), stored.leeway());
            }
            return Evidence.LEAPS;
        }
        // Wandering about earns little more room than a moment does.
        unseen = Math.min(settling.since(), since + SettlingWindow.SECONDS) - believedAt;
        boolean possible = !whereItLeapt && (cooled || limits().allowsGap(expected, settling.typical(), unseen));
        return possible || (!replaced && othersLeapt.test(shift())) ? Evidence.SETTLES : Evidence.STAYS_AWAY;
    }

    private boolean hasReturned(double raw) {
        double unseen = readings.now - believedAt;
        return limits().apart(raw, expected)
                        <= Math.min(Plausibility.NEAR, limits().apart(stored.shown(), stored.expected()) / 2)
                || (unseen <= FRESH_JUMP && limits().isNear(lastBelieved, raw, unseen));
    }

    void weigh(Evidence evidence) {
        Trust before = trust;
        trust = trust.after(evidence);
        if (trust == before) {
            return;
        }
        since = readings.now;
        if (trust != Trust.TRUSTED ? before == Trust.TRUSTED || before == Trust.FROZEN : evidence != Evidence.SETTLES) {
            settling.clear();
        }
        if (trust == Trust.TRUSTED || trust.isDoubted()) {
            expected = trust == Trust.TRUSTED ? readings.last : expected;
            tooSoon = Double.NaN;
            arrival = Arrival.RUNNING;
        }
        if (trust == Trust.TRUSTED || trust.isDoubted() || before.isDoubted()) {
            remember();
        }
    }

    private void remember() {
        stored = trust.isDoubted()
                ? new StoredTrust(trust, expected, readings.last, limits().kelvin(), stored.leeway())
                : StoredTrust.clean(stored.leeway());
    }

    /** Sets its departure from the others, in K, that is no fault. */
    void allow(double leeway) {
        stored = new StoredTrust(stored.trust(), stored.expected(), stored.shown(), stored.kelvin(), leeway);
    }

    Signal signal() {
        return limits().signal();
    }

    Plausibility limits() {
        return readings.limits;
    }

    boolean isThermal() {
        return limits().isThermal();
    }

    Trust trust() {
        return trust;
    }

    StoredTrust stored() {
        return stored;
    }

    /** The raw reading if it is believed, or NaN. */
    double believed() {
        return trust == Trust.TRUSTED ? readings.last : Double.NaN;
    }

    /** The typical raw value of the readings by which it last earned trust. */
    double settled() {
        return settling.isSteady() ? settling.typical() : believed();
    }

    /** Believed as it reads, such a sensor would have the whole jump count as heat. */
    boolean jumpedFromItsReference() {
        return trust == Trust.JUMPED && limits().isNear(expected, readings.reference);
    }

    /** By how many K it has jumped. */
    double shift() {
        return readings.above(expected);
    }

    /** By how many K it has leapt within so many seconds; zero if it has not. */
    double leapWithin(double seconds) {
        return trust == Trust.SETTLING
                ? shift()
                : readings.now - leap.time <= Math.max(seconds, 2 * readings.elapsed) ? leap.kelvin : 0;
    }

    Reading reading() {
        return fault().map(fault ->
                        fault.code() == Code.SIGNAL_STALE ? Reading.stale(fault.reason()) : Reading.bad(fault.reason()))
                .orElseGet(() -> Reading.good(signal().value(readings.last), readings.stamp()));
    }

    Optional<SensorFault> fault() {
        return readings.unusable().or(() -> SensorFault.of(trust, signal(), expected, readings.last));
    }
}
