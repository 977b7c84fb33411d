package org.driftless.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
    private static final Instant START = Instant.parse("2026-03-17T23:00:00Z");
    private static final Key T = new Key(Key.Kind.SIGNAL, "T", "degC");
    private static final Key LOAD = new Key(Key.Kind.SIGNAL, "load", "W");

    @TempDir
    Path home;

    private final List<String> notes = new ArrayList<>();

    private void write(History history, int from, int to, Key key) throws IOException {
        for (int row = from; row < to; row++) {
            history.add(
                    Rows.of(
                            START.plusSeconds(10L * row),
                            Map.of(
                                    key,
                                    row % 7 == 0 ? Double.NaN : 20 + row / 100.0,
                                    Key.STATE,
                                    row < 100 ? "shadow" : "active")),
                    1e9);
        }
    }

    private Rows all() {
        return Rows.join(
                new History(home).read(Instant.MIN, Instant.MAX, notes::add).toList());
    }

    @Test
    void everyRowOutlastsAKillAMidnightAndAnotherMachineFile() throws IOException {
        write(new History(home), 0, 400, T);
        write(new History(home), 400, 500, LOAD);
        Rows rows = all();
        assertThat(rows.size()).isEqualTo(500);
        assertThat(rows.time(499)).isEqualTo("2026-03-18T00:23:10Z");
        assertThat(rows.numbers(T)[398]).isEqualTo(23.98);
        assertThat(new double[] {rows.numbers(T)[14], rows.numbers(T)[401], rows.numbers(LOAD)[1]})
                .containsOnly(Double.NaN);
        assertThat(rows.numbers(LOAD)[499]).isEqualTo(24.99);
        assertThat(rows.texts(Key.STATE)).startsWith("shadow").endsWith("active");
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 9, 40})
    void aDamagedBlockCostsOnlyItself(int at) throws IOException {
        write(new History(home), 0, 300, T);
        Path day = home.resolve("state/history/2026-03-17.bin");
        byte[] bytes = Files.readAllBytes(day);
        bytes[at] ^= 0x55;
        Files.write(day, bytes);
        Files.write(day.resolveSibling("newest.bin"), new byte[] {0x44, 0x4C, 0x48, 1, 0}, StandardOpenOption.APPEND);
        assertThat(all().size()).isEqualTo(210);
        assertThat(notes).singleElement().asString().contains("2026-03-17.bin", "damaged");
    }

    @Test
    void rowsWaitWhileTheDiskCannotBeWritten() throws IOException {
        History history = new History(home);
        Path obstacle = Files.createFile(home.resolve("state"));
        for (int row = 0; row < 100; row++) {
            int next = row;
            assertThatThrownBy(() -> write(history, next, next + 1, T)).isInstanceOf(IOException.class);
        }
        Files.delete(obstacle);
        write(history, 100, 101, T);
        assertThat(all().millis()).hasSize(101).isSorted();
    }

    @Test
    void aClockThatIsSetBackLosesNothing() throws IOException {
        History history = new History(home);
        write(history, 200, 300, T);
        write(history, 0, 100, T);
        assertThat(all().millis()).hasSize(200).isSorted();
    }

    @Test
    void theOldestDaysGoBeyondAYearOrASize() throws IOException {
        History history = new History(home);
        history.store(Rows.join(IntStream.range(0, 400)
                .mapToObj(day -> Rows.of(START.minusSeconds(86_400L * day), Map.of(T, 20.0)))
                .toList()));
        write(history, 1, 2, T);
        assertThat(history.days()).hasSize(367);
        new History(home).add(Rows.of(START, Map.of(T, 1.0)), 1000);
        assertThat(history.days()).hasSizeBetween(5, 30).endsWith(START.getEpochSecond() / 86_400);
    }

    @ParameterizedTest
    @CsvSource({
        "40min ago, 2026-03-17T22:20:00Z",
        "'1,5h ago', 2026-03-17T21:30:00Z",
        "2026-03-17T14:30+02:00, 2026-03-17T12:30:00Z",
        "2026-03-17 14:30:05Z, 2026-03-17T14:30:05Z"
    })
    void readsTimes(String text, String time) {
        assertThat(Times.parse(text, START, "--at")).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(doubles = {9.9e37, -3.4e38, 65_535})
    void aWildValueCostsNoOtherItsPrecision(double wild) throws IOException {
        History history = new History(home);
        history.store(Rows.join(IntStream.range(0, 9)
                .mapToObj(row -> Rows.of(
                        START.plusSeconds(row), Map.of(T, row > 1 ? wild : 21.37, LOAD, row > 1 ? wild : 12.34)))
                .toList()));
        assertThat(all().numbers(T)).startsWith(21.37, 21.37, wild);
        assertThat(all().numbers(LOAD)).startsWith(12.34, 12.34, wild);
    }

    @Test
    void theDayThatIsBeingWrittenStaysThoughTheClockIsYearsBack() throws IOException {
        History history = new History(home);
        history.store(Rows.join(IntStream.range(400, 800)
                .mapToObj(day -> Rows.of(START.plusSeconds(86_400L * day), Map.of(T, 20.0)))
                .toList()));
        write(history, 0, 300, T);
        assertThat(Rows.join(history.read(START, START.plusSeconds(3000), notes::add)
                                .toList())
                        .size())
                .isEqualTo(300);
    }

    /** These rows are as an earlier release wrote them, with no word of the row before. */
    @Test
    void silenceIsAStopUnlessItsFileIsDamaged() throws IOException {
        History history = new History(home);
        write(history, 100, 200, T);
        write(history, 205, 300, T);
        Supplier<Timeline> timeline = () -> Timeline.of(history, START.plusSeconds(1000), START.plusSeconds(2990));
        assertThat(timeline.get().spans())
                .extracting(Span::state)
                .containsExactly(Span.State.ACTIVE, Span.State.STOPPED, Span.State.ACTIVE);
        Files.write(home.resolve("state/history/2026-03-17.bin"), new byte[9], StandardOpenOption.APPEND);
        assertThat(timeline.get().spans())
                .extracting(Span::state)
                .containsExactly(Span.State.ACTIVE, Span.State.DAMAGED, Span.State.ACTIVE);
        assertThat(timeline.get().damage()).first().asString().startsWith("history/2026-03-17.bin: ");
    }
}
