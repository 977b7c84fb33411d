package org.driftless.api.adapter;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Connects one section of the machine file's {@code adapters} to a device.
 *
 * <p>Declare it as a component with {@code configurationPid = Adapter.PID + "mytype"} and {@code configurationPolicy =
 * REQUIRE}. Each section with {@code type: mytype} then gets an instance. Its constructor should only keep {@code
 * Settings.fromConfiguration(properties)}.
 *
 * <p>Describe its keys with OSGi Metatype annotations, and {@code @Designate(factory = true)}. The definition's name says
 * what it connects, and its description gives the forms of its addresses. Machine files are then checked against that.
 *
 * <p>The engine does the threads, deadlines, reconnecting, scaling, limits, heartbeat and read-back.
 */
@ConsumerType
public interface Adapter {
    /** An adapter's configuration PID is this, followed by its type. */
    String PID = "driftless.adapter.";

    /**
     * A component's property that is there when a scenario only has the section checked. No link is opened then, so {@link #prepare}
     * should not ask for a password or a vendor's library, which a builder's CI does not have.
     *
     * @since 1.3
     */
    String CHECK_ONLY = "driftless.check-only";

    /**
     * Checks the settings and the batch's addresses, and returns a link that is not yet open. Must not contact the
     * device. Called again for every reconnect.
     *
     * @throws org.driftless.api.InputException for a wrong setting, a malformed address, or a limit that its target cannot hold
     */
    Link prepare(Batch batch);

    /**
     * Where an address lies, so that an offset is never written over another value. It is asked only for addresses that
     * {@link #prepare} took, and must not contact the device.
     *
     * @return none if two addresses overlap only when they are spelt alike, in sections with equal settings
     * @since 1.1
     */
    default Optional<Location> locate(Point point) {
        return Optional.empty();
    }

    /**
     * How many of the device's seconds pass in one of the clock's. Only a simulation or a recording has another speed
     * than 1. Its readings are judged by its own time.
     *
     * @since 1.1
     */
    default double speed() {
        return 1;
    }
}
