package org.driftless.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.engine.Event;
import org.driftless.engine.memory.Memory;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** The service that opens homes. Every method throws an {@link InputException} for a home that cannot be used. */
@Component(service = Stations.class)
public final class Stations {
    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final ServiceComponentRuntime components;

    @Activate
    public Stations(
            BundleContext context, @Reference ConfigurationAdmin admin, @Reference ServiceComponentRuntime components) {
        this.context = context;
        this.admin = admin;
        this.components = components;
    }

    /** Starts compensating. The log gets a line for each event. */
    public Station run(Path home, Consumer<String> log) {
        return watch(home, event -> log.accept(event.line()));
    }

    /** The same, with the events themselves. */
    public Station watch(Path home, Consumer<Event> log) {
        return Station.start(context, home, new AdapterServices(context, admin, components), log, Optional.empty());
    }

    /** Opens a copy of a home for a test, which then calls {@link Station#step}. */
    public Station test(Path copy, TestBed bed, Consumer<Event> log) {
        return Station.start(context, copy, new AdapterServices(context, admin, components), log, Optional.of(bed));
    }

    /** Connects to read. Nothing is written, to a controller or to the home. */
    public Commissioning commission(Path home) {
        return new Commissioning(
                        context, home, new AdapterServices(context, admin, components), Memory.fleeting(Clock.SYSTEM))
                .connect();
    }

    /** The types of adapter that are there without a home. */
    public List<AdapterDescription> adapters() {
        return new AdapterServices(context, admin, components).descriptions();
    }

    /** Loads a home's model with its probes, whether a process runs there or not. It connects to nothing. */
    public Commissioning recall(Path home) {
        return new Commissioning(
                context,
                home,
                new AdapterServices(context, admin, components),
                Memory.copyOf(home.resolve("state"), Clock.SYSTEM));
    }
}
