package org.driftless.engine.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettlingWindowTest {
    private static final Plausibility CELSIUS = Signals.limits("unit: degC");

    private final SettlingWindow settling = new SettlingWindow();

    @ParameterizedTest
    @CsvSource({"107.9, 20, false", "108, 20, true", "110, 21.15, true", "110, 21.25, false", "150, 22, true"})
    void readingsStayWithinAKelvinAndASlowWarmingForEightSeconds(double time, double celsius, boolean steady) {
        settling.add(20, 100, CELSIUS);
        settling.add(20, 101, CELSIUS);
        settling.add(celsius, time, CELSIUS);
        assertThat(settling.isSteady()).isEqualTo(steady);
        assertThat(settling.since()).isEqualTo(celsius == 21.25 ? time : 100);
        settling.clear();
        assertThat(settling.isSteady()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"20.9 20 20.1, 20.1", "20.3 20.1 20.9 20, 20.3", "20.1 20.3 20.9 20, 20.1"})
    void theTypicalReadingIsTheMedianOrTheEarlierOfTwo(String readings, double typical) {
        Arrays.stream(readings.split(" ", -1)).forEach(one -> settling.add(Double.parseDouble(one), 0, CELSIUS));
        assertThat(settling.typical()).isEqualTo(typical);
    }

    @ParameterizedTest
    @CsvSource({"20, 240, 23.4, 20", "20, 16, 20.4, 20", "19.1, 16, 20, 20", "20.5, 16, 20, 20.2"})
    void aWarmingMachineBeganAtItsFirstReadingHoweverLateTheNextComes(
            double first, double time, double second, double typical) {
        settling.add(first, 0, CELSIUS);
        settling.add(second, time, CELSIUS);
        settling.add(second + 0.2, time + 16, CELSIUS);

        assertThat(settling.typical()).isEqualTo(typical);
    }

    @Test
    void twoReadingsAreTooFewHoweverFarApart() {
        settling.add(20, 0, CELSIUS);
        settling.add(20, 16, CELSIUS);
        assertThat(settling.isSteady()).isFalse();
        settling.add(20, 32, CELSIUS);
        assertThat(settling.isSteady()).isTrue();
    }
}
