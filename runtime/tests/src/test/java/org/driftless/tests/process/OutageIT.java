package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.util.List;
import org.driftless.files.SafeFiles;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A controller that stops, and a computer that dies, during a shift. */
class OutageIT extends ModbusHome {
    private final int port = Needs.freePort();

    @Test
    void aNewComputerGoesOnFromABackupWithNoJump() throws Exception {
        edit(machine + "console: {port: " + port + "}\n");
        startAndWarmUp();
        ConsoleApiIT.awaitListening(port);
        driftless.run("probe home Z=4um");
        driftless.run("probe home Z=4um");
        double corrected = Home.offset(awaitActiveNear(-24), "requested_um");
        assertThat(driftless.run("backup home -o home.zip")).contains("left out", "state/console-token");
        run.close();
        SafeFiles.deleteTree(home.path());
        plc.writes.clear();
        driftless.run("init home --from home.zip");
        assertThat(home.path().resolve("state/console-token")).doesNotExist();
        run = driftless.start("run home");
        awaitActiveNear(-24);
        assertThat(Eventually.get(() -> List.copyOf(plc.writes), writes -> !writes.isEmpty()))
                .allSatisfy(write -> assertThat(write.registers().getShort(MAILBOX))
                        .isCloseTo((short) Math.round(10 * corrected), within((short) 1)));
    }

    @Test
    void thePageShowsAnOutageAndTakesADecimalComma() throws Exception {
        edit(machine + "console: {port: " + port + "}\n");
        try (Browser page = new Browser()) {
            startAndWarmUp();
            ConsoleApiIT.awaitListening(port);
            page.open("http://127.0.0.1:" + port + "/");
            page.await("#axes", "-20.0");
            page.find("#token")
                    .sendKeys(Files.readString(home.path().resolve("state/console-token"))
                            .strip());
            page.find("#left").sendKeys("2,5", Keys.ENTER);
            page.answer("2.5 µm", true);
            page.await("#axes", "-22.5");
            assertThat(page.find("#left").getDomProperty("value")).isEmpty();
            plc.refusal = 4;
            awaitProblem("offset-unreadable");
            page.await("#axes tr:nth-child(2) td:nth-child(3)", "–");
            plc.refusal = 0;
            page.await("#axes", "-22.5");
            page.find("#span [value=day]").click();
            page.find("#tabs [value=history-panel]").click();
            page.await("#history", "console at");
            page.photograph("console-day");
            assertThat(page.errors()).isEmpty();
            run.close();
            page.await("#problems", "s old");
            assertThat(page.count("body.stale")).isEqualTo(1);
            run = driftless.start("run home");
            page.await("#state", "Compensating");
            assertThat(page.count("body.stale")).isZero();
        }
    }
}
