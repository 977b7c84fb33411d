package org.driftless.history;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.machine.Offset;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.history.Key.Kind;
import org.driftless.model.Grid;

/** Turns the cycles' statuses into the history's rows: one in ten seconds, and one at each change of state and each event, and while an offset ramps. */
public final class Chronicle implements Consumer<Status> {
    public static final int SECONDS = 10;
    /** A late measurement needs the offset of its time, so a ramp has rows: from a move of so many µm, until it moves by under a fifth of that. */
    private static final double RAMP = 1;

    private static final int MOST_EVENTS = 100;
    private static final long NEVER = Long.MIN_VALUE;

    private final History history;
    private final DoubleSupplier mostBytes;
    private final Consumer<String> faults;
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>(MOST_EVENTS);

    private List<Object> before = List.of();
    private long slot = Long.MIN_VALUE;
    private final Supplier<ProbeBook> measurements;

    /** As it was a cycle ago, and so on the disk by now; and the last serial of it that has its row. */
    private ProbeBook book;

    private long listed;
    private boolean hasStarted;
    private long lastMillis = NEVER;
    private boolean failing;
    private double[] applied = {};
    private boolean ramping;

    public Chronicle(
            History history, Supplier<ProbeBook> measurements, DoubleSupplier mostBytes, Consumer<String> faults) {
        this.measurements = measurements;
        book = measurements.get();
        listed = book.lastSerial();
        this.history = history;
        this.mostBytes = mostBytes;
        this.faults = faults;
    }

    /** Puts a sentence into the next row. Any thread may call it. */
    public void tell(String event) {
        boolean unused = events.offer(event);
    }

    @Override
    public void accept(Status status) {
        listMeasurements();
        long second = status.time().getEpochSecond();
        // What flaps gets a row a second at most.
        if (second == Math.floorDiv(lastMillis, 1000) && Math.floorDiv(second, SECONDS) == slot) {
            return;
        }
        List<Object> now = standing(status);
        double[] offsets = status.offsets().stream()
                .flatMapToDouble(offset -> Arrays.stream(offset.shape().applied()))
                .toArray();
        boolean moved = false;
        for (int i = 0; offsets.length == applied.length && i < offsets.length; i++) {
            moved |= Math.abs(offsets[i] - applied[i]) >= (ramping ? RAMP / 5 : RAMP);
        }
        if (moved || !now.equals(before) || !events.isEmpty() || Math.floorDiv(second, SECONDS) != slot) {
            slot = Math.floorDiv(second, SECONDS);
            before = now;
            applied = offsets;
            ramping = moved;
            add(status.time(), row(status));
        }
    }

    /** All that gets a row as soon as it changes. */
    private static List<Object> standing(Status status) {
        List<Object> all = new ArrayList<>(List.of(status.state(), holder(status), status.model(), since(status)));
        status.problems().forEach(problem -> Collections.addAll(all, problem.code(), problem.subject()));
        status.signals().forEach(signal -> all.add(signal.trust()));
        status.production().tools().forEach(tool -> Collections.addAll(all, tool.edge(), tool.count()));
        return all;
    }

    private void listMeasurements() {
        if (book.lastSerial() > listed) {
            book.measurements()
                    .filter(one -> one.serial() > listed)
                    .forEach(one -> store(Rows.of(one.time(), Map.of(Key.SERIAL, (double) one.serial()))));
            listed = book.lastSerial();
        }
        book = measurements.get();
    }

    private void add(Instant time, Map<Key, Object> row) {
        long before = hasStarted ? lastMillis : storedBefore(time);
        // Rows are told apart by their times.
        lastMillis = time.toEpochMilli() + (time.toEpochMilli() == lastMillis ? 1 : 0);
        row.put(Key.AFTER, before == NEVER ? Double.NaN : Math.rint((double) (lastMillis - before) / 1e3));
        if (!hasStarted) {
            row.put(Key.STARTED, 1.0);
        }
        hasStarted = true;
        store(Rows.of(Instant.ofEpochMilli(lastMillis), row));
    }

    private long storedBefore(Instant time) {
        try {
            return history.lastBefore(time).map(last -> last.millis()[0]).orElse(NEVER);
        } catch (InputException unreadable) {
            return NEVER;
        }
    }

    private void store(Rows row) {
        try {
            history.add(row, mostBytes.getAsDouble());
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                faults.accept("the history cannot be written: " + Text.reason(e));
            }
            failing = true;
        }
    }

    private static String holder(Status status) {
        return status.mode() == Mode.HOLD ? "operator" : status.notes().contains(Status.HELD_BY_PLC) ? "PLC" : "";
    }

    private static Optional<Instant> since(Status status) {
        return status.signals().stream()
                .filter(signal -> !Double.isNaN(signal.reference()))
                .map(Status.SignalStatus::referenceSince)
                .min(Comparator.naturalOrder())
                .map(time -> time.truncatedTo(ChronoUnit.SECONDS));
    }

    private Map<Key, Object> row(Status status) {
        Map<Key, Object> row = new LinkedHashMap<>();
        for (Status.SignalStatus signal : status.signals()) {
            Key key = new Key(Kind.SIGNAL, signal.name(), signal.unit().symbol());
            row.put(key, signal.measured());
            row.put(key.as(Kind.TRUST), signal.trust());
            if (signal.unit().isTemperature()) {
                row.put(key.as(Kind.REFERENCE), signal.reference());
            }
        }
        for (Status.OffsetStatus offset : status.offsets()) {
            Key key = new Key(Kind.REQUESTED, offset.name(), offset.shape().unit());
            row.put(key, offset.requested());
            row.put(key.as(Kind.APPLIED), offset.applied());
            row.put(key.as(Kind.BAND), offset.band());
            Grid grid = offset.shape().grid();
            for (int knot = 0; grid.isTable() && knot < offset.shape().applied().length; knot++) {
                row.putIfAbsent(
                        new Key(Kind.KNOT, knotName(offset.name(), grid, grid.place(knot)), key.unit()),
                        offset.shape().applied()[knot]);
                row.putIfAbsent(
                        new Key(Kind.ASKED, knotName(offset.name(), grid, grid.place(knot)), key.unit()),
                        offset.shape().requested()[knot]);
            }
        }
        status.production().tools().forEach(tool -> {
            row.putAll(Cuttings.cells(tool.name(), tool.edge()));
            row.put(new Key(Kind.COUNT, tool.name(), ""), tool.count());
        });
        List<String> told = new ArrayList<>();
        events.drainTo(told);
        row.put(Key.STATE, status.state());
        row.put(
                Key.MODEL,
                status.model()
                        .map(model -> model.name() + " " + model.version())
                        .orElse(""));
        row.put(
                Key.PROBLEMS,
                status.problems().stream()
                        .map(problem -> problem.subject() + ": " + problem.cause() + " [" + problem.code() + "]")
                        .collect(Collectors.joining("; ")));
        row.put(Key.HOLDER, holder(status));
        row.put(Key.SINCE, since(status).map(Instant::toString).orElse(""));
        row.put(Key.EVENTS, String.join("; ", told));
        return row;
    }

    public static String knotName(String offset, Grid grid, double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(i -> grid.names().get(i) + "=" + Text.number(place[i])
                        + grid.positions().get(i).unit())
                .collect(Collectors.joining(" ", offset + " at ", ""));
    }

    /** What the controller applied for an offset at a time and a place; NaN if the history does not say. */
    public static double applied(History history, Offset offset, Instant time, double[] place) {
        Rows rows = Rows.join(history.stored(time.minusSeconds(3L * SECONDS), time.plusSeconds(1), note -> {})
                .toList());
        Grid grid = offset.grid();
        return IntStream.range(0, rows.size())
                .filter(row -> !rows.texts(Key.STATE)[row].isEmpty())
                .reduce((earlier, later) -> later)
                .stream()
                .mapToDouble(row -> grid.at(
                        IntStream.range(0, grid.size())
                                .mapToDouble(knot -> rows.numbers(
                                                grid.isTable()
                                                        ? new Key(
                                                                Kind.KNOT,
                                                                knotName(offset.name(), grid, grid.place(knot)),
                                                                offset.unit())
                                                        : new Key(Kind.APPLIED, offset.name(), offset.unit()))[row])
                                .toArray(),
                        place))
                .findAny()
                .orElse(Double.NaN);
    }
}
