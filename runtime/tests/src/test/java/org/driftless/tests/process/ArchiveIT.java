package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked under a path with spaces. */
@Order(1)
class ArchiveIT {
    private static final String NAME = "driftless-" + System.getProperty("driftless.version");

    @TempDir
    static Path folder;

    private static Path root;
    private static Driftless driftless;

    @BeforeAll
    static void unpack() throws Exception {
        driftless = unpackInto(folder);
        root = driftless.folder().resolve(NAME);
    }

    static Driftless unpackInto(Path folder) throws Exception {
        Path place = Files.createDirectory(folder.resolve("my tools"));
        Needs.run(
                place,
                Path.of(System.getProperty("java.home"), "bin", "jar").toString(),
                "xf",
                Driftless.built().resolveSibling(NAME + ".zip").toString());
        return new Driftless(place.resolve(NAME).resolve("bin/driftless"), place, Map.of());
    }

    @Test
    void theDemoTakesMostOfTheDriftAway() throws IOException {
        List<String[]> axes = driftless
                .run("demo")
                .lines()
                .filter(line -> line.matches("[XYZ] .*"))
                .map(line -> line.replace("µm", "").split(" +", -1))
                .toList();
        assertThat(axes)
                .hasSize(3)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[2])).isLessThan(Double.parseDouble(row[1]) / 2));
    }

    @Test
    void itHoldsWhatAnInstallationNeeds() throws IOException {
        assertThat(driftless.run("--version")).isEqualToIgnoringNewLines(NAME.replace('-', ' '));
        assertThat(List.of(
                        "bin/driftless.cmd",
                        "systemd/driftless@.service",
                        "licenses/README.md",
                        "docs/connect.md",
                        "examples/plugins/line-adapter/pom.xml"))
                .allSatisfy(name -> assertThat(root.resolve(name)).isNotEmptyFile());
    }

    /** The workbook reader is copied into its bundle, so only Felix shows that it is whole. */
    @Test
    void readsAWorkbook() throws IOException {
        try (OutputStream file = Files.newOutputStream(driftless.folder().resolve("log.xlsx"));
                Workbook book = new Workbook(file, "logger", "1.0")) {
            Worksheet sheet = book.newWorksheet("data");
            sheet.value(0, 0, "time(s)");
            sheet.value(0, 1, "Z(mm)");
            for (int row = 1; row <= 3; row++) {
                sheet.value(row, 0, 15 * row);
                sheet.value(row, 1, 0.5 * row);
            }
        }
        Settings log = Json.parse("log", driftless.run("inspect log.xlsx --json"));
        assertThat(log.number("duration_s")).isEqualTo(30);
        assertThat(log.sections("columns").get(0).number("max")).isEqualTo(1500);
    }

    @Test
    void oneHomeHasOneProcessWhichStopsInOrder() throws Exception {
        driftless.run("init", "my mill");
        Home home = new Home(driftless.folder().resolve("my mill"));
        Path file = home.path().resolve("machine.yaml");
        Files.writeString(file, Files.readString(file).replace("port: 8480", "port: " + Needs.freePort()));
        driftless.run("pack --name mill --version 1.0 -o mill.jar", root.resolve("examples/models/milling-yz.yaml"));
        driftless.run("deploy", "my mill", "mill.jar");
        try (Driftless.Running run = driftless.start("run", "my mill")) {
            home.awaitModel("1.0");
            assertThat(driftless.attempt("run", "my mill").err()).contains("already running");
            Settings status = Json.parse("status", driftless.run("status --json", "my mill"));
            assertThat(status.section("signals").section("T_sp").text("quality"))
                    .isEqualTo("good");
            assertThat(status.section("offsets").section("Z").keys()).contains("requested_um", "applied_um");
            run.process().destroy();
            assertThat(run.await().status()).isZero();
        }
        assertThat(driftless.attempt("status", "my mill").status()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fitt                                  | 2 | fit
            fit log.csv -o m.yaml                 | 2 | --output
            fit log.csv --output ZZ -o m.yaml     | 1 | unknown column 'ZZ'. Did you mean 'Z'?
            simulate -o no/x.csv                  | 1 | no/x.csv: its folder is not there
            deploy log.csv misspelt               | 1 | Give the home's folder
            inspect nothing.csv                   | 1 | nothing.csv: no such file
            run misspelt                          | 1 | machine.yaml:4: offsets.Z.limt: unknown key
            run unlimited                         | 1 | offsets.Z.limit: this key is missing
            check unserved                        | 1 | no signal provides the model's input 'T_far'
            """)
    void badInputGetsAPlaceAndACure(String command, int status, String message) throws IOException {
        Path place = driftless.folder();
        Files.writeString(place.resolve("log.csv"), "time(s),T(degC),Z(um)\n0,20,0\n10,21,1\n");
        String machine = """
                adapters: {sim: {type: simulator}}
                updates: {allow-unsigned: true}
                signals: {T: {from: sim, address: T_sp, unit: degC}}
                offsets: {Z: {to: sim, address: "offset:Z", scale: 1um, limit: 50um, rate: 1um/s}}
                """;
        for (Map.Entry<String, String> home : Map.of(
                        "misspelt",
                        machine.replace("limit", "limt"),
                        "unlimited",
                        machine.replace("limit: 50um,", ""),
                        "unserved",
                        machine)
                .entrySet()) {
            Bundles.model(
                    Files.createDirectories(place.resolve(home.getKey()).resolve("deploy")),
                    "far",
                    "1",
                    Deployables.lagModel("T_far", 1, 1));
            Files.writeString(place.resolve(home.getKey()).resolve("machine.yaml"), home.getValue());
        }
        Driftless.Result result = driftless.attempt(command);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out() + result.err()).contains(message).doesNotContain("Exception", "\tat ");
        assertThat(place.resolve("m.yaml")).doesNotExist();
    }
}
