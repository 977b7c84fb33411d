package org.driftless.api.adapter;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One connection, serving one {@link Batch}. It is opened once and closed once. All calls but {@link #close} come from
 * one thread, and they may block.
 *
 * <p>There are two kinds of failure. A lost link is an {@link IOException}: the engine closes this link and prepares
 * another. One bad signal is a {@link Reading#bad bad reading}: the link and the other signals go on.
 */
@ConsumerType
public interface Link extends AutoCloseable {
    /**
     * Connects. The link counts as up after its first {@link #read}.
     *
     * @throws org.driftless.api.InputException when the device shows that the machine file is wrong
     */
    void open() throws IOException;

    /** Returns a fresh raw reading for each of {@link Batch#points}, in that order. */
    List<Reading> read() throws IOException;

    /**
     * Sets each of {@link Batch#targets} to an absolute raw value, in as few exchanges as the protocol allows.
     *
     * @param values one for each target; NaN means that the target is left alone
     * @return for each target, the value as it was stored after rounding, or a bad reading when the device refused
     *     it; the entry for a NaN is ignored
     */
    List<Reading> write(double[] values) throws IOException;

    /**
     * What a person should know about this device, though nothing is wrong yet. It is asked once, after {@link #open}, and {@code check}
     * and the status show it.
     *
     * @since 1.3
     */
    default List<String> warnings() throws IOException {
        return List.of();
    }

    /**
     * Releases every socket, thread and process, and writes nothing. It may come from any thread at any time, also
     * before {@link #open} or twice. A call in progress must then end promptly; the engine interrupts it as well.
     */
    @Override
    void close();
}
