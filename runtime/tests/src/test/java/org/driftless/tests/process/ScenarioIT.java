package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;

/** The command {@code test}. */
@Order(1)
class ScenarioIT extends ScenarioHome {
    private Map<Path, String> files() throws IOException {
        Map<Path, String> hashes = new TreeMap<>();
        try (Stream<Path> all = Files.walk(home.path())) {
            for (Path file : all.toList()) {
                hashes.put(file, Files.isRegularFile(file) ? SafeFiles.sha256(file) : "");
            }
        }
        return hashes;
    }

    @Test
    void everyKindOfEventActsAndTheHomeStaysAsItWas() throws Exception {
        Bundles.model(folder, "mill", "2", Deployables.lagModel("T", 0, 12));
        Map<Path, String> before = files();
        Table trace = play("""
events:
  - {at: 3min, for: 1min, signal: T, fault: open}
  - {at: 5min, for: 30s, adapter: plc, fault: down}
  - {at: 7min, for: 2min, fault: pc-off}
  - {at: 10min, for: 1min, set: {plc.hold: 1}}
  - {at: 12min, fault: plc-restart}
  - {at: 14min, run: deploy mill-2.jar, says: is deployed}
  - {at: 15min, edit: {offsets.Z.limit: 5um}, refused: true, says: applied now}
  - {at: 16min, edit: {signals.T.zero: 1}}
  - {at: 17min, run: log --from "2min ago", says: mill 2}
  - {at: 18min, for: 30s, set: {plc.reference: 1}}
expect:
  - {from: 20s, to: 3min, state: active, word: 1, no-problem: any}
  - {from: 3min, to: 4min, state: hold, problem: signal-out-of-range}
  - {from: 5min, to: 330s, problem: adapter-down}
  - {from: 7min, to: 9min, state: stopped, word: 0}
  - {from: 601s, to: 11min, word: 23}
  - {to: 12min, offset: Z, within: 0.1um}
""");
        assertThat(trace.names()).containsExactly("time_s", "Z", "Z_band", "state", "word");
        double[] z = trace.column("Z");
        assertThat(z).hasSize(121);
        assertThat(new double[] {z[48], z[72], z[78], z[90], z[102], z[120]})
                .containsExactly(new double[] {-20, 0, -20, -24, -24, 0}, within(0.01));
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aPlcWithAHeartbeatRetainsItsOffsetThroughARestart() throws IOException {
        machine(MACHINE.replace("scale: 0.1um", "readback: 'holding:12:i16', scale: 0.1um")
                + "heartbeat: {to: plc, address: 'holding:10:u16'}\n");
        play("""
events: [{at: 5min, fault: plc-restart}]
expect: [{offset: Z, within: 0.1um}, {from: 6min, word: 1}]
""");
    }

    @Test
    void aFailureNamesItsLineItsTimeAndWhatHappened() throws Exception {
        Driftless.Result result = attempt("""
events:
  - {at: 301s, for: 5s, signal: T, fault: missing}
  - {at: 10min, run: gain spindle 1.5}
  - {at: 11min, run: gain nothing 2}
expect:
  - {from: 1min, state: active}
  - {offset: Z, within: 5um}
  - {from: 2h, state: active}
  - {offset: Z, inside-band: 90%}
  - {to: 5min, offset: Z, rms: 1um}
""");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "FAIL s.yaml:7: expected state active from 0:01:00, but at 0:05:01 the state was hold (signal-unreadable",
                        "FAIL s.yaml:8: expected offset Z, within 5um, but at 0:10:10 -10.00 um were left",
                        "FAIL s.yaml:9: expected state active from 2:00:00, but the span holds no row",
                        "0.0 % inside the band",
                        "pass s.yaml:11",
                        "FAIL s.yaml:5: expected run: gain nothing 2 to be taken");
        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile());
        assertThat(Stream.of("testcase", "failure")
                        .map(tag -> xml.getElementsByTagName(tag).getLength()))
                .containsExactly(6, 5);
        assertThat(attempt("").out()).contains("PASS", "only limit and rate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
format: 2                                              | format 2 is newer
events: [{at: 1min, signal: t, fault: open}]           | unknown signal 't'
events: [{at: 1min, signal: T, fault: opn}]            | Did you mean 'open'
events: [{at: 5, fault: pc-off}]                       | not a quantity in s
events: [{at: 2h, fault: pc-off}]                      | the log ends before that
events: [{at: 1min, fault: pc-off, run: status}]       | unknown key 'run'
events: [{at: 1min, run: check}]                       | would leave the scenario
events: [{at: 1min, run: gain spindle}]                | Missing required parameter
events: [{at: 1min, edit: nothing.yaml}]               | cannot be read
expect: [{from: 1min}]                                 | nothing is expected
expect: [{problem: signal-broken}]                     | unknown problem
expect: [{offset: Y, within: 1um}]                     | unknown offset 'Y'
measure: {Z: {each: 1h}}                               | unknown key 'each'
columns: {T: V}                                        | unknown column 'V'
""")
    void aWrongScenarioIsRefusedWithItsLine(String line, String cause) throws IOException {
        Driftless.Result result = attempt(line);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("s.yaml:2: ", cause);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void theAdapterChecksItsAddressesAndTheModelNeedsItsColumns() throws IOException {
        machine(MACHINE.replace("holding:11:i16", "holdin:11"));
        assertThat(attempt("").err()).contains("home/machine.yaml:7: offsets.Z.address");
        machine(MACHINE);
        Files.writeString(
                folder.resolve("log.csv"),
                Files.readString(folder.resolve("log.csv")).replace(",T(", ",V("));
        assertThat(attempt("").err()).contains("no column 'T', which the model reads");
        play("columns: {T: V}\nexpect: [{offset: Z, within: 0.1um}]");
    }

    @Test
    void lateMeasurementsCorrectAWrongModel() throws IOException {
        Bundles.model(home.deploy(), "mill", "2", Deployables.lagModel("T", 0, 7));
        double[] z = play("measure: {Z: {every: 5min, after: 3min}}").column("Z");
        assertThat(z[47]).isCloseTo(-14, within(0.01));
        assertThat(z[49]).isCloseTo(-20, within(0.5));
    }

    @Test
    void aRealDayGivesTheOffsetsOfAReplay() throws IOException {
        Path days = Needs.shared("data/lathe-days").toAbsolutePath();
        driftless.run(
                "fit --output D -o m.yaml",
                IntStream.rangeClosed(1, 4)
                        .mapToObj(day -> days.resolve("winter-0" + day + ".csv"))
                        .toArray());
        driftless.run("pack m.yaml --name mill --version 2 -o home/deploy/mill-1.jar");
        machine(MACHINE.replace("Z:", "D:")
                .replaceFirst(
                        "  T:.*\n",
                        IntStream.rangeClosed(1, 6)
                                .mapToObj(i -> "  T" + i + ": {from: plc, address: 'input:" + i
                                        + ":i16', scale: 0.01, unit: degC}\n")
                                .collect(Collectors.joining())));
        Files.copy(days.resolve("winter-05.csv"), folder.resolve("log.csv"), StandardCopyOption.REPLACE_EXISTING);
        double[] tested = play("measure: {D: {every: 1h}}").column("D");
        double[] replayed = Table.of(driftless.run("replay m.yaml log.csv --probe-every 1h"))
                .column("D");
        double apart = Table.rms(IntStream.range(0, replayed.length).mapToDouble(row -> tested[row] - replayed[row]));
        System.out.println("A scenario against a replay: " + apart + " um RMS");
        assertThat(apart).isLessThan(1);
    }

    static Stream<String> examples() throws IOException {
        return SafeFiles.list(Driftless.built().resolve("examples/machines")).stream()
                .map(file -> file.getFileName().toString().replace(".yaml", ""));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aNewHomeHasScenariosThatPassAndFitTheSchema(String example) throws IOException {
        driftless.run("init new --example " + example);
        Path scenarios = folder.resolve("new/scenarios");
        List<Path> files = SafeFiles.list(scenarios).stream()
                .filter(file -> file.toString().endsWith(".yaml"))
                .toList();
        assertThat(files).hasSizeGreaterThanOrEqualTo(3);
        assertThat(driftless.run("test new", files.toArray()).lines().filter(line -> line.startsWith("PASS")))
                .hasSameSizeAs(files);
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Files.readString(scenarios.resolve("scenario.schema.json")));
        for (Path file : files) {
            assertThat(schema.validate(Files.readString(file), InputFormat.YAML))
                    .as("%s", file)
                    .isEmpty();
            assertThat(schema.validate(Files.readString(file).replace("from:", "form:"), InputFormat.YAML))
                    .isNotEmpty();
        }
    }
}
