package org.driftless.adapter.simulator;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.SimulatedMachines;
import org.driftless.simulator.Turning;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Reads a simulated machine's signals by name, and {@code error:Z} and {@code residual:Z}. Writes {@code offset:Z}, {@code slope:Z} and {@code table:Z:0}. */
@Component(configurationPid = Adapter.PID + "simulator", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = SimulatorKeys.class, factory = true)
public final class SimulatorAdapter implements Adapter {
    private static final String[] OWN_KEYS = {"name", "speed", "faults"};

    private static final Pattern WORD = Pattern.compile("slope:([XYZ])|table:([XYZ]):(\\d{1,4})");

    private final Settings settings;
    private final SimulatedMachines machines;

    @Activate
    public SimulatorAdapter(Map<String, Object> properties, @Reference SimulatedMachines machines) {
        settings = Settings.fromConfiguration(properties);
        this.machines = machines;
    }

    @Override
    public Link prepare(Batch batch) {
        return new SimulatorLink(batch);
    }

    @Override
    public Optional<Location> locate(Point point) {
        return Optional.of(Location.named("simulator " + settings.text("name", "machine"), point.address()));
    }

    @Override
    public double speed() {
        return settings.has("speed") ? settings.positive("speed") : 1;
    }

    private final class SimulatorLink implements Link {
        private final Batch batch;
        /** One of the same make, to check addresses against. */
        private final SimulatedMachine blank;

        private final double speed = speed();
        private final List<ToDoubleFunction<SimulatedMachine>> readers;
        private final List<ObjDoubleConsumer<SimulatedMachine>> writers;
        private final List<PlannedFault> faults;
        private SimulatedMachines.@Nullable Running running;
        private double beat;
        private double status;

        SimulatorLink(Batch batch) {
            this.batch = batch;
            blank = new SimulatedMachine(settings.without(OWN_KEYS));
            Set<String> signals = blank.signals().keySet();
            readers =
                    batch.points().stream().map(point -> reader(point, signals)).toList();
            writers = batch.targets().stream()
                    .map(target -> writer(target.point()))
                    .toList();
            faults = settings.texts("faults").stream()
                    .map(text -> PlannedFault.parse(text, signals, settings))
                    .toList();
        }

        private ObjDoubleConsumer<SimulatedMachine> writer(Point point) {
            int tool = turned(point, "offset:", Turning.TOOLS);
            if (tool >= 0) {
                return (machine, value) -> machine.turning().orElseThrow().setOffset(tool, value);
            }
            return switch (point.address()) {
                case "heartbeat" -> (machine, value) -> beat = value;
                case "status" -> (machine, value) -> status = value;
                case "probe-request" -> (machine, value) -> machine.touchProbe().request(value != 0);
                default -> {
                    int[] word = word(point);
                    yield (machine, value) -> machine.setWord(word[0], word[1], value);
                }
            };
        }

        private ToDoubleFunction<SimulatedMachine> reader(Point point, Set<String> signals) {
            String address = point.address();
            int tool = turned(point, "offset:", Turning.TOOLS);
            int size = turned(point, "gauge:", Turning.SIZES);
            if (tool >= 0 || size >= 0) {
                return machine -> tool >= 0
                        ? machine.turning().orElseThrow().offset(tool)
                        : machine.turning().orElseThrow().gauged(size);
            }
            if (address.equals("gauge-counter") && blank.turning().isPresent()) {
                return machine -> machine.turning().orElseThrow().count();
            }
            if (address.equals("heartbeat")) {
                return machine -> beat;
            }
            if (Set.of("status", "hold", "reference").contains(address)) {
                return machine -> address.equals("status") ? status : 0;
            }
            if (address.equals("probe-counter")) {
                return machine -> machine.touchProbe().count();
            }
            if (address.startsWith("probe:")) {
                int axis = axis(point, "probe:");
                return machine -> machine.touchProbe().result(axis);
            }
            if (!address.contains(":")) {
                if (!signals.contains(address)) {
                    throw InputException.unknown(point.place(), "signal", address, signals);
                }
                return machine -> machine.read(address);
            }
            if (address.startsWith("error:") || address.startsWith("residual:")) {
                int axis = axis(point, address.substring(0, address.indexOf(':') + 1));
                return machine -> machine.error()[axis] + (address.startsWith("error:") ? 0 : machine.offset(axis));
            }
            int[] word = word(point);
            return machine -> machine.word(word[0], word[1]);
        }

        /** Which tool or size an address names, if the machine turns parts; or -1. */
        private int turned(Point point, String kind, List<String> names) {
            return blank.turning().isPresent() && point.address().startsWith(kind)
                    ? names.indexOf(point.address().substring(kind.length()))
                    : -1;
        }

        /** The axis, and the word of its offset. */
        private int[] word(Point point) {
            Matcher parts = WORD.matcher(point.address());
            if (!parts.matches()) {
                return new int[] {axis(point, "offset:"), 0};
            }
            int axis = SimulatedMachine.AXES.indexOf(parts.group(1) == null ? parts.group(2) : parts.group(1));
            int word = parts.group(3) == null ? 1 : 2 + Integer.parseInt(parts.group(3));
            if (Math.max(2, word) >= blank.words(axis)) {
                throw new InputException(
                        point.place(),
                        "the simulated control has no such knot",
                        "Give it the same knots, as in tables: ['X pos_X=-135/0/135']");
            }
            return new int[] {axis, word};
        }

        private static int axis(Point point, String kind) {
            int axis = point.address().startsWith(kind)
                    ? SimulatedMachine.AXES.indexOf(point.address().substring(kind.length()))
                    : -1;
            if (axis < 0) {
                throw point.malformed(
                        "T_sp, error:Z, residual:Z or probe:Z to read, and offset:Z or heartbeat to write");
            }
            return axis;
        }

        @Override
        public void open() {
            running = machines.get(settings.text("name", "machine"), settings.without(OWN_KEYS), batch.clock());
        }

        private SimulatedMachine machine() throws IOException {
            SimulatedMachine machine = requireNonNull(running).catchUp(speed);
            faults.forEach(fault -> fault.applyTo(machine, faults));
            if (machine.isLinkDown()) {
                throw new IOException("the simulated link is down");
            }
            return machine;
        }

        @Override
        public List<Reading> read() throws IOException {
            SimulatedMachine machine = machine();
            return readers.stream()
                    .map(reader -> Reading.good(
                            reader.applyAsDouble(machine), batch.clock().now()))
                    .toList();
        }

        @Override
        public List<Reading> write(double[] values) throws IOException {
            SimulatedMachine machine = machine();
            IntStream.range(0, values.length)
                    .filter(i -> !Double.isNaN(values[i]))
                    .forEach(i -> writers.get(i).accept(machine, values[i]));
            return Arrays.stream(values)
                    .mapToObj(value -> Reading.good(value, batch.clock().now()))
                    .toList();
        }

        @Override
        public void close() {
            if (running != null) {
                SimulatedMachine machine = running.catchUp(speed);
                faults.stream()
                        .filter(fault -> fault.until() == Double.POSITIVE_INFINITY)
                        .forEach(fault -> fault.end(machine));
            }
        }
    }
}
