package org.driftless.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.driftless.api.InputException;

/** Writes that leave the old content or the new, whenever the power fails. */
public final class SafeFiles {
    private SafeFiles() {}

    /** Replaces a file as a whole, and returns once it is on the disk. */
    public static void replace(Path file, byte[] content) throws IOException {
        replace(file, content, false);
    }

    /** Like {@link #replace}, for a secret: where the file system allows it, only the owner can read it. */
    public static void replacePrivate(Path file, byte[] content) throws IOException {
        replace(file, content, true);
    }

    /** Saves a command's result. A device such as /dev/stdout is written in place. */
    public static void save(Path file, byte[] content) {
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new InputException(file.toString(), "its folder is not there", "Make the folder, or check the path");
        }
        try {
            if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
                Files.write(file, content);
            } else {
                replace(file, content);
            }
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public static void save(Path file, String text) {
        save(file, text.getBytes(UTF_8));
    }

    /** The entries of a folder by name; none if it is not there. */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** The days for which a folder has a file such as {@code 2026-03-17.bin}, oldest first. */
    public static List<LocalDate> days(Path folder, String ending) {
        return Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.length() == 10 + ending.length() && name.endsWith(ending))
                .flatMap(name -> {
                    try {
                        return Stream.of(LocalDate.of(
                                Integer.parseInt(name, 0, 4, 10),
                                Integer.parseInt(name, 5, 7, 10),
                                Integer.parseInt(name, 8, 10, 10)));
                    } catch (NumberFormatException | DateTimeException foreign) {
                        return Stream.<LocalDate>empty();
                    }
                })
                .sorted()
                .toList();
    }

    public static void deleteTree(Path root) throws IOException {
        if (!Files.isSymbolicLink(root)) {
            for (Path child : list(root)) {
                deleteTree(child);
            }
        }
        Files.deleteIfExists(root);
    }

    /** The SHA-256 of a file, in hexadecimal. */
    public static String sha256(Path file) throws IOException {
        MessageDigest digest = newDigest();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String sha256(byte[] content) {
        return HexFormat.of().formatHex(newDigest().digest(content));
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void replace(Path file, byte[] content, boolean secret) throws IOException {
        Path draft = file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".part");
        try {
            Files.deleteIfExists(draft);
            if (secret && draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        syncFolder(draft.resolveSibling("."));
    }

    private static void syncFolder(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder; its file system journals the rename by itself.
        }
    }
}
