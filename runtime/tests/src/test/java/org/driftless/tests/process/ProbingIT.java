package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Probes in the packaged product: from old logs, and on the simulator. */
@Execution(ExecutionMode.CONCURRENT)
@Order(2)
class ProbingIT {
    private static final List<String> OUTPUTS = List.of("ch1", "ch3", "ch5");

    @TempDir
    Path folder;

    private Driftless driftless() {
        return Driftless.in(folder);
    }

    /** What is left of the drift, and its band, for each output and each row from a time on. */
    private static List<double[]> left(Table log, Table offsets, List<String> outputs, int firstRow) {
        List<double[]> left = new ArrayList<>();
        for (String output : outputs) {
            double[] drift = log.column(output);
            double[] offset = offsets.column(output);
            double[] band = offsets.column(output + "_band");
            IntStream.range(firstRow, drift.length)
                    .forEach(row -> left.add(new double[] {drift[row] - drift[0] + offset[row], band[row]}));
        }
        return left;
    }

    private static double rms(List<double[]> left) {
        return Table.rms(left.stream().mapToDouble(row -> row[0]));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"16.06, 2.4", "24.1, 1.9", "32.13, 1.5"})
    void theSameAfterLongerFits(double hours, double most) throws IOException {
        anHourlyProbeOnTheRealRecord("fit", hours, most);
    }

    @ParameterizedTest
    @CsvSource({"fit, 8.03, 2.6", "blank, 32.13, 1.7"})
    void anHourlyProbeOnTheRealRecord(String command, double hours, double most) throws IOException {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        driftless()
                .run(
                        command + " --output ch1,ch3,ch5 -o m.yaml"
                                + (command.equals("fit") ? " --until " + hours + "h" : ""),
                        record);
        List<double[]> left = left(
                Table.of(Files.readString(record)),
                Table.of(driftless().run("replay m.yaml --probe-every 1h --bands", record)),
                OUTPUTS,
                (int) Math.ceil(hours * 240));
        double inside =
                100.0 * left.stream().filter(row -> Math.abs(row[0]) <= row[1]).count() / left.size();
        double width = left.stream().mapToDouble(row -> row[1]).average().orElseThrow() / rms(left);
        System.out.println(Text.format(
                "%s, from %s h: %.2f um RMS, %.1f %% inside a band of %.1f times that",
                command, hours, rms(left), inside, width));
        assertThat(rms(left)).isLessThan(most);
        assertThat(inside).isGreaterThan(90);
        assertThat(width).isLessThan(4);
    }

    /** The sensors disagree for half an hour of this record, which widens the band by what no probe takes away. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"5", "7", "10"})
    void probesOnRequestLeaveTimeForTheWork(int tolerance) throws IOException {
        Path record = Needs.shared("data/spindle-steps/record.csv").toAbsolutePath();
        driftless().run("fit --output ch1,ch3,ch5 -o m.yaml --until 16.06h", record);
        Driftless.Result replay = driftless().attempt("replay m.yaml --bands --tolerance " + tolerance + "um", record);
        int probes = Arrays.stream(
                        replay.err().replaceFirst("(?s).*probes used: ", "").split(",", -1))
                .mapToInt(count -> Integer.parseInt(count.strip().split(" ", -1)[1]))
                .sum();
        double left = rms(left(Table.of(Files.readString(record)), Table.of(replay.out()), OUTPUTS, 3855));
        System.out.println(Text.format("Tolerance %d um: %d probes leave %.2f um RMS", tolerance, probes, left));
        assertThat(probes).as("two an hour for each output").isLessThan(2 * 40 * 3);
        assertThat(left).isLessThan(tolerance / 1.96);
    }

    @Test
    void aReplayCarriesLessonsFromDayToDayAndNeverLooksAhead() throws IOException {
        driftless().run("simulate --duty production --duration 10h --period 60s --probe-every 60s -o day.csv");
        List<String> lines = Files.readAllLines(folder.resolve("day.csv"));
        Files.write(folder.resolve("three.csv"), lines.subList(0, 4));
        driftless().run("blank three.csv --output Z -o blank.yaml");
        Table day = Table.of(String.join("\n", lines));
        int rows = day.rows().size();
        Table days =
                Table.of(driftless().run("replay blank.yaml day.csv day.csv --probe-every 1h --bands --report r.html"));
        assertThat(days.rows()).hasSize(2 * rows);
        assertThat(rms(left(day, new Table(days.names(), days.rows().subList(rows, 2 * rows)), List.of("Z"), 0)))
                .isLessThan(0.5 * rms(left(day, days, List.of("Z"), 0)));
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("probing alone", "<td>15min</td>", "<td>4h</td>");

        int changed = 180;
        for (int row = changed; row < rows; row++) {
            lines.set(row + 1, lines.get(row + 1).replaceFirst("[^,]*$", Text.number(day.column("Z")[row] + 2)));
        }
        Files.write(folder.resolve("other.csv"), lines);
        double[] other = Table.of(driftless().run("replay blank.yaml other.csv --probe-every 1h"))
                .column("Z");
        assertThat(days.column("Z")).startsWith(Arrays.copyOf(other, changed + 1));
        assertThat(other[changed + 1]).isCloseTo(days.column("Z")[changed + 1] - 2, within(0.3));
    }

    @Test
    void aShopStartsWithNoTestAndExportsWhatItHasLearnt() throws Exception {
        driftless().run("init home");
        Home home = new Home(folder.resolve("home"));
        Path file = home.path().resolve("machine.yaml");
        Files.writeString(
                file,
                Files.readString(file)
                                .replace("cycle: 500ms", "cycle: 5s\ntime-lapse: 5000")
                                .replaceFirst("console:.*", "")
                                .replace("# probe-every: 1h", "probe-every: 20min\n    chips: 0.05")
                                .replace("limit: 150um, rate: 2um/s", "limit: 150um, rate: 0.2um/s")
                        + "probes:\n  Z: {from: sim, address: \"probe:Z\", counter: probe-counter, scale: 1um, max-correction: 100um}\n");
        driftless().run("blank home --output Z -o blank.yaml");
        driftless().run("pack blank.yaml --name blank --version 1.0 -o home/deploy/blank.jar");
        try (Driftless.Running run = driftless().start("run home")) {
            home.await(now -> now.number("cycles") * 5 > 12 * 3600);
            home.await(now -> now.number("cycles") * 5 > 24 * 3600);
            run.process().destroyForcibly().waitFor();
        }
        assertThat(driftless().run("export home -o learnt.yaml")).contains("Z: learnt from");
        assertThat(Files.readString(folder.resolve("learnt.yaml")))
                .contains("machine: simulated-mill", "model: blank 1.0");
        driftless().run("simulate --duty production --duration 8h --seed 5 -o sister.csv");
        Settings scores = Json.parse("scores", driftless().run("validate learnt.yaml sister.csv --json"))
                .sections("scores")
                .get(0);
        System.out.println("Exported from a blank model: " + scores.values());
        assertThat(scores.number("rms_reduction_percent")).isGreaterThan(80);
        assertThat(scores.number("inside_band_percent")).isGreaterThan(90);
        driftless().run("pack learnt.yaml --name learnt --version 1.0 -o learnt.jar");
        driftless().run("fit home --output Z -o fitted.yaml");
        assertThat(Json.parse("scores", driftless().run("validate fitted.yaml sister.csv --json"))
                        .sections("scores")
                        .get(0)
                        .number("rms"))
                .as("fitted on its wired probes")
                .isLessThan(3);
    }
}
