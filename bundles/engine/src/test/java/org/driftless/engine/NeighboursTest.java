package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.driftless.engine.trust.Trust;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Five sensors on a {@link TrueMachine}, with a model that knows how they move together. */
class NeighboursTest {
    private Shop shop;

    @BeforeEach
    void warmUp(@TempDir Path folder) {
        shop = new Shop(folder, 1, new HashMap<>());
        run(20);
        shop.truth.rpm = 8000;
        run(1500);
    }

    private Status run(double seconds) {
        for (double end = shop.rig.seconds() + seconds; shop.rig.seconds() < end; ) {
            shop.cycle();
        }
        return shop.rig.engine.status();
    }

    private void creep(int sensor, double kelvin) {
        double from = shop.rig.seconds();
        shop.lies.put(
                sensor, new Shop.Lie(rise -> rise + kelvin * Math.min(1, (shop.rig.seconds() - from) / 1000), true));
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "-5, 0", "0, -5", "4, 5"})
    void theRoomAndTheChillerAreNoSensorFault(double room, double chiller) {
        shop.truth.roomSetting = room;
        shop.truth.chillerSetting = chiller;
        for (int minute = 0; minute < 60; minute++) {
            assertThat(run(60).signals()).allMatch(signal -> signal.trust() == Trust.TRUSTED);
        }
        assertThat(shop.rig.codes()).isEqualTo(chiller == 0 ? List.of() : List.of(Problem.Code.SENSORS_DISAGREE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, -8})
    void aCreepingSensorIsStoodInForUntilItHasAgreedForFiveMinutes(double kelvin) {
        creep(1, kelvin);
        run(550);
        assertThat(shop.rig.codes()).containsExactly(Problem.Code.SIGNAL_CREPT);
        shop.rig.start();
        assertThat(run(1200).offset("Y").requested()).isCloseTo(-4 * shop.truth.rise(1), within(1.0));
        assertThat(shop.rig.signal("T1").trust()).isEqualTo(Trust.CREPT);
        double from = shop.rig.seconds();
        shop.lies.put(
                1, new Shop.Lie(rise -> rise + kelvin * Math.max(0, 1 - (shop.rig.seconds() - from) / 100), true));
        assertThat(run(350).state()).isEqualTo("degraded");
        assertThat(run(60).state()).isEqualTo("active");
    }

    @Test
    void oneThatTheModelCannotDoWithoutHoldsItsAxis() {
        creep(0, 8);
        Status status = run(1000);
        assertThat(status.offset("Z").following()).isFalse();
        assertThat(status.offset("Y").following()).isTrue();
    }

    @Test
    void anAcceptedDepartureIsNotFoundAgainButAFurtherOneIs() throws Exception {
        creep(2, 6);
        run(1100);
        shop.rig.engine.accept("T2").get();
        shop.rig.start();
        assertThat(run(1800).state()).isEqualTo("active");
        double from = shop.rig.seconds();
        shop.lies.put(2, new Shop.Lie(rise -> rise + 6 + (shop.rig.seconds() - from) / 100, true));
        run(500);
        assertThat(shop.rig.signal("T2").trust()).isEqualTo(Trust.CREPT);
    }

    @Test
    void aJumpedSensorIsClearedByAgreeingWithTheOthers() {
        shop.lies.put(1, new Shop.Lie(rise -> rise + 15, true));
        run(30);
        double from = shop.rig.seconds();
        // It sinks back so slowly that no step undoes the jump.
        shop.lies.put(1, new Shop.Lie(rise -> rise + 15 * Math.max(0, 1 - (shop.rig.seconds() - from) / 600), true));
        assertThat(run(540).state()).isEqualTo("degraded");
        shop.lies.put(1, new Shop.Lie(rise -> rise, true));
        assertThat(run(60).state()).isEqualTo("active");
    }
}
