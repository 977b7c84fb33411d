package org.driftless.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.driftless.api.Clock;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Yaml;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CycleTimerTest {
    @TempDir
    Path home;

    private static Machine machine(String keys, String type) {
        return Machine.read(Yaml.parse(
                "machine.yaml", keys + "\nadapters: {a: {type: " + type + "}}\nsignals: {T: {from: a, address: T}}"));
    }

    private CycleTimer timer(String keys, String type) {
        return new CycleTimer(machine(keys, type), new History(home), Optional.empty());
    }

    @Test
    void aTimeLapseIsOnlyForStandInsAndCannotBeginOrEndWhileRunning() {
        assertThatThrownBy(() -> timer("time-lapse: 10", "modbus")).hasMessageContaining("real controller");
        assertThatThrownBy(() -> timer("time-lapse: 10", "simulator").requireKept(machine("time-lapse: 10", "modbus")))
                .hasMessageContaining("real controller");
        assertThatThrownBy(() -> timer("", "simulator").requireKept(machine("time-lapse: 10", "simulator")))
                .hasMessageContaining("cannot change while running");
        assertThat(timer("", "modbus").clock()).isSameAs(Clock.SYSTEM);
    }

    @Test
    void aTimeLapseGoesOnFromWhereItsHistoryEndsByOneCycleAtATime() throws Exception {
        Instant end = Instant.parse("2200-01-01T00:00:00Z");
        new History(home).add(Rows.of(end, Map.of(Key.STATE, "active")), 1e9);
        CycleTimer timer = timer("time-lapse: 100000", "simulator");
        BlockingQueue<Instant> cycles = new LinkedBlockingQueue<>();
        timer.start(() -> 5, () -> cycles.add(timer.clock().now()));
        List<Instant> first = List.of(cycles.take(), cycles.take());
        timer.stop();
        assertThat(first).containsExactly(end.plusMillis(1), end.plusMillis(5001));
    }

    @Test
    void wakingEndsALongCycleAndSoDoesStopping() throws Exception {
        CycleTimer timer = timer("", "modbus");
        Semaphore cycles = new Semaphore(0);
        timer.start(() -> 3600, cycles::release);
        cycles.acquire();
        timer.wake();
        assertThat(cycles.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
        timer.stop();
        assertThat(timer.pace.missed()).isZero();
    }
}
