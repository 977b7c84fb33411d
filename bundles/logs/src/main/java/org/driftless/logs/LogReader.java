package org.driftless.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.osgi.service.component.annotations.Component;

/** Picks the reader for each file, and merges the files of one run. */
@Component
public final class LogReader implements Logs {
    private static final long MOST_BYTES = 1L << 30;

    @Override
    public Log read(Path file, Settings settings) {
        LogOptions options = new LogOptions(settings);
        List<Path> files = Files.exists(file) || !file.toString().contains("+")
                ? List.of(file)
                : Arrays.stream(file.toString().split("\\+", -1)).map(Path::of).toList();
        List<Recording> recordings = files.stream()
                .map(one -> readOne(one, options, files.size() > 1))
                .toList();
        return options.applyUnits(recordings.size() == 1 ? recordings.get(0).log() : Merge.byTime(recordings, options));
    }

    private static Recording readOne(Path file, LogOptions options, boolean merging) {
        Function<Rows, Recording> read = rows -> new Table(file, rows, options).toRecording(merging);
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(
                        file.toString(), "the file is larger than 1 GiB", "Split it into runs, or log less often");
            }
            byte[] head = in.readNBytes(TextRows.HEAD_BYTES);
            String magic = new String(head, 0, Math.min(4, head.length), ISO_8859_1);
            if (magic.equals("PK\u0003\u0004")) {
                return Workbook.read(file, options, read);
            }
            if (magic.equals("\u00D0\u00CF\u0011\u00E0")) {
                throw new InputException(
                        file.toString(),
                        "this is an old or a password-protected Excel file",
                        "Save it as .xlsx without a password, or as CSV");
            }
            return read.apply(TextRows.open(file, head, in, options));
        } catch (IOException e) {
            throw InputException.of(file, e);
        } catch (UncheckedIOException e) {
            throw InputException.of(file, requireNonNull(e.getCause()));
        }
    }
}
