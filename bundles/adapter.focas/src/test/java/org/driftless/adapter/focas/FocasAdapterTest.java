package org.driftless.adapter.focas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Reading;
import org.driftless.files.Json;
import org.driftless.support.FocasStandIn;
import org.driftless.support.FocasStandIn.Word;
import org.driftless.testkit.AdapterConformance;
import org.driftless.testkit.Batches;
import org.driftless.testkit.Device;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Through real JNA and a real child process, against the stand-in library. */
class FocasAdapterTest extends AdapterConformance {
    @TempDir
    Path folder;

    private FocasStandIn control;
    private Adapter adapter;

    private Adapter adapter(Path library) {
        return new FocasAdapter(
                Settings.of("test", Map.of("host", "127.0.0.1", "library", library.toString())),
                folder.resolve("scratch with spaces"));
    }

    @Override
    protected Device start() throws Exception {
        control = new FocasStandIn(folder);
        control.relays.putShort(1498, (short) Device.SIGNAL_VALUE);
        adapter = adapter(control.library);
        return new StandIn(control, adapter, "pmc:R1498:i16", "pmc:R1500:i16", "pmc:R204:i16");
    }

    @Override
    protected boolean overwriteTarget(int value) {
        control.relays.putShort(204, (short) value);
        return true;
    }

    @Override
    protected Optional<String> overlappingAddress() {
        return Optional.of("pmc:R205.7");
    }

    private Link open(Batch batch) throws IOException {
        Link link = adapter.prepare(batch);
        link.open();
        return link;
    }

    @Test
    void readsEveryKindOfAddressAndFreesItsHandle() throws IOException {
        control.relays.putInt(100, -70_000).put(104, (byte) 0xF8);
        Map<String, Object> expected = Json.object(
                "pmc:R100:i32",
                -70_000.0,
                "pmc:R104:u8",
                248.0,
                "pmc:R104:i8",
                -8.0,
                "pmc:R104.3",
                1.0,
                "pmc:R104.2",
                0.0,
                "spindle-speed@2",
                450.0,
                "spindle-speed",
                12_000.0,
                "feed",
                2500.0,
                "feed:mm/min",
                59.06 * 25.4,
                "feed:mm/min@2",
                90.0,
                "diag:705:1",
                -7.0,
                "run",
                3.0,
                "mode",
                1.0,
                "emergency",
                0.0,
                "emergency@2",
                1.0,
                "position:X",
                -123.456,
                "position:Y2",
                50.8,
                "position:3",
                -45.0,
                "servo-load:Z",
                34.5,
                "spindle-load:2",
                7.0,
                "diag:308:2",
                132.0,
                "diag:4902:1",
                -1500.0);
        List.of(
                        "macro:500",
                        "diag:309:1",
                        "position:Q",
                        "feed@3",
                        "diag:77:1:i16",
                        "diag:705:1:i32",
                        "diag:308:1:i16",
                        "diag:4902:1:i16")
                .forEach(bad -> expected.put(bad, Double.NaN));
        try (Link link = open(Batches.of(List.copyOf(expected.keySet()), 0))) {
            assertThat(link.read()).<Object>extracting(Reading::value).containsExactlyElementsOf(expected.values());
            assertThat(control.get(Word.HANDLES)).isOne();
        }
        assertThat(control.get(Word.HANDLES)).isZero();
    }

    @Test
    void writesAMailboxInOneCallAndMacrosOnTheirPath() throws IOException {
        try (Link link = open(Batches.of(
                List.of("macro:510@2", "macro:510"),
                1500,
                "pmc:R202:i16",
                "pmc:R200:i16",
                "pmc:R204:i16",
                "macro:510@2"))) {
            assertThat(link.read().get(0).value())
                    .as("an empty variable that is a target")
                    .isZero();
            link.write(new double[] {7, 5, -300, -12.345});
            assertThat(link.read()).extracting(Reading::value).containsExactly(-12.345, Double.NaN);
        }
        assertThat(control.get(Word.PMC_WRITES)).isOne();
        assertThat(IntStream.of(200, 202, 204).map(control.relays::getShort)).containsExactly(5, 7, -300);
    }

    @Test
    void readsToolAndWorkOffsetsOnTheirPath() throws IOException {
        control.toolOffset(1, 3).put(0, -12).put(1, -250_400).put(2, 35);
        control.toolOffset(2, 3).put(0, 8);
        control.workOffset(1, 0).put(0, 70_000).put(2, -41);
        control.workOffset(2, 0).put(0, -5);
        control.workOffset(1, 1).put(1, 123_456);
        try (Link link = open(Batches.of(
                List.of(
                        "tool-offset:3:0",
                        "tool-offset:3:0@2",
                        "tool-offset:3:1",
                        "tool-offset:3:2",
                        "work-offset:1@2",
                        "work-offset:1",
                        "work-offset:2",
                        "work-offset:3"),
                0))) {
            assertThat(link.read())
                    .extracting(Reading::value)
                    .containsExactly(-12.0, 8.0, -250_400.0, 35.0, -5.0, 70_000.0, 0.0, -41.0);
        }
    }

    @Test
    void writesWholeAbsoluteOffsetsInsideTheLimitAndLeavesTheRest() throws IOException {
        control.toolOffset(1, 3).put(1, 500).put(2, 35);
        control.workOffset(1, 0).put(0, 11).put(1, 22).put(2, 33);
        String[] offsets = {"tool-offset:3:1", "tool-offset:4:2@2", "work-offset:2", "work-offset:3@2", "work-offset:1"
        };
        try (Link link = open(Batches.of(List.of(offsets), 80_000.7, offsets))) {
            assertThat(link.write(new double[] {-70_000.4, 12.6, -80_000.7, 41, Double.NaN}))
                    .extracting(Reading::value)
                    .containsExactly(-70_000.0, 13.0, -80_000.0, 41.0, Double.NaN);
            assertThat(link.read()).extracting(Reading::value).containsExactly(-70_000.0, 13.0, -80_000.0, 41.0, 11.0);
        }
        assertThat(values(control.toolOffset(1, 3))).containsExactly(0, -70_000, 35, 0, 0, 0, 0, 0, 0, 0);
        assertThat(values(control.toolOffset(2, 4))).containsExactly(0, 0, 13, 0, 0, 0, 0, 0, 0, 0);
        assertThat(values(control.toolOffset(1, 4))).containsOnly(0);
        assertThat(values(control.workOffset(1, 0))).containsExactly(11, -80_000, 33);
        assertThat(values(control.workOffset(2, 0))).containsExactly(0, 0, 41);
        assertThat(values(control.workOffset(1, 1))).as("G54").containsOnly(0);
    }

    private static int[] values(IntBuffer row) {
        return IntStream.range(0, row.limit()).map(row::get).toArray();
    }

    @Test
    void anOffsetThatTheControlRefusesSpoilsNoOther() throws IOException {
        String[] offsets = {
            "tool-offset:33:0",
            "tool-offset:3:30",
            "work-offset:4",
            "work-offset:1@3",
            "tool-offset:3:0",
            "work-offset:1"
        };
        try (Link link = open(Batches.of(List.of(offsets), 1500, offsets))) {
            assertThat(link.write(new double[] {1, 2, 3, 4, -1000, -6}))
                    .extracting(Reading::toString)
                    .zipSatisfy(
                            List.of("EW_NUMBER", "EW_ATTRIB", "EW_ATTRIB", "EW_PATH", "outside the range", "-6"),
                            (reading, reason) -> assertThat(reading).contains(reason));
            assertThat(link.read())
                    .extracting(Reading::value)
                    .containsExactly(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0.0, -6.0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tool-offset:3:0,1e9,nine digits",
        "work-offset:1,1e9,nine digits",
        "work-offset:1,0.15,less than one raw unit"
    })
    void refusesALimitThatAnOffsetCannotHold(String address, double limit, String message) {
        assertThatThrownBy(() -> adapter.prepare(Batches.of(List.of(), limit, address)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAbortInTheLibraryIsOnlyALostLink() throws IOException {
        try (Link link = open(Batches.of(List.of("feed"), 0))) {
            control.set(Word.TROUBLE, FocasStandIn.ABORT);
            assertThatThrownBy(link::read)
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("ended during cnc_actf, saying: double free");
        }
    }

    @Test
    void aLibraryWithWideFieldsOrForAnotherSystemIsRefused() throws IOException {
        control.set(Word.WIDE_FIELDS, 1);
        try (Link wide = adapter.prepare(Batches.of(List.of(), 0));
                Link foreign = adapter(Files.writeString(folder.resolve("other.so"), "MZ"))
                        .prepare(Batches.of(List.of(), 0))) {
            assertThatThrownBy(wide::open).isInstanceOf(InputException.class).hasMessageContaining("64-bit fields");
            assertThatThrownBy(foreign::open).isInstanceOf(InputException.class).hasMessageContaining("32-bit Java");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pmc:R0:i8,holds -128",
        "pmc:F0:i16,cannot be written",
        "pmc:K16:i16,cannot be written",
        "pmc:K910:i16,cannot be written",
        "pmc:Y1000:i16,cannot be written",
        "pmc:T9000:i16,cannot be written",
        "feed,cannot be written",
        "tool-offset:3:6,direction of the tool",
        "tool-offset:3,tool-offset:3:0",
        "tool-offset:0:0,not a valid address",
        "tool-offset:65539:0,not a valid address",
        "work-offset:0,not a valid address",
        "work-offset:X,work-offset:1",
        "pmc:R11:i16,overlaps"
    })
    void refusesTargetsThatCannotTakeTheOffset(String address, String message) {
        assertThatThrownBy(() -> adapter.prepare(Batches.of(List.of(), 1500, address, "pmc:R10:i16")))
                .hasMessageContaining(message);
    }

    @Test
    void theSystemsRelaysAreRefusedOnASmallPmc() {
        try (Link link = adapter.prepare(Batches.of(List.of(), 1500, "pmc:R9000:i16"))) {
            assertThatThrownBy(link::open).isInstanceOf(InputException.class).hasMessageContaining("for the system");
        }
    }

    @Test
    void locatesBytesAndVariablesHoweverTheyAreSpelt() {
        Function<String, Location> at =
                address -> adapter.locate(new Point(address, "test")).orElseThrow();
        assertThat(Stream.of("pmc:R9:i16", "pmc:R11.3", "pmc:R12:u8", "pmc:D10:i16")
                        .filter(other -> at.apply("pmc:R10:i16").overlaps(at.apply(other))))
                .containsExactly("pmc:R9:i16", "pmc:R11.3");
        assertThat(at.apply("macro:500")).isEqualTo(at.apply("macro:500@1")).isNotEqualTo(at.apply("macro:500@2"));
        assertThat(at.apply("tool-offset:3:2")).isEqualTo(at.apply("tool-offset:3:02@1"));
        assertThat(at.apply("work-offset:1")).isEqualTo(at.apply("work-offset:1@1"));
        assertThat(Stream.of(
                                "tool-offset:1:1",
                                "tool-offset:1:0",
                                "tool-offset:2:1",
                                "tool-offset:1:1@2",
                                "work-offset:1",
                                "work-offset:2",
                                "work-offset:1@2",
                                "macro:1")
                        .map(at))
                .doesNotHaveDuplicates();
    }

    private record StandIn(FocasStandIn control, Adapter adapter, String signal, String absent, String target)
            implements Device {
        @Override
        public double stored() {
            return control.relays.getShort(204);
        }

        @Override
        public boolean disconnect() {
            control.set(Word.TROUBLE, FocasStandIn.LINK_DOWN);
            return true;
        }

        @Override
        public boolean hang() {
            control.set(Word.TROUBLE, FocasStandIn.SPIN);
            return true;
        }

        @Override
        public void restore() {
            control.set(Word.TROUBLE, FocasStandIn.WELL);
        }

        @Override
        public int held() {
            return (int) ProcessHandle.current().children().count();
        }

        @Override
        public void close() {
            assertThat(control.get(Word.BROKEN_RULES))
                    .as("breaches of the library's rules")
                    .isZero();
        }
    }
}
