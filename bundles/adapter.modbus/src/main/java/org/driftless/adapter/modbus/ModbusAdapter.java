package org.driftless.adapter.modbus;

import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Modbus TCP. */
@Component(configurationPid = Adapter.PID + "modbus", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ModbusAdapter implements Adapter {
    private final Settings settings;

    @Activate
    public ModbusAdapter(Map<String, Object> properties) {
        settings = Settings.fromConfiguration(properties);
    }

    @Override
    public Link prepare(Batch batch) {
        settings.allow("host", "port", "unit-id", "word-order");
        boolean lowFirst =
                settings.choice("word-order", "high-first", "low-first").equals("low-first");
        Wire wire = new Wire(
                settings.text("host"),
                settings.integer("port", 1, 65_535, 502),
                settings.integer("unit-id", 0, 255, 1),
                batch.timeout());
        return new ModbusLink(batch, wire, lowFirst);
    }
}
