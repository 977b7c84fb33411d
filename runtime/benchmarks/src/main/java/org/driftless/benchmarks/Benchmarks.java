package org.driftless.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.support.Driftless;
import org.opentest4j.TestAbortedException;

/** Runs the benchmarks that are named, or all. */
public final class Benchmarks {
    private interface Benchmark {
        void run(Driftless driftless) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("step", driftless -> ModelStep.run());
        all.put("bands", driftless -> Bands.run());
        all.put("probes", driftless -> Bands.probes());
        all.put("opcua", driftless -> OpcUaCycle.run());
        all.put("tables", driftless -> ModbusTables.run());
        all.put("linuxcnc", driftless -> LinuxCncCycle.run());
        all.put("jitter", driftless -> new Running(driftless).jitter());
        all.put("launch", driftless -> new Running(driftless).launch());
        all.put("month", driftless -> new Running(driftless).month());
        all.put("year", Year::run);
        all.put("fit", Offline::fit);
        all.put("scenario", Offline::scenario);
        all.put("screw", Offline::screw);
        all.put("screws", Offline::screws);
        all.put("adapt", driftless -> Offline.onRealData(driftless, "adapt.py"));
        all.put("parts", driftless -> Offline.onRealData(driftless, "parts.py"));
        all.put("parts-year", Year::parts);
        all.put("logs", Offline::logs);
        for (String name : names.length == 0 ? all.keySet() : List.of(names)) {
            Path folder = Files.createTempDirectory("driftless-benchmark");
            try {
                requireNonNull(all.get(name), () -> "Choose from " + all.keySet())
                        .run(Driftless.in(folder).apart());
            } catch (TestAbortedException missing) {
                System.out.println(name + " is skipped. " + missing.getMessage());
            } finally {
                SafeFiles.deleteTree(folder);
            }
        }
        // The OPC UA server's threads would keep the process alive.
        Runtime.getRuntime().halt(0);
    }

    static void report(String work, double measured, String baseline, double base, String unit) {
        System.out.println(Text.format(
                "%-46s %8.2f %-2s   %-24s %8.2f %-2s   ratio %.2f",
                work, measured, unit, baseline, base, unit, measured / base));
    }

    static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** The median of each measurement. They take turns, so that a busy moment hits them alike. */
    static double[] medians(int rounds, List<Callable<Double>> measurements) throws Exception {
        double[][] results = new double[measurements.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < results.length; i++) {
                results[i][round] = measurements.get(i).call();
            }
        }
        return Arrays.stream(results)
                .mapToDouble(own -> quantile(Arrays.stream(own), 0.5))
                .toArray();
    }

    static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
