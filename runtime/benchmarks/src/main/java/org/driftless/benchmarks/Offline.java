package org.driftless.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;

/** Whole commands that read logs. */
final class Offline {
    private Offline() {}

    static void fit(Driftless driftless) throws Exception {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        Path dense = driftless.folder().resolve("dense.csv");
        Files.write(dense, tenfold(Files.readAllLines(record)));
        String fit = "fit --output ch1,ch3,ch5 --until 32.13h -o m.yaml";
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        String script = Needs.checkout()
                .resolve("runtime/benchmarks/src/main/python/lag_ridge.py")
                .toAbsolutePath()
                .toString();
        double[] seconds = Benchmarks.medians(
                5,
                List.of(
                        () -> Benchmarks.seconds(() -> driftless.run(fit, record)),
                        () -> Benchmarks.seconds(
                                () -> Needs.run(driftless.folder(), python, script, record.toString())),
                        () -> Benchmarks.seconds(() -> driftless.run(fit, dense))));
        Benchmarks.report("fit on spindle-steps, whole command", seconds[0], "lag-ridge in NumPy", seconds[1], "s");
        Benchmarks.report("fit with ten times the rows", seconds[2], "as recorded", seconds[0], "s");
    }

    private static List<String> tenfold(List<String> lines) {
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Stream<String> between = IntStream.range(0, 10 * (rows.size() - 1))
                .mapToObj(i -> IntStream.range(0, rows.get(0).length)
                        .mapToObj(column -> Text.format(
                                "%.4f",
                                rows.get(i / 10)[column]
                                        + (rows.get(i / 10 + 1)[column] - rows.get(i / 10)[column]) * (i % 10) / 10))
                        .collect(Collectors.joining(",")));
        return Stream.concat(Stream.of(lines.get(0)), between).toList();
    }

    static void logs(Driftless driftless) throws Exception {
        Path day = log(driftless.folder(), 1);
        Path week = log(driftless.folder(), 7);
        double[] seconds = Benchmarks.medians(
                3,
                List.of(
                        () -> Benchmarks.seconds(() -> driftless.run("inspect --json", week)),
                        () -> Benchmarks.seconds(() -> driftless.run("inspect --json", day))));
        Benchmarks.report("inspect on a week at 1 s with 40 columns", seconds[0], "on a day", seconds[1], "s");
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
}
