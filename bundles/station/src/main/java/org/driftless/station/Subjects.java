package org.driftless.station;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.Engine;
import org.driftless.engine.Status;
import org.driftless.lifecycle.Installed;
import org.driftless.lifecycle.Lifecycle;

/**
 * What a request can act on, each by a name, and as a text that changes whenever it does. The status shows them, and a request that
 * repeats some under {@code if} is refused once they have changed. So two pages cannot undo each other's work.
 */
public final class Subjects {
    /** The refusal. */
    public static final class Changed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Changed(String message) {
            super(message);
        }
    }

    private Subjects() {}

    static Map<String, String> of(Engine engine, Lifecycle life) {
        Status status = engine.status();
        Map<String, String> all = new LinkedHashMap<>();
        all.put("mode", status.mode().toString());
        all.put(
                "model",
                status.model()
                        .map(model -> model.name() + " " + model.version())
                        .orElse("none"));
        List<Installed> bundles = life.inventory().bundles();
        all.put(
                "newest bundle",
                bundles.isEmpty() ? "none" : bundles.get(bundles.size() - 1).title());
        bundles.forEach(bundle -> all.put("bundle " + bundle.name(), bundle.title()));
        all.put(
                "reference",
                "from "
                        + status.signals().stream()
                                .map(Status.SignalStatus::referenceSince)
                                .max(Comparator.naturalOrder())
                                .orElse(Instant.EPOCH));
        status.signals()
                .forEach(signal ->
                        all.put("signal " + signal.name(), signal.trust().toString()));
        status.gains().forEach((term, factor) -> all.put("gain " + term, "times " + Text.number(factor)));
        status.offsets()
                .forEach(offset -> all.put(
                        "last probe of " + offset.name(),
                        offset.probed().last().map(time -> "from " + time).orElse("none")));
        status.production()
                .tools()
                .forEach(tool -> all.put(
                        "edge of " + tool.name(), "number " + tool.edge().number()));
        return all;
    }

    static void require(Settings expected, Map<String, String> now) {
        for (String subject : expected.keys()) {
            String is = now.getOrDefault(subject, "gone");
            if (!is.equals(expected.text(subject))) {
                throw new Changed(Text.printable("the " + subject + " has changed meanwhile: it was "
                                + expected.text(subject) + ", and is " + is)
                        + ". Nothing was done; look again, and ask anew.");
            }
        }
    }
}
