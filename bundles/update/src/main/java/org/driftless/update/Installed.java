package org.driftless.update;

import java.util.Map;
import org.driftless.api.Settings;
import org.driftless.files.Json;

/**
 * One bundle that was deployed and is still there.
 *
 * @param file its private copy's name
 * @param source the name that it arrived under
 * @param accepted whether it has taken over at some time
 * @param starts how often the process has started while it was not yet accepted
 */
public record Installed(
        String file,
        String source,
        String sha256,
        String symbolicName,
        String name,
        String version,
        boolean isModel,
        boolean accepted,
        int starts) {

    static Installed read(Settings entry) {
        return new Installed(
                entry.text("file"),
                entry.text("source"),
                entry.text("sha256"),
                entry.text("symbolic-name"),
                entry.text("name"),
                entry.text("version"),
                entry.flag("model", false),
                entry.flag("accepted", false),
                entry.integer("starts", 0, Integer.MAX_VALUE, 0));
    }

    public Map<String, Object> write() {
        return Json.object(
                "name",
                name,
                "version",
                version,
                "model",
                isModel,
                "accepted",
                accepted,
                "symbolic-name",
                symbolicName,
                "file",
                file,
                "source",
                source,
                "sha256",
                sha256,
                "starts",
                starts);
    }

    public String title() {
        return name + " " + version;
    }

    Installed with(boolean nowAccepted, int nowStarts) {
        return new Installed(file, source, sha256, symbolicName, name, version, isModel, nowAccepted, nowStarts);
    }

    /** Whether one takes the other's place: any two models do, and two versions of other bundles. */
    boolean competesWith(Installed other) {
        return isModel ? other.isModel : symbolicName.equals(other.symbolicName);
    }
}
