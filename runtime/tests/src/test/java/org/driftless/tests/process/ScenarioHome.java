package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.driftless.api.Text;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A home for scenarios. Z is 10 µm/K of one sensor on a Modbus PLC that is not there. */
abstract class ScenarioHome {
    static final String MACHINE = """
cycle: 500ms
mode: active
updates: {allow-unsigned: true}
adapters: {plc: {type: modbus, host: 127.0.0.1, port: 9}}
plc: {status: {to: plc, address: 'holding:20:i16'}, hold: {from: plc, address: 'coil:0'}, reference: {from: plc, address: 'coil:8'}}
offsets:
  Z: {to: plc, address: 'holding:11:i16', scale: 0.1um, limit: 100um, rate: 2um/s}
signals:
  T: {from: plc, address: 'holding:0:i16', scale: 0.01, unit: degC}
""";

    @TempDir
    Path folder;

    Home home;
    Driftless driftless;

    /** The machine warms by 2 K in its second minute, stays so for 20 minutes, and drifts as its model says. */
    @BeforeEach
    void prepare() throws IOException {
        home = Home.make(folder, MACHINE);
        driftless = Driftless.in(folder);
        Bundles.model(home.deploy(), "mill", "1", Deployables.lagModel("T", 0, 10));
        StringBuilder log = new StringBuilder("time(s),T(degC),U(degC),Z(um)\n");
        for (int time = 0; time <= 1200; time += 10) {
            double rise = Math.max(0, Math.min(2, (time - 60) / 30.0));
            log.append(Text.format("%d,%.3f,%.3f,%.2f\n", time, 20 + rise, 20 + 2 * rise, 10 * rise));
        }
        Files.writeString(folder.resolve("log.csv"), log);
    }

    void machine(String text) throws IOException {
        Files.writeString(home.path().resolve("machine.yaml"), text);
    }

    /** The scenario's first line names the log. */
    Driftless.Result attempt(String scenario) throws IOException {
        Files.writeString(folder.resolve("s.yaml"), "log: log.csv\n" + scenario);
        return driftless.attempt("test home s.yaml --trace trace.csv --junit junit.xml");
    }

    /** Plays one that must pass, and returns its trace. It has a row every 10 s. */
    Table play(String scenario) throws IOException {
        Driftless.Result result = attempt(scenario);
        assertThat(result.status()).as("%s", result).isZero();
        return Table.of(Files.readString(folder.resolve("trace.csv")));
    }
}
