package org.driftless.adapter.modbus;

import java.util.Map;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Span;
import org.driftless.lib.modbus.Connection;
import org.driftless.lib.modbus.SerialLine;
import org.driftless.lib.modbus.SharedConnection;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.Designate;

/** Modbus TCP and RTU. */
@Component(configurationPid = Adapter.PID + "modbus", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ModbusKeys.class, factory = true)
public final class ModbusAdapter implements Adapter {
    private final Settings settings;

    @Activate
    public ModbusAdapter(Map<String, Object> properties) {
        settings = Settings.fromConfiguration(properties);
    }

    @Override
    public Link prepare(Batch batch) {
        boolean lowFirst =
                settings.choice("word-order", "high-first", "low-first").equals("low-first");
        return new ModbusLink(
                batch,
                new ModbusUnit(connection(batch), unit(), pause("connect-pause"), pause("request-pause")),
                lowFirst);
    }

    @Override
    public Optional<Location> locate(Point point) {
        Span span = Register.parse(point, false).span(0);
        String device = "modbus "
                + (settings.has("serial") ? settings.text("serial") : Location.endpoint(settings.text("host"), port()))
                + " unit " + unit();
        return Optional.of(new Location(device, span.area(), span.start(), span.length()));
    }

    private Connection connection(Batch batch) {
        if (settings.has("host") == settings.has("serial")) {
            throw settings.error(
                    "host",
                    settings.has("host") ? "there is a serial too" : "it is missing",
                    "Give either a host or a serial");
        }
        boolean overTcp = settings.has("host");
        return overTcp && settings.choice("framing", "tcp", "rtu").equals("tcp")
                ? new SharedConnection(settings.text("host"), port(), batch.timeout())
                : SerialLine.to(
                        new SerialLine.Setup(
                                settings.text(overTcp ? "host" : "serial"),
                                overTcp ? port() : 0,
                                settings.integer("baud", 300, 921_600, 9600),
                                settings.choice("parity", "none", "even", "odd"),
                                settings.integer("stop-bits", 1, 2, 1),
                                settings.flag("rs485", false),
                                settings.flag("termination", false)),
                        batch.timeout());
    }

    private long pause(String key) {
        return settings.has(key) ? (long) (1e9 * settings.quantity(key, "s")) : 0;
    }

    private int port() {
        return settings.integer("port", 1, 65_535, ModbusKeys.PORT);
    }

    private int unit() {
        // On a serial line, 0 speaks to all units at once.
        return settings.integer(
                "unit-id",
                settings.has("serial") || settings.text("framing", "").equals("rtu") ? 1 : 0,
                255,
                ModbusKeys.UNIT);
    }
}
