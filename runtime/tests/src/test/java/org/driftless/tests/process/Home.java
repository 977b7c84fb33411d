package org.driftless.tests.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.driftless.station.Control;
import org.driftless.testkit.Eventually;

/** A home's folder, seen from outside its process. */
record Home(Path path) {
    static Home make(Path folder, String machineFile) throws IOException {
        Home home = new Home(folder.resolve("home"));
        Files.createDirectories(home.deploy());
        Files.writeString(home.path.resolve("machine.yaml"), machineFile);
        return home;
    }

    Path deploy() {
        return path.resolve("deploy");
    }

    /** What {@code status --json} prints, without the second that starting a process takes. Empty while nothing runs. */
    Settings status() {
        return Json.parse(
                "status", Control.ask(path, Map.of("command", "status")).orElse("{}"));
    }

    Settings await(Predicate<Settings> test) throws Exception {
        return Settings.of(
                "status",
                Eventually.get(
                        () -> status().values(), now -> !now.isEmpty() && test.test(Settings.of("status", now))));
    }

    Settings awaitModel(String version) throws Exception {
        return await(now -> now.text("state").equals("active")
                && now.section("model").text("version").equals(version));
    }

    static double signal(Settings status, String name) {
        return status.section("signals").section(name).number("value", Double.NaN);
    }

    static double offset(Settings status, String key) {
        return status.section("offsets").section("Z").number(key, Double.NaN);
    }
}
