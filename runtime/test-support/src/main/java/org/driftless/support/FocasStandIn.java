package org.driftless.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** A library in C that stands in for FANUC's. Its control lives in a file that the test maps too. It is not the vendor's code. */
public final class FocasStandIn {
    /** The words at the start of the file, in the order of {@code struct control}. */
    public enum Word {
        TROUBLE,
        BROKEN_RULES,
        HANDLES,
        PMC_WRITES,
        WIDE_FIELDS,
        PROCESS
    }

    /** The values of {@link Word#TROUBLE}. */
    public static final int WELL = 0;

    public static final int LINK_DOWN = 1;
    public static final int SPIN = 2;
    public static final int ABORT = 3;

    // As in struct control.
    private static final int TOOLS = 32;
    private static final int TOOL_TYPES = 10;
    private static final int WORK_OFFSETS = 7;
    private static final int AXES = 3;
    private static final int TOOLS_AT = 24 + 1500;
    private static final int WORK_AT = TOOLS_AT + 4 * 2 * TOOLS * TOOL_TYPES;

    public final Path library;
    /** The R area, low byte first. */
    public final ByteBuffer relays;

    private final ByteBuffer control;

    public FocasStandIn(Path folder) throws IOException, InterruptedException {
        Path memory = Files.write(folder.resolve("control.bin"), new byte[16_384]);
        library = folder.resolve("libfwlib32.so");
        Path source = Needs.checkout().resolve("runtime/test-support/src/main/c/focas-stand-in.c");
        Needs.run(
                folder,
                Needs.program("gcc").toString(),
                "-shared",
                "-fPIC",
                "-Wall",
                "-Werror",
                "-DCONTROL_FILE=\"" + memory + "\"",
                "-o",
                library.toString(),
                source.toString());
        try (FileChannel file = FileChannel.open(memory, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            control = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size()).order(ByteOrder.LITTLE_ENDIAN);
        }
        relays = control.slice(24, 1500).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int get(Word word) {
        return control.getInt(place(word));
    }

    public void set(Word word, int value) {
        control.putInt(place(word), value);
    }

    /** One tool offset's values, by type. Paths and numbers count from 1. */
    public IntBuffer toolOffset(int path, int number) {
        return row(TOOLS_AT, (path - 1) * TOOLS + number - 1, TOOL_TYPES);
    }

    /** One work offset's values, with the first axis at 0. Number 0 is the external one, and 1 is G54. */
    public IntBuffer workOffset(int path, int number) {
        return row(WORK_AT, (path - 1) * WORK_OFFSETS + number, AXES);
    }

    private IntBuffer row(int table, int index, int width) {
        return control.slice(table + 4 * index * width, 4 * width)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
    }

    private static int place(Word word) {
        return 4 * List.of(Word.values()).indexOf(word);
    }

    /** Whether the process that loaded the library last is still there. */
    public boolean isLoaded() {
        return get(Word.PROCESS) != 0
                && ProcessHandle.of(get(Word.PROCESS))
                        .flatMap(process -> process.info().command())
                        .isPresent();
    }
}
