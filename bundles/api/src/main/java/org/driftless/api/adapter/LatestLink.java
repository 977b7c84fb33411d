package org.driftless.api.adapter;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A link that only reads, from a source that gives values in its own time. A cycle gets the latest of each, until that is too old.
 *
 * @since 1.2
 */
@ConsumerType
public abstract class LatestLink implements Link {
    private record Latest(Reading reading, long nanos) {}

    private final Batch batch;
    private final double maxAge;
    private final long began;
    private final Map<String, Latest> latest = new ConcurrentHashMap<>();

    private Map<String, Latest> given = Map.of();

    /** A value counts for so many seconds. A target is refused. */
    protected LatestLink(Batch batch, double maxAge) {
        this.batch = batch;
        this.maxAge = maxAge;
        began = batch.clock().nanos();
        batch.targets().stream().findFirst().ifPresent(target -> {
            throw new InputException(
                    target.point().place(),
                    "this adapter only reads",
                    "Send offsets and the heartbeat through another");
        });
    }

    /** Runs before each read. It throws if the source is lost. */
    protected abstract void refresh() throws IOException;

    /** Takes a value in text, which was measured so many seconds ago. Any thread may call it. */
    protected final void offer(String address, String value, double age) {
        String text = value.strip();
        put(
                address,
                text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                        ? Reading.good(Double.parseDouble(text), Instant.EPOCH)
                        : Reading.bad(Text.quote(text) + " is no number"),
                age);
    }

    /** Says why an address has no value, until it has one again. */
    protected final void fail(String address, String reason) {
        put(address, Reading.bad(reason), 0);
    }

    private void put(String address, Reading reading, double age) {
        latest.merge(
                address,
                new Latest(reading, batch.clock().nanos() - (long) (Math.min(age, 1e9) * 1e9)),
                (old, next) -> old.reading.isGood() && next.nanos < old.nanos ? old : next);
    }

    @Override
    public final List<Reading> read() throws IOException {
        refresh();
        Map<String, Latest> before = given;
        given = Map.copyOf(latest);
        return batch.points().stream()
                .map(point -> {
                    Latest last = given.get(point.address());
                    return last != null && last.equals(before.get(point.address()))
                            ? present(last).repeated()
                            : present(last);
                })
                .toList();
    }

    private Reading present(@Nullable Latest last) {
        boolean overdue = (double) (batch.clock().nanos() - (last == null ? began : last.nanos)) / 1e9 > maxAge;
        if (last == null) {
            return overdue ? Reading.stale("no value has come within max-age") : Reading.AWAITED;
        } else if (!last.reading.isGood()) {
            return last.reading;
        }
        return overdue
                ? Reading.stale("its last value is older than max-age")
                : Reading.good(last.reading.value(), batch.clock().now());
    }

    @Override
    public final List<Reading> write(double[] values) {
        return List.of();
    }
}
