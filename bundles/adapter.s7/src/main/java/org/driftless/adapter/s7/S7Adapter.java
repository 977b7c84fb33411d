package org.driftless.adapter.s7;

import java.util.Map;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Span;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.Designate;

/** A Siemens PLC's memory. */
@Component(configurationPid = Adapter.PID + "s7", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = S7Keys.class, factory = true)
public final class S7Adapter implements Adapter {
    private final Settings settings;

    @Activate
    public S7Adapter(Map<String, Object> properties) {
        settings = Settings.fromConfiguration(properties);
    }

    @Override
    public Link prepare(Batch batch) {
        // The first byte asks for a plain connection, and the second says where the CPU is.
        int cpu = 0x0300 + 0x20 * settings.integer("rack", 0, 7, 0) + settings.integer("slot", 0, 31, 1);
        return new S7Link(
                batch,
                new IsoConnection(settings.text("host"), port(), tsap("local-tsap", 0x0100), tsap("remote-tsap", cpu)),
                settings.flag("check-run", true));
    }

    private int tsap(String key, int usual) {
        String text = settings.text(key, String.valueOf(usual));
        if (!text.matches("0[xX]\\p{XDigit}{1,4}|[1-9]\\d{2,4}") || Integer.decode(text) > 0xFFFF) {
            throw settings.error(key, Text.quote(text) + " is no TSAP", "Write 02.00 as 0x0200");
        }
        return Integer.decode(text);
    }

    @Override
    public Optional<Location> locate(Point point) {
        Span bits = S7Address.parse(point).bits(0);
        return Optional.of(new Location(
                "s7 " + Location.endpoint(settings.text("host"), port()), bits.area(), bits.start(), bits.length()));
    }

    private int port() {
        return settings.integer("port", 1, 65_535, 102);
    }
}
