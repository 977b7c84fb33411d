package org.driftless.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;

/** A home in one zip file, for a new computer. It can be taken while the home runs. */
public final class Backup {
    private static final String MANIFEST = "backup.yaml";
    private static final int FORMAT = 1;
    private static final long MOST_BYTES = 8L << 30;
    private static final int MOST_FILES = 20_000;
    private static final int CHUNK = 1 << 20;
    private static final int MOST_MANIFEST = 1 << 20;
    private static final String TOO_LARGE = "it has over " + MOST_FILES + " files or 8 GiB";
    /** What belongs to one process, or is no use elsewhere. */
    private static final Pattern FLEETING =
            Pattern.compile("state/(control|lock|cache/.*|incoming-.*)|rejected/.*|[^/]*\\.zip|.*\\.tmp|backup\\.yaml");

    private static final Pattern SECRET = Pattern.compile(
            "(?i)state/console-token|.*\\.(p12|pfx|jks|key|env)|(.*/)?(private/.*|[^/]*(password|secret|token)[^/]*)");

    private Backup() {}

    /** Returns the secrets that were left out. */
    public static List<String> write(Path home, Path zip, boolean withSecrets) throws IOException {
        Path root = home.toRealPath();
        Set<Path> named = new HashSet<>();
        Machine machine = new MachineFile(root).read();
        Stream.concat(
                        machine.document().section("adapters").keys().stream()
                                .map(machine.document().section("adapters")::section),
                        Stream.of(machine.document().section("console").section("tls")))
                .forEach(section -> section.keys().stream()
                        .filter(key -> key.matches("(password|token|key)-file|keystore"))
                        .forEach(
                                key -> named.add(root.resolve(section.text(key)).normalize())));
        Predicate<String> secret =
                name -> !withSecrets && (SECRET.matcher(name).matches() || named.contains(root.resolve(name)));
        List<String> leftOut = new ArrayList<>();
        Path draft = Files.createTempFile(zip.toAbsolutePath().resolveSibling("."), "backup", ".tmp");
        try {
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                Set<String> done = new HashSet<>();
                long bytes = 0;
                // The state files name probes and bundles, so those are copied after them, and looked for again.
                // Entries move from the probe log to other files, so it comes before those.
                for (Predicate<String> turn : List.<Predicate<String>>of(
                        name -> name.matches("state/(history/newest.bin|[^/]*\\.yaml.*)"),
                        "state/probes.log"::equals,
                        name -> true)) {
                    for (String name :
                            names(root).stream().filter(turn).filter(done::add).toList()) {
                        if (secret.test(name)) {
                            leftOut.add(name);
                        } else {
                            bytes += copy(root, name, out);
                        }
                        if (bytes > MOST_BYTES - MOST_MANIFEST || done.size() >= MOST_FILES) {
                            throw new InputException(
                                    home.toString(),
                                    TOO_LARGE + ", which no backup can hold",
                                    "Move large logs out of the home");
                        }
                    }
                }
                out.putNextEntry(new ZipEntry(MANIFEST));
                out.write(Yaml.write(Json.object("format", FORMAT, "left-out", leftOut))
                        .getBytes(UTF_8));
            }
            Files.move(draft, zip, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
        return leftOut;
    }

    private static List<String> names(Path root) throws IOException {
        List<String> names = new ArrayList<>();
        for (Deque<Path> folders = new ArrayDeque<>(List.of(root));
                !folders.isEmpty() && names.size() <= 2 * MOST_FILES; ) {
            Path folder = folders.remove();
            for (Path file : SafeFiles.list(folder)) {
                // A link counts as what it leads to, unless that would lead round in a circle.
                if (Files.isDirectory(file) && !isAbove(file.toRealPath(), folder, root)) {
                    folders.add(file);
                } else if (Files.isRegularFile(file)) {
                    names.add(root.relativize(file).toString().replace('\\', '/'));
                }
            }
        }
        return names.stream().filter(name -> !FLEETING.matcher(name).matches()).toList();
    }

    private static boolean isAbove(Path real, Path folder, Path root) throws IOException {
        for (Path step = folder; step != null && step.startsWith(root); step = step.getParent()) {
            if (step.toRealPath().startsWith(real)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the bytes copied. */
    private static long copy(Path root, String name, ZipOutputStream out) throws IOException {
        try (InputStream in = Files.newInputStream(root.resolve(name))) {
            out.putNextEntry(new ZipEntry(name));
            return in.transferTo(out);
        } catch (NoSuchFileException gone) {
            // The running home has pruned or packed it meanwhile.
            return 0;
        }
    }

    /** Makes a home that does not exist yet, whole or not at all. Returns the secrets that the backup lacks. */
    public static List<String> restore(Path zip, Path home) throws IOException {
        if (Files.exists(home)
                && (!Files.isDirectory(home) || !SafeFiles.list(home).isEmpty())) {
            throw new InputException(
                    home.toString(), "it is not an empty folder", "Choose a new one; a home is never overwritten");
        }
        Path draft = Files.createTempDirectory(
                        Files.createDirectories(
                                home.toAbsolutePath().normalize().resolveSibling(".")),
                        "restore")
                .toRealPath();
        try (ZipFile in = new ZipFile(zip.toFile())) {
            ZipEntry manifest = Optional.ofNullable(in.getEntry(MANIFEST))
                    .orElseThrow(() -> new ZipException("it has no " + MANIFEST));
            Settings about = Yaml.parse(
                    zip + ":" + MANIFEST, new String(in.getInputStream(manifest).readNBytes(MOST_MANIFEST), UTF_8));
            if (about.number("format") != FORMAT) {
                throw about.error("format", "a newer Driftless wrote it", "Update this one");
            }
            if (in.size() > MOST_FILES
                    || in.stream().mapToDouble(ZipEntry::getSize).sum() > MOST_BYTES) {
                throw new ZipException(TOO_LARGE);
            }
            for (ZipEntry entry : in.stream()
                    .filter(one -> !one.isDirectory() && !one.getName().equals(MANIFEST))
                    .toList()) {
                extract(in, entry, draft);
            }
            Files.createDirectories(draft.resolve("deploy"));
            Files.deleteIfExists(home);
            Files.move(draft, home);
            return about.texts("left-out");
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InputException(
                    zip.toString(),
                    "it is no whole backup: " + Text.reason(e),
                    "Copy it again, or make one with 'driftless backup'");
        } finally {
            SafeFiles.deleteTree(draft);
        }
    }

    private static void extract(ZipFile in, ZipEntry entry, Path folder) throws IOException {
        Path file = folder.resolve(entry.getName()).normalize();
        if (!file.startsWith(folder)) {
            throw new ZipException(Text.quote(entry.getName()) + " lies outside the home");
        }
        Files.createDirectories(file.resolveSibling("."));
        if (SECRET.matcher(entry.getName()).matches()) {
            SafeFiles.replacePrivate(file, new byte[0]);
        }
        try (CheckedInputStream content = new CheckedInputStream(in.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(file)) {
            // No more is written than the entry claims, and the claims have been checked against the limit.
            for (long left = entry.getSize(); left > 0; left -= CHUNK) {
                out.write(content.readNBytes((int) Math.min(left, CHUNK)));
            }
            if (content.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(Text.quote(entry.getName()) + " is damaged");
            }
        }
    }
}
