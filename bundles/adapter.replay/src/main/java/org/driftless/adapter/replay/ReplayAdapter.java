package org.driftless.adapter.replay;

import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.log.Logs;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Plays the log in {@code file}. Its other settings are {@code speed} and the log options. */
@Component(configurationPid = Adapter.PID + "replay", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ReplayKeys.class, factory = true)
public final class ReplayAdapter implements Adapter {
    private final Settings settings;
    private final Logs logs;
    private @Nullable StandInControl player;

    @Activate
    public ReplayAdapter(Map<String, Object> properties, @Reference Logs logs) {
        settings = Settings.fromConfiguration(properties);
        this.logs = logs;
    }

    @Override
    public synchronized Link prepare(Batch batch) {
        if (player == null) {

            player = new StandInControl(
                    new LogPlayer(logs.read(settings.path("file"), settings.without("file", "speed")), speed()));
        }
        return player.prepare(batch);
    }

    @Override
    public double speed() {
        return settings.has("speed") ? settings.positive("speed") : 1;
    }
}
