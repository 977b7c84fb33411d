package org.driftless.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;

/** What tests deploy. */
public final class Deployables {
    private Deployables() {}

    /** A model in which Z follows one temperature with a lag. */
    public static String lagModel(String input, double seconds, double micrometresPerKelvin) {
        return """
                inputs: {%s: {unit: degC}}
                outputs: {Z: {terms: {spindle: {family: transfer, input: %s, lags: [%s], weights: [%s]}}}}
                """.formatted(input, input, seconds, micrometresPerKelvin);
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
