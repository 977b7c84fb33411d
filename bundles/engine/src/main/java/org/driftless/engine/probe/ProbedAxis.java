package org.driftless.engine.probe;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.engine.Cutting;
import org.driftless.engine.Event;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Production;
import org.driftless.engine.Receipt;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Probing;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Outcome;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.engine.memory.Sketch;
import org.driftless.engine.memory.Spot;
import org.driftless.engine.offset.Axis;
import org.driftless.engine.predict.Correction;
import org.driftless.engine.predict.Estimate;
import org.driftless.engine.predict.Models;
import org.driftless.engine.report.Findings;
import org.driftless.engine.trust.Sensors;
import org.driftless.engine.work.Context;
import org.driftless.estimator.Posterior;
import org.driftless.model.Grid;
import org.jspecify.annotations.Nullable;

/** One axis's measurements: into the {@link ProbeBook}, and what the model that compensates makes of them. */
public final class ProbedAxis {
    /** The seconds for which a measurement waits for the journal, as after a start, and its receipt for the model. */
    private static final double PATIENCE = 60;

    /** Without a band nothing says when a probe is due, so one is asked for each hour, as shops do. */
    private static final Duration BLIND_INTERVAL = Duration.ofHours(1);

    /** A measurement that has yet to be stored, or to be judged. */
    private static final class Arrival {
        final CompletableFuture<Receipt> receipt = new CompletableFuture<>();
        final SensorWitness witness;
        final double since;
        Measurement measurement;

        @Nullable
        CompletableFuture<Optional<String>> stored;

        Arrival(Measurement measurement, SensorWitness witness, double since) {
            this.measurement = measurement;
            this.witness = witness;
            this.since = since;
        }
    }

    private final Context context;
    private final Memory memory;
    private final Models models;
    private final Sensors sensors;
    private final List<Arrival> arrivals = new ArrayList<>();
    private Standing standing;
    private Optional<Correction.Judged> judged = Optional.empty();
    private boolean offsetIsUnderWay;

    ProbedAxis(Context context, Memory memory, Models models, Sensors sensors, Probing probing) {
        this.context = context;
        this.memory = memory;
        this.models = models;
        this.sensors = sensors;
        standing = Standing.of(memory.probes().book(), memory.channels().epoch(), probing);
    }

    public Probing probing() {
        return standing.probing();
    }

    void reconfigure(Probing changed) {
        standing = Standing.of(memory.probes().book(), memory.channels().epoch(), changed);
    }

    @SuppressWarnings("ReferenceEquality")
    private Standing standing() {
        if (standing.book() != memory.probes().book()
                || standing.epoch() != memory.channels().epoch()) {
            reconfigure(probing());
        }
        return standing;
    }

    /** The model's estimate, with no more correction than is allowed; none while the probes are lost. */
    public Estimate estimate() {
        return memory.probes().isLost(probing().axis())
                ? Estimate.NONE
                : models.estimate(probing().axis()).bounded(probing().maxCorrection());
    }

    /** Where a result that comes now was taken, unless some positions are given.  */
    public Spot spot(Axis axis, Map<String, Double> given) {
        Map<String, Double> place = new LinkedHashMap<>();
        List<String> units = new ArrayList<>(List.of(axis.offset().unit()));
        for (Grid.Position position : axis.offset().grid().positions()) {
            double at = given.getOrDefault(position.name(), position.first());
            if (!position.wraps() && Math.abs(at - position.first() - position.span() / 2) > position.span()) {
                throw new InputException(
                        "probe " + probing().axis(),
                        Text.number(at) + " " + position.unit() + " is far outside the knots " + position,
                        "Check the place and its unit");
            }
            units.add(position.unit().symbol());
            String source = probing().where().getOrDefault(position.name(), "");
            place.put(
                    position.name(),
                    given.containsKey(position.name())
                            ? at
                            : source.isEmpty()
                                    ? Double.NaN
                                    : Unit.parse(source, position.unit().symbol())
                                            .orElseGet(() -> sensors.value(source, position.unit())));
        }
        return new Spot(place, units, axis.applied(new Spot(place, units, 0).coordinates()));
    }

    /** Takes what was left at a time, as somebody has measured it. */
    public CompletableFuture<Receipt> offer(double left, Instant time, Spot spot) {
        return offer(time, spot, left, Optional.empty());
    }

    /** Takes a raw result from the control. The first at a place sets the datum there. */
    public CompletableFuture<Receipt> offerRaw(double raw, Spot spot) {
        Optional<Measurement> before = arrivals.stream()
                .map(one -> one.measurement)
                .filter(one -> one.wired().isPresent() && one.spot().isAt(spot))
                .findAny()
                .or(() -> standing().datumAt(spot));
        if (before.isEmpty() && memory.probes().isLost(probing().axis())) {
            return told(new Receipt(
                    probing().axis(), spot, Double.NaN, Judgement.of(Outcome.KEPT), ", since the datum is lost"));
        }
        double datum =
                before.flatMap(Measurement::wired).map(Measurement.Wired::datum).orElse(raw);
        return offer(
                context.clock().now(),
                new Spot(before.map(Measurement::spot).orElse(spot).place(), spot.units(), spot.applied()),
                (raw - datum) * probing().scale() + 0.0,
                Optional.of(
                        new Measurement.Wired(probing().source(), raw, probing().scale(), datum, before.isEmpty())));
    }

    private CompletableFuture<Receipt> offer(Instant time, Spot spot, double left, Optional<Measurement.Wired> wired) {
        return offer(new Measurement(
                0,
                probing().axis(),
                memory.channels().epoch(),
                time,
                context.clock().now(),
                spot,
                left,
                wired,
                Optional.empty(),
                false));
    }

    /** Takes a gauge's result, if this is a size. */
    public CompletableFuture<Receipt> offer(Size size, GaugeResult result, Cutting cutting) {
        return offer(PartMeasurement.of(
                size,
                result,
                cutting,
                sensors,
                memory.channels().epoch(),
                context.clock().now()));
    }

    private CompletableFuture<Receipt> offer(Measurement measurement) {
        Arrival arrival =
                new Arrival(measurement, new SensorWitness(context, memory, models, sensors), context.seconds());
        arrivals.add(arrival);
        arrivals.removeIf(one -> advance(one, false));
        return arrival.receipt;
    }

    private CompletableFuture<Receipt> told(Receipt receipt) {
        context.tell(Event.Kind.PROBE, receipt.toString());
        return CompletableFuture.completedFuture(receipt);
    }

    /** Call it in each cycle. */
    void follow(boolean isUnderWay) {
        offsetIsUnderWay = isUnderWay;
        Optional<Correction.Judged> now =
                models.prediction().map(last -> last.judged().get(probing().axis()));
        if (!now.equals(judged)) {
            judged = now;
            now.ifPresent(own -> memory.probes().note(own.bySerial()));
        }
        arrivals.removeIf(one -> advance(one, context.seconds() - one.since > PATIENCE));
    }

    /** Stores what still waits. */
    void close() {
        arrivals.removeIf(one -> advance(one, true));
    }

    /** Stores a measurement as soon as its signals are known, and gives its receipt once it is judged. Returns whether that is done. */
    private boolean advance(Arrival arrival, boolean overdue) {
        Measurement one = arrival.measurement;
        if (arrival.stored == null) {
            Optional<Sketch> sketch = memory.journal()
                    .sketch(one.time())
                    .filter(any -> memory.channels().hasReference()
                            && arrival.measurement.epoch() == memory.channels().epoch());
            boolean isNow = !one.time().isBefore(one.arrived())
                    && !one.setsDatum()
                    && one.gauged().isEmpty();
            if (one.wired().isEmpty() && standing().has(one)) {
                return arrival.receipt.complete(new Receipt(
                        one.axis(), one.spot(), one.left(), Judgement.of(Outcome.REPEAT), "", one.gauged()));
            } else if (!overdue
                    && (!memory.journal().isCurrent()
                            || (isNow
                                    && sketch.filter(own -> arrival.witness.isHearing(
                                                    probing().axis(), arrival.measurement.error(), own))
                                            .isPresent()))) {
                return false;
            }
            one = new Measurement(
                    memory.probes().nextSerial(),
                    one.axis(),
                    one.epoch(),
                    one.time(),
                    one.arrived(),
                    one.spot(),
                    one.left(),
                    one.wired(),
                    arrival.witness.cleared().or(() -> sketch).map(Sketch::bridged),
                    false,
                    one.gauged());
            arrival.measurement = one;
            arrival.stored = memory.probes().add(one);
        }
        boolean hasModel = models.takes(probing().axis());
        if (!overdue
                && (hasModel || models.onTrial().isPresent())
                && judged.map(Correction.Judged::lastSerial).orElse(0L) < one.serial()) {
            return false;
        }
        Judgement judgement = memory.probes().book().judgementOf(one);
        Receipt receipt = told(new Receipt(
                        one.axis(),
                        one.spot(),
                        one.left(),
                        judgement,
                        judgement.outcome() == Outcome.KEPT
                                ? (hasModel
                                        ? (one.gauged().isPresent()
                                                ? ", since it is in the dead zone, or the model has no value for that time"
                                                : ", since the model has no value for that time")
                                        : " until there is a model")
                                : one.setsDatum() && offsetIsUnderWay
                                        ? ". The offset has not arrived, and later probes will bring the axis back to where it is now"
                                        : "",
                        one.gauged()))
                .join();
        Future<?> unused = arrival.stored.thenAccept(failure -> arrival.receipt.complete(receipt.with(
                failure.map(reason -> ", but it cannot be stored: " + reason).orElse(""))));
        return true;
    }

    public Future<Optional<String>> command(Command.Kind kind) {
        close();
        return memory.probes()
                .add(new Command(
                        memory.probes().nextSerial(),
                        probing().axis(),
                        kind,
                        context.clock().now()));
    }

    /** Whether a probe is needed now, and could be used. */
    boolean isWanted() {
        Standing now = standing();
        boolean inDoubt = now.suspect()
                .filter(one -> now.book().judgementOf(one).doubt() == Judgement.Doubt.OPEN)
                .isPresent();
        if (!arrivals.isEmpty()
                || (!inDoubt && Double.isInfinite(probing().tolerance()))
                || Double.isNaN(estimate().corrected())) {
            return false;
        } else if (probing().wired().isPresent() && now.datums().isEmpty()) {
            // A datum fixes the axis where it is, so it must wait for the offset.
            return !offsetIsUnderWay;
        }
        double band = models.estimate(probing().axis()).probedBand();
        return inDoubt
                || (Double.isNaN(band)
                        ? now.latest().stream()
                                .allMatch(last -> Duration.between(
                                                        last.time(),
                                                        context.clock().now())
                                                .abs()
                                                .compareTo(BLIND_INTERVAL)
                                        >= 0)
                        : band > Math.max(probing().tolerance(), Posterior.NARROW));
    }

    public Status.Probed status() {
        Standing now = standing();
        Optional<Measurement> last = now.newest();
        return new Status.Probed(
                estimate().correction(),
                !now.datums().isEmpty(),
                isWanted(),
                last.map(Measurement::time),
                last.map(one -> now.book().judgementOf(one).outcome().toString()),
                now.results(),
                probing().wired().isPresent());
    }

    Production.SizeStatus status(Size size) {
        Optional<Measurement> last = standing().newest();
        return new Production.SizeStatus(
                size, last, last.map(one -> standing.book().judgementOf(one).outcome()));
    }

    void report(Findings found) {
        String subject = "probe " + probing().axis();
        Optional<Measurement> suspect = standing().suspect();
        if (memory.probes().isLost(probing().axis())) {
            found.add(Code.PROBES_LOST, subject, "state/probes.log lacks its last entries, so the offset holds");
        } else if (suspect.isPresent()) {
            standing.report(found, suspect.get());
        } else if (models.estimate(probing().axis()).largestCorrection()
                > probing().maxCorrection()) {
            found.add(Code.PROBE_AT_LIMIT, subject, "the probes ask for more than max-correction");
        }
    }
}
