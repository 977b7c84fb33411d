package org.driftless.engine.trust;

import java.util.Locale;
import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/**
 * What is stored of the trust in a sensor.
 *
 * @param trust a doubt; {@link Trust#SETTLING} while a leap has yet to be judged; or else {@link Trust#SILENT}, since every
 *     start is a gap
 * @param expected the raw value that a doubted sensor would show without its fault
 * @param shown the raw value that it does show; if it crept, the farthest that it has shown
 * @param kelvin what a raw unit meant when it was doubted
 * @param leeway its departure from the other sensors, in K, that somebody has accepted
 */
public record StoredTrust(Trust trust, double expected, double shown, double kelvin, double leeway) {
    public static final StoredTrust CLEAN = clean(0);

    static StoredTrust clean(double leeway) {
        return new StoredTrust(Trust.SILENT, 0, 0, 0, leeway);
    }

    public static StoredTrust read(Settings stored) {
        return new StoredTrust(
                Trust.valueOf(stored.choice("trust", "silent", "settling", "jumped", "frozen", "crept")
                        .toUpperCase(Locale.ROOT)),
                stored.number("expected", 0),
                stored.number("shown", 0),
                stored.number("kelvin", 0),
                stored.number("leeway", 0));
    }

    public Map<String, Object> write() {
        return Json.object(
                "trust", trust.toString(), "expected", expected, "shown", shown, "kelvin", kelvin, "leeway", leeway);
    }
}
