package org.driftless.station.gauge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.driftless.api.Text;
import org.driftless.api.VirtualClock;
import org.driftless.files.SafeFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsFolderTest {
    @TempDir
    Path home;

    private final VirtualClock clock = new VirtualClock(Instant.EPOCH);
    private final List<FileResult> taken = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private ResultsFolder folder;

    @BeforeEach
    void open() throws IOException {
        folder = new ResultsFolder(
                home,
                clock,
                (results, gauge, hash) -> {
                    taken.addAll(results);
                    log.add("gauge " + gauge);
                    return List.of();
                },
                (good, text) -> log.add(text));
        folder.poll();
    }

    private void drop(String name, String text) throws IOException {
        Files.writeString(
                home.resolve("results").resolve(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private void pass(int seconds) throws IOException {
        for (int i = 0; i < seconds; i++) {
            folder.poll();
            clock.advance(1);
        }
    }

    private List<String> values() {
        return taken.stream()
                .map(one -> one.names().get(0) + " " + Text.number(one.value()) + " "
                        + Text.number(one.part().orElse(0)) + " "
                        + one.measured()
                                .map(time -> LocalDateTime.ofInstant(time, ZoneId.systemDefault())
                                        .toString())
                                .orElse("-"))
                .toList();
    }

    @Test
    void qdasHasRowsWithAndWithoutKeys() throws IOException {
        drop("a.dfd", "K0100 2\r\nK2001 1\u000F2\r\nK2002/1 Bore\r\nK2002/2 Height\r\nK2142/0 mm\r\nK2142/2 um\r\n");
        drop(
                "a.dfx",
                "40,002\u00140\u001414.03.2026/08:00:30\u000F7\u0014255\r\nK0014/0 #57\r\nK0001/1 40.004\r\nK0001/2 9\r\nK0004/2 3/14/26/1:05pm\r\n");
        pass(4);
        assertThat(values())
                .containsExactly(
                        "Bore 40002 57 2026-03-14T08:00:30",
                        "Height NaN 57 -",
                        "Bore 40004 0 2026-03-14T08:00:30",
                        "Height 9 0 2026-03-14T13:05");
        assertThat(home.resolve("results/a.dfd")).exists();
        assertThat(home.resolve("results/a.dfx")).doesNotExist();
    }

    @Test
    void calypsosHeaderGivesTheTimeAndAFolderTheGauge() throws IOException {
        Files.createDirectory(home.resolve("results/room"));
        drop("room/p_hdr.txt", "planid\tdate\ttime\tpartnb\nring\t2026-03-14\t09:10:11\t12\n");
        drop("room/p_chr.txt", "planid\tpartnb\tid\tactual\tnominal\nring\t12\tOD\t40.0031\t40\nEND");
        pass(4);
        assertThat(values()).containsExactly("OD 40003.1 12 2026-03-14T09:10:11");
        assertThat(log).contains("gauge room");
        assertThat(home.resolve("results/room")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sep=;\n", "Shaft, final check\n\n", "Plan;shaft\nOperator;night shift\n"})
    void linesAboveTheHeaderAreLeftOut(String above) throws IOException {
        drop("a.csv", above + "part;time;OD (mm)\n3;2026/03/14 09:10;40,005\n4;14 Mar 2026 09:12;40,001\n");
        pass(4);

        assertThat(values()).containsExactly("OD 40005 3 2026-03-14T09:10", "OD 40001 4 2026-03-14T09:12");
    }

    @Test
    void aFileIsReadOnlyOnceItIsWhole() throws IOException {
        drop("a.csv", "\uFEFFpart;OD [mm];ID (um)\n3;40,0");
        pass(30);
        assertThat(taken).isEmpty();
        drop("a.csv", "05;25010\n");
        pass(30);
        assertThat(values()).containsExactly("OD 40005 3 -", "ID 25010 3 -");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
a.csv  | part,OD~3,40,005~   | a.csv:2: it has more cells
a.csv  | time,OD~noon,40~    | 'noon' is no date
a.csv  | OD~40.0             | its last line has no end
a.csv  | OD~                 | it has 0 values
a.dfx  | 40.002~             | needs its .dfd
a.pdf  | text~               | no gauge's file
""")
    void aBadFileIsSetAsideWithItsReason(String name, String text, String reason) throws IOException {
        drop(name, text.replace('~', '\n'));
        pass(70);
        assertThat(taken).isEmpty();
        assertThat(log).singleElement().asString().contains(reason);
        assertThat(SafeFiles.list(home.resolve("results/rejected")))
                .hasSize(2)
                .anySatisfy(file -> assertThat(file).content().contains(reason));
    }
}
