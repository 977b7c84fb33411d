package org.driftless.update;

import java.util.Locale;

/** What the audit log records. */
public enum Action {
    DEPLOY,
    /** What was just deployed has a lower version than the one before it. */
    DOWNGRADE,
    ACCEPTED,
    REFUSED,
    ROLLED_BACK,
    ROLLBACK,
    REMOVE,
    UNTRUSTED,
    DISK_ERROR,
    EDIT,
    MODE,
    GAIN,
    REFERENCE,
    ACCEPT,
    PROBE,
    DATUM,
    FORGET,
    EDGE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
