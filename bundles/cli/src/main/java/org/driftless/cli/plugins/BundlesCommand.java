package org.driftless.cli.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.cli.home.HomeCommand;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.station.Commissioning;
import org.driftless.station.Stations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bundles",
        description = "Show each bundle's state, and why one does not resolve or a component does not start.")
public final class BundlesCommand extends HomeCommand {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    protected void run() throws IOException {
        Map<String, Object> report = new LinkedHashMap<>();
        List<String> refused = new ArrayList<>();
        Optional<String> answer = services().ask(home(), Map.of("command", "bundles"));
        report.put("running", answer.isPresent());
        if (answer.isPresent()) {
            report.putAll(Json.parse("answer", answer.get()).values());
        } else {
            try (Commissioning opened = services().get(Stations.class).recall(home())) {
                report.put("bundles", opened.bundles());
                refused.addAll(opened.refusals());
            }
        }
        for (Path reason : SafeFiles.list(home().resolve("rejected"))) {
            if (reason.toString().endsWith(".txt")) {
                refused.add("set aside in rejected/: " + new String(Files.readAllBytes(reason), UTF_8).strip());
            }
        }
        report.put("refused", refused);
        if (json) {
            out.println(Json.write(report));
            return;
        }
        out.println(answer.isPresent() ? "In the running process:" : "Driftless is not running. If it started now:");
        table(
                List.of("bundle", "version", "state", "stage", ""),
                Settings.of("bundles", report).sections("bundles").stream()
                        .map(one -> List.of(
                                one.text("name"),
                                one.text("version"),
                                one.text("state"),
                                one.text("stage"),
                                String.join("; ", one.texts("remarks"))))
                        .toList());
        refused.stream().map(Text::printable).forEach(out::println);
    }
}
