package org.driftless.console;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.engine.Status;
import org.driftless.files.Json;
import org.driftless.history.Chronicle;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Rows;

/** The temperatures and offsets as rows, for the routes that programs read: 15 minutes, 8 hours or a day. All come from the history. */
final class Trend {
    private static final double SHORT = 900;
    private static final double LONG = 8 * 3600;

    private Trend() {}

    /** The rows after a time, with today's columns, and then the present. */
    static Map<String, Object> recent(History history, Status now, boolean coarse, double after) {
        double seconds = coarse ? LONG : SHORT;
        double newest = Plots.seconds(now.time());
        List<Status.SignalStatus> signals = now.signals().stream()
                .filter(signal -> signal.unit().isTemperature())
                .toList();
        List<String> temperatures =
                signals.stream().map(Status.SignalStatus::name).toList();
        List<String> axes =
                now.offsets().stream().map(Status.OffsetStatus::name).toList();
        Instant from = Instant.ofEpochMilli((long) (1e3 * Math.min(newest, Math.max(after, newest - seconds))));
        List<double[]> rows = rows(
                Rows.join(history.stored(from, now.time(), note -> {})
                        .map(day -> day.thinned(coarse ? 30 : 1))
                        .toList()),
                temperatures,
                axes,
                coarse ? 30 : 1,
                newest);
        rows.add(Stream.of(
                        DoubleStream.of(newest),
                        signals.stream().mapToDouble(signal -> signal.reading().value()),
                        now.offsets().stream()
                                .flatMapToDouble(offset -> DoubleStream.of(offset.requested(), offset.applied())),
                        now.offsets().stream().mapToDouble(Status.OffsetStatus::band))
                .flatMapToDouble(part -> part)
                .toArray());
        rows.removeIf(row -> row[0] <= after);
        return Json.object(
                "temperatures",
                temperatures,
                "axes",
                axes,
                "seconds",
                seconds,
                "newest",
                newest,
                "rows",
                rows,
                "recalled",
                true);
    }

    /** Any day, with the signals, offsets and probes that it had. */
    static Map<String, Object> day(History history, Instant from) {
        Rows stored = Rows.join(history.read(from, from.plus(Duration.ofDays(1)), note -> {})
                .map(day -> day.thinned(60))
                .toList());
        List<String> temperatures = Plots.temperatures(stored).map(Key::name).toList();
        List<String> axes =
                stored.keys(Key.Kind.APPLIED).stream().map(Key::name).toList();
        return Json.object(
                "temperatures",
                temperatures,
                "axes",
                axes,
                "rows",
                rows(stored, temperatures, axes, 60, 0),
                "probes",
                Plots.probes(stored));
    }

    /**
     * Each has its time, the temperatures, each axis's requested and applied offset, then each axis's band. A row with no values stands
     * where nothing is stored up to the next row or the end, so that the curves break.
     */
    private static List<double[]> rows(
            Rows stored, List<String> temperatures, List<String> axes, double step, double end) {
        BiFunction<Key.Kind, String, double[]> column = (kind, name) -> stored.believed(stored.keys(kind).stream()
                .filter(key -> key.name().equals(name))
                .reduce((one, later) -> later)
                .orElse(new Key(kind, name, "")));
        List<double[]> columns = Stream.of(
                        temperatures.stream().map(name -> column.apply(Key.Kind.SIGNAL, name)),
                        axes.stream()
                                .flatMap(axis -> Stream.of(
                                        column.apply(Key.Kind.REQUESTED, axis), column.apply(Key.Kind.APPLIED, axis))),
                        axes.stream().map(axis -> column.apply(Key.Kind.BAND, axis)))
                .flatMap(part -> part)
                .toList();
        String[] states = stored.texts(Key.STATE);
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, stored.size()).filter(row -> !states[row].isEmpty()).forEach(row -> {
            double time = Plots.seconds(stored.time(row));
            rows.add(DoubleStream.concat(DoubleStream.of(time), columns.stream().mapToDouble(values -> values[row]))
                    .toArray());
            if ((row + 1 < stored.size() ? Plots.seconds(stored.time(row + 1)) : end) - time
                    > 3 * Math.max(step, Chronicle.SECONDS)) {
                rows.add(DoubleStream.concat(
                                DoubleStream.of(time + 1), columns.stream().mapToDouble(none -> Double.NaN))
                        .toArray());
            }
        });
        return rows;
    }
}
