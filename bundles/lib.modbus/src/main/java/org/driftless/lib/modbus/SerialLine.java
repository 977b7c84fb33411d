package org.driftless.lib.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.driftless.api.adapter.Location;
import org.jspecify.annotations.Nullable;

/** An RS-485 line with Modbus RTU, on a serial port or behind a gateway, which all its units share. The library's transactions are not used, since they repeat a write. */
public final class SerialLine {

    /** A USB plug or a gateway hands a frame over in parts, up to so many nanoseconds apart. */
    private static final long PAUSE_IN_A_FRAME = 50_000_000;

    private static final Map<String, SerialLine> OPEN = new HashMap<>();

    /**
     * How a line is set. The parity is none, even or odd.
     *
     * @param port a serial port's name, or a gateway's host
     * @param tcpPort that gateway's, or zero
     * @param rs485 whether the port's driver must switch the line's direction
     * @param termination whether it must switch its board's resistor on
     */
    public record Setup(
            String port, int tcpPort, int baud, String parity, int stopBits, boolean rs485, boolean termination) {
        String name() {
            return tcpPort == 0 ? port : Location.endpoint(port, tcpPort);
        }
    }

    private final Setup setup;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final Silences silences = new Silences();
    private @Nullable Wire port;
    private boolean echoes;
    private int users;

    private SerialLine(Setup setup) {
        this.setup = setup;
    }

    /** One link's use of a line. A unit has a third of the timeout to begin its answer. */
    public static Connection to(Setup setup, Duration timeout) {
        return new Use(setup, (int) Math.max(1, timeout.toMillis() / 3));
    }

    private ModbusResponse exchange(ModbusRequest request, int millis) throws IOException, InterruptedException {
        int unit = request.getUnitID();
        turn.lockInterruptibly();
        try {
            if (silences.mustWait(unit, System.nanoTime())) {
                throw silence(unit, "");
            }
            // RTU has no transaction id, so the first answer after a silence may be to an earlier request. A link reads
            // before it writes.
            if (silences.owesAnswer(unit, System.nanoTime())
                    && request.getFunctionCode() <= Modbus.READ_INPUT_REGISTERS) {
                ask(request, millis);
                Thread.sleep(Math.min(millis, 500));
            }
            ModbusResponse response = ask(request, millis);
            silences.answered(unit, System.nanoTime());
            return response;
        } finally {
            if (isUnused()) {
                disconnect();
            }
            turn.unlock();
        }
    }

    private ModbusResponse ask(ModbusRequest request, int millis) throws IOException, InterruptedException {
        Wire open = port != null
                ? port
                : setup.tcpPort == 0 ? new PortWire(setup) : new SocketWire(setup.port, setup.tcpPort, millis);
        port = open;
        RtuExchange exchange = new RtuExchange(request);
        try {
            // Frames are told apart by 3.5 characters of silence.
            TimeUnit.MICROSECONDS.sleep(Math.max(1750, 38_500_000 / setup.baud));
            byte[] unused = open.read();
            open.write(exchange.request);
            long lastByte = System.nanoTime();
            // A character has eleven bits, and a frame 256 characters at most. One that has begun in time may end.
            long end = lastByte + TimeUnit.MILLISECONDS.toNanos(millis);
            long latest = end + TimeUnit.MILLISECONDS.toNanos(256 * 11_000 / setup.baud);
            for (long now = lastByte;
                    now < end || (now < latest && now - lastByte < PAUSE_IN_A_FRAME);
                    now = System.nanoTime()) {
                Thread.sleep(1);
                byte[] more = open.read();
                lastByte = more.length > 0 ? now : lastByte;
                exchange.add(more, echoes);
                Optional<ModbusResponse> answer = exchange.mayBeEcho() && now - lastByte < PAUSE_IN_A_FRAME
                        ? Optional.empty()
                        : exchange.answer();
                if (answer.isPresent()) {
                    echoes = exchange.isRead() ? exchange.wasEchoed() : echoes;
                    return answer.get();
                }
            }
        } catch (IOException gone) {
            disconnect();
        } catch (InterruptedException e) {
            silences.missed(request.getUnitID(), System.nanoTime());
            throw e;
        }
        // A plug that was pulled looks like a line of silent units, and its port stays dead until it is opened anew.
        if (!silences.missed(request.getUnitID(), System.nanoTime())) {
            disconnect();
        }
        throw silence(request.getUnitID(), exchange.instead());
    }

    private IOException silence(int unit, String detail) {
        return new IOException("unit " + unit + " on " + setup.name() + " did not answer" + detail
                + ". Check its unit-id, baud, parity and wiring, or raise the timeout");
    }

    private void disconnect() {
        Optional.ofNullable(port).ifPresent(Wire::close);
        port = null;
    }

    private boolean isUnused() {
        synchronized (OPEN) {
            return users == 0;
        }
    }

    private static final class Use implements Connection {
        private final Setup setup;
        private final int millis;
        private volatile @Nullable SerialLine line;
        private boolean closed;

        Use(Setup setup, int millis) {
            this.setup = setup;
            this.millis = millis;
        }

        @Override
        public void open() throws IOException {
            synchronized (OPEN) {
                SerialLine shared = OPEN.compute(
                        setup.name(),
                        (name, old) -> old == null || (old.users == 0 && !old.setup.equals(setup))
                                ? new SerialLine(setup)
                                : old);
                if (closed || !shared.setup.equals(setup)) {
                    throw new IOException(
                            closed
                                    ? "closed"
                                    : "another section has " + setup.name()
                                            + " with another baud, parity, stop-bits, rs485 or termination. Give all the same");
                }
                shared.users++;
                line = shared;
            }
        }

        @Override
        public ModbusResponse exchange(ModbusRequest request) throws IOException {
            try {
                return Optional.ofNullable(line)
                        .orElseThrow(() -> new IOException("closed"))
                        .exchange(request, millis);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("stopped");
            }
        }

        /** A request that is under way closes the port itself when it ends. */
        @Override
        public void close() {
            SerialLine left;
            synchronized (OPEN) {
                left = line;
                line = null;
                closed = true;
                if (left == null || --left.users > 0) {
                    return;
                }
            }
            if (left.turn.tryLock()) {
                try {
                    left.disconnect();
                } finally {
                    left.turn.unlock();
                }
            }
        }

        @Override
        public String toString() {
            return setup.name();
        }
    }
}
