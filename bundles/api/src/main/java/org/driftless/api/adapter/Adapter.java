package org.driftless.api.adapter;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Connects one section of the machine file's {@code adapters} to a device.
 *
 * <p>Declare it as a component with {@code configurationPid = Adapter.PID + "mytype"} and {@code configurationPolicy =
 * REQUIRE}. Each section with {@code type: mytype} then gets an instance. Its constructor should only keep {@code
 * Settings.fromConfiguration(properties)}.
 *
 * <p>The engine does the threads, deadlines, reconnecting, scaling, limits, heartbeat and read-back.
 */
@ConsumerType
public interface Adapter {
    /** An adapter's configuration PID is this, followed by its type. */
    String PID = "driftless.adapter.";

    /**
     * Checks the settings and the batch's addresses, and returns a link that is not yet open. Must not contact the
     * device. Called again for every reconnect.
     *
     * @throws org.driftless.api.InputException for a wrong setting, a malformed address, or a limit that its target cannot hold
     */
    Link prepare(Batch batch);
}
