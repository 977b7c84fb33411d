package org.driftless.model;

import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.net.URL;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.util.tracker.BundleTracker;

/** Registers a {@link PackedModel} for each started model bundle, since those have no code to do it. */
@Component(service = {})
public final class ModelExtender {
    private final BundleTracker<Bundle> tracker;

    @Activate
    public ModelExtender(BundleContext context) {
        tracker = new BundleTracker<>(context, Bundle.ACTIVE, null) {
            @Override
            public @Nullable Bundle addingBundle(Bundle bundle, @Nullable BundleEvent event) {
                String entry = bundle.getHeaders("").get(PackedModel.HEADER);
                if (entry != null) {
                    register(bundle, entry);
                }
                return bundle;
            }
        };
        tracker.open();
    }

    // The service belongs to the model's bundle, so it goes when that stops.
    @SuppressWarnings("JdkObsolete") // OSGi hands out headers as a Dictionary.
    private static void register(Bundle bundle, String entry) {
        URL file = bundle.getEntry(entry);
        try (InputStream in = file == null ? InputStream.nullInputStream() : file.openStream()) {
            bundle.getBundleContext()
                    .registerService(PackedModel.class, PackedModel.read(bundle.getHeaders("")::get, in), null);
        } catch (IOException | InputException e) {
            System.getLogger("driftless").log(Level.WARNING, () -> bundle.getSymbolicName() + ": " + Text.reason(e));
        }
    }

    @Deactivate
    void close() {
        tracker.close();
    }
}
