package org.driftless.tests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.driftless.api.Settings;
import org.driftless.files.Json;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A fault and a restart during a shift, as the console shows them in Chromium. */
class ConsoleShiftIT extends ModbusHome {
    private final int port = Needs.freePort();

    private Settings trend() throws IOException {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + "/api/trend").toURL().openStream()) {
            return Json.parse("trend", new String(in.readAllBytes(), UTF_8));
        }
    }

    @Test
    void aProblemsButtonCuresItByKeyboardAndThePlotsOutlastARestart() throws Exception {
        edit(machine + "console: {port: " + port + "}\n");
        try (Browser page = new Browser()) {
            startAndWarmUp();
            ConsoleApiIT.awaitListening(port);
            page.open("http://127.0.0.1:" + port + "/");
            show(28.5);
            awaitProblem("signal-jumped");
            page.await("#problems button", "Accept");
            page.find("#tabs [value=sensor-panel]").sendKeys(Keys.ENTER);
            page.await("#health", "jumped");
            page.photograph("console-fault");

            page.find("#token")
                    .sendKeys(Files.readString(home.path().resolve("state/console-token"))
                            .strip());
            page.find("#problems").sendKeys(Keys.TAB);
            show(28.6);
            page.await("#health", "28.6");
            assertThat(page.focused()).as("the focus, after a refresh").isEqualTo("Accept");
            page.press(Keys.ENTER);
            page.await("#wording", "Trust T as it reads now?");
            page.photograph("console-question");
            assertThat(page.focused()).isEqualTo("Cancel");
            page.press(Keys.TAB, Keys.ENTER);
            awaitActiveAt(-86);
            assertThat(page.errors()).isEmpty();
        }

        double stopped = (double) Instant.now().toEpochMilli() / 1e3;
        restart();
        awaitActiveAt(-86);
        ConsoleApiIT.awaitListening(port);
        // A row begins with the time, the temperature and the requested offset.
        assertThat((List<?>) trend().values().get("rows")).anySatisfy(row -> {
            double[] cells = Arrays.copyOf(
                    ((List<?>) row)
                            .stream()
                                    .mapToDouble(
                                            cell -> cell == null ? Double.NaN : Double.parseDouble(cell.toString()))
                                    .toArray(),
                    3);
            assertThat(cells[0]).isLessThan(stopped);
            assertThat(cells[1]).isBetween(20.0, 28.6);
            assertThat(cells[2]).isCloseTo(-10 * (cells[1] - 20), within(0.1));
        });
    }
}
