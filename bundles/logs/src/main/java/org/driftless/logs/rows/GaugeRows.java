package org.driftless.logs.rows;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.files.Qdas;

/** A Q-DAS file as a log, with a column for each characteristic. */
final class GaugeRows extends TranslatedRows {
    /** Takes rows that are whole lines. */
    GaugeRows(Path file, Rows lines) {
        super(lines.format() + ", as Q-DAS");
        Qdas qdas = new Qdas();
        for (Row line = lines.next(); line != null; line = lines.next()) {
            qdas.readLine(file + ":" + line.line(), line.cell(0));
        }
        Collection<List<Qdas.Result>> columns = qdas.results().stream()
                .collect(Collectors.groupingBy(Qdas.Result::characteristic, TreeMap::new, Collectors.toList()))
                .values();
        int parts = columns.stream().mapToInt(List::size).max().orElse(0);
        if (columns.stream().allMatch(column -> column.size() == parts)) {
            add(
                    0,
                    Stream.concat(Stream.of("time"), columns.stream().map(column -> title(column.get(0))))
                            .toList());
            for (int part = 0; part < parts; part++) {
                int row = part;
                List<Qdas.Result> own =
                        columns.stream().map(column -> column.get(row)).toList();
                add(
                        line(own.get(0)),
                        Stream.concat(
                                        Stream.of(own.stream()
                                                .map(GaugeRows::time)
                                                .filter(time -> !time.isEmpty())
                                                .findFirst()
                                                .orElse("")),
                                        own.stream().map(Qdas.Result::value))
                                .toList());
            }
        } else {
            add(0, List.of("time", "channel", "value"));
            columns.forEach(column ->
                    column.forEach(one -> add(line(one), List.of(time(one), title(one), one.value()))));
        }
    }

    private static String title(Qdas.Result result) {
        return title(
                result.names().stream().findFirst().orElse("characteristic" + result.characteristic()), result.unit());
    }

    private static long line(Qdas.Result result) {
        return Long.parseLong(result.place().substring(result.place().lastIndexOf(':') + 1));
    }

    /** A slash stands between the date and the time. */
    private static String time(Qdas.Result result) {
        return result.time().replaceFirst("/(?=\\d+:)", " ");
    }

    @Override
    boolean readOn() {
        return false;
    }
}
