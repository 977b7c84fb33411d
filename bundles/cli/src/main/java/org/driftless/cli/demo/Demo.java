package org.driftless.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.driftless.calibration.Calibrated;
import org.driftless.calibration.Fit;
import org.driftless.calibration.Scores;
import org.driftless.cli.common.Subcommand;
import org.driftless.engine.Event;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.model.PackedModel;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.TestRecorder;
import org.driftless.station.ConsoleSettings;
import org.driftless.station.Control;
import org.driftless.station.Station;
import org.driftless.station.Stations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "The whole job on the simulator: record, fit, pack, deploy, compensate, swap the model, and probe.")
public final class Demo extends Subcommand {
    private static final int SHIFT_CYCLES = DemoMachine.SHIFT_SECONDS / DemoMachine.CYCLE_SECONDS;

    @Option(names = "--console", description = "Go on running afterwards, and serve the console.")
    boolean console;

    @Option(names = "--port", paramLabel = "8480", description = "The console's port.")
    int port = 8480;

    @Override
    protected void run() throws IOException {
        Path home = Files.createTempDirectory("driftless-demo");
        stopOnSignal();
        try {
            say("1. Recording a 24 h warm-up test on the simulator, probed every 5 min.");
            Log log = record(home.resolve("warm-up.csv"));
            say("2. Fitting and packing two models: a quick regression, and the default fit.");
            Path quick = pack(log, "regression", 3, "1.0.0", Files.createDirectory(home.resolve("deploy")));
            Path better = pack(log, "auto", Integer.MAX_VALUE, "2.0.0", home);
            say("3. Compensating 8 h of a different duty with " + quick.getFileName() + ", in time-lapse.");
            Map<String, Object> machine = DemoMachine.file(console ? 900 : 5000);
            if (console) {
                machine.put("console", Map.of("port", port));
                String token = Control.newToken();
                SafeFiles.replacePrivate(
                        Files.createDirectory(home.resolve("state")).resolve(ConsoleSettings.TOKEN_FILE),
                        token.getBytes(UTF_8));
                say("   Watch at http://127.0.0.1:" + port + "/ and stop with Ctrl-C. The token for changes is "
                        + token);
            }
            SafeFiles.save(home.resolve(Machine.FILE), Yaml.write(machine));
            try (Station station = services().get(Stations.class).watch(home, event -> {
                if (event.kind() == Event.Kind.CONSOLE) {
                    err.println(event.line());
                }
            })) {
                compensate(station, better);
                if (console) {
                    station.awaitMisfit();
                }
            }
            say(
                    "\n6. Another machine has a ball screw. Fitting it to an axis test, then jobs that each use a part of the travel.");
            say(ScrewDemo.run(services(), home));
            say(
                    "\n7. A lathe has no warm-up test and no probe. Its gauge measures every part, while it warms up and two tools wear.");
            LatheDemo.run(services(), home.resolve("lathe")).forEach(this::say);
        } catch (InterruptedException signal) {
            err.println("stopped");
        } finally {
            SafeFiles.deleteTree(home);
        }
    }

    private Log record(Path file) throws IOException {
        SimulatedMachine machine = new SimulatedMachine(Settings.of("demo", Map.of("duty", "warm-up")));
        try (Writer writer = Files.newBufferedWriter(file)) {
            TestRecorder.record(machine, machine.dutySeconds(), 15, 300, false, writer);
        }
        return services().get(Logs.class).read(file, Settings.of("demo", Map.of()));
    }

    private Path pack(Log log, String method, int sensors, String version, Path folder) {
        List<String> inputs = log.names().stream()
                .filter(name -> name.startsWith("T_") || (method.equals("auto") && name.equals("spindle")))
                .toList();
        Calibrated fit = Fit.run(
                List.of(log),
                new Fit.Request(
                        SimulatedMachine.AXES,
                        inputs,
                        method,
                        sensors,
                        Settings.of("demo", Map.of()),
                        Optional.empty()),
                services().families(),
                line -> {});
        Path bundle = folder.resolve("demo-" + version + ".jar");
        SafeFiles.save(
                bundle,
                PackedModel.pack(
                        fit.text().getBytes(UTF_8),
                        Model.familiesNamedIn(fit.model().document()),
                        "demo",
                        version));
        return bundle;
    }

    private void compensate(Station station, Path better) throws IOException, InterruptedException {
        BlockingQueue<Status> cycles = new LinkedBlockingQueue<>();
        Runnable stop = station.observe(cycles::add);
        List<Status> shift = new ArrayList<>();
        while (shift.size() < SHIFT_CYCLES) {
            shift.add(cycles.take());
            if (shift.size() == SHIFT_CYCLES / 3) {
                say("4. Swapping in " + better.getFileName() + " while the machine runs.");
                try (InputStream in = Files.newInputStream(better)) {
                    station.commands().deploy(String.valueOf(better.getFileName()), in, "demo");
                }
            }
        }
        out.println();
        table(
                List.of(
                        "axis",
                        "RMS before",
                        "RMS after",
                        "peak before",
                        "peak after",
                        "RMS with 1.0.0",
                        "RMS with 2.0.0",
                        "largest step"),
                SimulatedMachine.AXES.stream().map(axis -> row(axis, shift)).toList());
        say("\nDrift of the simulated tool in µm, before and after compensation. A step may be 1 µm at most.");
        say("\n5. The machine now ages quickly, so the model goes stale. A probe touches a datum every 30 min.");
        List<Status> aged = new ArrayList<>();
        while (aged.size() < SHIFT_CYCLES / 2) {
            aged.add(cycles.take());
        }
        stop.run();
        for (String axis : List.of("Y", "Z")) {
            ToDoubleFunction<Status> left = cycle ->
                    cycle.signal("true_" + axis).value() + cycle.offset(axis).applied();
            say(Text.format(
                    "   Over 4 h, the stale model alone would leave %.1f µm RMS in %s. With probes it leaves %.1f.",
                    Scores.rms(aged.stream()
                            .mapToDouble(cycle -> left.applyAsDouble(cycle)
                                    + cycle.offset(axis).probed().correction())
                            .toArray()),
                    axis,
                    Scores.rms(aged.stream().mapToDouble(left).toArray())));
        }
    }

    private static List<String> row(String axis, List<Status> shift) {
        ToDoubleFunction<Status> before = cycle -> cycle.signal("true_" + axis).value();
        ToDoubleFunction<Status> after =
                cycle -> before.applyAsDouble(cycle) + cycle.offset(axis).applied();
        Function<String, double[]> with = version -> shift.stream()
                .filter(cycle -> cycle.model()
                        .filter(model -> model.version().equals(version))
                        .isPresent())
                .mapToDouble(after)
                .toArray();
        DoubleStream steps = IntStream.range(1, shift.size())
                .mapToDouble(i -> shift.get(i).offset(axis).applied()
                        - shift.get(i - 1).offset(axis).applied());
        DoubleStream figures = DoubleStream.of(
                Scores.rms(shift.stream().mapToDouble(before).toArray()),
                Scores.rms(shift.stream().mapToDouble(after).toArray()),
                peak(shift.stream().mapToDouble(before)),
                peak(shift.stream().mapToDouble(after)),
                Scores.rms(with.apply("1.0.0")),
                Scores.rms(with.apply("2.0.0")),
                peak(steps));
        return Stream.concat(Stream.of(axis), figures.mapToObj(value -> Text.format("%.1f µm", value)))
                .toList();
    }

    private static double peak(DoubleStream values) {
        return values.filter(Double::isFinite).map(Math::abs).max().orElse(Double.NaN);
    }

    private void say(String line) {
        out.println(line);
        out.flush();
    }
}
