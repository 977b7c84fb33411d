package org.driftless.cli.common;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Yaml;
import org.driftless.model.Model;
import org.driftless.station.Control;
import org.driftless.station.Station;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/**
 * The services that commands use, looked up only when one needs them.
 *
 * @param station the one that a scenario's command is for
 */
public record Services(BundleContext context, Clock clock, Optional<Station> station) {
    /** Sends a request to the process that runs a home, and returns its answer as JSON; none if there is no such process. */
    public Optional<String> ask(Path home, Map<String, Object> request) {
        return station.map(own -> own.answer(request)).or(() -> Control.ask(home, request));
    }

    public <T> T get(Class<T> type) {
        return context.getService(requireNonNull(context.getServiceReference(type), type.getName()));
    }

    /** The latest installed first, so that a plug-in takes the place of a family of the same name. */
    public List<ModelFamily> families() {
        try {
            Map<String, ModelFamily> byName = new LinkedHashMap<>();
            context.getServiceReferences(ModelFamily.class, null).stream()
                    .sorted(Comparator.comparingLong(
                            reference -> -reference.getBundle().getBundleId()))
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .forEach(family -> byName.putIfAbsent(family.name(), family));
            return List.copyOf(byName.values());
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public Model model(Path file) {
        if (file.toString().endsWith(".jar")) {
            throw new InputException(
                    file.toString(), "this is a bundle", "Give the model file that it was packed from");
        }
        return new Model(Yaml.read(file), families());
    }

    /** The folder that Driftless was unpacked to. */
    public Path root() {
        return Path.of(context.getProperty("driftless.root"));
    }
}
