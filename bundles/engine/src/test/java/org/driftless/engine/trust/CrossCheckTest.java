package org.driftless.engine.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the other signals can say about the first sensor. */
class CrossCheckTest {
    private final Panel panel = new Panel();

    private void flicker() {
        IntStream.range(0, 18).forEach(i -> panel.show(25 + i % 3 / 10.0, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "10, 10, TRUSTED",
        "-10, -12.9, TRUSTED",
        "10, 13.2, JUMPED",
        "10, 6.8, JUMPED",
        "10, -10, JUMPED",
        "15, 15, TRUSTED",
        "15.2, 15.2, JUMPED"
    })
    void aLeapThatAllShareIsTheRooms(double own, double others, Trust trust) {
        panel.with(25, 25, 25, 25);
        panel.shown[1] += others;
        panel.shown[2] += others;
        panel.shown[3] = Double.NaN;
        assertThat(panel.show(25 + own, 10)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"15, TRUSTED", "30, JUMPED"})
    void theOthersMustHaveLeaptAMomentAgo(int secondsBefore, Trust trust) {
        panel.add(Panel.TEMPERATURE + ", max-rate: 0.1K/s", 25, 1);
        panel.with(25);
        panel.shown[1] = 28;
        panel.run(secondsBefore);
        assertThat(panel.show(28, 10)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"100, 0, FROZEN", "-3000, 0, FROZEN", "99, 0, TRUSTED", "0, 2.5, FROZEN", "0, 1.5, TRUSTED"})
    void aNoisySensorIsFrozenAfterHalfAMinuteIfTheMachineWorks(double rpm, double warming, Trust trust) {
        panel.with(25, 25).add("unit: rpm", rpm, 1);
        flicker();
        panel.run(5);
        panel.shown[1] += warming;
        assertThat(panel.run(24)).isEqualTo(Trust.TRUSTED);
        assertThat(panel.run(1)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"true, FROZEN", "false, TRUSTED"})
    void aRisingSensorThatStopsAtAReconnectIsFrozenAsQuickly(boolean reconnect, Trust trust) {
        panel.with(25).add("unit: rpm", 3000, 1);
        panel.ramp(20, 1, 0);
        panel.show(reconnect ? Double.NaN : 27, 2);
        assertThat(panel.show(27, 40)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"20, 100, FROZEN", "20, 1900, TRUSTED", "4, 100, TRUSTED"})
    void aSensorThatStopsInItsTrendIsFrozenIfTheOthersSoonGoOn(int trend, int pause, Trust trust) {
        panel.with(25, 25).ramp(trend, 1, 0);
        panel.run(pause);
        assertThat(panel.ramp(25, 10, 1)).isEqualTo(Trust.TRUSTED);
        assertThat(panel.run(300)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 310, FROZEN", "0.1, 290, TRUSTED", "0.5, 1490, TRUSTED", "0.5, 1510, FROZEN"})
    void allStandingStillUnderLoadIsAFaultAndLaterForCoarseSensors(double scale, int seconds, Trust trust) {
        panel.add("unit: degC, scale: " + scale, 25, 1);
        panel.add("unit: degC, scale: " + scale, 26, 1);
        panel.add("unit: rpm", 0, 1);
        panel.run(seconds - 100);
        panel.shown[2] = 12_000;
        assertThat(panel.run(100)).isEqualTo(trust);
    }

    @Test
    void heatFromJustAfterTheLastChangeProvesNothing() {
        panel.with(25, 25).add("unit: rpm", 0, 1);
        panel.run(5);
        panel.shown[2] = 12_000;
        panel.run(60);
        panel.shown[2] = 1100;
        assertThat(panel.run(600)).isEqualTo(Trust.TRUSTED);
    }

    @ParameterizedTest
    @CsvSource({"true, FROZEN", "false, TRUSTED"})
    void anOnlySensorMayBeTheRoomsAndIsSuspectedOnlyAfterAReconnect(boolean reconnect, Trust trust) {
        panel.with(25).add("unit: rpm", 0, 1);
        panel.show(reconnect ? Double.NaN : 25, 2);
        panel.show(25, 300);
        panel.shown[1] = 12_000;
        assertThat(panel.run(100)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"40, 20 20, TRUSTED", "40, 20, JUMPED", "8, 20, TRUSTED", "40, 20 21.5, JUMPED"})
    void aJumpToTheReferenceIsClearedAmongColdSensorsUnlessItMayHaveComeLoose(double from, String others, Trust trust) {
        panel.with(from)
                .with(Arrays.stream(others.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(panel.show(21, 37)).isEqualTo(Trust.JUMPED);
        assertThat(panel.run(2)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"5, 305", "0, 40"})
    void oneThatCreptIsClearedByFiveMinutesOfAgreementOrHalfAMinuteAfterItIsPutBack(int secondsEach, int needed) {
        panel.with(25, 25, 25, 25).related(1);
        assertThat(panel.ramp(12, 5, 0)).isEqualTo(Trust.TRUSTED);
        assertThat(panel.ramp(18, 5, 0)).isEqualTo(Trust.CREPT);
        assertThat(panel.check().isUnfamiliar()).isFalse();
        panel.ramp(-21, secondsEach, 0);
        assertThat(panel.run(needed - 40)).isEqualTo(Trust.CREPT);
        assertThat(panel.run(40)).isEqualTo(Trust.TRUSTED);
    }

    @Test
    void halfOfThemMovingIsAMachineOutsideItsCalibration() {
        panel.with(25, 25, 25, 25).related(1);
        assertThat(panel.check().isUnfamiliar()).isFalse();
        assertThat(panel.ramp(60, 2, 0, 1)).isEqualTo(Trust.TRUSTED);
        assertThat(panel.check().isUnfamiliar()).isTrue();
    }

    @Test
    void anAcceptedDepartureBecomesTheSensorsLeeway() {
        panel.with(25, 25, 25, 25).related(1).ramp(40, 2, 0);
        panel.check().accept(panel.sensors.get(0));
        assertThat(panel.run(100)).isEqualTo(Trust.TRUSTED);
        assertThat(panel.ramp(40, 2, 0)).isEqualTo(Trust.CREPT);
        panel.check().accept(panel.sensors.get(0));
        assertThat(panel.sensors.get(0).stored().leeway()).isCloseTo(8, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"25, 35, 30, JUMPED", "15, 25, 30, TRUSTED", "25, 35, 8, JUMPED"})
    void theOthersClearAJumpThatTheyWouldNotNoticeOnlyIfItWasTowardsThem(
            double from, double to, double tolerance, Trust trust) {
        panel.with(from, 25, 25, 25).related(tolerance);
        assertThat(panel.show(to, 60)).isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"60, true, FROZEN", "45, true, TRUSTED", "-60, true, FROZEN", "60, false, TRUSTED"})
    void aQuietSensorIsFrozenOnceAllTheOthersHaveLeftItByHalfItsTolerance(int steps, boolean all, Trust trust) {
        panel.with(25, 25, 25, 25, 25).related(10);
        assertThat(all ? panel.ramp(steps, 15, 1, 2, 3, 4) : panel.ramp(steps + 20, 10, 1, 2, 3))
                .isEqualTo(trust);
    }

    @ParameterizedTest
    @CsvSource({"1250, CREPT", "5000, TRUSTED"})
    void aDriveBeyondItsTestMayWarmOneSensorAlone(double rpm, Trust trust) {
        panel.with(25, 25, 25, 25).related(1).add("unit: rpm", rpm, 1);
        panel.hardest = 1250;
        assertThat(panel.ramp(40, 5, 0)).isEqualTo(trust);
        assertThat(panel.ramp(80, 2, 0)).as("but not without bound").isEqualTo(Trust.CREPT);
    }

    @Test
    void aLooseSensorStaysDoubtedThroughAPauseUntilItFollowsHeatAgain() {
        panel.with(32, 32, 32, 32).related(1);
        assertThat(panel.ramp(-120, 5, 0)).isEqualTo(Trust.CREPT);
        panel.ramp(-120, 30, 1, 2, 3);
        assertThat(panel.run(3600)).as("the machine is as cold as the sensor").isEqualTo(Trust.CREPT);
        assertThat(panel.ramp(40, 10, 1, 2, 3)).isEqualTo(Trust.CREPT);
        assertThat(panel.sensors.subList(1, 4)).allMatch(other -> other.trust() == Trust.TRUSTED);
        panel.ramp(-40, 10, 1, 2, 3);
        assertThat(panel.ramp(100, 10, 0, 1, 2, 3))
                .as("it was put back, and warms with the others")
                .isEqualTo(Trust.TRUSTED);
    }
}
