package org.driftless.api.adapter;

import java.util.Locale;

/** Whether a reading may be used. Only a good one ever reaches a model. */
public enum Quality {
    GOOD,
    /** It was good once, but is not being refreshed. */
    STALE,
    /** The device has no usable value, or the value is implausible. */
    BAD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
