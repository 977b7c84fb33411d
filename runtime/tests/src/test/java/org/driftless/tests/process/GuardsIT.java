package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.files.SafeFiles;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The guards on healthy machines that differ from their calibration, and on sensors that fail slowly. */
@Execution(ExecutionMode.CONCURRENT)
class GuardsIT {
    @TempDir
    Path folder;

    /** The log with some columns changed, by row and value. */
    private Path changed(Path log, Predicate<String> columns, BiFunction<Integer, Double, Double> change)
            throws IOException {
        Table table = Table.of(Files.readString(log));
        List<String> lines = new ArrayList<>(Files.readAllLines(log).subList(0, 1));
        for (String[] row : table.rows()) {
            lines.add(IntStream.range(0, row.length)
                    .mapToObj(i -> columns.test(table.names().get(i))
                            ? "" + change.apply(lines.size() - 1, Double.parseDouble(row[i]))
                            : row[i])
                    .collect(Collectors.joining(",")));
        }
        return Files.write(folder.resolve("changed.csv"), lines);
    }

    private static double left(Table measured, Table model, double sign, List<String> outputs) {
        return Table.rms(outputs.stream().flatMapToDouble(output -> {
            double[] drift = measured.column(output);
            double[] given = model.column(output);
            return IntStream.range(0, drift.length).mapToDouble(row -> drift[row] - drift[0] + sign * given[row]);
        }));
    }

    static List<String> splits() {
        return Boolean.getBoolean("long") ? List.of("8.03h", "16.06h") : List.of("8.03h");
    }

    @ParameterizedTest
    @MethodSource("splits")
    void theyCostNothingOnARealMachineThatLeavesItsCalibration(String until) throws IOException {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        Driftless driftless = Driftless.in(folder);
        driftless.run("fit --output ch1,ch3,ch5 -o m.yaml --until " + until, record);
        Table measured = Table.of(Files.readString(record));
        List<String> outputs = List.of("ch1", "ch3", "ch5");
        double cost = left(measured, Table.of(driftless.run("replay m.yaml", record)), 1, outputs)
                / left(measured, Table.of(driftless.run("predict m.yaml", record)), -1, outputs);
        System.out.println("Cost of the guards, fitted until " + until + ": " + cost);
        assertThat(cost).isLessThan(1.05);
    }

    @Test
    void aLooseSensorOnARealMachineIsCaught() throws IOException {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        Driftless driftless = Driftless.in(folder);
        driftless.run("fit --output ch1,ch3,ch5 -o m.yaml --until 32.13h", record);
        // A warm sensor comes loose an hour into the last run, and sinks to the room's 26 °C within minutes.
        int from = (int) (33.2 * 240);
        Path loose = changed(
                record,
                "t9"::equals,
                (row, value) -> row < from ? value : 26 + (value - 26) * Math.exp((from - row) / 20.0));
        assertThat(driftless.attempt("replay m.yaml", loose).err())
                .containsOnlyOnce("signal t9")
                // A draught has t16 doubted twice, for under a minute. Only t9 stays so.
                .satisfies(said -> assertThat(said.lines()
                                .filter(line -> line.contains("crept"))
                                .count())
                        .isEqualTo(said.lines()
                                        .filter(line -> line.endsWith("t16 is well again"))
                                        .count()
                                + 1));
    }

    @Test
    void theRoomIsNoSensorFault() throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run("simulate -o test.csv");
        driftless.run("fit test.csv --output Y,Z --inputs T_sp,T_base,T_Y,T_Z,T_amb,spindle -o mill.yaml");
        driftless.run("simulate --duty production --duration 8h --seed 2 -o shift.csv");
        for (double kelvin : new double[] {5, -5}) {
            for (double rows : new double[] {1, 480}) {
                Path log = changed(
                        folder.resolve("shift.csv"),
                        name -> name.startsWith("T_"),
                        (row, value) -> value + kelvin * Math.max(0, Math.min(1, (row - 100) / rows)));
                assertThat(driftless
                                .run("replay mill.yaml", log)
                                .lines()
                                .filter(line -> line.endsWith(",active"))
                                .count())
                        .as("%s K over %s rows", kelvin, rows)
                        .isGreaterThanOrEqualTo(8 * 240 - 1);
            }
        }
    }

    @Test
    void norIsTheChiller() throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run(
                "simulate -o shift.csv --duty",
                "1h spindle=8000 feed-y=5000,3h spindle=8000 feed-z=4000 chiller=-2,1h chiller=-2,3h spindle=11000 chiller=-2");
        Driftless.Result replay =
                driftless.attempt("replay", Driftless.built().resolve("examples/models/milling-yz.yaml"), "shift.csv");
        // No sensor is to blame, so all stay in use and the state says that they disagree.
        assertThat(replay.out().lines().skip(1)).allMatch(line -> line.matches(".*,(active|degraded)"));
        assertThat(replay.err()).contains("outside", "none is clearly at fault").doesNotContain("crept");
    }

    /** Each day is scored with and without the guards, on a model that has not seen it. */
    @ParameterizedTest
    @CsvSource({"winter-(0[1-9]|1.), june-.", "winter-0[1-3], (winter-1.|june-.)"})
    void theyDoNoHarmOnALatheInAnotherSeason(String training, String scored) throws IOException {
        List<Path> days = SafeFiles.list(Needs.shared("data/lathe-days").toAbsolutePath());
        Driftless driftless = Driftless.in(folder);
        driftless.run(
                "fit --output D -o m.yaml",
                days.stream()
                        .filter(day -> day.toString().matches(".*/" + training + ".csv"))
                        .toArray());
        List<Path> unseen = days.stream()
                .filter(day -> day.toString().matches(".*/" + scored + ".csv"))
                .toList();
        assertThat(unseen).hasSizeGreaterThan(1);
        for (Path day : unseen) {
            Table measured = Table.of(Files.readString(day));
            String replayed = driftless.run("replay m.yaml", day);
            double unguarded = left(measured, Table.of(driftless.run("predict m.yaml", day)), -1, List.of("D"));
            assertThat(left(measured, Table.of(replayed), 1, List.of("D")))
                    .as("%s", day)
                    .isLessThan(Math.max(1.1 * unguarded, unguarded + 0.5));
            if (day.endsWith("june-a.csv")) {
                assertThat(replayed).as("two sensors fall as if loose").endsWith(",degraded\n");
            }
        }
    }

    /** A test of one day leaves much unseen. */
    @Test
    @Tag("long")
    void theyDoNoHarmAfterATestOfOneDay() throws IOException {
        List<Path> days = SafeFiles.list(Needs.shared("data/lathe-days").toAbsolutePath()).stream()
                .filter(day -> day.toString().endsWith(".csv"))
                .toList();
        Driftless driftless = Driftless.in(folder);
        Map<String, Double> costs = new TreeMap<>();
        for (Path test : days) {
            driftless.run("fit --output D -o m.yaml", test);
            for (Path day : days.stream().filter(other -> !other.equals(test)).toList()) {
                Table measured = Table.of(Files.readString(day));
                costs.put(
                        test.getFileName() + " on " + day.getFileName(),
                        left(measured, Table.of(driftless.run("replay m.yaml", day)), 1, List.of("D"))
                                / left(measured, Table.of(driftless.run("predict m.yaml", day)), -1, List.of("D")));
            }
        }
        System.out.println("Cost of the guards on " + costs.size() + " days: "
                + costs.values().stream().mapToDouble(cost -> cost).summaryStatistics());
        costs.values().removeIf(cost -> cost <= 1.1);
        assertThat(costs).isEmpty();
    }
}
