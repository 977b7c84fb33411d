package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Instant;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A gauge's results through registers, files and the console, in the real process. */
class GaugeIT extends ModbusHome {
    private static final int COUNT = 2 * 30;
    private static final int RESULT = 2 * 31;
    private static final int COUNTER = 2 * 32;

    private void awaitSum(double micrometres) throws Exception {
        Eventually.get(
                () -> (plc.holding.getShort(MAILBOX) + plc.holding.getShort(APPLIED)) / 10.0,
                sum -> Math.abs(sum - micrometres) < 1);
    }

    /** The history has at most a row a second, so what happened in the second before a part's end may not be in it. */
    private void finishPart(int number) throws Exception {
        Instant began = Instant.parse(home.await(now -> true).text("time"));
        home.await(now -> Instant.parse(now.text("time")).isAfter(began.plusSeconds(2)));
        plc.holding.putShort(COUNT, (short) number);
        home.await(now -> now.section("tools").section("T3").number("parts", -1) == number);
    }

    @Test
    void aWiredGaugeADroppedFileAndThePageAllReachTheTool() throws Exception {
        int port = Needs.freePort();
        edit(machine.replace(
                        "offsets:",
                        "offsets:\n  T3: {to: plc, address: 'holding:12:i16', scale: 0.1um, limit: 50um, rate: 20um/s, tool: {parts: count}}")
                + """
  count: {from: plc, address: 'holding:30:u16'}
console: {port: %d}
sizes: {L: {offsets: [Z, T3], nominal: 20mm, tolerance: [-10um, 10um], characteristic: Length}}
probes: {L: {from: plc, address: 'holding:31:u16', counter: 'holding:32:u16', scale: 1um}}
""".formatted(port));
        try (Browser page = new Browser()) {
            startAndWarmUp();
            finishPart(1);
            finishPart(2);
            plc.holding.putShort(RESULT, (short) 20_012).putShort(COUNTER, (short) 1);
            awaitSum(-32);

            // The first part was cut with no correction, and says the same.
            Files.writeString(home.path().resolve("results/a.csv"), "part,Length,Width\n1,20.0121,7\n");
            Files.writeString(home.path().resolve("results/b.csv"), "part,Width\n1,7\n");
            home.await(now -> now.text("refused", "").contains("unknown characteristic"));
            Eventually.get(
                    () -> driftless.run("history home"), said -> said.contains("a.csv: 1 of 2 values are taken"));
            awaitSum(-32);

            ConsoleApiIT.awaitListening(port);
            page.open("http://127.0.0.1:" + port + "/");
            page.find("#token")
                    .sendKeys(Files.readString(home.path().resolve("state/console-token"))
                            .strip());
            page.await("#tabs", "Parts");
            page.find("#parts-tab").click();
            finishPart(3);
            page.find("#measured").sendKeys("20,001", Keys.ENTER);
            page.answer("L of the part that was cut just now measures 20.001 mm?", true);
            page.await("#answer", "+1.0 um from the nominal");
            page.find("#tools button").click();
            page.answer("Does T3 have a new insert?", true);
            home.await(now -> now.section("tools").section("T3").number("edge") == 2);
            page.await("#sizes", "1.0");
            page.photograph("console-parts");
            assertThat(page.count("#parts canvas")).isEqualTo(1);
            assertThat(page.smallestControl()).isGreaterThanOrEqualTo(44);
            assertThat(page.measure("scrollWidth")).isEqualTo(1024);
            assertThat(page.errors()).isEmpty();
        }
        assertThat(driftless.attempt("log home --tolerance 10um").err()).contains("FAIL", "from 3 measurements");
    }
}
