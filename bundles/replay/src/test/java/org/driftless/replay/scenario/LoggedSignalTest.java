package org.driftless.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.replay.Samples;
import org.junit.jupiter.api.Test;

class LoggedSignalTest {
    private static double[] read(Log log, String unit, double... seconds) {
        LoggedSignal signal = new LoggedSignal(log, "s", Unit.of(unit), false);
        return Arrays.stream(seconds).map(signal::at).toArray();
    }

    @Test
    void aTemperatureIsInterpolatedInTheSignalsUnit() {
        assertThat(read(Samples.log("s:degC", "0,20", "100,30"), "degF", 0, 50, 100, 500))
                .containsExactly(new double[] {68, 77, 86, 86}, within(1e-4));
    }

    @Test
    void aSpeedHoldsAndSoDoesAToolsOwnOffset() {
        assertThat(read(Samples.log("s:rpm", "0,0", "100,8000"), "rpm", 99, 100))
                .containsExactly(0, 8000);
        assertThat(new LoggedSignal(Samples.log("s:um", "0,0", "100,8"), "s", Unit.MICROMETRE, true).at(99))
                .isZero();
    }

    @Test
    void anAngleThatPassesAFullTurnDoesNotGoBack() {
        assertThat(read(Samples.log("s:deg", "0,340", "1,350", "2,0"), "deg", 0.5, 1.5))
                .containsExactly(new double[] {345, 350}, within(1e-4));
    }

    @Test
    void tenMinutesOfEmptyCellsAreBridgedAndMoreAreADeadSensor() {
        assertThat(read(Samples.log("s:degC", "0,20", "300,", "600,22"), "degC", 300))
                .containsExactly(new double[] {21}, within(1e-4));
        assertThat(read(Samples.log("s:degC", "0,20", "300,", "600,", "900,23"), "degC", 0, 300, 899, 900))
                .containsExactly(20, Double.NaN, Double.NaN, 23);
    }

    @Test
    void rowsThatAreOnlyFarApartAreNoDeadSensor() {
        assertThat(read(Samples.log("s:degC", "0,20", "3600,24"), "degC", 1800))
                .containsExactly(new double[] {22}, within(1e-4));
    }

    @Test
    void aSensorThatStartsLateHasNoValueUntilThen() {
        assertThat(read(Samples.log("s:degC", "0,", "900,23", "960,23"), "degC", 10, 900))
                .containsExactly(Double.NaN, 23);
    }

    @Test
    void withNoColumnItReadsARoomOrZero() {
        Log log = Samples.log("other:degC", "0,30", "10,31");
        assertThat(read(log, "degF", 5)).containsExactly(new double[] {68}, within(1e-4));
        assertThat(read(log, "rpm", 5)).containsExactly(0);
    }
}
