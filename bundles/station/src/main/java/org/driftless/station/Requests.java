package org.driftless.station;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.driftless.api.InputException;
import org.driftless.api.Settings;

/** Answers what the command line sends through the {@link Control}. */
record Requests(StatusBoard board, Commands commands, Supplier<List<Map<String, Object>>> bundles) {
    Map<String, Object> answer(Settings request) {
        String command = request.text("command");
        String by = request.text("by", "command line");
        return switch (command) {
            case "status" -> board.json();
            case "bundles" -> Map.of("bundles", bundles.get());
            case "deploy" ->
                Map.of("message", deploy(Path.of(request.text("file")), by, request.flag("drop-trims", false)));
            default -> Map.of("message", commands.run(command, request.without("command", "by"), by));
        };
    }

    private String deploy(Path bundle, String by, boolean dropTrims) {
        try (InputStream in = Files.newInputStream(bundle)) {
            return commands.deploy(String.valueOf(bundle.getFileName()), in, by, dropTrims);
        } catch (IOException e) {
            throw InputException.of(bundle, e);
        }
    }
}
