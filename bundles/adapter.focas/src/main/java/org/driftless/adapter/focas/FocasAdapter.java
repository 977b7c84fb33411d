package org.driftless.adapter.focas;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.Designate;

/** FANUC FOCAS2 over Ethernet, through the user's own licensed library. */
@Component(configurationPid = Adapter.PID + "focas", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = FocasKeys.class, factory = true)
public final class FocasAdapter implements Adapter {
    private final Settings settings;
    private final Path scratch;
    private boolean checkOnly;

    @Activate
    public FocasAdapter(Map<String, Object> properties, BundleContext context) {
        this(
                Settings.fromConfiguration(properties),
                context.getDataFile("bridge").toPath());
        checkOnly = properties.containsKey(CHECK_ONLY);
    }

    FocasAdapter(Settings settings, Path scratch) {
        this.settings = settings;
        this.scratch = scratch;
    }

    @Override
    public Link prepare(Batch batch) {
        Path java =
                settings.has("java") ? settings.path("java") : Path.of(System.getProperty("java.home"), "bin", "java");
        if (!Files.isRegularFile(settings.path("library")) && !checkOnly) {
            throw settings.error(
                    "library",
                    "there is no file " + settings.path("library"),
                    "Give the path of your licensed libfwlib32.so or Fwlib64.dll");
        }
        if (settings.has("java") && !Files.isExecutable(java) && !checkOnly) {
            throw settings.error(
                    "java",
                    "there is no program " + java,
                    "Give the path of a Java 17 that matches the library's word size");
        }
        Cnc control = new Cnc(new ChildProcess(java, settings.path("library"), scratch), settings, batch.timeout());
        return new FocasLink(batch, control);
    }

    @Override
    public Optional<Location> locate(Point point) {
        String device = "focas " + Location.endpoint(settings.text("host"), Cnc.port(settings));
        return Optional.of(PmcAddress.parse(point.address())
                .map(pmc -> new Location(
                        device, "pmc:" + pmc.area(), pmc.number(), pmc.type().bytes()))
                .orElseGet(() -> Location.named(device, Address.parse(point).variable())));
    }
}
