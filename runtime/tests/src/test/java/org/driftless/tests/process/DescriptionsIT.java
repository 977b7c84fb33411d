package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.driftless.api.Settings;
import org.driftless.engine.Problem;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual and the JSON Schema say what the adapters and the engine say of themselves. */
class DescriptionsIT {
    private static final Path DOCS = Needs.checkout().resolve("docs");
    private static final String EVERY_PART = """
            adapters: {sim: {type: simulator}}
            signals: {T: {from: sim, address: T_sp}}
            offsets: {Z: {to: sim, address: Z, scale: 1um, limit: 9um, rate: 1um/s}}
            probes: {Z: {max-correction: 5um}}
            sizes: {L: {offsets: Z}}
            plc: {hold: {from: sim, address: hold}}
            heartbeat: {to: sim, address: heartbeat}
            updates: {trial: 1s}
            """;

    @TempDir
    static Path folder;

    private static List<Settings> adapters;
    private static Settings schema;
    private static Schema validator;

    @BeforeAll
    static void read() throws IOException {
        adapters = Json.parse("adapters", Driftless.in(folder).run("adapters --json"))
                .sections("adapters");
        String text = Files.readString(DOCS.resolve("machine.schema.json"));
        schema = Json.parse("schema", text);
        validator =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(text, InputFormat.JSON);
    }

    @Test
    void eachAdaptersPageHasItsKeys() throws IOException {
        assertThat(adapters).hasSize(9);
        for (Settings adapter : adapters) {
            String type = adapter.text("type");
            String page = Files.readString(
                    DOCS.resolve(Map.of("focas", "fanuc", "replay", "simulator").getOrDefault(type, type) + ".md"));
            for (Settings key : adapter.sections("keys")) {
                String otherwise = key.flag("required", false)
                        ? "required"
                        : key.texts("default").stream()
                                .findFirst()
                                .map(value -> "`" + value + "`")
                                .orElse("none");
                if (key.text("help").contains("--" + key.text("name"))) {
                    assertThat(DOCS.resolve("logs.md")).content().contains("--" + key.text("name"));
                } else {
                    assertThat(page)
                            .contains("| `%s` | %s | %s |".formatted(key.text("name"), otherwise, key.text("help")));
                }
            }
        }
    }

    @Test
    void theSchemaHasEachAdaptersKeys() {
        for (Settings adapter : adapters) {
            Settings defined = schema.section("definitions").section(adapter.text("type"));
            Settings properties = defined.section("properties").without("type", "timeout");
            List<Settings> keys = adapter.sections("keys");
            assertThat(properties.keys())
                    .isEqualTo(keys.stream().map(key -> key.text("name")).toList());
            for (Settings key : keys) {
                Settings property = properties.section(key.text("name"));
                assertThat(property.text("description")).isEqualTo(key.text("help"));
                assertThat(property.texts("enum")).isEqualTo(key.texts("choices"));
                assertThat(property.texts("default")).isEqualTo(key.texts("default"));
                assertThat(defined.texts("required").contains(key.text("name"))).isEqualTo(key.flag("required", false));
            }
        }
    }

    /** The engine lists the keys that it knows when it meets another. */
    @ParameterizedTest
    @CsvSource({
        "'', ''",
        "signals, 'T: {'",
        "offsets, 'Z: {'",
        "probes, 'Z: {'",
        "sizes, 'L: {'",
        "plc, ''",
        "heartbeat, ''",
        "updates, ''"
    })
    void theSchemaHasTheEnginesKeys(String section, String entry) {
        String opening = section + ": {" + entry;
        String file =
                section.isEmpty() ? EVERY_PART + "qqqqqqq: 1\n" : EVERY_PART.replace(opening, opening + "qqqqqqq: 1, ");
        Settings part =
                section.isEmpty() ? schema : schema.section("properties").section(section);
        List<String> keys = (entry.isEmpty() ? part : part.section("additionalProperties"))
                .section("properties")
                .without(section.equals("probes") ? new String[] {"gauge", "part", "behind"} : new String[0])
                .keys();
        String refusal = String.valueOf(
                catchThrowable(() -> Machine.read(Yaml.parse("machine", file))).getMessage());

        assertThat(refusal.replaceFirst(".*Choose from: (.*)\\.$", "$1").split(", ", -1))
                .containsExactlyInAnyOrderElementsOf(keys);
        assertThat(validator.validate(file, InputFormat.YAML))
                .singleElement()
                .asString()
                .contains("qqqqqqq");
    }

    @Test
    void theSchemaTakesEveryExampleAndFindsMistakes() throws IOException {
        Driftless.in(folder).run("init mill --example modbus");
        String written = Files.readString(folder.resolve("mill/machine.yaml"));
        assertThat(written).startsWith("# yaml-language-server: $schema=machine.schema.json\n");
        assertThat(folder.resolve("mill/machine.schema.json"))
                .hasSameTextualContentAs(DOCS.resolve("machine.schema.json"));
        assertThat(SafeFiles.list(Needs.checkout().resolve("examples/machines")))
                .hasSize(11)
                .allSatisfy(example -> assertThat(validator.validate(Files.readString(example), InputFormat.YAML))
                        .isEmpty());
        assertThat(List.of(
                        written.replace("host:", "hots:"),
                        written.replace("limit:", "limt:"),
                        written.replaceFirst("rate: [\\d.]+um/s", "rate: 2")))
                .allSatisfy(wrong ->
                        assertThat(validator.validate(wrong, InputFormat.YAML)).isNotEmpty());
    }

    @Test
    void everyProblemHasItsCureInTheManualAndEveryButtonAProblem() throws IOException {
        List<String> codes =
                Arrays.stream(Problem.Code.values()).map(String::valueOf).toList();
        assertThat(firstGroups("(?m)^\\| `([a-z-]+)` \\|", DOCS.resolve("problems.md")))
                .containsExactlyInAnyOrderElementsOf(codes);
        assertThat(firstGroups(
                        "(?m)^  \"([a-z-]+)\": ",
                        Needs.checkout()
                                .resolve("bundles/console/src/main/resources/org/driftless/console/actions.js")))
                .isNotEmpty()
                .isSubsetOf(codes);
    }

    private static List<String> firstGroups(String regex, Path file) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(file))
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
