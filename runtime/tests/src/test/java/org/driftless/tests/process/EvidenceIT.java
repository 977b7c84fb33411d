package org.driftless.tests.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.history.History;
import org.driftless.history.Rows;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day and a half of a home's past, as the report and the console show it. Its clock began in 1970. */
class EvidenceIT extends ModbusHome {
    private static final String SPAN = " --from 1970-01-01T00:00Z --to 1970-01-02T06:00Z";

    @TempDir
    static Path shared;

    /** Restores the past as the home {@code past}. It is played only once. */
    private void live() throws IOException {
        synchronized (EvidenceIT.class) {
            if (!Files.exists(shared.resolve("past.zip"))) {
                play();
                Files.move(folder.resolve("past.zip"), shared.resolve("past.zip"));
            }
        }
        driftless.run("init past --from", shared.resolve("past.zip"));
    }

    /** It warms by 2 K in every 6 h, and drifts as its model says. Every probe is good but one. */
    private void play() throws IOException {
        edit(machine.replace("100ms", "5s").replace("300ms", "5s") + "name: mill-7\n");
        StringBuilder log = new StringBuilder("time(s),T(degC),Z(um)\n");
        for (int time = 0; time <= 30 * 3600; time += 60) {
            double rise = 1 - Math.cos(time * Math.PI / 21_600);
            log.append(Text.format("%d,%.3f,%.2f\n", time, 20 + rise, 10 * rise));
        }
        Files.writeString(folder.resolve("log.csv"), log);
        Files.writeString(folder.resolve("s.yaml"), """
                log: log.csv
                measure: {Z: {every: 2h}}
                events:
                  - {at: 3h, for: 50s, fault: pc-off}
                  - {at: 290min, run: mode hold}
                  - {at: 295min, for: 5min, signal: T, fault: open}
                  - {at: 310min, run: mode active}
                  - {at: 430min, for: 20min, signal: T, fault: open}
                  - {at: 9h, run: probe Z=45um}
                  - {at: 541min, run: probe Z=0um}
                  - {at: 12h, for: 13h, fault: pc-off}
                  - {at: 27h, run: mode shadow}
                  - {at: 1630min, for: 5min, signal: T, fault: open}
                  - {at: 28h, run: mode active}
                  - {at: 30h, run: backup -o past.zip}
                """);
        driftless.run("test home s.yaml");
    }

    private List<String> timeline(String span) throws IOException {
        return driftless.run("log past --timeline" + span).lines().skip(1).toList();
    }

    @Test
    void theTimelineHasEveryStopAndEachTrueCause() throws IOException {
        live();
        List<List<String>> spans =
                timeline(SPAN).stream().map(line -> List.of(line.split(",", 5))).toList();
        IntStream.range(1, spans.size())
                .forEach(i -> assertThat(spans.get(i).get(0))
                        .isEqualTo(spans.get(i - 1).get(1)));
        assertThat(spans)
                .filteredOn(span -> span.get(2).equals("stopped"))
                .extracting(
                        span -> Duration.between(OffsetDateTime.parse(span.get(0)), OffsetDateTime.parse(span.get(1)))
                                .toSeconds())
                .satisfiesExactly(
                        brief -> assertThat(brief).isBetween(50L, 65L),
                        night -> assertThat(night).isBetween(46_800L, 46_815L));
        assertThat(timeline(" --from 1970-01-01T04:40Z --to 1970-01-01T05:20Z"))
                .hasSize(3)
                .element(1)
                .asString()
                .endsWith(",hold,,the operator held the offsets");
        assertThat(timeline(" --from 1970-01-01T07:00Z --to 1970-01-01T08:00Z"))
                .hasSize(3)
                .element(1)
                .asString()
                .contains("signal-out-of-range", "signal T: ")
                .doesNotContain("starting");
        assertThat(timeline(" --from 1970-01-02T03:05Z --to 1970-01-02T03:55Z"))
                .singleElement()
                .asString()
                .contains("the mode was shadow")
                .doesNotContain("signal");
        Driftless.Result stopped = driftless.attempt(
                "log past --from 1970-01-01T14:00Z --to 1970-01-01T22:00Z --report r.html --tolerance 8um");
        assertThat(stopped.err()).contains("FAIL", "stopped for 100 %");
        assertThat(folder.resolve("r.html")).content().contains("Driftless was not running");
        assertThat(driftless
                        .attempt("log past --from 1970-01-02T02:00Z --tolerance 8um")
                        .err())
                .as("up to now")
                .contains("PASS", "stopped for 99.9 %");
    }

    @Test
    void noDamageTurnsAFailIntoAPass() throws IOException {
        live();
        assertThat(driftless.attempt("log past --tolerance 50um" + SPAN).err()).startsWith("PASS");
        assertThat(driftless.attempt("log past --tolerance 8um" + SPAN).err())
                .startsWith("FAIL")
                .doesNotContain("damaged");
        Map<Path, byte[]> whole = new TreeMap<>();
        for (Path file : Stream.concat(
                        SafeFiles.list(folder.resolve("past/state/history")).stream(),
                        Stream.of(folder.resolve("past/state/probes.log")))
                .toList()) {
            whole.put(file, Files.readAllBytes(file));
        }
        Random random = new Random(1);
        for (int trial = 0; trial < (Boolean.getBoolean("long") ? 600 : 40); trial++) {
            List<String> done = new ArrayList<>();
            for (Map.Entry<Path, byte[]> file : whole.entrySet()) {
                byte[] bytes = file.getValue().clone();
                int at = random.nextInt(bytes.length);
                int harm = random.nextInt(8);
                bytes[at] ^= (byte) (harm == 0 ? 1 << random.nextInt(8) : 0);
                // A cut between two lines leaves no trace in the file.
                int end = harm == 1
                        ? at
                        : harm == 2 ? new String(bytes, ISO_8859_1).lastIndexOf('\n', at) + 1 : bytes.length;
                Files.write(file.getKey(), Arrays.copyOf(bytes, end));
                if (harm == 3) {
                    Files.delete(file.getKey());
                }
                done.add(file.getKey().getFileName() + ": harm " + harm + " at " + at);
            }
            Driftless.Result result = driftless.attempt("log past --timeline --tolerance 8um" + SPAN);
            assertThat(result.status()).as("%s: %s", done, result.err()).isEqualTo(1);
            assertThat(result.err()).doesNotContain("PASS", "Exception");
        }
        for (Path lost :
                List.of(folder.resolve("past/state/history/1970-01-01.bin"), folder.resolve("past/state/probes.log"))) {
            for (Map.Entry<Path, byte[]> file : whole.entrySet()) {
                Files.write(file.getKey(), file.getValue());
            }
            Files.delete(lost);
            Driftless.Result result = driftless.attempt("log past --timeline --tolerance 50um" + SPAN);
            assertThat(result.err()).as("without %s", lost).contains("FAIL: the record is damaged");
            assertThat(result.out()).contains(",damaged,");
        }
    }

    @Test
    void aShiftsReportWithAStopInItPrints() throws Exception {
        try (Browser page = new Browser()) {
            live();
            driftless.attempt(
                    "log past --from 1970-01-01T02:00Z --to 1970-01-01T14:00Z --report r.html --tolerance 50um");
            page.open(folder.resolve("r.html").toUri().toString());
            page.await(".verdict", "PASS");
            page.await("table", "stopped for 2.0 h");
            page.print("shift");
            assertThat(page.find("body").getText()).doesNotContain("throughout", "lesson", "kept", "[signal", "{");
            assertThat(
                            page.evaluate(
                                    "[...document.querySelectorAll('body > table')].every(table => getComputedStyle(table.tHead).display === 'table-header-group')"))
                    .isEqualTo(true);
            assertThat(page.errors()).isEmpty();
        }
    }

    /** Moves the first day's rows to yesterday, in this computer's zone. */
    private LocalDate makeItYesterday() throws IOException {
        LocalDate yesterday = LocalDate.now(ZoneId.systemDefault()).minusDays(1);
        long shift = yesterday.atStartOfDay(ZoneId.systemDefault()).toInstant().toEpochMilli();
        Rows rows = Rows.join(new History(folder.resolve("past"))
                .stored(Instant.EPOCH, Instant.ofEpochSecond(86_400), note -> {})
                .toList());
        new History(home.path())
                .store(new Rows(
                        Arrays.stream(rows.millis())
                                .map(millis -> millis + shift)
                                .toArray(),
                        rows.numbers(),
                        rows.texts()));
        return yesterday;
    }

    @Test
    void theConsoleSaysWhyYesterdayWasNotActiveAndWhatItRead() throws Exception {
        try (Browser page = new Browser()) {
            live();
            LocalDate yesterday = makeItYesterday();
            int port = Needs.freePort();
            edit(machine + "console: {port: " + port + "}\n");
            startAndWarmUp();
            ConsoleApiIT.awaitListening(port);
            page.open("http://127.0.0.1:" + port + "/");

            page.await("#readout", "Touch");
            page.find("#span [value=day]").click();
            page.typeDay(yesterday);
            page.await("#readout", "Touch");
            page.find("#tabs [value=history-panel]").click();
            page.await("#spans", "the operator held the offsets");
            page.touch("#strip", 7.3 / 24);
            page.await("#readout", "the offsets held · signal T:");
            page.photograph("console-yesterday-cause");
            page.touch("#offsets .u-over", 6.0 / 24);
            page.await("#readout", "Z applied -20.0");
            page.await("#readout", "T 22.00 °C");
            page.find("#zoom-in").click();
            page.await("#span", "Zoomed");
            page.touch("#strip", (7.3 - 3) / 6);
            page.await("#readout", "signal T:");
            page.touch("#offsets .u-over", 0.5);
            page.await("#readout", "Z applied -20.0");
            page.photograph("console-yesterday-figure");
            page.find("#span [value=day]").click();
            page.typeDay(yesterday.minusDays(30));
            page.await("#readout", "Nothing is stored");
            assertThat(page.errors()).isEmpty();
        }
    }
}
