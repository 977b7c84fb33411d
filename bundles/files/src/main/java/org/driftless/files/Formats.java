package org.driftless.files;

import org.driftless.api.Settings;

/** The version that every stored file carries. */
public final class Formats {
    private Formats() {}

    /** Refuses a document from a later release. One that names no version is version 1. */
    public static Settings require(Settings document, int newestKnown) {
        int format = document.integer("format", 1, Integer.MAX_VALUE, 1);
        if (format > newestKnown) {
            throw document.error(
                    "format",
                    "format " + format + " is newer than this release, which reads up to " + newestKnown,
                    "Update Driftless");
        }
        return document;
    }
}
