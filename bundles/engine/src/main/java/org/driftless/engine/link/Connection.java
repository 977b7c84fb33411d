package org.driftless.engine.link;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.machine.Section;
import org.driftless.engine.work.Context;
import org.driftless.engine.work.Worker;
import org.driftless.engine.work.Workers;
import org.jspecify.annotations.Nullable;

/** One adapter's link, kept up: calls run on a worker under a deadline, and a lost link is opened again. */
final class Connection {
    /** The pause before a new try doubles: from half a usual cycle, to what still lets a link be back within ten seconds. */
    private static final double FIRST_RETRY = 0.25;

    private static final double LONGEST_RETRY = 4;

    /** Whether the device has answered. */
    enum Phase {
        CONNECTING,
        UP,
        DOWN
    }

    final AdapterOffer offer;
    /** The latest read; empty while the link is down. */
    List<Reading> readings = List.of();

    double readAt;
    /** Whether the readings came after the last write, and in this cycle. */
    boolean fresh;

    Phase phase = Phase.CONNECTING;
    /** Why it is not up. */
    String error = "connecting";
    /** The adapter's {@link Adapter#speed}. */
    volatile double speed = 1;

    volatile List<String> warnings = List.of();

    /** Whether the device showed that the machine file is wrong. */
    boolean misfit;

    int failures;
    /** The failures that were no lost link, but a bug or a hang. */
    int crashes;
    /** How often it has gone down after being up. */
    int losses;

    private final Context context;
    private final Section section;
    private final Batch batch;
    private final Consumer<Future<?>> abandonedWrites;
    private final List<Future<?>> stuck = new ArrayList<>();
    private @Nullable Attempt attempt;
    private @Nullable CompletableFuture<List<Reading>> call;
    private @Nullable Consumer<List<Reading>> afterWrite;
    private boolean worthWaiting;
    private double calledAt;
    private double retryAt = Double.NEGATIVE_INFINITY;

    Connection(Context context, Section section, AdapterOffer offer, Consumer<Future<?>> abandonedWrites) {
        this.context = context;
        this.section = section;
        this.offer = offer;
        this.abandonedWrites = abandonedWrites;
        batch = section.batch(context.clock());
    }

    boolean isUp() {
        return phase == Phase.UP;
    }

    void startRead() {
        fresh = false;
        collect();
        stuck.removeIf(Future::isDone);
        if (call != null || fresh) {
            return;
        }
        if (attempt == null && context.seconds() >= retryAt && stuck.size() < Port.STRIKES) {
            attempt = new Attempt(context.workers().start(section.name()));
        }
        Attempt current = attempt;
        if (current != null) {
            begin(current.worker.submit(() -> List.copyOf(current.open().read())), null);
        }
    }

    /** Writes, and then hands over what was stored. Only allowed while the readings are fresh. */
    void startWrite(double[] values, Consumer<List<Reading>> stored) {
        Attempt current = requireNonNull(attempt);
        fresh = false;
        begin(current.worker.submit(() -> List.copyOf(current.open().write(values))), stored);
    }

    private void begin(CompletableFuture<List<Reading>> started, @Nullable Consumer<List<Reading>> stored) {
        call = started;
        afterWrite = stored;
        calledAt = context.seconds();
        worthWaiting = failures == 0;
    }

    /** Waits for a call that began in this cycle. One that is late costs the cycle only once. */
    void finish(double deadline) {
        if (call != null && attempt != null && worthWaiting) {
            attempt.worker.await(call, deadline - context.seconds());
        }
        worthWaiting = false;
        collect();
    }

    private void collect() {
        CompletableFuture<List<Reading>> done = call;
        if (done == null) {
            return;
        }
        if (!done.isDone()) {
            // Opening takes several exchanges, and an adapter's own timeout gives the better message.
            if (context.seconds() - calledAt > section.timeout() * (isUp() ? 1 : 3)) {
                fail("no answer within " + Text.number(section.timeout()) + " s", true);
            }
            return;
        }
        Throwable failure = Context.failureOf(done).orElse(null);
        int expected =
                afterWrite == null ? batch.points().size() : batch.targets().size();
        if (failure != null) {
            fail(Text.reason(failure), !(failure instanceof IOException));
            misfit = failure instanceof InputException;
        } else if (done.join().size() != expected) {
            fail("the adapter gave " + done.join().size() + " values where " + expected + " were asked for", true);
        } else if (afterWrite != null) {
            afterWrite.accept(done.join());
            crashes = 0;
        } else {
            readings = done.join();
            readAt = context.seconds();
            fresh = true;
            phase = Phase.UP;
            failures = 0;
        }
        call = null;
    }

    private void fail(String reason, boolean crash) {
        losses += isUp() ? 1 : 0;
        phase = Phase.DOWN;
        error = reason;
        crashes += crash ? 1 : 0;
        retryAt = context.seconds() + Math.min(LONGEST_RETRY, FIRST_RETRY * Math.pow(2, failures++));
        close();
    }

    /** The calls that were given up and the closings that have not ended yet. */
    List<Future<?>> unfinished() {
        return List.copyOf(stuck);
    }

    void close() {
        if (call != null && !call.isDone()) {
            stuck.add(call);
            if (afterWrite != null) {
                abandonedWrites.accept(call);
            }
        }
        Attempt ended = attempt;
        attempt = null;
        call = null;
        readings = List.of();
        fresh = false;
        if (ended != null) {
            CompletableFuture<Boolean> closed = new CompletableFuture<>();
            stuck.add(closed);
            ended.closed = true;
            ended.worker.stop(() -> closed.complete(ended.release()));
        }
    }

    /** One link and its thread. */
    private final class Attempt {
        private final Worker worker;
        private final AtomicReference<@Nullable Link> link = new AtomicReference<>();
        private volatile boolean closed;

        Attempt(Worker worker) {
            this.worker = worker;
        }

        Link open() throws IOException {
            Link open = link.get();
            if (open == null && !closed) {
                open = offer.adapter().prepare(batch);
                link.set(open);
                double claimed = offer.adapter().speed();
                speed = claimed > 0 && Double.isFinite(claimed) ? claimed : 1;
                if (!closed) {
                    open.open();
                    warnings = List.copyOf(open.warnings());
                }
            }
            if (open == null || closed) {
                release();
                throw new IOException("closed");
            }
            return open;
        }

        boolean release() {
            Link open = link.get();
            // Whatever close throws, the link is given up.
            return open == null
                    || !Workers.INLINE
                            .start("")
                            .submit(Executors.callable(open::close, true))
                            .isCompletedExceptionally();
        }
    }
}
