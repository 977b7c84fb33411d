package org.driftless.engine.trust;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.link.Port;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Signal;
import org.driftless.engine.memory.Channel;
import org.driftless.engine.memory.Channels;
import org.driftless.engine.memory.Journal;
import org.driftless.engine.memory.Memory;
import org.driftless.engine.memory.Reference.Kind;
import org.driftless.engine.memory.Sample;
import org.driftless.engine.memory.View;
import org.driftless.engine.predict.Prediction;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.model.Grid;
import org.driftless.model.Model;

/** The machine's signals, from the ports to the journal. */
public final class Sensors {
    /** What {@link #accept} takes for the reference itself. */
    public static final String REFERENCE = "reference";

    /** Where a sensor's readings come from. */
    private record Wiring(String channel, Port port, String device) {}

    private final Context context;
    private final Memory memory;
    private final Channels channels;
    private final References references;
    private final Map<String, Handover> handovers = new HashMap<>();
    private List<Sensor> sensors = List.of();
    private List<Wiring> wirings = List.of();
    private CrossCheck crossCheck = new CrossCheck(sensors);

    public Sensors(Context context, Memory memory) {
        this.context = context;
        this.memory = memory;
        channels = memory.channels();
        references = new References(context.clock(), memory);
    }

    /** A signal that reads the same source as before keeps its sensor, whatever its name or scale. */
    public void reconfigure(Machine machine, Ports ports) {
        List<Sensor> before = sensors;
        List<Wiring> was = wirings;
        List<View> views =
                IntStream.range(0, before.size()).mapToObj(channels::view).toList();
        channels.follow(machine);
        handovers.clear();
        sensors = new ArrayList<>();
        wirings = new ArrayList<>();
        for (Signal signal : machine.signals()) {
            int place = sensors.size();
            Port port = ports.of(signal.from());
            Wiring wiring =
                    new Wiring(channels.of(place).id(), port, port.section().device());
            Sensor sensor = null;
            for (int old = 0; old < before.size() && sensor == null; old++) {
                Sensor earlier = before.get(old);
                boolean otherDevice = !was.get(old).device.equals(wiring.device);
                if (was.get(old).channel.equals(wiring.channel) && !sensors.contains(earlier)) {
                    sensor = earlier;
                    sensor.reconfigure(signal, otherDevice);
                    handovers.remove(signal.name());
                } else if (otherDevice
                        && earlier.signal().name().equals(signal.name())
                        && earlier.trust() == Trust.TRUSTED) {
                    handovers.put(signal.name(), Handover.of(earlier, views.get(old), context.seconds()));
                }
            }
            Sensor.Arrival arrival = memory.disk().isFleeting() ? Sensor.Arrival.LOGGED : Sensor.Arrival.RESTARTED;
            sensors.add(
                    sensor != null
                            ? sensor
                            : new Sensor(
                                    signal,
                                    channels.of(place).trust(),
                                    memory.journal().last(place),
                                    arrival));
            wirings.add(wiring);
        }
        crossCheck = new CrossCheck(sensors);
        references.reconfigure(sensors);
    }

    /**
     * Judges what the ports have read, journals what is believed, and returns the samples for the models.
     *
     * @param inherited whether the controller has an offset from before this process
     */
    public List<Sample> read(Optional<Model> model, boolean inherited) {
        for (int i = 0; i < sensors.size(); i++) {
            Signal signal = sensors.get(i).signal();
            Reading raw = wirings.get(i).port.reading(signal.point(), signal.maxAge());
            takeOver(i, raw);
            sensors.get(i).readings.reference = channels.of(i).reference().raw();
            sensors.get(i)
                    .read(
                            signal.ownStamps() && raw.isGood()
                                    ? new Reading(
                                            raw.value(),
                                            raw.quality(),
                                            context.clock().now(),
                                            raw.reason())
                                    : raw,
                            context.seconds(),
                            wirings.get(i).port.speed());
        }
        crossCheck.run(
                model.flatMap(Model::relations),
                name -> model.map(own -> own.greatest(name)).orElse(Double.NaN));
        references.complete(crossCheck.isRunning(), inherited);
        Future<?> unused = storeTrust();
        double[] believed = new double[sensors.size()];
        boolean settling = false;
        for (int i = 0; i < believed.length; i++) {
            believed[i] = sensors.get(i).believed();
            settling |= sensors.get(i).trust() == Trust.SETTLING;
        }
        return memory.journal().record(believed, settling);
    }

    private void takeOver(int i, Reading raw) {
        Signal signal = sensors.get(i).signal();
        Handover handover = handovers.get(signal.name());
        if (handover != null) {
            handover.match(signal, raw, context.seconds()).ifPresent(last -> {
                handovers.remove(signal.name());
                channels.inherit(i, handover.before());
                sensors.set(
                        i,
                        new Sensor(
                                signal,
                                StoredTrust.CLEAN,
                                new Journal.Last(last, context.seconds() - handover.seconds()),
                                Sensor.Arrival.RESTARTED));
                crossCheck = new CrossCheck(sensors);
            });
        }
    }

    /** Of two signals with one source, the first speaks for it. */
    private Future<Optional<String>> storeTrust() {
        List<Channel> changed = new ArrayList<>();
        Set<String> spokenFor = new HashSet<>();
        for (int i = 0; i < sensors.size(); i++) {
            StoredTrust now = sensors.get(i).stored();
            if (spokenFor.add(wirings.get(i).channel)
                    && !now.equals(channels.of(i).trust())) {
                changed.add(channels.of(i).with(now));
            }
        }
        return changed.isEmpty()
                ? CompletableFuture.completedFuture(Optional.empty())
                : channels.change(changed, channels.start());
    }

    /** A signal's believed value in a unit; NaN if there is none. */
    public double value(String name, Unit unit) {
        for (Sensor sensor : sensors) {
            Signal signal = sensor.signal();
            if (signal.name().equals(name) && signal.unit().fits(unit)) {
                return signal.unit().convert(signal.value(sensor.believed()), unit);
            }
        }
        return Double.NaN;
    }

    /** Where the tool is in a table, or its middle along a position that no signal gives. */
    public double[] placeIn(Grid grid) {
        double[] place = grid.middle();
        for (int i = 0; i < place.length; i++) {
            double known = value(
                    grid.positions().get(i).name(), grid.positions().get(i).unit());
            place[i] = Double.isNaN(known) ? place[i] : known;
        }
        return place;
    }

    /** The raw reading of each doubted sensor that gives one. */
    public Map<String, Double> doubted() {
        return sensors.stream()
                .filter(sensor -> sensor.trust().isDoubted() && !Double.isNaN(sensor.readings.raw()))
                .collect(Collectors.toMap(sensor -> sensor.signal().name(), sensor -> sensor.readings.raw()));
    }

    /** The believed sensors that are beyond their tolerance with none of them to blame, and their departures in K. */
    public Map<String, Double> disagreeing() {
        return crossCheck.disagreeing();
    }

    public boolean hasSoundReference() {
        return references.isSound();
    }

    public Future<Optional<String>> takeReference() {
        return references.takeAll();
    }

    public Future<Optional<String>> setReferences(Map<String, Double> values) {
        return references.set(
                values.keySet().stream().collect(Collectors.toMap(name -> indexOf("reference", name), values::get)));
    }

    /** Believes a signal as it reads now, or the reference as it was taken. */
    public Future<Optional<String>> accept(String name) {
        if (name.equals(REFERENCE) && !references.isSound()) {
            return channels.change(List.of(), Channels.Start.ACCEPTED);
        } else if (name.equals(REFERENCE)
                && sensors.stream().noneMatch(sensor -> sensor.signal().name().equals(name))) {
            throw new InputException(REFERENCE, "it is believed already", "'driftless reference' takes a new one");
        }
        crossCheck.accept(sensors.get(indexOf("accept", name)));
        return storeTrust();
    }

    private int indexOf(String command, String signal) {
        List<String> names =
                sensors.stream().map(sensor -> sensor.signal().name()).toList();
        if (!names.contains(signal)) {
            throw InputException.unknown(command, "signal", signal, names);
        }
        return names.indexOf(signal);
    }

    /** Describes each signal, and finds what is wrong with it for a model. */
    public List<Status.SignalStatus> report(Findings found, Optional<Prediction> prediction) {
        List<Status.SignalStatus> statuses = new ArrayList<>();
        for (int i = 0; i < sensors.size(); i++) {
            Sensor sensor = sensors.get(i);
            statuses.add(SignalReport.status(sensor, channels.of(i).reference()));
            if (sensor.trust() != Trust.TRUSTED && wirings.get(i).port.isUp()) {
                sensor.fault().ifPresent(fault -> SignalReport.fault(found, sensor, fault, prediction));
            } else if (channels.of(i).reference().isMissing()
                    && sensor.trust() == Trust.TRUSTED
                    && !memory.disk().isLost()) {
                prediction.ifPresent(
                        last -> SignalReport.unreferenced(found, sensor.signal().name(), last));
            }
        }
        if (!disagreeing().isEmpty()) {
            List<String> names = List.copyOf(disagreeing().keySet());
            found.addFor(
                    names.get(0),
                    Code.SENSORS_DISAGREE,
                    "sensors",
                    "they disagree, and none is clearly at fault, so all are used and the band is wider. Look first at "
                            + Text.firstOf(names, 3));
        }
        if (crossCheck.isUnfamiliar()) {
            found.note(
                    "the machine is outside its calibration: its temperatures stand to each other as they never did in the test");
        }
        if (memory.disk().isLost()) {
            found.add(Code.REFERENCE_LOST, REFERENCE, "both stored copies are damaged");
        } else if (!references.isSound()) {
            found.add(
                    Code.REFERENCE_WARM,
                    REFERENCE,
                    "the machine looked warm when it was taken, so an offset that the controller had holds");
        } else if (channels.start() != Channels.Start.COLD
                && IntStream.range(0, sensors.size())
                        .anyMatch(i -> channels.of(i).reference().kind() == Kind.ESTIMATED)) {
            found.note(
                    "the machine looked warm when the reference was taken; once it is cold, run 'driftless reference'");
        }
        if (memory.journal().lacksPast()) {
            found.note(
                    "the journal lacks the last hours, so warmth that no sensor shows is missing from the offsets until it has faded");
        }
        if (!memory.journal().isCurrent()
                && !memory.disk().isLost()
                && sensors.stream().anyMatch(sensor -> sensor.trust() == Trust.TRUSTED)) {
            found.add(
                    Code.DOWNTIME_UNKNOWN,
                    "journal",
                    "it waits for the temperatures to show how long the machine was off");
        }
        return List.copyOf(statuses);
    }
}
