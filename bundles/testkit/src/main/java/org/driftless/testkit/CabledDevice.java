package org.driftless.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.driftless.api.adapter.Adapter;

/**
 * A TCP server behind a {@link Cable}, which is all that most adapters need for the conformance suite.
 *
 * @param adapter set up for the cable's port
 * @param value what the target holds, asked of the server
 * @param sharedThreads a pattern for the names of the server's threads, and of a library's shared pools
 */
public record CabledDevice(
        Cable cable,
        Closeable server,
        Adapter adapter,
        String signal,
        String absent,
        String target,
        DoubleSupplier value,
        String sharedThreads)
        implements Device {
    @Override
    public double stored() {
        return value.getAsDouble();
    }

    @Override
    public boolean disconnect() throws IOException {
        cable.cut();
        return true;
    }

    @Override
    public boolean hang() {
        cable.silence();
        return true;
    }

    @Override
    public void restore() {
        cable.mend();
    }

    @Override
    public int held() {
        return cable.connections();
    }

    @Override
    public boolean isShared(Thread thread) {
        return thread.getName().matches(sharedThreads);
    }

    @Override
    public void close() throws IOException {
        try (server) {
            cable.close();
        }
    }
}
