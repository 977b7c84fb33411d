package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.driftless.files.Json;
import org.driftless.support.Driftless;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shift of the simulated mill, which probes Z while it is cold, and then every 10 minutes. */
class HistoryIT {
    private static final String MACHINE = """
cycle: 5s
mode: %s
updates: {allow-unsigned: true, trial: 5s}
adapters: {sim: {type: simulator}}
signals:
  T_sp: {from: sim, address: T_sp, unit: degC}
  T_Z: {from: sim, address: T_Z, unit: degC}
  T_base: {from: sim, address: T_base, unit: degC}
  spindle: {from: sim, address: spindle, unit: rpm}
offsets: {Z: {to: sim, address: 'offset:Z', scale: 1um, limit: 150um, rate: 0.2um/s}}
probes: {Z: {max-correction: 100um}}
""";

    @TempDir
    Path folder;

    private double fitAfterAShift(String mode) throws Exception {
        Driftless driftless = Driftless.in(Files.createDirectory(folder.resolve(mode)));
        Home home = Home.make(driftless.folder().resolve("cold"), MACHINE.formatted(mode));
        if (mode.equals("active")) {
            Files.copy(folder.resolve("shadow/mill.jar"), home.deploy().resolve("mill.jar"));
        }
        Files.writeString(driftless.folder().resolve("s.yaml"), """
                duty: production
                simulator: {duration: 8h}
                measure: {Z: {every: 10min}}
                events: [{at: 10s, run: probe Z=0um}, {at: 8h, run: backup -o home.zip}]
                expect: [{from: 7h, state: [%s, degraded]}]
                """.formatted(mode));
        driftless.run("test cold/home s.yaml");
        driftless.run("init home --from home.zip");
        driftless.run("fit home --output Z -o m.yaml");
        driftless.run("pack m.yaml --name mill --version 1 -o mill.jar");
        return Json.parse("scores", driftless.run("validate m.yaml ../other.csv --json"))
                .sections("scores")
                .get(0)
                .number("rms");
    }

    @Test
    void aHomeIsCommissionedFromItsOwnProbesAndSaysWhatItDid() throws Exception {
        Driftless driftless = Driftless.in(folder);
        driftless.run("simulate --duty production --duration 8h --seed 2 -o other.csv");
        double off = fitAfterAShift("shadow");
        double on = fitAfterAShift("active");
        System.out.println("Left by a model from a shift with compensation off and on: " + off + " and " + on);
        assertThat(off).isLessThan(3);
        assertThat(on).isLessThan(1.1 * off);

        Driftless.Result own =
                driftless.attempt("validate active/m.yaml active/home --tolerance 0.01um --report v.html");
        assertThat(own.status()).isEqualTo(1);
        assertThat(own.out() + own.err()).contains("FAIL", "part of the model's training");
        Table log = Table.of(
                driftless.run("log active/home --to 1970-01-01T08:00Z --period 1h --tolerance 50um --report r.html"));
        assertThat(log.names()).startsWith("time", "T_sp").contains("Z_requested", "Z_applied", "state", "model");
        assertThat(folder.resolve("r.html")).content().contains("PASS", "the model is mill 1");
        assertThat(driftless
                        .attempt("log shadow/home --to 1970-01-01T08:00Z --tolerance 8um")
                        .status())
                .isEqualTo(1);

        driftless.run("init new --from active/home.zip");
        assertThat(driftless.run("log new")).contains("mill 1");
        assertThat(driftless.attempt("init new --from active/home.zip").err()).contains("never overwritten");
    }

    @Test
    void aColumnThatRepeatsItsLastProbeFitsLikeOneThatDoesNot() throws IOException {
        Driftless driftless = Driftless.in(folder);
        List<String> lines = new ArrayList<>(
                driftless.run("simulate --probe-every 20min").lines().toList());
        Files.write(folder.resolve("sparse.csv"), lines);
        for (int row = 2; row < lines.size(); row++) {
            lines.set(
                    row,
                    lines.get(row).endsWith(",")
                            ? lines.get(row) + lines.get(row - 1).replaceFirst(".*,", "")
                            : lines.get(row));
        }
        Files.write(folder.resolve("stairs.csv"), lines);
        assertThat(driftless.run("fit stairs.csv --output Z -o a.yaml")).contains("only repeats its last probe");
        driftless.run("fit sparse.csv --output Z -o b.yaml");
        assertThat(Table.of(driftless.run("predict a.yaml sparse.csv")).column("Z"))
                .containsExactly(
                        Table.of(driftless.run("predict b.yaml sparse.csv")).column("Z"), within(0.2));
    }
}
