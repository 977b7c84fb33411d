package org.driftless.engine.memory;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.files.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * The journal on disk: append-only files of an hour each. A file has a header, then records of one size. Each ends in a
 * CRC-32, so damage costs only the records that it touches.
 */
final class Segments {
    private static final int MAGIC = 0x44524A4C;
    private static final int FORMAT = 2;
    /** Each restart begins a file. These bound what a start reads; an hour of 256 signals in short windows is under 4 MB. */
    private static final int MOST_FILES = 1000;

    private static final int MOST_BYTES = 8 << 20;
    private static final double FILE_SECONDS = 3600;
    /** What a power cut may cost. More often would wear an SD card. */
    private static final double SYNC_SECONDS = 60;

    /** A sample, and the computer's two clocks at its time. */
    record Entry(int epoch, Sample sample, long wallMillis, long nanos) {}

    private final Path folder;
    /** The time of each file's first record. */
    private final NavigableMap<Path, Double> files = new TreeMap<>();

    private @Nullable FileOutputStream out;
    private @Nullable Entry opening;
    private double syncedAt;

    Segments(Path folder) {
        this.folder = folder;
    }

    /** Every whole record of an epoch, oldest first. */
    List<Entry> read(int epoch) {
        try {
            return readAll(epoch);
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }

    private List<Entry> readAll(int epoch) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Path file : SafeFiles.list(folder)) {
            if (String.valueOf(file.getFileName()).matches("\\d{10}\\.bin")) {
                int before = entries.size();
                try (InputStream in = Files.newInputStream(file)) {
                    readFile(file, in.readNBytes(MOST_BYTES), epoch, entries);
                } catch (IOException | IndexOutOfBoundsException damaged) {
                    // What was read so far stands, and the rest is a gap.
                }
                files.put(
                        file,
                        entries.size() > before ? entries.get(before).sample().time() : Double.NEGATIVE_INFINITY);
            }
        }
        return entries;
    }

    private static void readFile(Path file, byte[] content, int epoch, List<Entry> entries) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        int length = bytes.getInt(4);
        if (bytes.getInt(0) != MAGIC || length < 16 || length > bytes.limit() || !isWhole(bytes, 0, length)) {
            return;
        }
        DataInputStream header = new DataInputStream(new ByteArrayInputStream(content, 8, length));
        int format = header.readInt();
        if (format > FORMAT) {
            throw new InputException(
                    file.toString(), "this journal was written by a newer release", "Update Driftless");
        }
        if (header.readInt() != epoch) {
            return;
        }
        List<String> names = new ArrayList<>();
        List<Unit> units = new ArrayList<>();
        for (int left = header.readInt(); left > 0; left--) {
            names.add((format == 1 ? Channel.Scaled.MARK : "") + header.readUTF());
            units.add(Unit.of(header.readUTF()));
        }
        Sample.Columns columns = new Sample.Columns(names, units);
        int size = recordSize(columns);
        for (int at = length; at + size <= bytes.limit(); at += size) {
            double[] values = new double[names.size()];
            int start = at;
            Arrays.setAll(values, i -> bytes.getFloat(start + 24 + 4 * i));
            if (isWhole(bytes, at, size)
                    && (entries.isEmpty()
                            || bytes.getDouble(at)
                                    > entries.get(entries.size() - 1).sample().time())) {
                entries.add(new Entry(
                        epoch,
                        new Sample(bytes.getDouble(at), columns, values),
                        bytes.getLong(at + 8),
                        bytes.getLong(at + 16)));
            }
        }
    }

    void append(Entry entry) throws IOException {
        Sample sample = entry.sample();
        try {
            FileOutputStream file = out;
            if (file == null
                    || opening == null
                    || opening.epoch() != entry.epoch()
                    || !opening.sample().columns().equals(sample.columns())
                    || sample.time() - opening.sample().time() >= FILE_SECONDS) {
                file = startFile(entry);
            }
            ByteBuffer record = ByteBuffer.allocate(recordSize(sample.columns()))
                    .putDouble(sample.time())
                    .putLong(entry.wallMillis())
                    .putLong(entry.nanos());
            Arrays.stream(sample.values()).forEach(value -> record.putFloat((float) value));
            file.write(sealed(record));
            if (sample.time() - syncedAt >= SYNC_SECONDS) {
                syncedAt = sample.time();
                file.getFD().sync();
            }
        } catch (IOException e) {
            // A part of the record may have been written, so the next one goes into a new file.
            close();
            throw e;
        }
    }

    private FileOutputStream startFile(Entry entry) throws IOException {
        close();
        Files.createDirectories(folder);
        long number = files.isEmpty()
                ? 1
                : Long.parseLong(String.valueOf(files.lastKey().getFileName()).substring(0, 10)) + 1;
        syncedAt = Math.max(0, entry.sample().time());
        if (opening != null && opening.epoch() != entry.epoch()) {
            // Time begins anew. The old files stay for an hour, in case the power is cut before the new reference is
            // stored.
            files.replaceAll((file, start) -> syncedAt - Records.KEPT_SECONDS);
        }
        prune(entry.sample().time());
        Path path = folder.resolve(Text.format("%010d.bin", number));
        FileOutputStream file = new FileOutputStream(path.toFile());
        out = file;
        opening = entry;
        file.write(header(entry));
        files.put(path, entry.sample().time());
        return file;
    }

    private void prune(double now) throws IOException {
        for (Path file : List.copyOf(files.keySet())) {
            double start = requireNonNull(files.get(file));
            if (files.size() >= MOST_FILES || (start < now - Records.KEPT_SECONDS - FILE_SECONDS && files.size() > 2)) {
                Files.deleteIfExists(file);
                files.remove(file);
            }
        }
    }

    private static byte[] header(Entry entry) throws IOException {
        Sample.Columns columns = entry.sample().columns();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream fields = new DataOutputStream(bytes);
        fields.writeInt(FORMAT);
        fields.writeInt(entry.epoch());
        fields.writeInt(columns.names().size());
        for (int i = 0; i < columns.names().size(); i++) {
            fields.writeUTF(columns.names().get(i));
            fields.writeUTF(columns.units().get(i).symbol());
        }
        return sealed(ByteBuffer.allocate(bytes.size() + 12)
                .putInt(MAGIC)
                .putInt(bytes.size() + 12)
                .put(bytes.toByteArray()));
    }

    void close() throws IOException {
        try (FileOutputStream file = out) {
            out = null;
            if (file != null) {
                file.getFD().sync();
            }
        }
    }

    private static int recordSize(Sample.Columns columns) {
        return 28 + 4 * columns.names().size();
    }

    private static byte[] sealed(ByteBuffer bytes) {
        byte[] all = new byte[bytes.capacity()];
        bytes.putInt(checksum(bytes, 0, all.length - 4)).get(0, all);
        return all;
    }

    private static boolean isWhole(ByteBuffer bytes, int at, int size) {
        return bytes.getInt(at + size - 4) == checksum(bytes, at, size - 4);
    }

    private static int checksum(ByteBuffer bytes, int at, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes.slice(at, length));
        return (int) crc.getValue();
    }
}
