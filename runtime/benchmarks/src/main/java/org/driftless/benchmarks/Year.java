package org.driftless.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;

/** A year of history with 60 signals, beside a week of it. Half are temperatures with noise, and half are drives that never rest. */
final class Year {
    private static final Instant END = Instant.parse("2026-01-01T00:00:00Z");

    private Year() {}

    static void run(Driftless driftless) throws Exception {
        for (String home : List.of("year", "week", "new")) {
            driftless.run("init " + home);
        }
        fill(driftless.folder().resolve("year"), 365);
        fill(driftless.folder().resolve("week"), 7);
        double bytes = SafeFiles.list(driftless.folder().resolve("year/state/history")).stream()
                .mapToDouble(file -> (double) file.toFile().length())
                .sum();
        Benchmarks.report(
                "A year of 60 signals on disk", bytes / 1e6, "as 32-bit numbers", 365 * 8640 * 60 * 4.0 / 1e6, "MB");
        String day = " --from " + END.minus(Duration.ofDays(3)) + " --to " + END.minus(Duration.ofDays(2));
        double[] log = Benchmarks.medians(
                3,
                List.of(
                        () -> Benchmarks.seconds(() -> driftless.run("log year" + day)),
                        () -> Benchmarks.seconds(() -> driftless.run("log week" + day))));
        Benchmarks.report("log of one day out of a year", log[0], "out of a week", log[1], "s");
        double[] opened = {openDay(driftless, "year"), openDay(driftless, "week")};
        Benchmarks.report("A day on the console, out of a year", opened[0], "out of a week", opened[1], "ms");
        double[] memory = new double[2];
        double[] start = Benchmarks.medians(
                5, List.of(() -> start(driftless, "year", memory, 0), () -> start(driftless, "new", memory, 1)));
        Benchmarks.report("Start of run with a year stored", start[0], "a new home", start[1], "s");
        Benchmarks.report("  its resident memory", memory[0], "the same", memory[1], "MB");
    }

    private static int withConsole(Driftless driftless, String home) throws IOException {
        int port = Needs.freePort();
        Path file = driftless.folder().resolve(home + "/machine.yaml");
        Files.writeString(file, Files.readString(file).replaceFirst("port: \\d+", "port: " + port));
        return port;
    }

    private static String get(int port, String route) throws IOException {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + "/api/" + route).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (ConnectException | FileNotFoundException notYet) {
            return "{}";
        }
    }

    private static double openDay(Driftless driftless, String home) throws Exception {
        int port = withConsole(driftless, home);
        try (Driftless.Running run = driftless.start("run " + home)) {
            String day = "past?from=" + END.minus(Duration.ofDays(3)) + "&to=" + END.minus(Duration.ofDays(2));
            while (run.process().isAlive() && !get(port, day).contains("signal_1")) {
                Thread.sleep(100);
            }
            return 1e3 * Benchmarks.medians(15, List.of(() -> Benchmarks.seconds(() -> get(port, day))))[0];
        }
    }

    /**
     * Ten sizes after 500 parts. Driftless works with the last 360 results of a size, and reads no older ones at a start, so that is as full
     * as after a year.
     */
    static void parts(Driftless driftless) throws Exception {
        driftless.run("init new --example lathe");
        Path file = driftless.folder().resolve("new/machine.yaml");
        List<String> more = IntStream.rangeClosed(3, 10).mapToObj(i -> "S" + i).toList();
        Files.writeString(
                file,
                Files.readString(file)
                        .replace(
                                "sizes:\n",
                                more.stream()
                                        .map(
                                                size -> "  " + size
                                                        + ": {offsets: [X, T1], nominal: 40mm, tolerance: [-10um, 10um], diameter: true}\n")
                                        .collect(Collectors.joining("", "sizes:\n", "")))
                        .replace("500ms", "5s"));
        Files.writeString(
                driftless.folder().resolve("s.yaml"),
                "duty: turning\nsimulator: {duration: 1200min}\nevents: [{at: 1200min, run: backup -o full.zip}]\n"
                        + more.stream()
                                .map(size -> size + ": OD")
                                .collect(Collectors.joining(", ", "columns: {", "}\n"))
                        + more.stream()
                                .map(size -> size + ": {}")
                                .collect(Collectors.joining(", ", "measure: {OD: {}, ID: {}, ", "}\n")));
        driftless.run("test new s.yaml");
        driftless.run("init full --from full.zip");
        double[][] figures = new double[2][];
        for (int i = 0; i < 4; i++) {
            figures[i % 2] = untilModelRuns(driftless, i % 2 == 0 ? "full" : "new");
        }
        Benchmarks.report("Start with ten sizes and a full record", figures[0][0], "a new home", figures[1][0], "s");
        Benchmarks.report("  its resident memory", figures[0][1], "the same", figures[1][1], "MB");
        System.out.println("  cycles of 500 ms missed in its first 20 s: " + (int) figures[0][2]);
    }

    private static double[] untilModelRuns(Driftless driftless, String home) throws Exception {
        Path file = driftless.folder().resolve(home + "/machine.yaml");
        Files.writeString(file, Files.readString(file).replace("cycle: 5s", "cycle: 500ms"));
        int port = withConsole(driftless, home);
        long begun = System.nanoTime();
        try (Driftless.Running run = driftless.start("run " + home)) {
            while (run.process().isAlive()
                    && !Json.parse("status", get(port, "status"))
                            .section("model")
                            .has("name")) {
                Thread.sleep(50);
            }
            double seconds = (double) (System.nanoTime() - begun) / 1e9;
            Thread.sleep(20_000);
            return new double[] {
                seconds,
                resident(run),
                Json.parse("status", get(port, "status")).number("missed_cycles")
            };
        }
    }

    private static double resident(Driftless.Running run) throws IOException {
        long java = run.process()
                .descendants()
                .findFirst()
                .orElse(run.process().toHandle())
                .pid();
        return Double.parseDouble(Files.readString(Path.of("/proc/" + java + "/status"))
                        .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                / 1e3;
    }

    /** Up to the first row that it stores. */
    private static double start(Driftless driftless, String home, double[] memory, int index) throws Exception {
        Path newest = driftless.folder().resolve(home + "/state/history/newest.bin");
        Files.deleteIfExists(newest);
        long begun = System.nanoTime();
        try (Driftless.Running run = driftless.start("run " + home)) {
            while (!Files.exists(newest) && run.process().isAlive()) {
                Thread.sleep(5);
            }
            double seconds = (double) (System.nanoTime() - begun) / 1e9;
            Thread.sleep(1000);
            memory[index] = resident(run);
            return seconds;
        }
    }

    private static void fill(Path home, int days) throws IOException {
        Random random = new Random(1);
        History history = new History(home);
        Map<Key, double[]> numbers = new LinkedHashMap<>();
        Map<Key, String[]> texts = new LinkedHashMap<>();
        for (int signal = 0; signal < 60; signal++) {
            texts.put(
                    new Key(Key.Kind.TRUST, "signal_" + signal, ""),
                    Collections.nCopies(90, "trusted").toArray(String[]::new));
        }
        texts.put(Key.STATE, Collections.nCopies(90, "active").toArray(String[]::new));
        for (int block = 0; block < days * 96; block++) {
            long first = END.toEpochMilli() - 900_000L * (days * 96L - block);
            for (int signal = 0; signal < 60; signal++) {
                boolean drive = signal % 2 == 0;
                double level = drive ? 10 + 80 * random.nextDouble() : 20 + 10 * random.nextDouble();
                numbers.put(
                        new Key(Key.Kind.SIGNAL, "signal_" + signal, drive ? "%" : "degC"),
                        DoubleStream.generate(() -> level + (drive ? 3 : 0.05) * random.nextGaussian())
                                .limit(90)
                                .toArray());
                if (!drive) {
                    numbers.put(
                            new Key(Key.Kind.REFERENCE, "signal_" + signal, "degC"),
                            DoubleStream.generate(() -> 20.13).limit(90).toArray());
                }
                if (signal < 9) {
                    numbers.put(
                            new Key(
                                    List.of(Key.Kind.REQUESTED, Key.Kind.APPLIED, Key.Kind.BAND)
                                            .get(signal % 3),
                                    "A" + signal / 3,
                                    "um"),
                            random.doubles(90, 20, 21).toArray());
                }
            }
            history.store(new Rows(
                    IntStream.range(0, 90)
                            .mapToLong(row -> first + 10_000L * row + random.nextInt(3))
                            .toArray(),
                    numbers,
                    texts));
        }
    }
}
