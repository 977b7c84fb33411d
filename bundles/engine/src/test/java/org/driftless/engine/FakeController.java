package org.driftless.engine;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.driftless.api.Clock;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Target;

/** A controller that counts in 0.1 µm, and fails the test at any write that breaks the limit or the rate. */
final class FakeController {
    static final double LIMIT = 100;
    static final double RATE = 2;
    static final double CYCLE = 0.5;
    private static final double COUNT = 0.1;

    /** The ways in which it or its adapter can fail. */
    enum Trouble {
        NONE,
        LINK_DOWN,
        /** A write is stored, but its answer is lost. */
        LOST_ANSWER,
        REFUSES_WRITES,
        /** The adapter has a bug. */
        THROWS,
        /** It answers with old time stamps. */
        FROZEN
    }

    final Map<String, Double> memory = new HashMap<>();
    final List<String> violations = new ArrayList<>();
    Trouble trouble = Trouble.NONE;
    String protectedAddress = "";
    /** What the ladder makes of the mailbox in every scan, in µm. */
    DoubleUnaryOperator ladder = DoubleUnaryOperator.identity();
    /** What the PLC applies, given the mailbox, in µm. It shows that at the address {@code applied}. */
    DoubleUnaryOperator applies = DoubleUnaryOperator.identity();

    int writes;
    int openLinks;

    private final Map<String, Long> writtenAt = new HashMap<>();
    private Map<String, Double> published = Map.of();
    private Instant publishedAt = Instant.EPOCH;
    private final Clock clock;
    private int boots;
    private final Map<String, Double> written = new HashMap<>();

    FakeController(Clock clock) {
        this.clock = clock;
    }

    double offset() {
        return memory.getOrDefault("offset", 0.0) * COUNT;
    }

    /** What it looks up in a table of even knots at {@code offset0} and on, at a share of the way along. */
    double lookUp(int knots, double share) {
        int below = Math.min(knots - 2, (int) (share * (knots - 1)));
        double on = share * (knots - 1) - below;
        return COUNT
                * ((1 - on) * memory.getOrDefault("offset" + below, 0.0)
                        + on * memory.getOrDefault("offset" + (below + 1), 0.0));
    }

    double applied() {
        return memory.getOrDefault("applied", 0.0) * COUNT;
    }

    void scan() {
        memory.put("offset", Math.rint(ladder.applyAsDouble(offset()) / COUNT));
        memory.put("applied", Math.rint(applies.applyAsDouble(offset()) / COUNT));
    }

    /** Clears the offset and drops every link. */
    void reboot() {
        memory.keySet().removeIf(address -> address.startsWith("offset"));
        boots++;
    }

    Link connect(Batch batch) {
        return new Link() {
            private int boot = -1;
            private Map<String, Double> seen = Map.of();

            @Override
            public void open() throws IOException {
                boot = boots;
                openLinks++;
                requireUp();
            }

            private void requireUp() throws IOException {
                if (trouble == Trouble.THROWS) {
                    throw new StackOverflowError();
                }
                if (trouble == Trouble.LINK_DOWN || boot != boots) {
                    throw new IOException("no answer");
                }
            }

            @Override
            public List<Reading> read() throws IOException {
                requireUp();
                seen = new HashMap<>(memory);
                if (trouble != Trouble.FROZEN) {
                    published = seen;
                    publishedAt = batch.clock().now();
                }
                return batch.points().stream()
                        .map(Point::address)
                        .map(address -> Reading.good(
                                (address.startsWith("offset") || address.equals("applied") ? memory : published)
                                        .getOrDefault(address, 0.0),
                                publishedAt))
                        .toList();
            }

            @Override
            public List<Reading> write(double[] values) throws IOException {
                requireUp();
                List<Reading> stored = IntStream.range(0, values.length)
                        .mapToObj(i -> store(
                                batch.targets().get(i),
                                values[i],
                                COUNT
                                        * seen.getOrDefault(
                                                batch.targets().get(i).point().address(), 0.0)))
                        .toList();
                if (trouble == Trouble.LOST_ANSWER) {
                    throw new IOException("no answer");
                }
                return stored;
            }

            @Override
            public void close() {
                openLinks -= boot < 0 ? 0 : 1;
                boot = -1;
            }
        };
    }

    /** A step counts from what the link last read, since a write that is under way cannot know what the ladder does meanwhile. */
    private Reading store(Target target, double value, double seen) {
        if (Double.isNaN(value)
                || trouble == Trouble.REFUSES_WRITES
                || target.point().address().equals(protectedAddress)) {
            return Reading.bad("protected");
        }
        String address = target.point().address();
        double raw = Math.rint(value);
        if (address.startsWith("offset")) {
            double held = memory.getOrDefault(address, 0.0) * COUNT;
            double seconds = (double) (clock.nanos() - writtenAt.getOrDefault(address, -1_000_000_000L)) / 1e9;
            // A mailbox that is set to what the PLC applies moves no axis.
            boolean restored = seen == 0 && raw == memory.getOrDefault("applied", 0.0);
            if (Math.abs(raw * COUNT) > LIMIT + 1e-9
                    || (!restored
                            && Math.abs(raw * COUNT - (held == written.getOrDefault(address, 0.0) ? held : seen))
                                    > RATE * Math.min(CYCLE, seconds) + COUNT + 1e-9)) {
                violations.add(address + " from " + held + " to " + raw * COUNT + " within " + seconds + " s");
            }
            writes++;
            written.put(address, raw * COUNT);
        }
        writtenAt.put(address, clock.nanos());
        memory.put(address, raw);
        return Reading.good(raw, clock.now());
    }
}
