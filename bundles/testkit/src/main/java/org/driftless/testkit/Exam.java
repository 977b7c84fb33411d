package org.driftless.testkit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Constants;

/** The Pax Exam configuration for a running Driftless, from the jars on the test's class path. */
public final class Exam {
    private static final Pattern RUNTIME = Pattern.compile(
            "org\\.driftless\\.(api|files|numerics|estimator|logs|model(\\..*)?|machine|lifecycle|engine|history|update|station|simulator|adapter\\.(simulator|replay)|testkit)"
                    + "|org\\.apache\\.felix\\.(scr|configadmin|metatype)|org\\.osgi\\.(service\\.(component|log)|util\\.(promise|function))|org\\.hipparchus\\..*|org\\.snakeyaml\\.engine|com\\.fasterxml\\.jackson\\.(core\\.jackson-core|jr\\..*)|de\\.siegmar\\.fastcsv");

    private Exam() {}

    /** The core, the model families, the simulator and {@link Bench}, and any further options. */
    public static Option[] driftless(Option... further) {

        return Stream.concat(
                        Stream.of(
                                bundles(RUNTIME.pattern()),
                                CoreOptions.junitBundles(),
                                CoreOptions.systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level")
                                        .value("ERROR"),
                                CoreOptions.frameworkProperty("felix.bootdelegation.implicit")
                                        .value("false")),
                        Arrays.stream(further))
                .toArray(Option[]::new);
    }

    /** The bundles on the class path whose symbolic names match. */
    public static Option bundles(String symbolicNames) {
        Map<String, Option> found = new TreeMap<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            symbolicName(Path.of(entry))
                    .filter(name -> name.matches(symbolicNames))
                    .ifPresent(name -> found.putIfAbsent(
                            name, CoreOptions.bundle(Path.of(entry).toUri().toString())));
        }
        if (found.isEmpty()) {
            throw new IllegalStateException("No jar on the class path is a bundle like " + symbolicNames
                    + ". Run this test with failsafe, after packaging.");
        }
        return CoreOptions.composite(found.values().toArray(Option[]::new));
    }

    private static Optional<String> symbolicName(Path entry) {
        try (JarFile jar = new JarFile(entry.toFile())) {
            return Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME))
                    .map(name -> name.replaceFirst(";.*", ""));
        } catch (IOException folder) {
            return Optional.empty();
        }
    }
}
