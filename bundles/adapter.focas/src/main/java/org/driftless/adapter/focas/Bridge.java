package org.driftless.adapter.focas;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * The child process. It makes the calls that it is sent, all on one thread, since a handle belongs to the thread that
 * got it. It is one class that needs only JNA.
 *
 * <p>A request is a function's name, a count, and that many arguments: a length of -1 and an int, or a length and bytes.
 * The answer is {@link #MARK}, the return code, and the byte arguments as the library left them.
 */
public final class Bridge {
    /** The library may print, so each answer starts with bytes that no text holds. */
    static final long MARK = 0x00F0_CA5A_01FE_02FDL;

    static final int NO_SUCH_FUNCTION = 1;

    private static final int FAREWELL_MILLIS = 1200;

    private Bridge() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
        BlockingQueue<List<Object>> requests = new LinkedBlockingQueue<>();
        new Thread(() -> listen(requests)).start();
        NativeLibrary library = load(args[0], out);
        int handle = -1;
        for (List<Object> request = requests.take(); !request.isEmpty(); request = requests.take()) {
            Object[] arguments = request.stream().skip(1).toArray();
            short code = call(library, (String) request.get(0), arguments);
            if (code == 0 && request.get(0).equals("cnc_allclibhndl3")) {
                handle = Short.toUnsignedInt(ByteBuffer.wrap((byte[]) arguments[3])
                        .order(ByteOrder.nativeOrder())
                        .getShort());
            }
            out.writeLong(MARK);
            out.writeShort(code);
            for (Object argument : arguments) {
                out.write(argument instanceof byte[] bytes ? bytes : new byte[0]);
            }
            out.flush();
        }
        if (handle >= 0) {
            call(library, "cnc_freelibhndl", handle);
        }
        call(library, "cnc_exitprocess");
        Runtime.getRuntime().halt(0);
    }

    private static NativeLibrary load(String file, DataOutputStream out) throws IOException {
        // If JNA itself cannot load, the process ends here, and the library is not blamed.
        Native.setLastError(0);
        out.writeLong(MARK);
        try {
            NativeLibrary library = NativeLibrary.getInstance(file);
            out.writeUTF("");
            out.flush();
            return library;
        } catch (LinkageError e) {
            out.writeUTF(
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse(e.toString()));
            out.flush();
            Runtime.getRuntime().halt(1);
            throw e;
        }
    }

    private static short call(NativeLibrary library, String name, Object... arguments) {
        try {
            int convention =
                    Platform.isWindows() && !Platform.is64Bit() ? Function.ALT_CONVENTION : Function.C_CONVENTION;
            return (Short) library.getFunction(name, convention).invoke(Short.class, arguments);
        } catch (UnsatisfiedLinkError absent) {
            return NO_SUCH_FUNCTION;
        }
    }

    // The input ends when the parent closes it or dies. This thread then ends the process, even if the library spins.
    private static void listen(BlockingQueue<List<Object>> requests) {
        try (DataInputStream in = new DataInputStream(System.in)) {
            while (true) {
                List<Object> request = new ArrayList<>(List.of(in.readUTF()));
                for (int left = in.readInt(); left > 0; left--) {
                    int length = in.readInt();
                    request.add(length < 0 ? (Object) in.readInt() : in.readNBytes(length));
                }
                requests.add(request);
            }
        } catch (IOException ended) {
            requests.add(List.of());
            long end = System.nanoTime() + FAREWELL_MILLIS * 1_000_000L;
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            Runtime.getRuntime().halt(1);
        }
    }
}
