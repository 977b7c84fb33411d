package org.driftless.lib.modbus;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.driftless.api.Text;

/** A gateway that passes a line's RTU frames over TCP as they are. */
final class SocketWire implements Wire {
    private final Socket socket = new Socket();

    SocketWire(String host, int port, int millis) throws IOException {
        try {
            socket.connect(new InetSocketAddress(host, port), millis);
            socket.setTcpNoDelay(true);
        } catch (IOException e) {
            close();
            throw new IOException(
                    "no connection to " + host + ":" + port + " (" + Text.reason(e) + "). Check host, port and cable",
                    e);
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        socket.getOutputStream().write(frame);
    }

    @Override
    public byte[] read() throws IOException {
        return socket.getInputStream().readNBytes(socket.getInputStream().available());
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is released all the same.
        }
    }
}
