package org.driftless.simulator;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Unit;

/** The machine as a controller shows it: sensors, drive data and offsets, and the true error that no real one shows. */
public final class SimulatedMachine {

    public static final List<String> AXES = List.of("X", "Y", "Z");
    /** Where the R-test's sphere sits, in mm from the C axis. */
    public static final double SPHERE_RADIUS = 162.546;

    private static final double PROBE_NOISE = 0.15;

    private record Source(Unit unit, DoubleSupplier value) {}

    private record Injected(Fault fault, double from, double valueAtStart) {}

    private final Structure parts = new Structure();
    private final Map<String, Source> signals = new LinkedHashMap<>();
    private final Map<String, Injected> faults = new HashMap<>();
    private final List<LookUp> offsets;
    private final Tool tool;
    private final List<Screw> screws;
    private final Duty duty;
    private final Random random;
    private final double noise;
    private final double resolution;
    private final double roomSwing;
    private final double ageing;
    private final double ageAfter;
    private final TouchProbe touchProbe;
    private final Optional<Turning> turning;
    private double time;
    private boolean linkDown;

    public SimulatedMachine(Settings settings) {
        duty = new Duty(settings);
        random = new Random(settings.integer("seed", 0, Integer.MAX_VALUE, 1));
        noise = settings.number("noise", 0.02);
        resolution = settings.has("resolution") ? settings.positive("resolution") : 0.01;
        roomSwing = settings.number("room-swing", 1.5);
        ageing = settings.number("ageing", 0);
        ageAfter = settings.seconds("age-after", 0);
        touchProbe = new TouchProbe(settings);
        offsets = AXES.stream().map(axis -> new LookUp(axis, settings)).toList();
        tool = new Tool(settings.integer("seed", 0, Integer.MAX_VALUE, 1));
        screws = Screw.of(settings);
        sensor("T_sp", () -> 0.85 * parts.bearing + 0.15 * parts.head);
        sensor("T_base", () -> parts.base);
        sensor("T_Y", () -> parts.nutY);
        sensor("T_Z", () -> parts.nutZ);
        sensor("T_amb", () -> parts.room);
        sensor("T_cool_in", () -> parts.coolantIn);
        sensor("T_cool_out", () -> parts.coolantOut);
        sensor("T_table", () -> 0.7 * parts.table + 0.3 * parts.tableMotor);
        signal("spindle", "rpm", () -> duty.at(time).spindle());
        signal("feed_Y", "mm/min", () -> feed(1));
        signal("feed_Z", "mm/min", () -> feed(2));
        signal("n_C", "rpm", () -> duty.at(time).table());
        signal("P_C", "W", () -> Structure.tableLoss(duty.at(time).table()));
        IntStream.range(0, 4)
                .forEach(axis -> signal(
                        "pos_" + "XYZB".charAt(axis),
                        axis < 3 ? "mm" : "deg",
                        () -> Math.rint(tool.at[axis] * 1e3) / 1e3));
        turning = Optional.of(new Turning(settings.integer("seed", 0, Integer.MAX_VALUE, 1)))
                .filter(any -> settings.texts("duty").contains("turning"));
        turning.ifPresent(lathe -> {
            signal("count", "", lathe::count);
            IntStream.range(0, Turning.TOOLS.size())
                    .forEach(own -> signal("edge_" + (own + 1), "", () -> lathe.edge(own)));
        });
        if (!screws.isEmpty()) {
            signal("feed_X", "mm/min", () -> feed(0));
        }
    }

    /** An axis with no screw stays where it is, and only its drive is warmed. */
    private double feed(int axis) {
        return axis < screws.size()
                ? Math.rint(60 * tool.velocity[axis]) + 0.0
                : duty.at(time).feeds()[axis];
    }

    private void sensor(String name, DoubleSupplier rise) {
        signal(
                name,
                "degC",
                () -> Math.rint((20 + rise.getAsDouble() + noise * random.nextGaussian()) / resolution)
                        / (1 / resolution));
    }

    private void signal(String name, String unit, DoubleSupplier value) {
        signals.put(name, new Source(Unit.of(unit), value));
    }

    /** What can be read, with its unit. */
    public Map<String, Unit> signals() {
        Map<String, Unit> units = new LinkedHashMap<>();
        signals.forEach((name, source) -> units.put(name, source.unit()));
        return units;
    }

    /** The length of its duty programme, in seconds. */
    public double dutySeconds() {
        return duty.seconds();
    }

    public synchronized double time() {
        return time;
    }

    public synchronized void advance(double seconds) {
        for (double left = seconds; left > 1e-9; left -= 1) {
            parts.step(
                    Math.min(1, left),
                    duty.at(time),
                    Math.abs(feed(1)),
                    Math.abs(feed(2)),
                    roomSwing * Math.sin(2 * Math.PI * time / 86_400));
            tool.advance(Math.min(1, left), duty.at(time), screws);
            for (Screw screw : screws) {
                screw.step(Math.min(1, left));
            }
            if (turning.isPresent() && duty.at(time).spindle() > 0) {
                turning.get().cut(Math.min(1, left), error()[0], offset(0));
            }
            time += Math.min(1, left);
            touchProbe.run(
                    time,
                    () -> IntStream.range(0, AXES.size())
                            .mapToDouble(axis -> error()[axis] + offset(axis))
                            .toArray());
        }
    }

    /** Its parts, with the duty {@code turning}. */
    public Optional<Turning> turning() {
        return turning;
    }

    public TouchProbe touchProbe() {
        return touchProbe;
    }

    /** A signal as its sensor gives it; NaN if it gives nothing. */
    public synchronized double read(String signal) {
        double value = requireNonNull(signals.get(signal), signal).value().getAsDouble();
        Injected injected = faults.get(signal);
        return injected == null
                ? value
                : injected.fault().apply(value, injected.valueAtStart(), time - injected.from());
    }

    /** Starts a fault, unless the signal has that one already. */
    public synchronized void inject(String signal, Fault fault) {
        Injected present = faults.get(signal);
        if (present == null || present.fault() != fault) {
            faults.put(signal, new Injected(fault, time, read(signal)));
        }
    }

    public synchronized void repair(String signal) {
        faults.remove(signal);
    }

    public synchronized void setLinkDown(boolean down) {
        linkDown = down;
    }

    public synchronized boolean isLinkDown() {
        return linkDown;
    }

    /** The offset that the control applies to one of {@link #AXES}, in µm. */
    public synchronized double offset(int axis) {
        return offsets.get(axis)
                .at(IntStream.range(0, 4)
                        .mapToDouble(i -> tool.at[i] - LookUp.CYCLE * tool.velocity[i])
                        .toArray());
    }

    /** How many words an axis's offset has: its value, its slope in µm/m, then its table. */
    public int words(int axis) {
        return offsets.get(axis).words.length;
    }

    public synchronized double word(int axis, int word) {
        return offsets.get(axis).words[word];
    }

    public synchronized void setWord(int axis, int word, double value) {
        offsets.get(axis).words[word] = value;
    }

    /** Has the tool stop at five places along a single screw, or along those that the duty moves. If there are none, it is measured where it is. */
    synchronized boolean startMeasuring() {
        IntPredicate along = axis -> axis < screws.size() && (screws.size() == 1 || duty.moves(axis));
        if (IntStream.range(0, screws.size()).noneMatch(along)) {
            return true;
        }
        tool.visit(IntStream.rangeClosed(0, 4)
                .mapToObj(i -> IntStream.range(0, 4)
                        .mapToDouble(axis -> along.test(axis) ? screws.get(axis).travel * i / 4 : 0)
                        .toArray())
                .toList());
        return false;
    }

    synchronized boolean isToBeMeasured() {
        return tool.isToBeMeasured();
    }

    /** The true error at the tool without the offsets, by axis, in µm. */
    public synchronized double[] error() {
        // A machine with a screw has a plain table, which stands still.
        double[] error = screws.isEmpty() ? errorAt(Arrays.copyOf(tool.at, 3), tool.at[3]) : errorAt(new double[3], 0);
        IntStream.range(0, screws.size())
                .forEach(axis -> error[axis] += screws.get(axis).error(tool.at[axis]));
        return error;
    }

    /** The error as a probe measures it. */
    public synchronized double[] probe() {
        return withNoise(error());
    }

    /** What an R-test reads for the sphere at an angle of C, with B at zero. */
    public synchronized double[] probeSphere(double degrees) {
        return withNoise(errorAt(turn(new double[] {SPHERE_RADIUS, 0, 0}, 0, 1, Math.toRadians(degrees)), 0));
    }

    private double[] withNoise(double[] errors) {
        return Arrays.stream(errors)
                .map(error -> Math.rint((error + PROBE_NOISE * random.nextGaussian()) * 100) / 100)
                .toArray();
    }

    // The point goes into the table's frame, moves with the warm table, and comes back, by exact rotations.
    private double[] errorAt(double[] point, double b) {
        double[] table = parts.tableErrors();
        double[] local = turn(point, 2, 0, -Math.toRadians(b));
        double[] grown = {local[0] * (1 + table[2] / 1e6), local[1] * (1 + table[2] / 1e6), local[2]};
        double[] tilted = turn(grown, 1, 2, table[3] / 1e6);
        double[] moved = turn(
                new double[] {tilted[0], tilted[1] + table[0] / 1e3, tilted[2] + table[1] / 1e3},
                2,
                0,
                Math.toRadians(b));
        double[] drift = parts.toolDrift();
        // As bearings and guides wear, the same heat moves the tool further.
        double wear = 1 + ageing * Math.max(0, time - ageAfter) / 86_400;
        return IntStream.range(0, 3)
                .mapToDouble(axis -> wear * drift[axis] + 1e3 * (moved[axis] - point[axis]))
                .toArray();
    }

    /** Turns a point from one axis towards another. */
    private static double[] turn(double[] point, int from, int to, double radians) {
        double[] turned = point.clone();
        turned[from] = point[from] * Math.cos(radians) - point[to] * Math.sin(radians);
        turned[to] = point[from] * Math.sin(radians) + point[to] * Math.cos(radians);
        return turned;
    }
}
