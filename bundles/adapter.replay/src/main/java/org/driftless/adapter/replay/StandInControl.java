package org.driftless.adapter.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;

/** A controller that keeps what is written to it, and shows it at the same address. Every other address is one of its inputs. */
public final class StandInControl implements Adapter {
    /** What it shows. */
    public interface Inputs {
        /** Throws an {@link InputException} for an address that it does not have. */
        Supplier<Reading> at(Point point, Clock clock);

        /** Called when a link opens, and before each exchange. */
        void connect(Clock clock) throws IOException;

        default double speed() {
            return 1;
        }
    }

    private final Inputs inputs;
    private final Map<String, Double> written = new ConcurrentHashMap<>();

    public StandInControl(Inputs inputs) {
        this.inputs = inputs;
    }

    /** The raw value at an address that is written; zero at first. */
    public double held(String address) {
        return written.getOrDefault(address, 0.0);
    }

    /** Loses what was written, as in a restart. */
    public void clear() {
        written.clear();
    }

    @Override
    public Link prepare(Batch batch) {
        Clock clock = batch.clock();
        List<String> targets =
                batch.targets().stream().map(target -> target.point().address()).toList();
        List<Supplier<Reading>> sources = batch.points().stream()
                .<Supplier<Reading>>map(point -> targets.contains(point.address())
                        ? () -> Reading.good(held(point.address()), clock.now())
                        : inputs.at(point, clock))
                .toList();
        return new Link() {
            @Override
            public void open() throws IOException {
                inputs.connect(clock);
            }

            @Override
            public List<Reading> read() throws IOException {
                inputs.connect(clock);
                return sources.stream().map(Supplier::get).toList();
            }

            @Override
            public List<Reading> write(double[] values) throws IOException {
                inputs.connect(clock);
                List<Reading> stored = new ArrayList<>(values.length);
                for (int i = 0; i < values.length; i++) {
                    if (!Double.isNaN(values[i])) {
                        written.put(targets.get(i), values[i]);
                    }
                    stored.add(Reading.good(values[i], clock.now()));
                }
                return stored;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public double speed() {
        return inputs.speed();
    }
}
