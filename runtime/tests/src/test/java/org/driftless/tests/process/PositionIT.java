package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.driftless.support.Driftless;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors that depend on position, through the commands alone. */
@Order(2)
class PositionIT {
    @TempDir
    Path folder;

    private static double left(double[] error, double[] offset) {
        return Table.rms(IntStream.range(0, error.length).mapToDouble(row -> error[row] + offset[row]));
    }

    /** A field of ±20 µm over ±250 mm builds up, under cuts of 400 mm with a rapid return. */
    @Test
    void aTableIsRightAtFullFeed() throws IOException {
        aTableIsRightAtEveryFeedAndOneNumberSaysThatItLags(10_000);
    }

    @ParameterizedTest
    @Tag("long")
    @ValueSource(ints = {600, 3000})
    void aTableIsRightAtEveryFeedAndOneNumberSaysThatItLags(int feed) throws IOException {
        StringBuilder log = new StringBuilder("time(s),T(degC),pos_X(mm),X(um)\n");
        double cut = 400 * 60.0 / feed;
        for (double time = 0; time < 1800; time += 0.5) {
            double into = time % (cut + 0.8);
            double x = into < cut ? 400 * into / cut - 200 : 200 - 500 * (into - cut);
            double rise = -10 * Math.expm1(-time / 60);
            log.append(Text.format("%.1f,%.3f,%.3f,%.3f\n", time, 20 + rise, x, 2 * rise * x / 250));
        }
        Files.writeString(folder.resolve("log.csv"), log);
        Files.writeString(
                folder.resolve("m.yaml"),
                "{inputs: {T: {unit: degC}, pos_X: {unit: mm}}, outputs: {X: {terms: {bed: {family: field, input: T, over: {pos_X: [-250, 250]}, lags: [0], weights: [-2, 2]}}}}}");
        Driftless driftless = Driftless.in(folder);
        Table table =
                Table.of(driftless.run("replay m.yaml log.csv --rate 2um/s --over pos_X=-250mm,250mm --report r.html"));
        double left = left(Table.of(log.toString()).column("X"), table.column("X"));
        System.out.println("Left with a table at F" + feed + ": " + left);
        assertThat(left).isLessThan(0.5);
        assertThat(folder.resolve("r.html")).content().contains("X along pos_X");
        assertThat(driftless.attempt("replay m.yaml log.csv --rate 2um/s").err())
                .contains("'over'", "--over pos_X=-200mm,200mm");
    }

    /** The table tilts by 3 arcsec for each K, and the model knows two thirds of that. An arcsec is 4.848 µrad. */
    @Test
    void aLimitThatIsAnAnglePlaysTheAngles() throws IOException {
        StringBuilder log = new StringBuilder("time(s),T(degC),A(arcsec)\n");
        IntStream.rangeClosed(0, 400)
                .forEach(row -> log.append(Text.format("%d,%.2f,%.2f\n", 60 * row, 20 + row / 100.0, 0.03 * row)));
        Files.writeString(folder.resolve("log.csv"), log);
        Files.writeString(
                folder.resolve("m.yaml"),
                "{inputs: {T: {unit: degC}}, outputs: {Z: {terms: {t: {from: T, gain: 1}}}, A: {unit: arcsec, terms: {t: {from: T, gain: 2}}}}}");
        Driftless driftless = Driftless.in(folder);
        assertThat(driftless.run("replay m.yaml log.csv")).startsWith("time_s,Z,state");
        assertThat(Table.of(driftless.run("replay m.yaml log.csv --limit 20arcsec"))
                        .column("A")[400])
                .isCloseTo(-8 * 4.848, within(0.01));
        assertThat(Table.of(driftless.run("replay m.yaml log.csv --limit 100urad --probe-every 10min --report r.html"))
                        .column("A")[400])
                .isCloseTo(-12 * 4.848, within(1.0));
        assertThat(folder.resolve("r.html")).content().contains("in µrad");
    }

    @Test
    @Tag("long")
    void thePublishedPlanesAreFollowedWhileTheToolRoams() throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run("simulate --duty table-production --duration 2h --period 500ms -o log.csv");
        Path model = Driftless.built().resolve("examples/models/table-spatial.yaml");
        double[] error = Table.of(driftless.run("predict", model, "log.csv")).column("X");
        double left = left(
                error,
                Table.of(driftless.run(
                                "replay",
                                model,
                                "log.csv",
                                "--rate=2um/s",
                                "--over=pos_X=-135mm,-20mm,0mm,20mm,135mm",
                                "--over=pos_Y=-158mm,158mm"))
                        .column("X"));
        System.out.println("Left of table-spatial: " + left + " of " + Table.rms(Arrays.stream(error)));
        assertThat(left).isLessThan(0.1 * Table.rms(Arrays.stream(error)));
    }

    @Test
    void aScrewThatIsFixedAtItsLowEndHoldsOnShortJobs() throws IOException {
        aScrewFittedOverItsWholeTravelHoldsOnShortJobs("low", "fixed at its low end");
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({"high, fixed at its high end", "stretched, stretched"})
    void aScrewFittedOverItsWholeTravelHoldsOnShortJobs(String mount, String found) throws IOException {
        Driftless driftless = Driftless.in(folder);
        driftless.run("simulate --duty screw-test --period 500ms -o test.csv --screw " + mount);
        assertThat(driftless.run("fit test.csv --output X --along X=pos_X -o m.yaml"))
                .contains(found, "on a later day");
        driftless.run("simulate --duty screw-production --period 500ms --seed 2 -o shift.csv --screw " + mount);
        Settings score = Json.parse("scores", driftless.run("validate m.yaml shift.csv --json"))
                .sections("scores")
                .get(0);
        System.out.println("A screw, " + mount + ": " + score.without("places").values());
        assertThat(score.number("rms_reduction_percent")).isGreaterThan(85);
        assertThat(score.number("inside_band_percent")).isGreaterThan(90);
        assertThat(score.section("places").keys()).hasSize(5).contains("pos_X=400mm");
        if (mount.equals("low")) {
            assertThat(driftless
                            .attempt("replay m.yaml shift.csv --rate 2um/s --over pos_X=0mm,200mm,400mm,600mm,800mm")
                            .err())
                    .containsPattern("X at pos_X=800mm: [0-4]\\.\\d+ um RMS left of 3\\d");
        }
        assertThat(driftless.run("evaluate axis test.csv")).contains("X at pos_X=800mm");
    }

    /** The gain is V-shaped along X and tilted along Y, and each of nine balls reads far from zero. */
    @Test
    void aGainOverTheTableIsFoundFromTemperatures() throws IOException {
        for (int day = 1; day <= 2; day++) {
            StringBuilder log = new StringBuilder("time(s),T(degC),room(degC),pos_X(mm),pos_Y(mm),Z(um)\n");
            Random noise = new Random(day);
            double lagged = 0;
            for (int row = 0; row < 900; row++) {
                double rise = 4 * (1 - Math.cos(row / (40.0 * day + 30)));
                lagged += (rise - lagged) / 25;
                int x = row % 3 - 1;
                int y = row / 3 % 3 - 1;
                log.append(Text.format(
                        "%d,%.2f,%.2f,%d,%d,%.2f\n",
                        30 * row,
                        20 + rise,
                        20 + Math.sin(row / 200.0),
                        100 * x,
                        150 * y,
                        500 * x - 90 * y + lagged * (1 + 2 * Math.abs(x) + y) + 0.3 * noise.nextGaussian()));
            }
            Files.writeString(folder.resolve(day + ".csv"), log);
        }
        Driftless driftless = Driftless.in(folder);
        driftless.run("fit 1.csv --output Z --along Z=pos_X,Z=pos_Y -o m.yaml");
        assertThat(Json.parse("scores", driftless.run("validate m.yaml 2.csv --json"))
                        .sections("scores")
                        .get(0)
                        .number("rms_reduction_percent"))
                .isGreaterThan(93);
    }

    @Test
    void onePlaceAndASlowLogGetAClearWord() throws IOException {
        Driftless driftless = Driftless.in(folder);
        StringBuilder log = new StringBuilder("time(s),pos_X(mm),X(um),Y(um)\n");
        Random random = new Random(1);
        IntStream.range(0, 2000)
                .forEach(row -> log.append(5 * row
                        + (row % 50 < 2
                                ? "," + 800 * (row % 2) + "," + row * (row % 2) / 50.0 + "," + (row % 2 == 0 ? "" : row)
                                : "," + random.nextInt(800) + ",,")
                        + "\n"));
        Files.writeString(folder.resolve("log.csv"), log);
        assertThat(driftless
                        .attempt("fit log.csv --output X --along X=pos_X -o m.yaml")
                        .err())
                .contains("too seldom");
        assertThat(driftless
                        .attempt("fit log.csv --output Y --along Y=pos_X -o m.yaml")
                        .err())
                .contains("only one place");
    }
}
