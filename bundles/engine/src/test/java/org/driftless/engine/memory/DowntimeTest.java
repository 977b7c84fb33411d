package org.driftless.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import org.driftless.api.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rises are in K. A machine cools with a time constant from 15 minutes to 8 hours, and usually of 90 minutes. */
class DowntimeTest {
    private static final double[] WARM = {8, 4};

    private static Downtime after(double calendar, double uptimeBefore, double uptimeNow) {
        VirtualClock clock = new VirtualClock(Instant.EPOCH);
        clock.advance(uptimeNow);
        clock.setCalendar(Instant.ofEpochSecond(1_000_000 + (long) calendar));
        Sample last = Sample.blank(0, Sample.Columns.raw(List.of()));
        return new Downtime(new Segments.Entry(0, last, 1_000_000_000, (long) (uptimeBefore * 1e9)), clock);
    }

    private static double given(double calendar, double[] before, double... now) {
        return after(calendar, 5000, 30).given(before, now);
    }

    @ParameterizedTest
    @CsvSource({
        "50, 1000, 1052, 52, true",
        "0, 1000, 1000, 0, true",
        "9000, 1000, 1050, 50, false",
        "9000, 1000, 1120, 9000, false",
        "9000, 600, 650, 9000, false",
        "55, 1000, 1050, 50, false",
        "-9000, 1000, 1500, 500, false",
        "-970, 1000, 30, 0, false"
    })
    void aLongUptimeThatWentOnOutweighsTheCalendar(
            double calendar, double before, double now, double seconds, boolean agree) {
        assertThat(after(calendar, before, now).byClocks()).isEqualTo(seconds);
        assertThat(after(calendar, before, now).clocksAgree()).isEqualTo(agree);
    }

    /** Halving takes at least 624 s, and the clocks are given two minutes. */
    @ParameterizedTest
    @CsvSource({"0, 3743", "504, 504", "510, 510", "1e6, 1e6"})
    void aMachineThatHasHalfCooledWasOffForAWhile(double calendar, double seconds) {
        assertThat(given(calendar, WARM, 4, 2)).isCloseTo(seconds, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5, 8, -3})
    void evenTemperaturesMeanADayWhateverTheRoom(double room) {
        assertThat(given(0, WARM, room, room)).isCloseTo(8 * 3600 * Math.log(20), within(1.0));
    }

    /** The slowest machine loses a twentieth in 1,477 s. */
    @ParameterizedTest
    @CsvSource({"1590, 1590", "1e6, 277"})
    void aMachineThatHasHardlyCooledWasNotOffForLong(double calendar, double seconds) {
        assertThat(given(calendar, WARM, 7.6, 3.8)).isCloseTo(seconds, within(1.0));
    }

    @Test
    void aChangeOfAKelvinInAnySensorLetsTheCalendarStand() {
        assertThat(given(1e6, WARM, 8, 5)).isEqualTo(1e6);
        assertThat(given(1e6, WARM, 8, 4.5)).isLessThan(1);
    }

    @Test
    void oneSensorIsEnoughAndOneThatIsUnknownIsLeftOut() {
        assertThat(given(0, new double[] {8, Double.NaN, 30}, 4, 1, Double.NaN))
                .isCloseTo(5400 * Math.log(2), within(1.0));
        assertThat(given(0, new double[] {2}, 1)).isCloseTo(5400 * Math.log(2), within(1.0));
    }

    @Test
    void aMachineThatWasNotWarmSaysNothing() {
        assertThat(given(1e6, new double[] {0.35, 0}, 0.35, 0)).isEqualTo(1e6);
        assertThat(given(1e6, new double[] {0.4, 0.3}, 0.4, 0.3)).isLessThan(1);
    }

    @Test
    void aDraughtOnAMachineThatWasHardlyWarmIsNoNight() {
        assertThat(given(10, new double[] {0.45, 0.3}, 0.05, -0.1)).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"4, 2", "7.6, 3.8", "8, 4"})
    void aSecondMoreOnTheCalendarIsNoCliff(double one, double other) {
        for (int calendar = 0; calendar < 4000; calendar++) {
            assertThat(given(calendar + 1, WARM, one, other))
                    .isCloseTo(given(calendar, WARM, one, other), within(20.0));
        }
    }

    @Test
    void anotherComputersUptimeIsNoDowntime() {
        assertThat(after(600, 5000, 5000 + 86_400).given(WARM, WARM)).isLessThanOrEqualTo(600);
    }
}
