package org.driftless.adapter.s7;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Whether a CPU runs its program, from list 0x0424 of its system status. In STOP it still answers, with its last values. */
enum CpuState {
    RUN,
    STOP,
    /** It has no such list. */
    UNKNOWN;

    /** Where an answer has its error code, its return code, and the state in the lower four bits. */
    private static final int ERROR = 27;

    private static final int RETURN_CODE = 29;
    private static final int STATE = 44;

    /** The headers, the function "read a status list", and the list's number. */
    static byte[] request() {
        return HexFormat.of()
                .parseHex("0300002102f080" + "32070000000000080008" + "0001120411440100" + "ff09000404240000");
    }

    static CpuState of(byte[] answer) {
        if (answer.length <= STATE
                || ByteBuffer.wrap(answer).getShort(ERROR) != 0
                || answer[RETURN_CODE] != (byte) 0xFF) {
            return UNKNOWN;
        }
        return switch (answer[STATE] & 0x0F) {
            case 0 -> UNKNOWN;
            // Alone, or as one of a redundant pair.
            case 8, 9 -> RUN;
            default -> STOP;
        };
    }
}
