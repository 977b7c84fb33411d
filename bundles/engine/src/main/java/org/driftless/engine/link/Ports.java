package org.driftless.engine.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Section;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;
import org.driftless.lifecycle.Stage;

/** The machine's adapter sections, and the adapters that are offered for them. */
public final class Ports {
    private final Context context;
    private final List<AdapterOffer> offers = new ArrayList<>();
    private final Map<String, Port> ports = new LinkedHashMap<>();
    /** By bundle, since when an adapter on trial has served every section of its type. */
    private final Map<Long, Double> servingSince = new HashMap<>();

    public Ports(Context context) {
        this.context = context;
    }

    public void offer(AdapterOffer offer) {
        offers.add(offer);
    }

    public void withdraw(AdapterOffer offer) {
        offers.remove(offer);
    }

    public void reconfigure(Machine machine) {
        Map<String, Port> old = new HashMap<>(ports);
        ports.clear();
        for (Section section : machine.sections()) {
            ports.put(
                    section.name(),
                    Objects.requireNonNullElseGet(old.remove(section.name()), () -> new Port(context, section)));
            of(section.name()).reconfigure(section);
        }
        old.values().forEach(Port::close);
    }

    public Port of(String section) {
        return requireNonNull(ports.get(section));
    }

    public void read(double deadline) {
        ports.values().forEach(port -> port.startRead(offers));
        ports.values().forEach(port -> port.finishRead(deadline));
    }

    public void write(double deadline) {
        ports.values().forEach(Port::startWrite);
        ports.values().forEach(port -> port.finish(deadline));
    }

    /** Passes a new adapter once it has served for so many seconds. */
    public void judgeTrials(double trial) {
        List<Long> serving = new ArrayList<>();
        for (Port port : ports.values()) {
            long id = port.bundleId();
            if (id >= 0 && context.life().stageOf(id) == Stage.TRIAL && servesAll(id)) {
                serving.add(id);
            }
        }
        servingSince.keySet().retainAll(serving);
        for (long id : serving) {
            if (context.seconds() - servingSince.computeIfAbsent(id, key -> context.seconds()) >= trial) {
                context.life().passedTrial(id, List.of());
                context.life().proved(id);
            }
        }
    }

    private boolean servesAll(long bundleId) {
        List<String> types = offers.stream()
                .filter(offer -> offer.bundleId() == bundleId)
                .map(offer -> offer.section().type())
                .toList();
        return ports.values().stream()
                .filter(port -> types.contains(port.section().type()))
                .allMatch(port -> port.isUp() && port.bundleId() == bundleId);
    }

    public List<Status.AdapterStatus> report(Findings found, double patience) {
        List<Status.AdapterStatus> statuses = new ArrayList<>();
        for (Port port : ports.values()) {
            port.report(found, patience);
            statuses.add(port.status());
        }
        return List.copyOf(statuses);
    }

    /** Returns what is still running. */
    public List<Future<?>> close() {
        return ports.values().stream().flatMap(port -> port.close().stream()).toList();
    }
}
