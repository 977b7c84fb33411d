package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A whole mill, and days with their nights missing. The manual's page on a working day plays the rest. */
@Execution(ExecutionMode.CONCURRENT)
class WorkingWeekIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @Tag("long")
    @CsvSource({"'low,high,low', 1", "'high,low,low', 2", "'low,low,high', 3"})
    void oneFitCoversASpindleAndThreeScrews(String screws, int seed) throws IOException {
        Driftless driftless = Driftless.in(folder);
        for (String duty : List.of("spindle-test", "screw-test", "screw-test-y", "screw-test-z", "mill-production")) {
            driftless.run("simulate --period 200ms --screw " + screws + " --seed " + seed + " --duty " + duty + " -o "
                    + duty + ".csv");
        }
        driftless.run(
                "fit screw-test-y.csv spindle-test.csv screw-test.csv screw-test-z.csv --output X,Y,Z --along X=pos_X,Y=pos_Y,Z=pos_Z -o m.yaml");
        assertThat(Yaml.read(folder.resolve("m.yaml")).has("guard")).isTrue();
        for (Settings score : Json.parse("scores", driftless.run("validate m.yaml mill-production.csv --json"))
                .sections("scores")) {
            double removed = 1 - score.number("rms") / score.number("rms_uncompensated");
            System.out.println(
                    Text.format("Screws %s, %s: %.1f %% removed", screws, score.text("output"), 100 * removed));
            assertThat(removed).isGreaterThan(0.88);
        }
    }

    /** Plays some events over the log shift.csv, on the example mill. */
    private Table trace(String events) throws IOException {
        Files.writeString(folder.resolve("s.yaml"), "{log: shift.csv, events: [" + events + "]}");
        Driftless.in(folder).run("test mill s.yaml --trace trace.csv");
        return Table.of(Files.readString(folder.resolve("trace.csv")));
    }

    /** The rows at which an axis was measured, between two minutes. */
    private static int[] measured(Table log, String axis, double from, double to) {
        double[] time = log.column(log.names().get(0));
        double[] error = log.column(axis);
        return IntStream.range(0, time.length)
                .filter(row -> !Double.isNaN(error[row]) && time[row] >= 60 * from && time[row] < 60 * to)
                .toArray();
    }

    /** The RMS of what is left in some rows, with the part's zero set in the first of them. */
    private static double drift(double[] error, double[] offset, int[] rows) {
        return Table.rms(
                Arrays.stream(rows).mapToDouble(row -> error[row] + offset[row] - error[rows[0]] - offset[rows[0]]));
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({"60", "120", "180"})
    void aWarmMillTakesAReferenceAndAQuarterOfAnHourWithThePcOff(int minute) throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run("init mill --example mill");
        driftless.run(
                "pack --name mill --version 1 -o mill/deploy/mill.jar",
                Driftless.built().resolve("examples/models/mill-xyz.yaml"));
        driftless.run("simulate --duty mill-production --screw low,high,low --period 500ms --duration 5h"
                + " --probe-every 1min --seed 7 -o shift.csv");
        Table log = Table.of(Files.readString(folder.resolve("shift.csv")));
        Table plain = trace("");
        Table referenced = trace("{at: " + minute + "min, run: reference}");
        Table interrupted = trace("{at: " + minute + "min, for: 15min, fault: pc-off}");

        for (String axis : List.of("X", "Y", "Z")) {
            double[] error = log.column(axis);
            int[] after = measured(log, axis, minute + 2, minute + 120);
            double cost = drift(error, referenced.column(axis), after) - drift(error, plain.column(axis), after);
            double[] offset = interrupted.column(axis);
            double[] band = interrupted.column(axis + "_band");
            int[] back = measured(log, axis, minute + 15.5, minute + 45);
            double zero = error[measured(log, axis, 0, minute)[0]];
            double inside = Arrays.stream(back)
                    .mapToDouble(row -> Math.abs(error[row] - zero + offset[row]) <= band[row] ? 100 : 0)
                    .average()
                    .orElseThrow();
            System.out.println(Text.format(
                    "%s at %d min: a reference costs %.2f um RMS; %.0f %% of %d in the band after the PC was off",
                    axis, minute, cost, inside, back.length));
            assertThat(cost).isLessThan(1);
            assertThat(inside).isGreaterThanOrEqualTo(90);
        }
    }

    @Test
    void theOrderOfTheTestsChangesLittleAndAStillAxisIsNotCondemned() throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run("simulate --period 1s --screw low -o axis.csv --duty", "90min feed-x=6000 from=0 to=800,45min");
        driftless.run("simulate --period 1s --screw low -o spindle.csv --duty", "20min,90min spindle=9000,1h");
        String fit = "fit --output X,Z --along X=pos_X --inputs T_sp,T_base,T_amb,spindle,feed_X ";
        driftless.run(fit + "axis.csv spindle.csv -o one.yaml");
        driftless.run(fit + "spindle.csv axis.csv -o other.yaml");
        assertThat(Yaml.read(folder.resolve("one.yaml")).has("guard")).isTrue();
        for (String output : List.of("X", "Z")) {
            double[] one =
                    Table.of(driftless.run("predict one.yaml spindle.csv")).column(output);
            double[] other =
                    Table.of(driftless.run("predict other.yaml spindle.csv")).column(output);
            assertThat(Table.rms(IntStream.range(0, one.length).mapToDouble(row -> one[row] - other[row])))
                    .isLessThan(0.5);
        }
        driftless.run("simulate --period 1s --screw low -o idle.csv --duty 1h");
        assertThat(driftless.attempt("validate one.yaml idle.csv").err()).doesNotContain("Do not use");
    }

    /** The days of a lathe in one log, 24 hours apart. Each night is missing, or cools in a straight line for four hours and then rests. */
    private Path week(List<Path> days, boolean withNights) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(days.get(0)).subList(0, 1));
        double[] evening = {};
        for (int day = 0; day < days.size(); day++) {
            for (String[] row : Table.of(Files.readString(days.get(day))).rows()) {
                double[] now =
                        Arrays.stream(row).mapToDouble(Double::parseDouble).toArray();
                now[0] += day * 86_400;
                for (double time = evening.length == 0 ? now[0] : evening[0] + 300;
                        withNights && now[0] - time > 600;
                        time += 300) {
                    StringBuilder line = new StringBuilder("" + time);
                    for (int i = 1; i < now.length - 1; i++) {
                        line.append(',')
                                .append(evening[i] + (now[i] - evening[i]) * Math.min(1, (time - evening[0]) / 14_400));
                    }
                    lines.add(line + ",");
                }
                lines.add(Arrays.stream(now).mapToObj(String::valueOf).collect(Collectors.joining(",")));
                evening = now;
            }
        }
        return Files.write(folder.resolve(withNights + ".csv"), lines);
    }

    /** Each day counts from its own first row, as its first part does. */
    private static double left(Table log, double[] model, double sign) {
        double[] measured = log.column("D");
        double[] time = log.column(log.names().get(0));
        Map<Long, Double> zeros = new HashMap<>();
        return Table.rms(IntStream.range(0, time.length)
                .filter(row -> !Double.isNaN(measured[row]))
                .mapToDouble(row -> {
                    double left = measured[row] + sign * model[row];
                    return left - zeros.computeIfAbsent((long) (time[row] / 86_400), day -> left);
                }));
    }

    @ParameterizedTest
    @CsvSource({"predict, -1", "replay, 1"})
    void nightsThatAreMissingCostLittle(String command, double sign) throws IOException {
        List<Path> days = SafeFiles.list(Needs.shared("data/lathe-days").toAbsolutePath()).stream()
                .filter(day -> day.toString().contains("winter"))
                .toList();
        Driftless driftless = Driftless.in(folder);
        driftless.run("fit --output D -o m.yaml", days.subList(0, 6).toArray());
        double[] left = new double[2];
        for (int i = 0; i < 2; i++) {
            Path log = week(days.subList(6, 12), i == 1);
            left[i] = left(
                    Table.of(Files.readString(log)),
                    Table.of(driftless.run(command + " m.yaml", log)).column("D"),
                    sign);
        }
        System.out.println(Text.format(
                "%s: %.2f um with the nights missing, %.2f with them filled in", command, left[0], left[1]));
        assertThat(left[0]).isLessThan(1.2 * left[1]);
    }
}
