package org.driftless.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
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

    /** A copy of a bundle under another version. */
    public static Path withVersion(Path bundle, String version, Path folder) throws IOException {
        Path copy = folder.resolve("version-" + version + ".jar");
        try (JarInputStream in = new JarInputStream(Files.newInputStream(bundle))) {
            in.getManifest().getMainAttributes().putValue("Bundle-Version", version);
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(copy), in.getManifest())) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    in.transferTo(out);
                }
            }
        }
        return copy;
    }
}
