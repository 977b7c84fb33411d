package org.driftless.lib.modbus;

import java.io.IOException;

/** The bytes of an RTU line, whatever carries them. One thread at a time uses it. */
interface Wire {
    void write(byte[] frame) throws IOException;

    /** What has arrived, without waiting. */
    byte[] read() throws IOException;

    void close();
}
