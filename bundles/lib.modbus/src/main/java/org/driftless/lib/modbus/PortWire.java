package org.driftless.lib.modbus;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A serial port. It is set up once, since every change of a setting also resets a board's RS-485 mode. */
final class PortWire implements Wire {
    /** Linux's EAGAIN and EBUSY, and Windows's "access denied". */
    private static final Set<Integer> IN_USE =
            System.getProperty("os.name", "").startsWith("Windows") ? Set.of(5) : Set.of(11, 16);

    private static final long STOP_MILLIS = 10_000;
    private static final AtomicInteger OPEN = new AtomicInteger();

    static {
        // The library closes its ports as soon as Java stops, and Driftless has yet to clear the PLC's status word.
        SerialPort.addShutdownHook(new Thread(
                () -> {
                    for (long waited = 0; waited < STOP_MILLIS && OPEN.get() > 0; waited += 10) {
                        LockSupport.parkNanos(10_000_000);
                    }
                },
                "driftless serial ports"));
    }

    private final SerialPort port;

    PortWire(SerialLine.Setup setup) throws IOException {
        if (setup.port().startsWith("/") && !Files.isWritable(Path.of(setup.port()))) {
            throw new IOException(
                    setup.port() + " is missing, or this user may not open it. Check the plug, and the group dialout");
        }
        try {
            port = SerialPort.getCommPort(setup.port());
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(setup.port() + " is no serial port. Check its name", e);
        }
        port.setComPortParameters(
                setup.baud(),
                8,
                setup.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
                setup.parity().equals("none")
                        ? SerialPort.NO_PARITY
                        : setup.parity().equals("even") ? SerialPort.EVEN_PARITY : SerialPort.ODD_PARITY);
        port.setRs485ModeParameters(setup.rs485(), true, setup.termination(), false, 0, 0);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            throw new IOException(setup.port()
                    + (IN_USE.contains(port.getLastErrorCode())
                            ? " is in use by another program, such as a running Driftless. Stop that, or ask it with 'driftless status'"
                            : " cannot be opened (error " + port.getLastErrorCode()
                                    + "). Check that it is a serial port, and takes these settings"));
        }
        OPEN.incrementAndGet();
    }

    @Override
    public void write(byte[] frame) throws IOException {
        if (port.writeBytes(frame, frame.length) != frame.length) {
            throw new IOException("the port takes nothing");
        }
    }

    @Override
    public byte[] read() throws IOException {
        byte[] bytes = new byte[Math.max(0, port.bytesAvailable())];
        int count = bytes.length == 0 ? 0 : port.readBytes(bytes, bytes.length);
        if (count < 0) {
            throw new IOException("the port is gone");
        }
        return Arrays.copyOf(bytes, count);
    }

    @Override
    public void close() {
        port.closePort();
        OPEN.decrementAndGet();
    }
}
