package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import org.driftless.api.Settings;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.ModbusServer;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process against a Modbus server that sees every write. */
@Order(2)
class PowerCutIT {
    private static final int OFFSET_BYTE = 22;
    private static final double RATE = 10;
    private static final double CYCLE = 0.05;

    @TempDir
    Path folder;

    @Test
    void killsLoseNeitherTheReferenceNorTheModelsStateAndNoOffsetJumps() throws Exception {
        try (ModbusServer plc = new ModbusServer()) {
            Home home = Home.make(folder, """
                    cycle: 50ms
                    mode: active
                    updates: {allow-unsigned: true, trial: 100ms}
                    adapters: {plc: {type: modbus, host: 127.0.0.1, port: %d}}
                    signals: {T: {from: plc, address: "holding:0:i16", scale: 0.1, unit: degC}}
                    offsets: {Z: {to: plc, address: "holding:11:i16", scale: 0.1um, limit: 150um, rate: 10um/s}}
                    """.formatted(plc.port));
            Bundles.model(home.deploy(), "mill", "1", Deployables.lagModel("T", 30, -40));
            Driftless driftless = Driftless.in(folder);
            plc.holding.putShort(0, (short) 200);
            long warmedAt;
            try (Driftless.Running first = driftless.start("run home")) {
                home.awaitModel("1");
                plc.holding.putShort(0, (short) 220);
                warmedAt = System.nanoTime();
                home.await(now -> Home.offset(now, "applied_um") > 8);
                first.process().destroyForcibly();
            }

            Random random = new Random(1);
            int kills = Boolean.getBoolean("long") ? 20 : 5;
            for (int kill = 1; kill <= kills; kill++) {
                // Some die while they start or take a new model, and some in the middle of their writes.
                Bundles.model(home.deploy(), "mill", "2." + kill, Deployables.lagModel("T", 30, -40));
                int reads = plc.reads.get() + 1 + random.nextInt(25);
                try (Driftless.Running doomed = driftless.start("run home")) {
                    Eventually.get(plc.reads::get, count -> count >= reads);
                    doomed.process().destroyForcibly();
                }
            }

            try (Driftless.Running last = driftless.start("run home")) {
                home.awaitModel("2." + kills);
                Settings now = home.await(status -> Home.offset(status, "applied_um") > 21);
                double seconds = (double) (System.nanoTime() - warmedAt) / 1e9;
                assertThat(now.section("signals").section("T").number("reference"))
                        .isEqualTo(20);
                assertThat(Home.offset(now, "requested_um"))
                        .as(last.err())
                        .isCloseTo(80 * -Math.expm1(-seconds / 30), within(4.0));
            }
            double before = 0;
            for (ModbusServer.Write write : plc.writes) {
                double written = write.registers().getShort(OFFSET_BYTE) / 10.0;
                assertThat(written).isCloseTo(before, within(RATE * CYCLE + 0.101));
                before = written;
            }
            assertThat(before).isGreaterThan(20);
        }
    }
}
