package org.driftless.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.driftless.api.VirtualClock;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.work.Workers;
import org.driftless.files.Yaml;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** T is in tenths of a °C, with its reference at 20 °C. */
class MemoryTest {
    private static final String FILE = """
            adapters: {a: {type: fake}}
            signals:
              T: {from: a, address: t, unit: degC, scale: 0.1}
              U: {from: a, address: u, unit: degC, scale: 0.1}
              n: {from: a, address: n, unit: rpm}
            """;
    private static final double UNKNOWN = Double.NaN;

    @TempDir
    Path folder;

    private final VirtualClock clock = new VirtualClock(Instant.parse("2026-01-05T06:00:00Z"));
    private Memory memory;

    @BeforeEach
    void takeReference() {
        clock.advance(50);
        open(FILE);
        Future<?> unused = memory.channels().startAfresh(new double[] {200, 200, 0});
    }

    private static Machine machine(String file) {
        return Machine.read(Yaml.parse("machine.yaml", file));
    }

    private void open(String file) {
        memory = Memory.in(folder, clock, 1, Workers.INLINE);
        memory.channels().follow(machine(file));
    }

    private void record(int seconds, double... raws) {
        for (int i = 0; i < seconds; i++) {
            memory.journal().record(raws, false);
            clock.advance(1);
        }
    }

    /** Stops after the sample of 20 s, and starts 100 s after that. */
    private void restart(double calendarError) {
        record(21, 280, 240, 0);
        memory.close();
        clock.advance(99);
        clock.setCalendar(clock.now().plusSeconds((long) calendarError));
        open(FILE);
    }

    @Test
    void aRestartLeavesAGapAsLongAsItWas() {
        restart(0);
        clock.advance(3);
        assertThat(memory.journal().last(0)).isEqualTo(new Journal.Last(280, 103));
        assertThat(memory.journal().record(new double[] {UNKNOWN, UNKNOWN, UNKNOWN}, false))
                .isEmpty();
        assertThat(memory.journal().sketch(clock.now())).isEmpty();
        List<Sample> samples = memory.journal().record(new double[] {280, 240, 0}, false);
        assertThat(samples).extracting(Sample::time).containsExactly(21.0, 123.0);
        assertThat(samples.get(0).values()[0]).isNaN();
        assertThat(memory.journal().history()).extracting(Sample::time).endsWith(20.0, 21.0, 123.0);
        clock.advance(7);
        assertThat(memory.journal().last(1)).isEqualTo(new Journal.Last(240, 7));
    }

    @ParameterizedTest
    @CsvSource({
        "0, NaN, NaN, false, 0",
        "0, 280, 240, true, 20",
        "3600, 280, NaN, false, 0",
        "3600, NaN, 240, false, 20",
        "3600, NaN, NaN, false, 600"
    })
    void aStartWaitsForTheWarmestSensorOnlyIfTheClocksOrASensorAreInDoubt(
            double calendarError, double warmest, double other, boolean settling, int seconds) {
        restart(calendarError);
        int waited = 0;
        for (;
                memory.journal()
                        .record(new double[] {warmest, other, 0}, settling)
                        .isEmpty();
                waited++) {
            clock.advance(1);
        }
        assertThat(waited).isEqualTo(seconds);
    }

    @Test
    void aSensorThatHadFallenSilentSaysNothingOfTheTimeOff() {
        record(10, 400, 240, 0);
        record(30, UNKNOWN, 240, 0);
        memory.close();
        open(FILE);
        assertThat(memory.journal()
                        .record(new double[] {240, 240, 0}, false)
                        .get(1)
                        .time())
                .isEqualTo(40);
    }

    @Test
    void aKelvinEndsARecordAndADriveIsJournalledByItsSize() {
        record(2, 200, 200, 1000);
        record(1, 209, 200, -1000);
        record(1, 211, 200, 0);
        assertThat(memory.journal().history()).extracting(Sample::time).containsExactly(0.0, 1.0, 3.0);
        assertThat(memory.journal().history().get(1).values()).containsExactly(204.5, 200, 1000);
    }

    @Test
    void aSignalThatMovesToAnotherDeviceInheritsItsReferenceAndItsPastInTheNewScale() {
        record(10, 250, 200, 0);
        View before = memory.channels().views().byName().get("T");
        String moved =
                FILE.replace("address: t, unit: degC, scale: 0.1", "address: f, unit: degF, scale: 0.5, zero: 8");
        memory.channels().follow(machine(moved));
        memory.channels().inherit(0, before);
        memory.close();
        open(moved);
        assertThat(memory.channels().of(0).reference().raw()).isCloseTo((68 - 8) / 0.5, within(1e-9));
        assertThat(memory.journal().last(0).raw()).isCloseTo((77 - 8) / 0.5, within(1e-9));
    }

    @Test
    void aChannelFollowsItsDeviceWhenTwoSectionsSwapNames() {
        String two = """
                adapters: {a: {type: fake, port: 1}, b: {type: fake, port: 2}}
                signals: {T: {from: a, address: t}, U: {from: b, address: t}}
                """;
        open(two);
        Future<?> unused = memory.channels().startAfresh(new double[] {1, 2});
        open(two.replace("port: 1}, b: {type: fake, port: 2", "port: 2}, b: {type: fake, port: 1"));
        assertThat(List.of(memory.channels().of(0), memory.channels().of(1)))
                .extracting(channel -> channel.reference().raw())
                .containsExactly(2.0, 1.0);
    }

    @Test
    void anIdNeverComesBackAfterANewReference() {
        memory.channels().follow(machine(FILE.replace("address: n", "address: m")));
        String dropped = memory.channels().of(2).id();
        memory.channels().follow(machine(FILE));
        Future<?> unused = memory.channels().startAfresh(new double[] {200, UNKNOWN, 0});
        assertThat(Yaml.read(folder.resolve("state.yaml")).section("channels").keys())
                .hasSize(3);
        assertThat(memory.channels().of(1).reference().isMissing()).isTrue();
        memory.channels().follow(machine(FILE.replace("address: n", "address: k")));
        assertThat(memory.channels().of(2).id()).isNotEqualTo(dropped);
    }

    @Test
    void aCopyHasTheStateAndTheNextDayHasNoReference() {
        Memory copy = Memory.copyOf(folder, clock);
        copy.channels().follow(machine(FILE));
        assertThat(copy.channels().views()).isEqualTo(memory.channels().views());
        assertThat(copy.disk().isFleeting()).isTrue();
        Channels next = copy.nextDay(clock).channels();
        next.follow(machine(FILE));
        assertThat(next.epoch()).isEqualTo(memory.channels().epoch() + 1);
        assertThat(next.hasReference()).isFalse();
        assertThat(next.columns().names()).containsExactly("c1", "c2", "c3");
    }

    @Test
    void anOperatorsModeLastsUntilTheFilesChangesAndATrimOfOneIsNone() {
        Future<?> unused = memory.choices().setMode(Mode.HOLD, Mode.ACTIVE);
        unused = memory.choices().trim("m", "Z.a", 2);
        unused = memory.choices().trim("m", "Z.b", 3);
        unused = memory.choices().trim("m", "Z.a", 1);
        open(FILE);
        assertThat(memory.choices().mode(Mode.ACTIVE)).isEqualTo(Mode.HOLD);
        assertThat(memory.choices().mode(Mode.SHADOW)).isEqualTo(Mode.SHADOW);
        assertThat(memory.choices().trimsOf("m")).isEqualTo(Map.of("Z.b", 3.0));
    }
}
