package org.driftless.model.network;

import org.driftless.api.Settings;
import org.driftless.api.model.ModelFamily;
import org.driftless.api.model.ProvidesFamily;
import org.driftless.api.model.Term;
import org.osgi.service.component.annotations.Component;

/** Loads heat balances. */
@Component
@ProvidesFamily("network")
public final class NetworkFamily implements ModelFamily {
    @Override
    public String name() {
        return "network";
    }

    @Override
    public Term load(Settings term) {
        return new Network(term);
    }
}
