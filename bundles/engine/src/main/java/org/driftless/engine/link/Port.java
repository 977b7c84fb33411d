package org.driftless.engine.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Target;
import org.driftless.engine.Event;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Section;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.lifecycle.Stage;
import org.jspecify.annotations.Nullable;

/** One adapter section. A better offer connects beside the present one, and takes over only once it reads as well. */
public final class Port {
    /** Once may be the network, and twice the same outage. */
    static final int STRIKES = 3;
    /** A write that was given up could still arrive, after a newer one. So many timeouts are waited for it to end. */
    private static final int WRITE_GRACE = 2 * STRIKES;

    private final Context context;

    private final Map<Future<?>, Double> abandonedWrites = new HashMap<>();
    private Section section;
    private @Nullable Connection current;
    private @Nullable Connection candidate;
    private boolean announced;
    private boolean settled;
    private int worseReads;
    /** Where each address is among the batch's points, and among its targets. */
    private Map<String, Integer> points = Map.of();

    private Map<String, Integer> targets = Map.of();
    private List<Write> due = new ArrayList<>();

    private record Write(int target, double raw, Consumer<Reading> stored) {}

    Port(Context context, Section section) {
        this.context = context;
        this.section = section;
    }

    public Section section() {
        return section;
    }

    void reconfigure(Section changed) {
        if (!section.hasSameLink(changed)) {
            close();
        }
        section = changed;
        Batch batch = changed.batch(context.clock());
        points = places(batch.points());
        targets = places(batch.targets().stream().map(Target::point).toList());
    }

    private static Map<String, Integer> places(List<Point> all) {
        return IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.toMap(i -> all.get(i).address(), i -> i, Math::min));
    }

    void startRead(List<AdapterOffer> offers) {

        List<AdapterOffer> usable = new ArrayList<>(offers);
        usable.removeIf(offer ->
                !offer.section().hasSameAdapter(section) || !stageOf(offer).isUsable());
        usable.sort(Comparator.comparingLong(AdapterOffer::bundleId));
        AdapterOffer best = usable.isEmpty() ? null : usable.get(usable.size() - 1);
        if (current != null && hasFailed(current) && usable.size() > 1 && current.offer.equals(best)) {
            reject(current, current.error);
            startRead(offers);
            return;
        }
        if (candidate != null && !candidate.offer.equals(best)) {
            candidate = drop(candidate);
        }
        if (current != null && !usable.contains(current.offer)) {
            current = drop(current);
        }
        if (best != null && current == null && candidate == null) {
            // After a restart too, one on trial has to match one that has served.
            current = connect(usable.stream()
                    .filter(offer -> stageOf(offer).hasTakenOver())
                    .reduce((older, newer) -> newer)
                    .orElse(usable.get(0)));
            announced = false;
        } else if (best != null && current != null && candidate == null && !current.offer.equals(best)) {
            candidate = connect(best);
            worseReads = 0;
        }
        if (current != null) {
            current.startRead();
        }
        if (candidate != null) {
            candidate.startRead();
        }
    }

    private Stage stageOf(AdapterOffer offer) {
        return context.life().stageOf(offer.bundleId());
    }

    private boolean hasFailed(Connection connection) {
        return connection.crashes >= STRIKES
                || (connection.losses >= STRIKES && stageOf(connection.offer) == Stage.TRIAL);
    }

    void finishRead(double deadline) {
        finish(deadline);
        if (candidate != null) {
            candidate.finish(Double.NEGATIVE_INFINITY);
            judge(candidate);
        }
        if (current != null && current.misfit && !settled) {
            settled = true;
            context.tell(Event.Kind.MISFIT, current.error, -1);
        }
        if (current != null && current.isUp() && !announced) {
            settled = true;
            announced = true;
            context.tell(Event.Kind.ACCEPTED, "adapter " + section.name() + " is connected", current.offer.bundleId());
        }
    }

    private void judge(Connection trial) {
        boolean comparable = current != null && current.isUp();
        if (trial.fresh && (current == null || good(trial) >= good(current))) {
            // Its read may be older than the last write of the other link, so it reads again before it writes.
            trial.fresh = false;
            if (current != null) {
                drop(current);
            }
            current = trial;
            candidate = null;
            announced = false;
        } else if (trial.fresh && !trial.readings.contains(Reading.AWAITED) && ++worseReads >= STRIKES) {
            reject(trial, "it reads fewer signals than the running one");
        } else if (trial.crashes >= STRIKES || (comparable && trial.failures >= STRIKES)) {
            reject(trial, trial.error);
        }
    }

    private static long good(Connection connection) {
        return connection.readings.stream().filter(Reading::isGood).count();
    }

    private void reject(Connection failed, String reason) {
        String text = "adapter " + section.name() + " failed: " + reason;
        context.life().failed(failed.offer.bundleId(), text);
        context.tell(Event.Kind.REJECTED, text, failed.offer.bundleId());
    }

    private Connection connect(AdapterOffer offer) {
        return new Connection(context, section, offer, write -> abandonedWrites.put(write, context.seconds()));
    }

    private static @Nullable Connection drop(Connection connection) {
        connection.close();
        return null;
    }

    /** The latest raw reading of one of the batch's points. */
    public Reading reading(Point point, double maxAge) {
        if (current == null || !current.isUp()) {
            return Reading.bad("adapter " + section.name() + " is down");
        }
        return context.seconds() - current.readAt > maxAge && !current.fresh
                ? Reading.stale("adapter " + section.name() + " is not answering")
                : current.readings.get(requireNonNull(points.get(point.address())));
    }

    /** Whether the device has just been read, and no earlier write can still arrive. */
    public boolean canWrite() {
        if (!abandonedWrites.isEmpty()) {
            abandonedWrites
                    .entrySet()
                    .removeIf(write -> write.getKey().isDone()
                            || context.seconds() - write.getValue() > WRITE_GRACE * section.timeout());
        }
        return current != null && current.fresh && abandonedWrites.isEmpty();
    }

    /** Adds a value to this cycle's write. What was stored is handed over, unless the write cannot be made. */
    public void write(Point target, double raw, Consumer<Reading> stored) {
        due.add(new Write(requireNonNull(targets.get(target.address())), raw, stored));
    }

    void startWrite() {
        List<Write> writes = due;
        due = new ArrayList<>(writes.size());
        if (current != null && canWrite() && !writes.isEmpty()) {
            double[] values = new double[targets.size()];
            Arrays.fill(values, Double.NaN);
            writes.forEach(write -> values[write.target] = write.raw);
            current.startWrite(
                    values, stored -> writes.forEach(write -> write.stored.accept(stored.get(write.target))));
        }
    }

    void finish(double deadline) {
        if (current != null) {
            current.finish(deadline);
        }
    }

    public boolean isUp() {
        return current != null && current.isUp();
    }

    /** Whether it is up and has been read lately, if not in this very cycle. */
    public boolean isAnswering(double patience) {
        return current != null
                && current.isUp()
                && abandonedWrites.isEmpty()
                && context.seconds() - current.readAt <= patience;
    }

    /** The bundle that serves it, or -1. */
    long bundleId() {
        return current == null ? -1 : current.offer.bundleId();
    }

    Status.AdapterStatus status() {
        return new Status.AdapterStatus(section.name(), section.type(), isUp(), bundleId());
    }

    /** How many of the device's seconds pass in one of the clock's. */
    public double speed() {
        return current == null ? 1 : current.speed;
    }

    void report(Findings found, double patience) {
        String subject = "adapter " + section.name();
        if (current == null) {
            found.add(
                    Code.ADAPTER_MISSING, subject, "no adapter of type " + Text.quote(section.type()) + " is running");
        } else if (!current.isUp()) {
            found.add(
                    current.phase == Connection.Phase.DOWN ? Code.ADAPTER_DOWN : Code.ADAPTER_CONNECTING,
                    subject,
                    current.error);
        } else if (!isAnswering(patience) && !section.offsets().isEmpty()) {
            found.add(Code.ADAPTER_SLOW, subject, "a call has no answer yet, so its offsets hold");
        }
        if (current != null) {
            current.warnings.forEach(warning -> found.note(subject + ": " + warning));
        }
    }

    /** Returns what is still running. */
    List<Future<?>> close() {
        List<Connection> open =
                Stream.of(current, candidate).filter(Objects::nonNull).toList();
        open.forEach(Connection::close);
        current = null;
        candidate = null;
        return open.stream()
                .flatMap(connection -> connection.unfinished().stream())
                .toList();
    }
}
