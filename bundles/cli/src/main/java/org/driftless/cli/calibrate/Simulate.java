package org.driftless.cli.calibrate;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.cli.common.Subcommand;
import org.driftless.files.Json;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.TestRecorder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Record a test on the simulated machine, as CSV.")
public final class Simulate extends Subcommand {

    @Option(
            names = "--duty",
            split = ",",
            paramLabel = "DUTY",
            description =
                    "warm-up (default), production, table-warm-up, table-production, spindle-test, screw-test, screw-test-y, screw-test-z, screw-production, mill-production, turning, idle, or phases like '2h spindle=8000'.")
    List<String> duty = new ArrayList<>();

    @Option(names = "--duration", paramLabel = "8h", description = "Default: the duty once.")
    @Nullable
    String duration;

    @Option(names = "--period", paramLabel = "15s", description = "The time between rows.")
    String period = "15s";

    @Option(names = "--probe-every", paramLabel = "5min", description = "The time between measurements of the error.")
    String probeEvery = "5min";

    @Option(names = "--r-test", description = "Record raw R-test cycles, with the sphere at 162.546 mm.")
    boolean rTest;

    @Option(
            names = "--screw",
            paramLabel = "low|high|stretched",
            description =
                    "Give X a ball screw with this fixed end; with three, as in low,high,low, Y and Z too. It needs --period 200ms.")
    String screw = "";

    @Option(names = "--seed", paramLabel = "N", description = "Of the noise.")
    int seed = 1;

    @Option(names = "-o", paramLabel = "FILE.csv", description = "Default: standard output.")
    @Nullable
    Path result;

    @Override
    protected void run() throws IOException {
        Map<String, Object> keys = Json.object(
                "duty",
                duty.isEmpty() ? List.of(screw.isEmpty() ? "warm-up" : "screw-test") : duty,
                "seed",
                seed,
                "screw",
                screw);
        keys.remove("screw", "");
        if (screw.isEmpty()
                ? duty.stream().anyMatch(one -> one.contains("screw") || one.contains("feed-x"))
                : positive("--period", period, "s") > 1 && !duty.equals(List.of("spindle-test"))) {
            throw usage("a test of the screw needs --screw, and a --period of at most 1s");
        }
        SimulatedMachine machine = new SimulatedMachine(Settings.of("option", keys));
        double seconds = duration == null ? machine.dutySeconds() : positive("--duration", duration, "s");
        if (!TestRecorder.allows(seconds, positive("--period", period, "s"))) {
            throw usage(TestRecorder.LIMIT);
        }
        StringWriter text = new StringWriter();
        TestRecorder.record(
                machine,
                seconds,
                positive("--period", period, "s"),
                positive("--probe-every", probeEvery, "s"),
                rTest,
                text);
        emit(result, text.toString());
    }
}
