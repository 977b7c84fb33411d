package org.driftless.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.log.Log;
import org.driftless.model.Model;
import org.driftless.model.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FitTest {
    /** A rise that settles with a lag of 30 minutes, and falls again after four hours. */
    private static double rise(int minute) {
        return 10 * (1 - Math.exp(-Math.min(minute, 240) / 30.0)) * Math.exp(-Math.max(0, minute - 240) / 30.0);
    }

    private static Log warmUp(double load, IntToDoubleFunction drift) {
        return Samples.log("T_bearing:degC,T_amb:degC,Z:um", 480, 60, row ->
                new double[] {20 + load * rise(row), 20, drift.applyAsDouble(row)});
    }

    /** Its failure would go unseen, and only cost time. */
    @Test
    void thePreloadingGoesThroughEveryStage() {
        assertThat(FitPreloading.run(Samples.FAMILIES).text()).contains("band:", "guard:");
    }

    @Test
    void scoresFollowTheirDefinitions() {
        Scores scores = Scores.of(new double[] {0, 30, 60, 90, 7}, new double[] {0, -20, 14, 2, Double.NaN});
        assertThat(scores.deltaPeak()).isEqualTo(34);
        assertThat(scores.improvement()).isCloseTo(90.0 / 34, within(1e-12));
        assertThat(scores.fit()).isCloseTo(100 * (1 - Math.sqrt(600.0 / 4500)), within(1e-9));
        assertThat(scores.rmsReduction()).isCloseTo(100 * (1 - Math.sqrt(600.0 / 12_600)), within(1e-9));
    }

    @Test
    void takesSparseProbesWithFalseOnesAndGivesTheSameFileTwice() {
        Log log = warmUp(1, row -> row % 5 != 0 ? Double.NaN : row == 100 || row == 300 ? 400 : 55 - 4 * rise(row));
        Calibrated fit = Samples.fit(List.of(log), "Z");
        assertThat(fit.notes())
                .anyMatch(note -> note.contains("2 false readings"))
                .anyMatch(note -> note.contains("'T_amb' is not used"));
        assertThat(fit.warnings()).isEmpty();
        assertThat(Samples.scores(fit.model(), warmUp(0.5, row -> -2 * rise(row)), 0)
                        .get(0)
                        .rms())
                .isLessThan(0.3);
        assertThat(Samples.fit(List.of(log), "Z").text()).isEqualTo(fit.text());
    }

    @Test
    void saysWhereAProbeWasZeroedAgain() {
        assertThat(Samples.fit(List.of(warmUp(1, row -> 4 * rise(row) + (row < 200 ? 0 : 40))), "Z")
                        .warnings())
                .anyMatch(warning -> warning.contains("jumps at 12000 s"));
    }

    @Test
    void saysWhenAModelDoesNotHelpOrTheTestExcitedTooLittle() {
        Random random = new Random(1);
        assertThat(Samples.fit(List.of(warmUp(0.1, row -> row == 0 ? 0 : random.nextGaussian())), "Z")
                        .warnings())
                .anyMatch(warning -> warning.contains("better than no compensation"))
                .anyMatch(warning -> warning.contains("hardly exceeds the scatter"))
                .anyMatch(warning -> warning.contains("no temperature changed by more than 1.0 K"));
    }

    @Test
    void saysWhenAValidationLeavesTheCalibratedRange() {
        Log cool = warmUp(1, FitTest::rise);
        Model model = Samples.fit(List.of(cool), "Z").model();
        assertThat(new Validation(model, List.of(cool), 0).warnings()).isEmpty();
        assertThat(new Validation(model, List.of(warmUp(2, row -> 2 * rise(row))), 0).warnings())
                .singleElement()
                .asString()
                .contains("leaves the calibrated range", "T_bearing");
    }

    @Test
    void aSpeedHeatsAlikeInReverseAndAPositionKeepsItsSign() {
        IntFunction<Log> turning = sign -> Samples.log("n:rpm,x:mm,Z:um", 480, 60, row ->
                new double[] {row < 240 ? sign * 6000 : 0, 100 * Math.sin(row / 9.0), rise(row)});
        Model model = Fit.run(
                        List.of(turning.apply(-1)),
                        Fit.Request.auto(List.of("Z"), List.of("n", "x")),
                        Samples.FAMILIES,
                        line -> {})
                .model();
        assertThat(Samples.scores(model, turning.apply(1), 0).get(0).rms()).isLessThan(0.3);
        assertThat(model.range("x").orElseThrow().min()).isLessThan(-99_000 / 1e3);
    }

    static Stream<Log> poorLogs() {
        Random random = new Random(1);
        IntToDoubleFunction drift = row -> 4 * rise(row) + 0.3 * random.nextGaussian();
        return Stream.of(
                Samples.log("T1:degC,Z:um", 480, 60, row -> new double[] {20 + rise(row), drift.applyAsDouble(row)}),
                Samples.log("T1:degC,T2:degC,Z:um", 480, 60, row ->
                        new double[] {20 + rise(row), 20 + rise(row), drift.applyAsDouble(row)}),
                Samples.log("T1:degC,T2:degC,Z:um", 7, 60, row ->
                        new double[] {20 + rise(row), 20 + rise(row) * rise(row) / 9, drift.applyAsDouble(row)}));
    }

    /** One sensor, two identical ones, and seven minutes. */
    @ParameterizedTest
    @MethodSource("poorLogs")
    void aPoorTestGivesABandThatWidensBeyondIt(Log log) {
        Calibrated fit = Samples.fit(List.of(log), "Z");
        Predictor predictor = fit.model().start();
        double[] inputs = new double[fit.model().inputs().size()];
        predictor.step(0, inputs);
        double cold = predictor.band(0);
        inputs[0] = 20;
        predictor.step(60, inputs);
        assertThat(cold).isGreaterThan(0.3);
        assertThat(predictor.band(0)).isGreaterThan(5 * cold).isFinite();
        assertThat(String.join("\n", fit.notes()))
                .containsSubsequence("Sensor noise", "on a later day expect", "The test covered", "would help most")
                .doesNotContain("NaN");
    }

    @Test
    void reportsTheNoiseThatReachesAnOutput() {
        Random random = new Random(1);
        Log log = Samples.log("T1:degC,Z:um", 480, 60, row ->
                new double[] {20 + rise(row) + 0.05 * random.nextGaussian(), 4 * rise(row)});
        Fit.Request request = new Fit.Request(
                List.of("Z"), List.of(), "regression", 9, Settings.of("--set", Map.of()), Optional.empty());
        assertThat(Fit.run(List.of(log), request, Samples.FAMILIES, line -> {}).notes())
                .anyMatch(note -> note.matches("Sensor noise.* Z 0.(1[89]|2[012]) um.*"));
    }

    @Test
    void namesTheNearestColumn() {
        assertThatThrownBy(() -> Samples.fit(List.of(warmUp(1, FitTest::rise)), "z"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test.csv", "Did you mean 'Z'?");
    }

    private static final String TWO_TERMS = """
            inputs: {T_bearing: {unit: degC}, T_amb: {unit: degC}}
            outputs:
              Z:
                terms:
                  spindle: {family: regression, weights: {T_bearing: {free: 2}}}
                  ambient: {family: regression, weights: {T_amb: {free: -7}}}
            """;

    private static Log inASwingingRoom(double perKelvin) {
        return Samples.log("T_bearing:degC,T_amb:degC,Z:um", 120, 60, row -> new double[] {
            20 + rise(row), 20 + Math.sin(row / 40.0), perKelvin * rise(row) - 7 * Math.sin(row / 40.0)
        });
    }

    @Test
    void refitsOneGainAlone() {
        Settings terms = Refit.run(
                        Samples.model(TWO_TERMS),
                        List.of(inASwingingRoom(3.5)),
                        new Refit.Scope(List.of(), List.of("spindle"), List.of()),
                        Samples.FAMILIES,
                        line -> {})
                .model()
                .document()
                .section("outputs")
                .section("Z")
                .section("terms");
        assertThat(terms.section("spindle").number("gain")).isCloseTo(1.75, within(1e-3));
        assertThat(terms.section("spindle").section("weights").number("T_bearing"))
                .isEqualTo(2);
        assertThat(terms.section("ambient").section("weights").number("T_amb")).isEqualTo(-7);
    }

    @Test
    void addsOneHeatSourceWhileTheOthersStay() {
        Model base = Samples.model(TWO_TERMS.replaceFirst(" *spindle:.*\n", ""));
        Fit.Request request = new Fit.Request(
                List.of("Z"), List.of("T_bearing"), "regression", 9, Settings.of("--set", Map.of()), Optional.of(base));
        Settings terms = Fit.run(List.of(inASwingingRoom(3)), request, Samples.FAMILIES, line -> {})
                .model()
                .document()
                .section("outputs")
                .section("Z")
                .section("terms");
        assertThat(terms.section("regression").section("weights").number("T_bearing"))
                .isCloseTo(3, within(1e-6));
        assertThat(terms.section("ambient").section("weights").number("T_amb")).isEqualTo(-7);
    }

    @Test
    void inspectionFindsAJumpAndAFrozenStretch() {
        Log log = Samples.log("T:degC,Z:um", 400, 60, row ->
                new double[] {20 + 0.01 * (row > 100 && row < 200 ? 100 : row), 0.01 * row + (row >= 300 ? 50 : 0)});
        assertThat(new Inspection(log).findings())
                .anyMatch(line -> line.equals("T: frozen for 5940 s from 6000 s"))
                .anyMatch(line -> line.equals("Z: a jump of 50.01 at 18000 s"));
    }
}
