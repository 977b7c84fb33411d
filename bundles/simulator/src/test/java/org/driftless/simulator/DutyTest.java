package org.driftless.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.driftless.simulator.Machines.keys;

import org.driftless.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DutyTest {
    @ParameterizedTest
    @CsvSource({"0, 8000", "3599, 8000", "3600, 0", "5399, 0", "5400, 8000", "9000, 0"})
    void phasesFollowEachOtherAndRepeat(double seconds, double rpm) {
        assertThat(new Duty(keys("duty: [1h spindle=8000, 30min]")).at(seconds).spindle())
                .isEqualTo(rpm);
    }

    @Test
    void aProgrammeMayStandAmongPhases() {
        assertThat(new Duty(keys("duty: [10min, idle, 20min]")).seconds()).isEqualTo(24.5 * 3600);
    }

    @Test
    void withNoDutyItIsInProduction() {
        assertThat(new Duty(keys("")).at(0)).isEqualTo(new Duty(keys("duty: production")).at(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            duty: prodution            | is no programme and no phase
            duty: 0h spindle=1         | is no programme and no phase
            duty: 1h spindel=8000      | Did you mean 'spindle'
            duty: 1h spindle=-1        | 30000
            duty: 1h from=100 to=100   | the stroke is under 1 mm
            duty: []                   | it is empty
            """)
    void aWrongOneIsRefused(String keys, String cause) {
        assertThatThrownBy(() -> new Duty(keys(keys)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sim.yaml", cause);
    }
}
