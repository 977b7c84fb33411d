package org.driftless.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;

/** Whole commands that read logs. */
final class Offline {
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");

    private Offline() {}

    private static String script(String name) {
        return Needs.checkout()
                .resolve("runtime/benchmarks/src/main/python")
                .resolve(name)
                .toAbsolutePath()
                .toString();
    }

    static void fit(Driftless driftless) throws Exception {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        Path dense = driftless.folder().resolve("dense.csv");
        Files.write(dense, tenfold(Files.readAllLines(record)));
        String fit = "fit --output ch1,ch3,ch5 --until 32.13h -o m.yaml";

        double[] seconds = Benchmarks.medians(
                5,
                List.of(
                        () -> Benchmarks.seconds(() -> driftless.run(fit, record)),
                        () -> Benchmarks.seconds(
                                () -> Needs.run(driftless.folder(), PYTHON, script("lag_ridge.py"), record.toString())),
                        () -> Benchmarks.seconds(() -> driftless.run(fit, dense))));
        Benchmarks.report("fit on spindle-steps, whole command", seconds[0], "lag-ridge in NumPy", seconds[1], "s");
        Benchmarks.report("fit with ten times the rows", seconds[2], "as recorded", seconds[0], "s");
    }

    /** The simulator's axis test of 6 h, at five rows a second and at fifty. */
    static void screw(Driftless driftless) throws Exception {
        driftless.run("simulate --duty screw-test --screw low --period 200ms -o test.csv");
        Files.write(
                driftless.folder().resolve("dense.csv"),
                tenfold(Files.readAllLines(driftless.folder().resolve("test.csv"))));
        String fit = "fit --output X --along X=pos_X -o m.yaml ";
        double[] seconds = Benchmarks.medians(
                3,
                Stream.of(fit + "test.csv", "inspect test.csv", fit + "dense.csv")
                        .<Callable<Double>>map(command -> () -> Benchmarks.seconds(() -> driftless.run(command)))
                        .toList());
        Benchmarks.report("fit of a screw on 6 h at 5 rows a second", seconds[0], "inspect", seconds[1], "s");
        Benchmarks.report("The same with ten times the rows", seconds[2], "as recorded", seconds[0], "s");
    }

    /** No time is taken here: it is how much a fit removes from screws that it was not made for. */
    static void screws(Driftless driftless) throws Exception {
        System.out.print(Needs.run(
                driftless.folder(),
                PYTHON,
                script("screws.py"),
                driftless.launcher().toString()));
    }

    /** The same for a script that works on the public measurements. */
    static void onRealData(Driftless driftless, String name) throws Exception {
        System.out.print(Needs.run(
                driftless.folder(),
                PYTHON,
                script(name),
                driftless.launcher().toString(),
                Needs.shared("data").toAbsolutePath().toString()));
    }

    private static List<String> tenfold(List<String> lines) {
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toList();
        Stream<String> between = IntStream.range(0, 10 * (rows.size() - 1))
                .mapToObj(i -> IntStream.range(0, rows.get(0).length)
                        .mapToDouble(column -> rows.get(i / 10)[column]
                                + (i % 10 == 0
                                        ? 0
                                        : (rows.get(i / 10 + 1)[column] - rows.get(i / 10)[column]) * (i % 10) / 10))
                        .mapToObj(value -> Double.isNaN(value) ? "" : String.valueOf(Math.rint(value * 1e4) / 1e4))
                        .collect(Collectors.joining(",")));
        return Stream.concat(Stream.of(lines.get(0)), between).toList();
    }

    static void logs(Driftless driftless) throws Exception {
        String week = log(driftless.folder(), 7).toString();
        List<String> inspect = List.of("sh", driftless.launcher().toString(), "inspect", "--json");
        List<String> pandas =
                List.of(PYTHON, "-c", "import pandas, sys; pandas.read_csv(sys.argv[1], parse_dates=['time'])");
        String small = longLog(driftless.folder(), 10_000).toString();
        String large = longLog(driftless.folder(), 100_000).toString();
        List<Callable<Double>> measurements = new ArrayList<>();
        for (int figure : new int[] {0, 1}) {
            measurements.add(() -> measure(inspect, week, figure));
            measurements.add(() -> measure(pandas, week, figure));
        }
        measurements.add(() -> measure(inspect, large, 0));
        measurements.add(() -> measure(inspect, small, 0));
        double[] medians = Benchmarks.medians(5, measurements);
        Benchmarks.report("inspect on a week at 1 s with 40 columns", medians[0], "pandas' read_csv", medians[1], "s");
        Benchmarks.report("Its peak memory", medians[2], "pandas' read_csv", medians[3], "MB");
        Benchmarks.report("inspect on 4 million rows in long format", medians[4], "on a tenth", medians[5], "s");
    }

    /** A whole process's seconds or its peak memory. */
    private static double measure(List<String> command, String file, int figure) throws Exception {
        String[] words = Stream.of(List.of(PYTHON, script("measure.py")), command, List.of(file))
                .flatMap(List::stream)
                .toArray(String[]::new);
        return Double.parseDouble(
                Needs.run(Path.of(file).resolveSibling("."), words).strip().split(" ", -1)[figure]);
    }

    private static Path longLog(Path folder, int seconds) throws IOException {
        Random random = new Random(1);
        Stream<String> rows = IntStream.range(0, 40 * seconds)
                .mapToObj(i -> Instant.ofEpochSecond(1_790_000_000L + i / 40) + ",T" + i % 40 + ","
                        + random.nextInt(2000, 2100) / 100.0);
        return Files.write(
                folder.resolve("long-" + seconds + ".csv"),
                Stream.concat(Stream.of("time,tag,value"), rows).toList());
    }

    private static Path log(Path folder, int days) throws IOException {
        Random random = new Random(1);
        String header = "time"
                + IntStream.range(0, 40).mapToObj(i -> ",T" + i + "(degC)").collect(Collectors.joining());
        Stream<String> rows = IntStream.range(0, days * 86_400)
                .mapToObj(second -> Instant.ofEpochSecond(1_790_000_000L + second)
                                .toString()
                                .replace('T', ' ')
                                .replace("Z", "")
                        + random.ints(40, 2000, 2100)
                                .mapToObj(hundredths -> "," + hundredths / 100.0)
                                .collect(Collectors.joining()));
        return Files.write(
                folder.resolve(days + ".csv"),
                Stream.concat(Stream.of(header), rows).toList());
    }

    /** A shift with six signals, a cycle of 500 ms and an hourly probe, as a whole command. */
    static void scenario(Driftless driftless) throws Exception {
        driftless.run("init mill");
        Path machine = driftless.folder().resolve("mill/machine.yaml");
        Files.writeString(machine, Files.readString(machine).replaceAll("(?m)^  (T_cool|left_Z).*\n", ""));
        driftless.run("simulate -o test.csv");
        driftless.run("fit test.csv --output Y,Z --inputs T_sp,T_base,T_Y,T_Z,T_amb,spindle -o mill.yaml");
        driftless.run("pack mill.yaml --name mill --version 1 -o mill/deploy/mill.jar");
        List<Callable<Double>> shifts = new ArrayList<>();
        for (String hours : List.of("8h", "80h")) {
            driftless.run("simulate --duty production --duration " + hours + " -o " + hours + ".csv");
            Files.writeString(
                    driftless.folder().resolve(hours + ".yaml"),
                    "{log: " + hours + ".csv, measure: {Z: {every: 1h}}, expect: [{offset: Z, rms: 5um}]}");
            shifts.add(() -> Benchmarks.seconds(() -> driftless.run("test mill " + hours + ".yaml")));
        }
        double[] seconds = Benchmarks.medians(3, shifts);
        Benchmarks.report("A scenario of 8 h", seconds[0], "a thousandth of 8 h", 28.8, "s");
        Benchmarks.report("A scenario of 80 h", seconds[1], "that of 8 h", seconds[0], "s");
    }
}
