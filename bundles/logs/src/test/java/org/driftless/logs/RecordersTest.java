package org.driftless.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What controls, gauges and MTConnect adapters write. */
class RecordersTest {
    private static final String TRACE =
            "<?xml version='1.0'?>%s<traceSession><traceData><dataFrame><dataSignal id='f1' description='%s'/>%s</dataFrame></traceData></traceSession>";

    @TempDir
    Path folder;

    private Log read(String text) throws IOException {
        return new LogFiles(folder).read(text.replace('~', '\n'));
    }

    @Test
    void theShopsFilesReadAsExpected() throws IOException {
        Path files = Needs.shared("data/shop-files");
        List<String> lines = Files.readAllLines(files.resolve("expected.tsv"));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t", -1);
            Log log = LogFiles.read(files.resolve(cells[0]));
            Column column = log.column(cells[3]);
            assertThat(log.rows()).as(line).isEqualTo(Integer.parseInt(cells[1]));
            assertThat(column.unit().symbol()).as(line).isEqualTo(cells[4]);
            assertThat(new double[] {
                        log.duration(),
                        column.statistics().getMin(),
                        column.statistics().getMax()
                    })
                    .as(line)
                    .containsExactly(
                            Stream.of(2, 5, 6)
                                    .mapToDouble(i -> Double.parseDouble(cells[i]))
                                    .toArray(),
                            within(1e-3));
        }
        assertThatThrownBy(() -> LogFiles.read(files.resolve("cover-sheet-wins.xlsx")))
                .hasMessageContaining("--period");
        assertThat(LogFiles.read(files.resolve("cover-sheet-wins.xlsx"), "period", "30s")
                        .column("Spindle")
                        .values())
                .hasSize(6);
    }

    @Test
    void conditionsMessagesSeriesAndAssetsOfShdrAreNoValues() throws IOException {
        Log log = read("* uuid: mill~2026-03-14T08:00:00.000000|avail|AVAILABLE|T|20|load|UNAVAILABLE~"
                + "2026-03-14T08:00:01|system|FAULT|17|1|HIGH|hot|logic|NORMAL||||~2026-03-14T08:00:02|message|1234|change the insert~"
                + "2026-03-14T08:00:03|current|3|100|1 2 3~2026-03-14T08:00:04|@ASSET@|5|CuttingTool|--multiline--A~<a>7</a>~--multiline--A~"
                + "2026-03-14T08:00:30@30.0|T|21|path|1 2 3|count|5:DAY~");
        assertThat(log.names()).containsExactly("T", "count");
        assertThat(log.time()).containsExactly(0, 30);
        assertThat(log.column("T").values()).containsExactly(20, 21);
    }

    @Test
    void aTableBetweenBarsIsNoShdr() throws IOException {
        assertThat(
                        read("2026-03-14T08:00:00|RUN|20|18|5~2026-03-14T08:00:30|RUN|21|19|6~2026-03-14T08:01:00|RUN|22|19|7~")
                                .columns())
                .hasSize(3);
    }

    @Test
    void aScopesCurvesMayHaveStepsAndCountsOfTheirOwn() throws IOException {
        Log log = read(
                "%TNCscopeNT data file~%[CURVE1]~%CHANNELTYPE=s actual~%AXISTYPE=X~%DIMENSION=mm~%COUNT=3~%CYCLETIME=1000000~%~"
                        + "%[CURVE2]~%CHANNELTYPE=Temp~%DIMENSION=°C~%COUNT=2~%CYCLETIME=2000000~%[DATA]~0; 1; 20;~1e6; 2; 22;~2e6; 3; 0;~");
        assertThat(log.column("s actual X").values()).containsExactly(1000, 2000, 3000);
        assertThat(log.column("Temp").values()).containsExactly(20, 21, 22);
    }

    @Test
    void aTraceHoldsWhatHasNotChangedAndKnowsNoValue() throws IOException {
        assertThat(read(Text.format(
                                TRACE,
                                "",
                                "T",
                                "<rec time='0' f1='9218868437227405312.000000'/><rec time='1' f1='20'/><rec time='2'/>"))
                        .column("T")
                        .values())
                .containsExactly(Double.NaN, 20, 20);
    }

    @Test
    void xmlResolvesNoEntityAndHasALimitOfDepth() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "sesame");
        assertThatThrownBy(() -> read(
                        Text.format(TRACE, "<!DOCTYPE a [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>", "T", "&e;")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("DOCTYPE");
        assertThatThrownBy(() -> read(Text.format(TRACE, "", "T", "<a>".repeat(100_000))))
                .hasMessageContaining("32 deep");
        assertThatThrownBy(() -> read("<?xml version='1.0'?><traceSession><rec"))
                .hasMessageContaining("not whole");
    }

    @Test
    void aHeaderOfAnotherWidthIsDoubted() throws IOException {
        Log log = read("time T Z n~degC mm rpm~0 20 0.001 600~30 21 0.002 600~60 22 0.003 600~"
                .replace("time T", "time(s) T"));
        assertThat(log.column("T").unit()).isEqualTo(Unit.NONE);
        assertThat(log.notes()).anyMatch(note -> note.contains("line 2 has 3 cells for the units, but rows have 4"));
        assertThat(read("time(s),T,U,V~0,20,1~30,21,2~").notes())
                .anyMatch(note -> note.contains("4 cells for the names"));
    }

    @Test
    void twoValuesForOneMomentAreSaid() throws IOException {
        assertThat(read("time(s),channel,value~0,T,20~0,U,1~30,T,21~30,T,25~30,U,2~")
                        .notes())
                .anyMatch(note -> note.contains("'T' has another value for the same moment"));
    }
}
