package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import org.driftless.engine.memory.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The offsets follow from the measurements that there are. The machine drifts by 3 µm/K, as its model says, unless a test says otherwise. */
class MeasurementCasesTest {
    @TempDir
    Path folder;

    private ProbedRig probed;
    private Rig rig;

    private void start(String machine, String model) throws IOException {
        probed = new ProbedRig(Files.createTempDirectory(folder, "home"), machine, model, 3);
        rig = probed.rig;
    }

    /** Enters what was left of a part that was cut with no offset. */
    private Receipt enter(double left, Instant cut) {
        Future<Receipt> receipt = rig.engine.probe("Z", left, Map.of(), cut, place -> 0);
        rig.run(15);
        return assertThat(receipt).succeedsWithin(Duration.ZERO).actual();
    }

    private Instant cut(double secondsUntilTheNext) {
        Instant now = rig.clock.now();
        rig.idle(secondsUntilTheNext);
        return now;
    }

    private void restart() {
        rig.start();
        rig.run(15);
    }

    /** Ten parts of a warm-up, with a chip and a shift among them. */
    private double[] afterArrivals(long seed, Random order) throws IOException {
        start(Rig.MACHINE, ProbedRig.model(2));
        Random shop = new Random(seed);
        List<Map.Entry<Instant, Double>> parts = new ArrayList<>();
        for (int part = 1; part <= 10; part++) {
            rig.warmTo(20 + part / 2.0);
            rig.idle(60);
            parts.add(Map.entry(
                    cut(shop.nextInt(200, 600)),
                    1.5 * part + 0.3 * shop.nextGaussian() + (part == 4 ? 20 : 0) + (part >= 8 ? -9 : 0)));
        }
        parts.addAll(List.copyOf(parts.subList(0, order.nextInt(5))));
        Collections.shuffle(parts, order);
        for (Map.Entry<Instant, Double> part : parts) {
            enter(part.getValue(), part.getKey());
            if (order.nextInt(4) == 0) {
                restart();
            }
        }
        rig.warmTo(27);
        Status.OffsetStatus z = rig.run(20).offset("Z");
        assertThat(z.probed().results())
                .hasSize(10)
                .filteredOn(one -> one.outcome().equals("set-aside"))
                .hasSize(1);
        return new double[] {z.requested(), z.band()};
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void neitherOrderNorRepeatsNorRestartsChangeTheOffset(long seed) throws IOException {
        Random order = new Random(seed);
        double[] first = afterArrivals(seed, order);
        assertThat(first[0]).as("the truth is 21 less the shift").isCloseTo(-12, within(2.5));
        for (int i = 0; i < 2; i++) {
            double[] other = afterArrivals(seed, order);
            // More repeats and restarts take longer, and the band grows meanwhile.
            assertThat(other[0]).isCloseTo(first[0], within(0.02));
            assertThat(other[1]).isCloseTo(first[1], within(0.3));
        }
    }

    @Test
    void theNewerPartCountsForMoreWhicheverCameFirst() throws IOException {
        start(Rig.MACHINE, ProbedRig.model(3));
        Instant older = cut(600);
        enter(2, cut(60));
        restart();
        enter(9, older);
        rig.expect(5);
        assertThat(rig.cnc.offset()).isCloseTo(-2, within(0.5));
    }

    @Test
    void whatIsForgottenCountsForNothing() throws IOException {
        start(Rig.MACHINE, ProbedRig.model(3));
        Instant older = cut(600);
        Instant newer = cut(60);
        enter(3, newer);
        assertThat(enter(3, newer.plusSeconds(20)).judgement().outcome()).isEqualTo(Outcome.REPEAT);
        for (Instant time : List.of(newer, older)) {
            Future<?> unused = rig.engine.forget("Z");
            assertThat(rig.run(5).offset("Z").requested()).isZero();
            enter(3, time);
            assertThat(rig.cnc.offset()).isCloseTo(-3, within(0.4));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 40", "2, 40", "3, 900", "2, 900"})
    void partsThatWereCutWithTheSameOffsetRaiseNoAlarm(double first, int seconds) throws IOException {
        start(Rig.MACHINE, ProbedRig.model(3));
        List<Instant> cuts = List.of(cut(seconds), cut(40));
        enter(first, cuts.get(0));
        enter(6, cuts.get(1));
        rig.expect(5);
        assertThat(rig.cnc.offset()).isCloseTo(-6, within(0.5));
    }

    /** The model knows nothing of the drift. */
    @ParameterizedTest
    @CsvSource({
        "3, true, true",
        "3, true, false",
        "1.5, true, true",
        "6, true, true",
        "10, false, false",
        "3, false, false",
        "10, false, true"
    })
    void steadyDriftInWholeMicrometresRaisesNoAlarm(double perHour, boolean evenly, boolean withBand)
            throws IOException {
        start(ProbedRig.MACHINE.replace("30um", "90um"), withBand ? ProbedRig.model(0) : ProbedRig.withoutBand(0));
        probed.touch(0);
        for (int i = 0; i < (evenly ? 16 : 4); i++) {
            double minutes = evenly ? 40 : 15 << i;
            rig.idle(60 * minutes - 35);
            probed.shift += perHour * minutes / 60;
            probed.touch(Math.rint(probed.left()) - probed.left());
            rig.expect(5);
            assertThat(probed.left()).isCloseTo(0, within(1.0));
        }
    }

    @Test
    void aDroppedDatumStaysDroppedHoweverManyEntriesFollow() throws IOException {
        start(ProbedRig.MACHINE, ProbedRig.model(3));
        probed.touch(0);
        Future<?> unused = rig.engine.dropDatum("Z");
        for (int i = 0; i < 800; i++) {
            unused = rig.engine.probe("Z", i / 1e4, true);
            rig.cycle();
        }
        restart();
        assertThat(probed.z().probed().hasDatum()).isFalse();
    }

    @Test
    void aDatumInShadowMovesNothingUntilAResultIsComparedWithIt() throws IOException {
        start(ProbedRig.MACHINE.replace("mode: active", "mode: shadow"), ProbedRig.model(3));
        probed.warmTo(24);
        probed.touch(0);
        assertThat(probed.z().requested()).isCloseTo(-12, within(0.01));
        probed.warmTo(26);
        probed.touch(0);
        assertThat(probed.z().requested()).isCloseTo(-6, within(0.2));
    }

    @Test
    void aSlowEstimateHoldsUpNeitherTheCycleNorTheModel() throws IOException {
        start(Rig.MACHINE, ProbedRig.model(3));
        rig.workers.hang("estimator");
        Future<Receipt> receipt = rig.engine.probe("Z", 4, true);
        rig.warmTo(21);
        rig.expect(10);
        assertThat(rig.cnc.offset()).isCloseTo(-3, within(0.1));
        assertThat(receipt).isNotDone();
        rig.workers.release("estimator");
        rig.expect(10);
        assertThat(rig.cnc.offset()).isCloseTo(-7, within(0.3));
        assertThat(receipt).isDone();
    }
}
