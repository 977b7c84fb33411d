package org.driftless.lib.modbus;

import static java.util.Objects.requireNonNull;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.driftless.api.Text;
import org.jspecify.annotations.Nullable;

/** One link's use of the connection to a host and port. Closing it leaves the others' use alone. */
public final class SharedConnection implements Connection {
    private final String host;
    private final int port;
    private final int timeoutMillis;
    private @Nullable Gateway gateway;
    private CompletableFuture<?> call = new CompletableFuture<>();
    private boolean closed;

    public SharedConnection(String host, int port, Duration timeout) {
        this.host = host;
        this.port = port;
        timeoutMillis = (int) Math.max(1, timeout.toMillis() * 8 / 10);
    }

    @Override
    public void open() throws IOException {
        Gateway joined = Gateway.join(host, port, timeoutMillis);
        synchronized (this) {
            if (closed) {
                joined.leave();
            } else {
                gateway = joined;
            }
        }
        try {
            begin(joined.connected()).get();
        } catch (ExecutionException e) {
            throw new IOException(
                    "no connection to " + this + " (" + Text.reason(e) + "). Check host, port and cable", e);
        } catch (InterruptedException e) {
            throw stopped();
        }
    }

    @Override
    public ModbusResponse exchange(ModbusRequest request) throws IOException {
        CompletableFuture<ModbusResponse> answer = begin(new CompletableFuture<>());
        Gateway shared = requireNonNull(gateway);
        int answersBefore = shared.answers();
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        try {
            shared.send(request, answer);
            return answer.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            // If no unit has answered meanwhile, it is the connection that is dead.
            if (e instanceof TimeoutException && shared.answers() == answersBefore) {
                shared.drop();
            }
            if (shared.answersWithIdZero()) {
                throw new IOException(
                        this
                                + " answers with transaction id 0, so its answers cannot be matched to requests. Update its firmware, or reach it by a serial line",
                        e);
            }
            throw new IOException(
                    this
                            + " closed the link or did not answer. Check the device and its unit-id. A gateway that passes RTU frames as they are needs 'framing: rtu'",
                    e);
        } catch (InterruptedException e) {
            throw stopped();
        } finally {
            answer.completeExceptionally(new IOException("given up"));
        }
    }

    private synchronized <T> CompletableFuture<T> begin(CompletableFuture<T> next) throws IOException {
        if (closed) {
            throw new IOException("closed");
        }
        call = next;
        return next;
    }

    private static IOException stopped() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("stopped");
    }

    @Override
    public synchronized void close() {
        if (!closed && gateway != null) {
            gateway.leave();
        }
        closed = true;
        call.completeExceptionally(new IOException("closed"));
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
