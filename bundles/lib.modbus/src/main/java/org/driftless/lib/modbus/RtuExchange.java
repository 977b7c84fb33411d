package org.driftless.lib.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One request as an RTU frame, and the search for its answer among the bytes that follow. A line may add the request's own echo,
 * a stray byte as a driver switches, and other units' late answers.
 */
final class RtuExchange {
    private static final int REFUSAL = 0x80;
    private static final int MOST_BYTES = 4096;

    final byte[] request;

    /** An answer's bytes after its unit and function, as far as the request fixes them; and its whole length. */
    private final byte[] start;

    private final int length;
    private byte[] received = {};
    private boolean echoed;

    RtuExchange(ModbusRequest asked) {
        byte[] message = asked.getMessage();
        ByteBuffer frame = ByteBuffer.allocate(message.length + 4)
                .put((byte) asked.getUnitID())
                .put((byte) asked.getFunctionCode())
                .put(message);
        request = frame.put(checksum(frame.array(), 0, frame.position())).array();
        int count = Short.toUnsignedInt(frame.getShort(4));
        int bytes = asked.getFunctionCode() <= Modbus.READ_INPUT_DISCRETES ? (count + 7) / 8 : 2 * count;
        start = isRead() ? new byte[] {(byte) bytes} : Arrays.copyOf(message, 4);
        length = isRead() ? bytes + 5 : 8;
    }

    boolean isRead() {
        return request[1] <= Modbus.READ_INPUT_REGISTERS;
    }

    private static byte[] checksum(byte[] bytes, int from, int to) {
        int[] crc = ModbusUtil.calculateCRC(Arrays.copyOfRange(bytes, from, to), 0, to - from);
        return new byte[] {(byte) crc[0], (byte) crc[1]};
    }

    /**
     * Takes further bytes.
     *
     * @param lineEchoes what reads have shown. The answer to a single write is the request again, so nothing else can tell.
     */
    void add(byte[] more, boolean lineEchoes) {
        received = ByteBuffer.allocate(received.length + more.length)
                .put(received)
                .put(more)
                .array();
        received = Arrays.copyOfRange(received, Math.max(0, received.length - MOST_BYTES), received.length);
        for (int at = 0; !echoed && (lineEchoes || isRead()) && at < received.length; at++) {
            if (holds(at, request)) {
                received = Arrays.copyOfRange(received, at + request.length, received.length);
                echoed = true;
            }
        }
    }

    private boolean holds(int at, byte[] part) {
        return at + part.length <= received.length
                && Arrays.equals(received, at, at + part.length, part, 0, part.length);
    }

    boolean wasEchoed() {
        return echoed;
    }

    /** Whether the bytes so far could pass for an answer, and may yet turn out to be the start of an echo. */
    boolean mayBeEcho() {
        return !echoed
                && IntStream.range(Math.max(0, received.length - request.length + 1), received.length - 4)
                        .anyMatch(at -> holds(at, Arrays.copyOf(request, received.length - at)));
    }

    /** Each whole frame that answers such a request, from any unit. */
    private Stream<byte[]> frames() {
        return IntStream.range(0, received.length - 4)
                .mapToObj(at -> {
                    int size = received[at + 1] == (byte) (request[1] | REFUSAL)
                            ? 5
                            : received[at + 1] == request[1] && holds(at + 2, start) ? length : 0;
                    return size > 0
                                    && at + size <= received.length
                                    && holds(at + size - 2, checksum(received, at, at + size - 2))
                            ? Arrays.copyOfRange(received, at, at + size)
                            : new byte[0];
                })
                .filter(frame -> frame.length > 0);
    }

    Optional<ModbusResponse> answer() throws IOException {
        Optional<byte[]> frame = frames().filter(one -> one[0] == request[0]).findFirst();
        if (frame.isEmpty()) {
            return Optional.empty();
        }
        ModbusResponse response = ModbusResponse.createModbusResponse(Byte.toUnsignedInt(frame.get()[1]));
        response.setHeadless();
        response.readFrom(new DataInputStream(new ByteArrayInputStream(frame.get())));
        return Optional.of(response);
    }

    /** What came in place of an answer, to follow "did not answer". */
    String instead() {
        return frames().findFirst()
                .map(frame -> ", but unit " + Byte.toUnsignedInt(frame[0]) + " did")
                .orElse(
                        IntStream.range(0, received.length).anyMatch(at -> received[at] != 0)
                                ? " with a whole frame"
                                : echoed ? "; only the echo of the request came back" : "");
    }
}
