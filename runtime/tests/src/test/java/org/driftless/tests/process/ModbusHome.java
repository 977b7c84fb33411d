package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.ModbusServer;
import org.driftless.support.Needs;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A home that runs live against a Modbus server. Z is 10 µm/K of one sensor, whose reference is 20 °C. */
@Execution(ExecutionMode.CONCURRENT)
abstract class ModbusHome {
    static final int T = 0;
    static final int MAILBOX = 2 * 11;
    static final int APPLIED = 2 * 12;

    @TempDir
    Path folder;

    ModbusServer plc;
    Home home;
    Driftless driftless;
    String machine;
    Driftless.Running run;

    @BeforeEach
    void prepare() throws Exception {
        plc = new ModbusServer();
        machine = """
        cycle: 100ms
        mode: active
        updates: {allow-unsigned: true, trial: 300ms}
        adapters: {plc: {type: modbus, host: 127.0.0.1, port: %d}}
        offsets:
          Z: {to: plc, address: 'holding:11:i16', scale: 0.1um, limit: 100um, rate: 20um/s}
        signals:
          T: {from: plc, address: 'holding:0:i16', scale: 0.01, unit: degC}
        """.formatted(plc.port);
        home = Home.make(folder, machine);
        driftless = Driftless.in(folder);
        Bundles.model(home.deploy(), "mill", "1", Deployables.lagModel("T", 0, 10));
        show(20);
    }

    @AfterEach
    void stop() throws IOException {
        if (run != null) {
            run.close();
        }
        plc.close();
    }

    void show(double celsius) {
        plc.holding.putShort(T, (short) Math.round(celsius * 100));
    }

    void startAndWarmUp() throws Exception {
        run = driftless.start("run home");
        home.awaitModel("1");
        show(22);
        awaitActiveAt(-20);
    }

    Settings awaitActiveAt(double micrometres) throws Exception {
        return home.await(now -> now.text("state").equals("active") && Home.offset(now, "applied_um") == micrometres);
    }

    /** A probe has noise of its own, so it is not followed to the last digit. */
    Settings awaitActiveNear(double micrometres) throws Exception {
        return home.await(now ->
                now.text("state").equals("active") && Math.abs(Home.offset(now, "applied_um") - micrometres) < 0.45);
    }

    Settings awaitProblem(String code) throws Exception {
        Settings status = home.await(now -> now.sections("problems").stream()
                .anyMatch(problem -> problem.text("code").equals(code)));
        assertThat(status.text("state")).isNotEqualTo("active");
        return status;
    }

    void edit(String text) throws IOException {
        SafeFiles.save(home.path().resolve("machine.yaml"), text);
    }

    /** Puts the home that a release left behind in place of this one. */
    void copyReleasedHome(String release) throws IOException {
        SafeFiles.deleteTree(home.path());
        Path released = Needs.checkout().resolve("runtime/released/" + release + "/home");
        try (Stream<Path> files = Files.walk(released)) {
            for (Path file : files.toList()) {
                Files.copy(file, home.path().resolve(released.relativize(file).toString()));
            }
        }
        edit(Files.readString(released.resolve("machine.yaml")).replace("15020", "" + plc.port));
    }

    void restart() throws IOException {
        run.close();
        run = driftless.start("run home");
    }
}
