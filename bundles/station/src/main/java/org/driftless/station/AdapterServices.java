package org.driftless.station;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.engine.link.AdapterOffer;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Overlaps;
import org.driftless.engine.machine.Section;
import org.driftless.update.TimeLimit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.util.tracker.ServiceTracker;

/** Gives each adapter section to Configuration Admin, and collects the services that come of it. */
final class AdapterServices {
    static final TimeLimit TIME_LIMIT = new TimeLimit(Duration.ofSeconds(15));

    private static final String SECTION = "driftless.section";
    private static final String SET = "adapter-";

    private record Configured(Section section, Configuration configuration) {}

    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final ServiceComponentRuntime components;
    private final ShippedBundles shipped;
    private final Map<String, Configured> configured = new ConcurrentHashMap<>();
    private final List<AdapterOffer> offers = new CopyOnWriteArrayList<>();
    private @Nullable ServiceTracker<Adapter, AdapterOffer> tracker;
    private boolean checkOnly;

    AdapterServices(BundleContext context, ConfigurationAdmin admin, ServiceComponentRuntime components) {
        this.context = context;
        this.admin = admin;
        this.components = components;
        shipped = new ShippedBundles(context);
    }

    /** Offers a test's stand-ins. The adapters only check their sections. */
    void open(TestBed bed, Consumer<AdapterOffer> came, Consumer<AdapterOffer> went) {
        checkOnly = true;
        Map<AdapterOffer, AdapterOffer> standIns = new ConcurrentHashMap<>();
        open(
                own -> came.accept(standIns.computeIfAbsent(
                        own, any -> new AdapterOffer(own.section(), bed.standIn(own.section()), own.bundleId()))),
                own -> went.accept(requireNonNull(standIns.remove(own))));
    }

    void open(Consumer<AdapterOffer> came, Consumer<AdapterOffer> went) {
        tracker = new ServiceTracker<>(context, Adapter.class, null) {
            @Override
            public @Nullable AdapterOffer addingService(ServiceReference<Adapter> reference) {
                Configured own = configured.get(String.valueOf(reference.getProperty(SECTION)));
                Adapter adapter = own == null ? null : context.getService(reference);
                if (own == null || adapter == null) {
                    return null;
                }
                AdapterOffer offer = new AdapterOffer(
                        own.section(),
                        new Opaque(adapter),
                        reference.getBundle().getBundleId());
                came.accept(offer);
                offers.add(offer);
                return offer;
            }

            @Override
            public void removedService(ServiceReference<Adapter> reference, AdapterOffer offer) {
                offers.remove(offer);
                went.accept(offer);
                context.ungetService(reference);
            }
        };
        tracker.open();
    }

    /** Starts the shipped adapters that a machine names. Before deployed ones, so that those rank higher. */
    void startShipped(Machine machine) {
        machine.sections().forEach(section -> shipped.start(SET + section.type()));
    }

    /** Makes an adapter for each section, beside any that runs, and has them check settings and addresses. */
    void stage(Machine machine) {
        Overlaps overlaps = new Overlaps();
        for (Section section : machine.sections()) {
            Adapter adapter = stage(section, machine).adapter();
            TIME_LIMIT.call("adapter " + section.name(), Executors.callable(() -> overlaps.add(section, adapter)));
        }
    }

    private AdapterOffer stage(Section section, Machine machine) {
        shipped.start(SET + section.type());
        String place =
                machine.document().section("adapters").section(section.name()).place("type");
        if (!types(component -> true).contains(section.type())) {
            Set<String> known = types(component -> true);
            shipped.sets().stream()
                    .filter(set -> set.startsWith(SET))
                    .forEach(set -> known.add(set.substring(SET.length())));
            throw InputException.unknown(place, "adapter type", section.type(), known);
        }
        if (configured.values().stream().noneMatch(one -> one.section().hasSameAdapter(section))) {
            describe(section.type()).ifPresent(description -> description.check(section.settings()));
            configure(section, place);
        }
        List<InputException> refusals = new ArrayList<>();
        for (AdapterOffer offer : await(
                () -> offers.stream()
                        .filter(one -> one.section().hasSameAdapter(section))
                        .sorted(Comparator.comparingLong(one -> -one.bundleId()))
                        .toList(),
                place)) {
            try {
                TIME_LIMIT.call(
                        place,
                        Executors.callable(() -> offer.adapter()
                                .prepare(section.batch(Clock.SYSTEM))
                                .close()));
                return offer;
            } catch (InputException e) {
                refusals.add(e);
            }
        }
        throw refusals.get(0);
    }

    /** Every type that is shipped or running. One without Metatype annotations has only its name. */
    List<AdapterDescription> descriptions() {
        shipped.sets().stream().filter(set -> set.startsWith(SET)).forEach(shipped::start);
        return types(bundle -> true).stream()
                .map(type -> describe(type)
                        .orElse(new AdapterDescription(type, "It does not describe itself", "", List.of())))
                .toList();
    }

    /** As the newest bundle of a type has it. */
    private Optional<AdapterDescription> describe(String type) {
        return components.getComponentDescriptionDTOs().stream()
                .filter(component -> Arrays.asList(component.configurationPid).contains(Adapter.PID + type))
                .map(component -> component.bundle.id)
                .max(Long::compare)
                .map(context::getBundle)
                .flatMap(bundle -> AdapterDescription.of(context, bundle, type));
    }

    private void configure(Section section, String place) {
        String id = UUID.randomUUID().toString();
        Map<String, Object> properties = section.settings().toConfiguration();
        if (checkOnly) {
            properties.put(Adapter.CHECK_ONLY, true);
        }
        properties.put(SECTION, id);
        try {
            // The location "?" lets two versions of a bundle use it at once.
            Configuration configuration = admin.getFactoryConfiguration(Adapter.PID + section.type(), id, "?");
            configured.put(id, new Configured(section, configuration));
            configuration.update(FrameworkUtil.asDictionary(properties));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    place,
                    "the section cannot be passed on: " + Text.reason(e),
                    "Check its keys, and the space in the temporary folder");
        }
    }

    private List<AdapterOffer> await(Supplier<List<AdapterOffer>> wanted, String place) {
        for (long end = System.nanoTime() + 5_000_000_000L; System.nanoTime() < end; LockSupport.parkNanos(2_000_000)) {
            List<AdapterOffer> found = wanted.get();
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw new InputException(
                place,
                "its adapter "
                        + components.getComponentDescriptionDTOs().stream()
                                .filter(component -> Arrays.stream(component.configurationPid)
                                        .anyMatch(pid -> pid.startsWith(Adapter.PID)))
                                .flatMap(component -> components.getComponentConfigurationDTOs(component).stream())
                                .flatMap(instance -> BundleStates.trouble(instance).stream())
                                .findFirst()
                                .orElse("does not start"),
                "Tell its maker");
    }

    /** Whether a bundle serves any section. Throws unless it starts for each one that it should serve. */
    boolean isOfferedBy(long bundleId) {
        Set<String> own = types(bundle -> bundle == bundleId);
        List<Section> served = configured.values().stream()
                .map(Configured::section)
                .filter(section -> own.contains(section.type()))
                .toList();
        for (Section section : served) {
            await(
                    () -> offers.stream()
                            .filter(offer -> offer.bundleId() == bundleId
                                    && offer.section().hasSameAdapter(section))
                            .toList(),
                    "adapter " + section.name());
        }
        return !served.isEmpty();
    }

    private Set<String> types(LongPredicate bundle) {
        return components.getComponentDescriptionDTOs().stream()
                .filter(component -> bundle.test(component.bundle.id))
                .flatMap(component -> Arrays.stream(component.configurationPid))
                .filter(pid -> pid.startsWith(Adapter.PID))
                .map(pid -> pid.substring(Adapter.PID.length()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Ends the adapters that none of these sections uses. */
    void retain(List<Section> sections) {
        configured
                .values()
                .removeIf(one ->
                        sections.stream().noneMatch(one.section()::hasSameAdapter) && delete(one.configuration()));
    }

    private static boolean delete(Configuration configuration) {
        try {
            configuration.delete();
            return true;
        } catch (IOException | IllegalStateException e) {
            return false;
        }
    }

    void close() {
        retain(List.of());
        if (tracker != null) {
            tracker.close();
        }
    }

    /** Keeps a plug-in's own equals and hashCode out of the cycle. */
    private static final class Opaque implements Adapter {
        private final Adapter adapter;

        Opaque(Adapter adapter) {
            this.adapter = adapter;
        }

        @Override
        public Link prepare(Batch batch) {
            return adapter.prepare(batch);
        }

        @Override
        public Optional<Location> locate(Point point) {
            return adapter.locate(point);
        }

        @Override
        public double speed() {
            return adapter.speed();
        }
    }
}
