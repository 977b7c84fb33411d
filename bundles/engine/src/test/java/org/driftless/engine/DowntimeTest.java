package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Z is 0.005 µm for each rpm, after a lag of 20 minutes. The spindle has run for an hour, and T1 is 4 K warm. */
class DowntimeTest {
    private static final String MACHINE =
            Rig.MACHINE.replace("signals:", "signals:\n  n: {from: cnc, address: n, unit: rpm}");
    private static final double WARM = -40 * (1 - Math.exp(-3));

    private Rig rig;

    @BeforeEach
    void warmUp(@TempDir Path folder) {
        rig = new Rig(folder, MACHINE);
        rig.offerModel(
                "first",
                Rig.MODEL
                        .replace("inputs: {", "inputs: {n: {unit: rpm}, ")
                        .replace(
                                "input: T1, lags: [0, 300], weights: [2, 3]",
                                "input: n, lags: [1200], weights: [0.005]"));
        rig.run(20);
        rig.edit(MACHINE.replace("500ms", "5s"));
        rig.cnc.memory.put("n", 8000.0);
        for (int minute = 1; minute <= 60; minute++) {
            show(20 + minute / 15.0, 20 + minute / 60.0);
            rig.run(60);
        }
        rig.edit(MACHINE);
        rig.engine.close();
        rig.cnc.memory.put("n", 0.0);
    }

    private void show(double one, double other) {
        rig.cnc.memory.put("T", one);
        rig.plc.memory.put("T", other);
    }

    private double startAfter(double calendarSeconds) {
        rig.clock.setCalendar(rig.clock.now().plusSeconds((long) calendarSeconds));
        rig.reboot();
        Status status = rig.run(12);
        assertThat(status.state()).isEqualTo("active");
        return status.offset("Z").requested();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3600, 86_400, -3600, 1e8})
    void unchangedTemperaturesOutweighTheCalendar(double calendarSeconds) {
        assertThat(startAfter(calendarSeconds)).isCloseTo(WARM, within(0.6));
    }

    @ParameterizedTest
    @CsvSource({"0, 20", "-86400, 20", "60, 23", "60, 17", "50000, 20"})
    void coldTemperaturesOutweighItTooWhateverTheRoom(double calendarSeconds, double room) {
        show(room, room);
        assertThat(startAfter(calendarSeconds)).isCloseTo(0, within(0.1));
    }

    @Test
    void aCalendarThatFitsTheCoolingIsBelieved() {
        show(22.4, 20.6);
        assertThat(startAfter(1200)).isCloseTo(WARM / Math.E, within(0.6));
    }

    @Test
    void aMachineThatIsHalfCooledWasOffForAWhile() {
        show(22, 20.5);
        assertThat(startAfter(0)).isBetween(WARM / 2, 0.0);
    }

    @Test
    void offsetsHoldUntilTheWarmestSensorHasSaidHowLongItWas() {
        rig.cnc.memory.put("T", 850.0);
        rig.clock.setCalendar(rig.clock.now().plusSeconds(3600));
        rig.reboot();
        assertThat(rig.run(15).state()).isEqualTo("hold");
        assertThat(rig.codes()).contains(Problem.Code.DOWNTIME_UNKNOWN);
        // The spindle was seen to stand for these 25 s.
        assertThat(rig.run(10).offset("Z").requested()).isCloseTo(WARM * Math.exp(-25 / 1200.0), within(0.1));
    }
}
