package org.driftless.benchmarks;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.adapter.replay.LogPlayer;
import org.driftless.adapter.replay.StandInControl;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.VirtualClock;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.engine.Engine;
import org.driftless.engine.link.AdapterOffer;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.predict.ModelOffer;
import org.driftless.engine.work.Workers;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.driftless.model.transfer.TransferFamily;

/** What a cycle pays for its bands and its probes, with 24 sensors and three outputs. */
final class Bands {
    static final int SENSORS = 24;
    private static final int STEPS = 100_000;

    private Bands() {}

    /** A model of the default fit's shape, with random weights. */
    static Model model() {
        Random random = new Random(1);
        List<Integer> lags = List.of(0, 300, 900, 2700, 8100);
        Function<Function<String, Object>, Map<String, Object>> bySensor = entry ->
                IntStream.range(0, SENSORS).mapToObj(i -> "T" + i).collect(Collectors.toMap(name -> name, entry));
        Supplier<Object> weights =
                () -> random.doubles(lags.size(), -0.1, 0.1).boxed().toList();
        Supplier<Object> output = () -> Map.of(
                "terms",
                        bySensor.apply(name ->
                                Map.of("family", "transfer", "input", name, "lags", lags, "weights", weights.get())),
                "band",
                        Map.of(
                                "floor",
                                1,
                                "inputs",
                                bySensor.apply(name -> Map.of("lags", lags, "doubt", 1)),
                                "directions",
                                Stream.generate(() -> bySensor.apply(name -> weights.get()))
                                        .limit(6)
                                        .toList()));
        return new Model(
                Settings.of(
                        "benchmark",
                        Map.of(
                                "inputs",
                                bySensor.apply(name -> Map.of("unit", "degC")),
                                "outputs",
                                Map.of("X", output.get(), "Y", output.get(), "Z", output.get()))),
                List.of(new TransferFamily()));
    }

    /** A week with a probe every ten minutes, of which the last days count: the record is full by then. Only the estimator has a thread of its own. */
    static void probes() throws Exception {
        Map<String, Object> signals = IntStream.range(0, SENSORS)
                .mapToObj(i -> "T" + i)
                .collect(
                        Collectors.toMap(name -> name, name -> Map.of("from", "log", "address", name, "unit", "degC")));
        Map<String, Object> offsets = Stream.of("X", "Y", "Z")
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Map.of(
                                "to", "log", "address", name, "scale", "1um", "limit", "500um", "rate", "5um/s")));
        Machine machine = Machine.read(Settings.of(
                "benchmark",
                Map.of(
                        "cycle",
                        "5s",
                        "mode",
                        "active",
                        "adapters",
                        Map.of("log", Map.of("type", "replay")),
                        "signals",
                        signals,
                        "offsets",
                        offsets)));
        double[] time =
                IntStream.range(0, 120_000).mapToDouble(row -> 5.0 * row).toArray();
        List<Column> columns = IntStream.range(0, SENSORS)
                .mapToObj(i -> new Column(
                        "T" + i,
                        Unit.CELSIUS,
                        Arrays.stream(time)
                                .map(at -> 22 + 2 * Math.sin(at / (3000 + 100 * i)))
                                .toArray(),
                        false))
                .toList();
        VirtualClock clock = new VirtualClock(Instant.EPOCH);
        Model model = model();
        try (Engine engine = new Engine(
                machine,
                Memory.fleeting(clock),
                Lifecycle.fleeting(),
                clock,
                name -> (name.equals("estimator") ? Workers.THREADS : Workers.INLINE).start(name),
                event -> {})) {
            engine.offer(new AdapterOffer(
                    machine.sections().get(0),
                    new StandInControl(new LogPlayer(new Log(List.of(), time, columns, "", List.of()), 1)),
                    0));
            engine.offer(new ModelOffer("benchmark", "", 0, 0, () -> model));
            DoubleStream.Builder probed = DoubleStream.builder();
            DoubleStream.Builder plain = DoubleStream.builder();
            List<Future<?>> receipts = new ArrayList<>();
            Random noise = new Random(1);
            for (int row = 0; row < time.length; row++, clock.advance(5)) {
                boolean probing = row % 121 == 120;
                double seconds = Benchmarks.seconds(() -> {
                    for (String axis : probing ? offsets.keySet() : Set.<String>of()) {
                        receipts.add(engine.probe(axis, noise.nextGaussian(), true));
                    }
                    return engine.cycle();
                });
                if (row > 90_000) {
                    (receipts.isEmpty() ? plain : probed).add(1e3 * seconds);
                }
                // Virtual time would outrun the estimator.
                if (!receipts.stream().allMatch(Future::isDone)) {
                    Thread.sleep(5);
                } else {
                    receipts.clear();
                }
            }
            Benchmarks.report(
                    "Slowest cycle that takes three probes, record full",
                    Benchmarks.quantile(probed.build(), 1),
                    "a 100 ms cycle",
                    100,
                    "ms");
            System.out.println(Text.format("  a cycle without them: %.4f ms", Benchmarks.quantile(plain.build(), 0.5)));
        }
    }

    static void run() throws Exception {
        Predictor predictor = model().start();
        double[] inputs = new Random(1).doubles(SENSORS, 0, 10).toArray();
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        Callable<Double> steps = () -> {
            double sum = 0;
            for (int step = 0; step < STEPS; step++) {
                predictor.step(0.1, inputs);
                sum += predictor.band(0) + predictor.band(1) + predictor.band(2);
            }
            return sum;
        };
        double seconds = Benchmarks.medians(5, List.of(() -> Benchmarks.seconds(steps)))[0];
        long before = threads.getCurrentThreadAllocatedBytes();
        steps.call();
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        Benchmarks.report(
                "Step and bands, 24 sensors and 3 outputs", seconds / STEPS * 1e6, "a hundredth of 100 ms", 1000, "us");
        System.out.println(Text.format("  allocates %.2f bytes", (double) allocated / STEPS));
    }
}
