package org.driftless.adapter.opcua;

import java.util.Map;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.files.Passwords;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.Designate;

/** OPC UA, signed and encrypted unless the machine file says otherwise. */
@Component(configurationPid = Adapter.PID + "opcua", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = OpcUaKeys.class, factory = true)
public final class OpcUaAdapter implements Adapter {
    private final Settings settings;
    private final boolean checkOnly;

    @Activate
    public OpcUaAdapter(Map<String, Object> properties) {
        settings = Settings.fromConfiguration(properties);
        checkOnly = properties.containsKey(CHECK_ONLY);
    }

    @Override
    public Link prepare(Batch batch) {
        if (settings.has("user") && !checkOnly) {
            Passwords.of(settings);
        }
        return new OpcUaLink(
                batch,
                new Session(settings, batch.timeout()),
                settings.choice("timestamps", "own", "source").equals("source"));
    }

    @Override
    public Optional<Location> locate(Point point) {
        String url = settings.text("endpoint");
        String device =
                "opcua " + Location.endpoint(String.valueOf(EndpointUtil.getHost(url)), EndpointUtil.getPort(url));
        return Optional.of(NodeAddress.parse(point).location(device));
    }
}
