package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.testkit.Bench;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Commissioning from the console, in Chromium. */
@Order(2)
class ConsolePageIT {
    private static final String MARKUP = "<img src=x>";

    @TempDir
    Path folder;

    private final int port = Needs.freePort();

    private void open(Browser page, Home home) throws Exception {
        ConsoleApiIT.awaitListening(port);
        page.open("http://127.0.0.1:" + port + "/");
        page.find("#token")
                .sendKeys(Files.readString(home.path().resolve("state/console-token"))
                        .strip());
    }

    private Path model(String version) throws IOException {
        return Bundles.model(folder, "mill", version, Deployables.lagModel("T_sp", 1, -3));
    }

    @Test
    void aTechnicianCommissionsAndUpdates() throws Exception {
        Home home = Home.make(folder, "name: " + MARKUP + "\nconsole: {port: " + port + "}\n" + Bench.SIMULATOR);
        try (Driftless.Running run = Driftless.in(folder).start("run home");
                Browser page = new Browser()) {
            open(page, home);
            page.await("#state", "Not compensating");
            page.await("#problems button", "Upload model");
            page.await("#machine", MARKUP);
            assertThat(page.count("img")).isZero();
            assertThat(page.errors()).as(run.err()).isEmpty();

            page.find("#tabs [value=bundle-panel]").click();
            for (String version : List.of("1", "2")) {
                page.find("#bundle").sendKeys(model(version).toString());
                page.answer("Deploy mill-" + version + ".jar?", true);
                page.await("#answer", "mill-" + version + ".jar is deployed");
                page.await("#machine", "mill " + version);
            }
            page.photograph("console-bundles");
            page.find("#rollback").click();
            page.await("#wording", "Go back from mill 2");
            Driftless.in(folder).run("deploy home", model("3"));
            page.await("#machine", "mill 3");
            page.answer("Go back", true);
            page.await("#answer", "it was mill 2, and is mill 3. Nothing was done");
            assertThat(Driftless.in(folder).attempt("rollback home mill@2").err())
                    .contains("the newest is mill 3");
            Driftless.in(folder).run("rollback home mill@3");
            page.await("#machine", "mill 2");
            page.find("#rollback").click();
            page.answer("Go back from mill 2", true);
            home.awaitModel("1");
            page.await("#answer", "Then: model mill 1 has taken over");

            page.find("#tabs [value=offset-panel]").click();
            page.await("#axes", "spindle");
            assertThat(page.smallestControl()).as("pixels for a finger").isGreaterThanOrEqualTo(44);
            assertThat(page.measure("scrollWidth")).isEqualTo(1024);
            assertThat(page.measure("scrollHeight")).isEqualTo(768);
            page.find("#factor").clear();
            page.find("#factor").sendKeys("1.2", Keys.ENTER);
            page.answer("Trim Z.spindle to 1.2 times", true);
            home.await(now -> now.section("gains").number("Z.spindle") == 1.2);
            page.find("#left").sendKeys("3um", Keys.ENTER);
            page.answer("Z has an error of 3 µm left?", true);
            page.await("#answer", "3.0 um were left");
            page.await("#axes", "probes");
            assertThat(page.find("#datum").isDisplayed())
                    .as("no probe is connected")
                    .isFalse();
            page.find("#forget").click();
            page.answer("Forget", true);
            page.await("#answer", "is forgotten");

            page.find("#modes [value=hold]").click();
            page.await("#problems", "The mode is hold");
            page.find("#at").sendKeys("0,001h ago");
            page.find("#left").sendKeys("1,5", Keys.ENTER);
            page.answer("Nothing moves now, since the mode is hold", true);
            page.await("#answer", "1.5 um were left");
            page.find("#modes [value=active]").click();
            page.answer("Start to compensate?", true);
            page.await("#state", "Compensating");
            page.find("#tabs [value=sensor-panel]").click();
            page.find("#reference").click();
            page.answer("as cold?", false);
            page.find("#cold").sendKeys("19.5", Keys.ENTER);
            page.answer("T_sp reads 19.5", true);
            page.await("#health", "19.5 known");

            page.find("#tabs [value=bundle-panel]").click();
            page.find("#bundles button").click();
            page.answer("Remove every version of mill?", true);
            page.await("#machine", "no model");
            page.find("#tabs [value=history-panel]").click();
            page.await("#history", "rollback: mill 2");
            assertThat(page.find("#history").getText()).as("what was cancelled").doesNotContain("the present state");

            page.find("#token").clear();
            page.find("#modes [value=hold]").click();
            page.await("#answer", "needs the token");
            run.process().destroy();
            page.await("#state", "No answer");
            page.find("#modes [value=hold]").click();
            page.await("#answer", "it is stopped");
        }
    }

    @Test
    void sixteenSensorsAreToldApartOnASmallPanelAndAPhone() throws Exception {
        Home home = Home.make(
                folder,
                "console: {port: " + port + "}\nadapters: {sim: {type: simulator}}\n"
                        + "offsets: {Z: {to: sim, address: 'offset:Z', scale: 1um, limit: 50um, rate: 1um/s}}\nsignals:\n"
                        + IntStream.range(0, 16)
                                .mapToObj(i -> "  T_sensor_" + i + ": {from: sim, address: T_sp, unit: degC}\n")
                                .collect(Collectors.joining()));
        try (Driftless.Running run = Driftless.in(folder).start("run home");
                Browser page = new Browser()) {
            open(page, home);
            page.await("#temperatures", "T_sensor_15");
            assertThat(
                            page.evaluate(
                                    "new Set([...document.querySelectorAll('#temperatures .u-marker')].map(one => getComputedStyle(one).borderTop)).size"))
                    .as(run.err())
                    .isEqualTo(16L);
            for (int width : new int[] {800, 390}) {
                page.resize(width, 480);
                Eventually.get(
                        () -> page.evaluate(
                                "[...document.querySelectorAll('.uplot')].every(plot => plot.offsetHeight <= plot.parentNode.clientHeight"
                                        + " && plot.querySelector('canvas').offsetHeight >= 150 && plot.querySelector('canvas').offsetWidth <= plot.parentNode.clientWidth)"),
                        Boolean.TRUE::equals);
                assertThat(page.measure("scrollWidth")).isLessThanOrEqualTo(width);
            }
        }
    }
}
