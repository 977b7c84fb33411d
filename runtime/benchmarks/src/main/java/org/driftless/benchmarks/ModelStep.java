package org.driftless.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.driftless.model.transfer.TransferFamily;
import org.driftless.support.Needs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One step of the eight-term example, and the same arithmetic as a loop over arrays. */
@State(Scope.Thread)
public class ModelStep {
    private static final double CYCLE = 0.1;

    private record Lag(int plus, int minus, int output, double share, double weight) {}

    private final Model model = new Model(
            Yaml.read(Needs.checkout().resolve("examples/models/milling-yz.yaml")), List.of(new TransferFamily()));
    private final Predictor predictor = model.start();
    private final double[] inputs = {9, 1, 6, 7, 0.5, 1.5, 3};
    /** The inputs, and a zero for the terms that subtract nothing. */
    private final double[] values = new double[inputs.length + 1];

    private final Lag[] lags = lagsOf(model);
    private final double[] states = new double[lags.length];
    private final double[] held = new double[lags.length];
    private final double[] sums = new double[2];

    private static Lag[] lagsOf(Model model) {
        List<String> names = model.inputNames();
        List<Lag> lags = new ArrayList<>();
        for (String output : model.outputNames()) {
            Settings terms = model.document().section("outputs").section(output).section("terms");
            for (Settings term : terms.keys().stream().map(terms::section).toList()) {
                String[] reads = term.text("input").split(" - ", -1);
                for (int i = 0; i < term.numbers("lags").length; i++) {
                    lags.add(new Lag(
                            names.indexOf(reads[0]),
                            reads.length == 1 ? names.size() : names.indexOf(reads[1]),
                            model.outputNames().indexOf(output),
                            -Math.expm1(-CYCLE / term.numbers("lags")[i]),
                            term.numbers("weights")[i]));
                }
            }
        }
        return lags.toArray(Lag[]::new);
    }

    @Benchmark
    public double model() {
        predictor.step(CYCLE, inputs);
        return predictor.output(0) + predictor.output(1);
    }

    @Benchmark
    public double bare() {
        System.arraycopy(inputs, 0, values, 0, inputs.length);
        sums[0] = 0;
        sums[1] = 0;
        for (int i = 0; i < lags.length; i++) {
            Lag lag = lags[i];
            states[i] += (held[i] - states[i]) * lag.share;
            held[i] = values[lag.plus] - values[lag.minus];
            sums[lag.output] += lag.weight * states[i];
        }
        return sums[0] + sums[1];
    }

    static void run() throws RunnerException {
        ModelStep both = new ModelStep();
        if (IntStream.range(0, 1000).anyMatch(step -> Math.abs(both.model() - both.bare()) > 1e-9)) {
            throw new IllegalStateException("The baseline is not the same arithmetic");
        }
        List<RunResult> results = List.copyOf(new Runner(new OptionsBuilder()
                        .include(ModelStep.class.getSimpleName())
                        .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(2)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(4)
                        .measurementTime(TimeValue.seconds(1))
                        .addProfiler("gc")
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run());
        Benchmarks.report(
                "Step of an eight-term model",
                results.get(1).getPrimaryResult().getScore(),
                "bare loop",
                results.get(0).getPrimaryResult().getScore(),
                "ns");
        System.out.println(Text.format(
                "  allocates %.2f bytes",
                requireNonNull(results.get(1).getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore()));
    }
}
