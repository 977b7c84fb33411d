package org.driftless.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.driftless.logs.bytes.FileBytes;
import org.driftless.logs.cells.LogOptions;
import org.driftless.logs.channels.Channels;
import org.driftless.logs.channels.LongFormat;
import org.driftless.logs.channels.Merge;
import org.driftless.logs.channels.OwnClocks;
import org.driftless.logs.channels.Recording;
import org.driftless.logs.layout.Table;
import org.driftless.logs.layout.TableReader;
import org.driftless.logs.rows.Rows;
import org.driftless.logs.rows.TextRows;
import org.driftless.logs.rows.Workbook;
import org.driftless.logs.time.TimeAxis;
import org.driftless.logs.time.TimeColumns;
import org.driftless.logs.time.TimeParts;
import org.driftless.logs.units.Units;
import org.osgi.service.component.annotations.Component;

/** Takes each file through the stages, which are bytes, rows, layout, time and units, and merges the files of one run. */
@Component
public final class LogReader implements Logs {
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
        Function<Rows, Recording> read = rows -> record(new TableReader(file, rows, options), merging);
        try (InputStream raw = Files.newInputStream(file);
                FileBytes bytes = FileBytes.of(file, raw)) {
            String magic = new String(bytes.head, 0, Math.min(4, bytes.head.length), ISO_8859_1);
            if (magic.equals("PK\u0003\u0004") && !bytes.packed) {
                return Workbook.read(
                        file,
                        options,
                        read,
                        sheet -> sheet.log().columns().stream()
                                .anyMatch(column -> column.statistics().getCount() > 1));
            }
            if (magic.equals("\u00D0\u00CF\u0011\u00E0")) {
                throw new InputException(
                        file.toString(),
                        "this is an old or a password-protected Excel file",
                        "Save it as .xlsx without a password, or as CSV");
            }
            return read.apply(TextRows.open(file, bytes, options));
        } catch (IOException e) {
            throw InputException.of(file, e);
        } catch (UncheckedIOException e) {
            throw InputException.of(file, requireNonNull(e.getCause()));
        }
    }

    private static Recording record(TableReader reader, boolean merging) {
        Table table = reader.read();
        TimeParts.join(table);
        Units units = new Units(table);
        Optional<Channels> channels = new LongFormat(table, units, merging).read();
        if (channels.isEmpty() && !table.misfits.isEmpty()) {
            throw table.misfits.get(0);
        }
        return channels.or(() -> OwnClocks.read(table, units, merging))
                .map(own -> own.join(String.join(
                        "; ", reader.format(), own.layout, "time " + own.first().source(), units.sources())))
                .orElseGet(() -> byMoments(table, units, reader.format(), merging));
    }

    /** The usual layout, with one row for each moment. */
    private static Recording byMoments(Table table, Units units, String format, boolean merging) {
        TimeColumns time = new TimeColumns(table, merging);
        TimeAxis axis = time.axis(table);
        TimeColumns.requireProgress(axis, table);
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < table.header.titles.size(); index++) {
            String name = table.header.name(index);
            double[] values = table.numbers.get(index);
            if (table.isText(index) && !units.isUnitColumn(index)) {
                table.notes.add("column " + Text.quote(name) + " holds text and was left out");
            } else if (values != null
                    && !time.uses(index)
                    && !(name.equals("column" + (index + 1))
                            && Arrays.stream(values).allMatch(Double::isNaN))) {
                Column column = units.column(
                        table.header.titles.get(index), index, values, row -> row, table.isBookkeeping(index));
                columns.add(column.with(axis.order(values)));
            }
        }
        return new Recording(
                new Log(
                        List.of(table.file),
                        axis.elapsed(),
                        columns,
                        String.join("; ", format, "one row for each moment", "time " + axis.source(), units.sources()),
                        List.copyOf(table.notes)),
                axis.base(),
                axis.origins());
    }
}
