package org.driftless.replay.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.driftless.api.Settings;
import org.driftless.files.Yaml;
import org.driftless.replay.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineEditTest {
    @Test
    void keysAreChangedAddedAndRemovedAndTheRestStays() {
        Settings edited = Yaml.parse(
                "edited",
                new String(
                        MachineEdit.of(
                                Yaml.parse(
                                        "s.yaml",
                                        "edit: {offsets.Z.limit: 5um, probes.Z.tolerance: 3um, plc.hold: ''}"),
                                Yaml.parse("before", Samples.MACHINE)),
                        UTF_8));
        assertThat(edited.values())
                .isEqualTo(Yaml.parse(
                                "expected",
                                Samples.MACHINE
                                                .replace("0.1um, limit: 50um", "0.1um, limit: 5um")
                                                .replace(", hold: {from: plc, address: hold}", "")
                                        + "probes: {Z: {tolerance: 3um}}")
                        .values());
    }

    @Test
    void aFileCountsFromTheScenario(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.yaml"), "not even: [yaml");
        Settings event = Yaml.read(Files.writeString(folder.resolve("s.yaml"), "edit: other.yaml"));
        assertThat(MachineEdit.of(event, Yaml.parse("before", Samples.MACHINE)))
                .asString(UTF_8)
                .isEqualTo("not even: [yaml");
    }
}
