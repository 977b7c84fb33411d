package org.driftless.adapter.s7;

import com.github.xingshuangs.iot.protocol.s7.model.S7Data;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.driftless.api.Text;

/**
 * ISO-on-TCP (RFC 1006) to one CPU. The library's own connection is not used: it fixes the TSAPs, takes a TCP segment for a whole
 * answer, and knows no empty packet.
 */
final class IsoConnection {
    /** The smallest packet of any S7. */
    private static final int PDU_BYTES = 240;

    /** The two headers of a packet with data, and where the S7 header has the request's number. */
    private static final int HEADERS = 7;

    private static final int REFERENCE = HEADERS + 4;
    private static final byte CONFIRMED = (byte) 0xD0;
    private static final int LAST_PART = 0x80;
    private static final int MOST_PARTS = 64;

    private final Socket socket = new Socket();
    private final String host;
    private final int port;
    private final int localTsap;
    private final int remoteTsap;
    private short requests;

    IsoConnection(String host, int port, int localTsap, int remoteTsap) {
        this.host = host;
        this.port = port;
        this.localTsap = localTsap;
        this.remoteTsap = remoteTsap;
    }

    /** Returns the CPU's answer to the last step, which may be a refusal. */
    byte[] open(int millis) throws IOException {
        try {
            socket.connect(new InetSocketAddress(host, port), millis);
        } catch (IOException e) {
            throw new IOException(
                    "no connection to the PLC at " + host + " (" + Text.reason(e) + "). Check host, port and cable", e);
        }
        try {
            socket.setSoTimeout(millis);
            socket.setTcpNoDelay(true);
            socket.getOutputStream()
                    .write(S7Data.createConnectRequest(localTsap, remoteTsap).toByteArray());
            if (packet()[5] != CONFIRMED) {
                throw new IOException("it refuses the connection");
            }
            return exchange(S7Data.createConnectDtData(PDU_BYTES).toByteArray());
        } catch (IOException e) {
            throw new IOException(
                    "no answer from the PLC at " + host + " (" + Text.reason(e)
                            + "). Check rack and slot; a LOGO! or an 828D needs local-tsap and remote-tsap",
                    e);
        }
    }

    /** Takes a whole packet, and returns the answer as one. */
    byte[] exchange(byte[] request) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.wrap(request).putShort(REFERENCE, ++requests).array());
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (int part = 0; part < MOST_PARTS; part++) {
            byte[] packet = packet();
            data.write(packet, HEADERS, packet.length - HEADERS);
            if ((packet[HEADERS - 1] & LAST_PART) != 0 && data.size() > 0) {
                ByteBuffer whole = ByteBuffer.allocate(HEADERS + data.size())
                        .put(packet, 0, HEADERS)
                        .put(data.toByteArray());
                if (whole.limit() < REFERENCE + 6 || whole.getShort(REFERENCE) != requests) {
                    throw new IOException("it answered another request");
                }
                return whole.putShort(2, (short) whole.limit()).array();
            }
        }
        throw new IOException("its answer has no end");
    }

    private byte[] packet() throws IOException {
        byte[] head = socket.getInputStream().readNBytes(4);
        int length =
                head.length < 4 ? 0 : Short.toUnsignedInt(ByteBuffer.wrap(head).getShort(2));
        if (length < HEADERS || head[0] != 3) {
            throw new IOException(head.length < 4 ? "it closed the link" : "it does not speak S7");
        }
        byte[] packet = Arrays.copyOf(head, length);
        if (socket.getInputStream().readNBytes(packet, 4, length - 4) < length - 4) {
            throw new IOException("it closed the link");
        }
        return packet;
    }

    void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is released all the same.
        }
    }

    @Override
    public String toString() {
        return "the PLC at " + host;
    }
}
