package org.driftless.api.log;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.driftless.api.InputException;

/**
 * One run. Its arrays must not be changed.
 *
 * @param files what it was read from
 * @param time seconds from the first row, never falling
 * @param columns every numeric column but time
 * @param format how the file was understood
 * @param notes what was assumed or left out
 */
public record Log(List<Path> files, double[] time, List<Column> columns, String format, List<String> notes) {
    public String name() {
        return files.stream().map(Path::toString).collect(Collectors.joining("+"));
    }

    public int rows() {
        return time.length;
    }

    public double duration() {
        return time[time.length - 1];
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    public Optional<Column> find(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    /** The column of that name, or an {@link InputException} that lists the others. */
    public Column column(String name) {
        return find(name).orElseThrow(() -> InputException.unknown(name(), "column", name, names()));
    }

    /** The rows up to and including a time. */
    public Log until(double seconds) {
        int rows = (int) Arrays.stream(time).filter(at -> at <= seconds).count();
        List<Column> cut = columns.stream()
                .map(column -> column.with(Arrays.copyOf(column.values(), rows)))
                .toList();
        return new Log(files, Arrays.copyOf(time, rows), cut, format, notes);
    }
}
