package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.predict.Lessons;
import org.driftless.model.Learnt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** X truly drifts by 2 µm/K at the end of a metre, and with the square of its position. The controller checks limit and rate of each word. */
class TableTest {
    private static final String KNOTS = "[0mm, 250mm, 500mm, 750mm, 1000mm]";
    private static final String MACHINE = """
cycle: 500ms
mode: active
adapters: {cnc: {type: fake, timeout: 2s}}
signals:
  T1: {from: cnc, address: T, unit: degC}
  pos: {from: cnc, address: pos, unit: mm}
probes: {X: {from: cnc, address: result, counter: count, scale: 1um}}
offsets:
  X: {to: cnc, over: {pos: %s}, addresses: "offset{0..4}", scale: 0.1um, limit: 100um, rate: 2um/s}
""".formatted(KNOTS);
    private static final String PLAIN = MACHINE.replaceFirst("over.*4}.", "address: offset");
    private static final String LINE = MACHINE.replaceFirst(
            "over.*4}.", "over: {pos: [0mm, 1000mm]}, address: value, slope: {address: slope, scale: 0.5um/m}");

    @TempDir
    Path folder;

    private Rig rig;

    private static String model(double gain) {
        return "{inputs: {T1: {unit: degC}, pos: {unit: mm}}, outputs: {X: {terms: {bed: {family: bent, input: T1, gain: "
                + gain + "}}}}}";
    }

    private void warm(String machine) {
        rig = new Rig(folder, machine);
        rig.offerModel("first", model(1));
        rig.run(15);
        rig.warmTo(30);
        rig.idle(2400);
    }

    private void assertField(double atTheEnd) {
        for (double share = 0; share <= 1; share += 0.25) {
            assertThat(rig.cnc.lookUp(5, share)).as("at " + share).isCloseTo(-atTheEnd * share * share, within(0.2));
        }
    }

    @Test
    void aTableFollowsThroughARestartASwapAndARebootOfTheController() {
        warm(MACHINE);
        rig.expect(5);
        assertField(20);
        rig.start();
        for (int i = 0; i < 60; i++) {
            rig.cycle();
            assertField(20);
        }
        rig.offerModel("second", model(1.5));
        rig.run(40);
        assertField(30);
        rig.cnc.reboot();
        rig.run(60);
        assertField(30);
        rig.expect(5);
    }

    @Test
    void oneNumberThatTrailsTheToolIsNotActiveAndATableIs() {
        warm(PLAIN);
        Runnable roam = () -> IntStream.range(0, 240).forEach(i -> {
            rig.cnc.memory.put("pos", i % 8 * 140.0);
            rig.cycle();
        });
        roam.run();
        assertThat(rig.codes()).containsExactly(Code.OFFSET_LAGGING);
        assertThat(rig.engine.status().problems().get(0).remedy()).contains("over");
        Future<?> unusedHold = rig.engine.setMode(Mode.HOLD);
        rig.edit(MACHINE);
        Future<?> unused = rig.engine.setMode(Mode.ACTIVE);
        roam.run();
        rig.expect(5);
        assertField(20);
    }

    @Test
    void aLineSaysHowFarItIsFromTheModel() {
        warm(LINE);
        rig.expect(5, Code.TABLE_TOO_COARSE);
        // A chord of a parabola is off by a quarter of its rise.
        assertThat(rig.engine.status().offset("X").shape().misfit()).isCloseTo(5, within(0.1));
        assertThat(rig.cnc.memory.get("slope")).isCloseTo(-40, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void limitAndRateHoldEverywhereWhateverHappens(int seed) {
        Random random = new Random(seed);
        boolean line = seed % 2 == 0;
        warm(line ? LINE : MACHINE);
        DoubleUnaryOperator field = share -> line
                ? 0.1 * rig.cnc.memory.get("value") + 0.5 * share * rig.cnc.memory.get("slope")
                : rig.cnc.lookUp(5, share);
        for (int event = 0; event < 40; event++) {
            boolean holds = random.nextInt(6) == 0;
            switch (random.nextInt(5)) {
                case 0 -> rig.start();
                case 1 -> rig.offerModel("m" + event, model(random.nextDouble(-8, 8)));
                case 2 ->
                    rig.cnc.protectedAddress =
                            List.of("", "value", "slope", "offset3").get(random.nextInt(4));
                case 3 ->
                    rig.cnc.trouble =
                            random.nextBoolean() ? FakeController.Trouble.NONE : FakeController.Trouble.LOST_ANSWER;
                default -> rig.edit(line ? LINE : MACHINE.replace("250mm", random.nextInt(50, 450) + "mm"));
            }
            Future<?> unused = rig.engine.setMode(holds ? Mode.HOLD : Mode.ACTIVE);
            for (int cycle = 0; cycle < 60; cycle++) {
                double share = cycle % 2 == 0 ? 1 : random.nextDouble();
                double before = field.applyAsDouble(share);
                rig.cycle();
                assertThat(field.applyAsDouble(share))
                        .isBetween(-100.001, 100.001)
                        .isCloseTo(before, within(holds ? 1e-9 : 1.101));
            }
        }
    }

    private void probe(double place, double result) {
        rig.cnc.memory.putAll(Map.of("pos", place, "result", result + rig.cnc.lookUp(5, place / 1000)));
        rig.cnc.memory.merge("count", 1.0, Double::sum);
        rig.run(30);
    }

    @Test
    void eachPlaceHasItsDatumAndTwoPlacesTeachTheSlope() {
        rig = new Rig(folder, MACHINE);
        rig.offerModel("first", model(1));
        rig.run(15);
        probe(0, 700);
        probe(1000, -300);
        assertField(0);
        rig.idle(900);
        probe(0, 700);
        probe(1000, -292);
        for (int restarts = 0; restarts < 2; restarts++) {
            for (double share = 0; share <= 1; share += 0.25) {
                assertThat(rig.cnc.lookUp(5, share)).isCloseTo(-8 * share, within(0.3));
            }
            rig.start();
            rig.run(30);
        }
        Future<?> unused = rig.engine.probe("X", 2, true, Map.of("pos", 500.0));
        rig.run(30);
        assertThat(new double[] {rig.cnc.lookUp(5, 0), rig.cnc.lookUp(5, 0.5), rig.cnc.lookUp(5, 1)})
                .containsExactly(new double[] {0, -6, -8}, within(0.7));
    }

    @Test
    void aChipAtOnePlaceTakesNothingElseWithIt() {
        rig = new Rig(folder, MACHINE);
        rig.offerModel("first", model(1));
        rig.run(15);
        IntStream.of(0, 500, 1000).forEach(place -> probe(place, 0));
        rig.idle(1800);
        probe(0, 4);
        probe(500, 5);
        probe(1000, 6 + 12);
        probe(1000, 6);
        rig.expect(5);
        assertThat(new double[] {rig.cnc.lookUp(5, 0), rig.cnc.lookUp(5, 0.5), rig.cnc.lookUp(5, 1)})
                .containsExactly(new double[] {-4, -5, -6}, within(0.5));
    }

    @Test
    void itForgetsBeforeAnySignalIsBelievedAndKeepsItsDatums() {
        rig = new Rig(folder, MACHINE);
        rig.offerModel("first", model(1));
        rig.run(15);
        probe(500, 700);
        probe(500, 704);
        rig.start();
        Future<?> unused = rig.engine.forget("X");
        rig.run(20);
        rig.expect(5);
        assertField(0);
        probe(500, 703);
        assertThat(rig.cnc.lookUp(5, 0.5)).isCloseTo(-3, within(0.3));
    }

    /** The spindle truly drifts by 3 µm/K and the bed by 1.3 times its term. The model says 2 and 1. */
    @Test
    void aTableLearnsItsWeightsAndTheGainOfItsShape() {
        rig = new Rig(folder, MACHINE.replace("scale: 1um}", "scale: 1um, request: flag, tolerance: 4um}"));
        rig.offerModel(
                "first",
                "{inputs: {T1: {unit: degC}, pos: {unit: mm}}, outputs: {X: {band: {floor: 1, inputs: {T1: {lags: [0], doubt: 4}}}, terms: {spindle: {from: T1, gain: 2}, bed: {family: bent, input: T1}}}}}");
        rig.run(15);
        DoubleBinaryOperator truth = (rise, place) -> rise * (3 + 2.6 * Math.pow(place / 1000, 2));
        double[] bands = new double[5];
        for (int step = 0; step < bands.length; step++) {
            rig.warmTo(20 + 2 * step);
            bands[step] = rig.idle(step == 0 ? 40 : 1800).offset("X").band();
            probe(0, truth.applyAsDouble(2 * step, 0));
            probe(1000, truth.applyAsDouble(2 * step, 1000));
            assertThat(rig.cnc.memory).containsEntry("flag", 0.0);
        }
        assertThat(bands[4]).isLessThan(bands[1] / 2);
        rig.warmTo(32);
        rig.idle(1800);
        for (double share = 0; share <= 1; share += 0.5) {
            assertThat(rig.cnc.lookUp(5, share))
                    .as("zeroing alone would leave 4 to 6.4")
                    .isCloseTo(-truth.applyAsDouble(12, 1000 * share), within(1.5));
        }
        CompletableFuture<Lessons> lessons = rig.engine.lessons().orElseThrow();
        rig.run(1);
        Learnt learnt = lessons.join().byOutput().get("X");
        double[] weights = learnt.belief().weights();
        assertThat(learnt.parts()).containsExactly("bed");
        assertThat(1 + weights[1] + weights[2]).isCloseTo(1.3, within(0.15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "250mm, 500mm|500mm, 250mm|out of order",
                "0..4|0..3|4 addresses for 5 knots",
                "\"offset{0..4}\"|[a, b, c, d, a]|overlap",
                "250mm|250|no position in mm"
            })
    void aWrongTableIsRefusedWithTheCause(String right, String wrong, String cause) {
        assertThatThrownBy(() -> Rig.machine(MACHINE.replace(right, wrong)))
                .hasMessageContaining("offsets.X")
                .hasMessageContaining(cause);
    }

    /** The model gives 0.002° at the end, which the controller counts in 0.0001°. */
    @Test
    void anOffsetCanBeAnAngle() {
        rig = new Rig(
                folder,
                PLAIN.replace(
                                "scale: 0.1um, limit: 100um, rate: 2um/s",
                                "scale: 0.0001deg, limit: 0.01deg, rate: 0.001deg/s")
                        .replaceFirst("probes.*\n", ""));
        rig.offerModel(
                "first",
                "{inputs: {T1: {unit: degC}}, outputs: {X: {unit: deg, terms: {turn: {from: T1, gain: 0.001}}}}}");
        rig.run(15);
        rig.warmTo(22);
        rig.run(10);
        assertThat(rig.cnc.memory.get("offset")).isEqualTo(-20);
        assertThat(rig.engine.status().offset("X").applied()).isCloseTo(-34.9, within(0.1));
    }

    @Test
    void aDiameterTakesTwiceTheOffset() {
        warm(MACHINE.replace(
                "scale: 0.1um, limit: 100um, rate: 2um/s", "diameter: true, scale: 0.1um, limit: 50um, rate: 0.9um/s"));
        assertField(40);
    }
}
