package org.driftless.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.model.PackedModel;

/** Bundles to deploy. */
public final class Bundles {
    private Bundles() {}

    public static Path model(Path folder, String name, String version, String text) throws IOException {
        return Files.write(
                folder.resolve(name + "-" + version + ".jar"),
                PackedModel.pack(text.getBytes(UTF_8), Model.familiesNamedIn(Yaml.parse(name, text)), name, version));
    }
}
