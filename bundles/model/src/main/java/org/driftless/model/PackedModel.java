package org.driftless.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Yaml;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;

/**
 * A model file with a name and a version: the content of a model bundle, and the service that such a bundle offers.
 *
 * @param version as the user wrote it
 */
public record PackedModel(String name, String version, Settings document) {
    /** The manifest header that marks a model bundle and names its model file. */
    public static final String HEADER = "Driftless-Model";

    private static final String VERSION_HEADER = "Driftless-Model-Version";
    private static final String ENTRY = "model.yaml";
    private static final Pattern VERSION =
            Pattern.compile("v?(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?(?:[.-]([\\w.-]{1,40}))?");

    /** Reads a model bundle, given its manifest headers and a stream of the entry that {@link #HEADER} names. */
    public static PackedModel read(Function<String, @Nullable String> headers, InputStream entry) throws IOException {
        String name = first(headers, Constants.BUNDLE_NAME, Constants.BUNDLE_SYMBOLICNAME);
        String version = first(headers, VERSION_HEADER, Constants.BUNDLE_VERSION);
        return new PackedModel(name, version, Yaml.read(name + " " + version + "/" + headers.apply(HEADER), entry));
    }

    private static String first(Function<String, @Nullable String> headers, String key, String otherwise) {
        return Text.printable(Objects.requireNonNullElse(headers.apply(key), String.valueOf(headers.apply(otherwise))));
    }

    /** A bundle that holds the file unchanged, has no code, and requires the families. The same input gives the same bytes. */
    public static byte[] pack(byte[] modelFile, Set<String> families, String name, String version) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}")) {
            throw new InputException(
                    "--name",
                    Text.quote(name) + " is not a model name",
                    "Use up to 64 letters, digits, spaces, dots and dashes");
        }
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "driftless.model." + symbolic(name));
        headers.putValue(Constants.BUNDLE_NAME, name);
        headers.putValue(Constants.BUNDLE_VERSION, bundleVersion(version));
        headers.putValue(VERSION_HEADER, version);
        headers.putValue(HEADER, ENTRY);
        if (!families.isEmpty()) {
            headers.putValue(
                    Constants.REQUIRE_CAPABILITY,
                    families.stream()
                            .map(family -> ModelFamily.NAMESPACE + ";filter:=\"(" + ModelFamily.NAMESPACE + "=" + family
                                    + ")\"")
                            .collect(Collectors.joining(",")));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            jar.putNextEntry(undated(JarFile.MANIFEST_NAME));
            manifest.write(jar);
            jar.putNextEntry(undated(ENTRY));
            jar.write(modelFile);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static ZipEntry undated(String name) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        return entry;
    }

    private static String symbolic(String name) {
        return name.chars()
                .mapToObj(c -> c < 128 && (Character.isLetterOrDigit(c) || c == '-')
                        ? Character.toString(c)
                        : "_" + Integer.toHexString(c))
                .collect(Collectors.joining());
    }

    /** A version as people write it, in the form that a bundle needs. */
    public static String bundleVersion(String version) {
        Matcher parts = VERSION.matcher(version);
        if (!parts.matches()) {
            throw new InputException("--version", Text.quote(version) + " is not a version", "Write it like 1.2.0");
        }
        String numbers = IntStream.of(1, 2, 3)
                .mapToObj(i -> Objects.requireNonNullElse(parts.group(i), "0"))
                .collect(Collectors.joining("."));
        return parts.group(4) == null ? numbers : numbers + "." + parts.group(4).replace('.', '_');
    }
}
