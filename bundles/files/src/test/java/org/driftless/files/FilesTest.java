package org.driftless.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsYamlAsEditorsSaveIt(String charset) throws IOException {
        Path file = Files.write(folder.resolve("m.yaml"), "a: 1.10\r\nunit: °C\r\n".getBytes(charset));
        assertThat(Yaml.read(file).values()).isEqualTo(Map.of("a", "1.10", "unit", "°C"));
    }

    @Test
    void refusesBrokenDoubledDeepAndExplodingYaml() {
        assertThatThrownBy(() -> Yaml.parse("m", "a: 1\n\tb: 2")).hasMessageStartingWith("m:2: not valid YAML");
        assertThatThrownBy(() -> Yaml.parse("m", "a: 1\na: 2")).hasMessageContaining("m:2: the key 'a' stands twice");
        assertThatThrownBy(() -> Yaml.parse("m", "a: " + "[".repeat(100_000))).hasMessageContaining("deeper than 20");
        assertThatThrownBy(() -> Yaml.parse("m", "a: &a [*a]")).hasMessageContaining("deeper than 20");
    }

    @Test
    void awkwardNamesSurviveWriting() {
        Map<String, Object> document =
                Map.of("a: b", Map.of("#x, [y]", "- z", "null", "時間"), "n", List.of("1e-7", "%"));
        assertThat(Yaml.parse("m", Yaml.write(document)).values()).isEqualTo(document);
    }

    @Test
    void aDamagedTwinLosesNothing() throws IOException {
        Path file = folder.resolve("state.yaml");
        TwinFile twin = new TwinFile(file);
        twin.write(Map.of("reference", 21.5));
        Files.writeString(file, Files.readString(file).replace("21.5", "71.5"));
        assertThat(twin.read().orElseThrow().number("reference")).isEqualTo(21.5);
        Files.writeString(folder.resolve("state.yaml.copy"), "");
        assertThat(twin.read()).isEmpty();
    }

    @Test
    void csvKeepsFormulasInertAndGapsEmpty() {
        StringWriter out = new StringWriter();
        new Csv(out, List.of("=cmd()", "a,b")).row(1.5, new double[] {Double.NaN, -0.25});
        assertThat(out.toString()).isEqualTo("time_s,'=cmd(),\"a,b\"\n1.5,,-0.25\n");
    }

    @Test
    void jsonHasNullForWhatIsUnknown() {
        assertThat(Json.write(Json.object("a", Double.NaN, "b", Optional.empty(), "c", "\"")))
                .isEqualTo("{\"a\":null,\"b\":null,\"c\":\"\\\"\"}");
    }
}
