package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Test;

/** From one machine to its sisters. */
class SeriesIT extends ModbusHome {
    /** Z is the last column. */
    private void simulate(String file, double factor, String... options) throws IOException {
        List<String> lines = driftless
                .run("simulate", (Object[]) options)
                .lines()
                .map(line -> line.endsWith(",") || line.endsWith(")")
                        ? line
                        : line.replaceFirst("[^,]*$", "") + factor * Double.parseDouble(line.replaceFirst(".*,", "")))
                .toList();
        Files.write(folder.resolve(file), lines);
    }

    private Settings score(String model) throws IOException {
        return Json.parse("scores", driftless.run("validate " + model + " shift.csv --json"))
                .sections("scores")
                .get(1);
    }

    @Test
    void anHourMovesAModelToASisterMachine() throws IOException {
        driftless.run("simulate -o test.csv");
        driftless.run("fit test.csv --output Y,Z -o m.yaml");
        simulate("hour.csv", 1.3, "--duty=1h spindle=9000", "--seed=3");
        simulate("shift.csv", 1.3, "--duty=production", "--duration=8h", "--seed=2");
        System.out.println(driftless.run("fit hour.csv --adapt m.yaml -o sister.yaml")
                + score("sister.yaml").values());
        assertThat(score("m.yaml").number("rms")).isGreaterThan(10);
        assertThat(score("sister.yaml").number("rms")).isLessThan(3);
        assertThat(score("sister.yaml").number("inside_band_percent")).isGreaterThan(90);
        assertThat(folder.resolve("sister.yaml")).content().contains(SafeFiles.sha256(folder.resolve("m.yaml")));

        assertThat(driftless
                        .attempt("fit hour.csv --adapt m.yaml --scale Z=1mm -o wrong.yaml")
                        .err())
                .contains("no sister machine");
        assertThat(folder.resolve("wrong.yaml")).doesNotExist();
        driftless.run("fit hour.csv --refit m.yaml --gain Z -o one.yaml");
        assertThat(score("one.yaml").number("rms")).isLessThan(4);
        assertThat(driftless
                        .attempt(
                                "fit hour.csv --refit m.yaml --gain Z.T_sp,Z.spindle,Z.T_Z,Z.T_base,Z.T_cool_out -o all.yaml")
                        .err())
                .contains("cannot tell");
        assertThat(Yaml.read(folder.resolve("all.yaml"))
                        .section("outputs")
                        .section("Y")
                        .has("band"))
                .isTrue();
        assertThat(driftless
                        .attempt("fit hour.csv --refit m.yaml --free outputs.Z -o free.yaml")
                        .status())
                .isEqualTo(1);
        driftless.run("fit test.csv --output Z --max-sensors 2 --set count=sensors -o two.yaml");
        assertThat(Yaml.read(folder.resolve("two.yaml")).section("inputs").keys())
                .contains("spindle")
                .filteredOn(input -> input.startsWith("T_"))
                .hasSize(2);
    }

    @Test
    void aRolloutStopsAtADeadMachineAndGoesOnFromThere() throws Exception {
        int port = Needs.freePort();
        edit(machine + "console: {port: " + port + "}\n");
        startAndWarmUp();
        ConsoleApiIT.awaitListening(port);
        Path other = Files.createDirectory(folder.resolve("other"));
        Bundles.model(
                Home.make(other, machine.replace("holding:11", "holding:13")).deploy(),
                "mill",
                "1",
                Deployables.lagModel("T", 0, 10));
        Files.writeString(
                folder.resolve("fleet.yaml"),
                "machines:\n  a: {url: 'http://127.0.0.1:" + port
                        + "', token-file: home/state/console-token}\n  b: {home: other/home}\n");
        Path update = Bundles.model(folder, "mill", "2", Deployables.lagModel("T", 0, 12));
        Driftless.Result first = driftless.attempt("deploy fleet.yaml " + update.getFileName());
        assertThat(first.status()).isEqualTo(1);
        assertThat(first.out() + first.err())
                .contains("mill 2", "unreachable", "stopped at b")
                .doesNotContain(Files.readString(home.path().resolve("state/console-token"))
                        .strip());
        try (Driftless.Running second = Driftless.in(other).start("run home")) {
            new Home(other.resolve("home")).awaitModel("1");
            assertThat(driftless.run("deploy fleet.yaml " + update.getFileName()))
                    .as(second.err())
                    .contains("a: it has that already", "b: mill-2.jar is deployed");
            Path forgotten = Bundles.model(other, "mill", "2", Deployables.lagModel("T", 0, 13));
            assertThat(driftless
                            .attempt("deploy fleet.yaml other/" + forgotten.getFileName())
                            .err())
                    .contains("another version");
            Files.writeString(
                    folder.resolve("more.yaml"),
                    Files.readString(folder.resolve("fleet.yaml"))
                            .replace("machines:", "machines:\n  gone: {home: nowhere}"));
            Driftless.Result back = driftless.attempt("rollback more.yaml");
            assertThat(back.err()).contains("mill@2");
            assertThat(back.out().lines().filter(line -> line.matches("[ab] .* mill 1 .*")))
                    .hasSize(2);
            assertThat(driftless.run("rollback fleet.yaml mill@2")).doesNotContain("rolled back");
            home.awaitModel("1");
            new Home(other.resolve("home")).awaitModel("1");
            assertThat(Json.parse("fleet", driftless.run("status fleet.yaml --json"))
                            .section("machines")
                            .section("b")
                            .section("model")
                            .text("name"))
                    .isEqualTo("mill");
        }
    }

    @Test
    void eachAlertFiresAndNamesItsMachine() throws Exception {
        assertThat(Needs.run(
                        folder,
                        Needs.program("promtool").toString(),
                        "test",
                        "rules",
                        Driftless.built()
                                .resolve("examples/prometheus/alerts-test.yaml")
                                .toString()))
                .contains("SUCCESS");
    }
}
