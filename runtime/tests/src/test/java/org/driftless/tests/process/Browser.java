package org.driftless.tests.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.driftless.api.Text;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** Chromium, with the inside of its window as large as a machine's panel. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments(
                        "--headless=new",
                        "--lang=en-US",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
        resize(1024, 768);
    }

    void resize(int width, long height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void open(String url) {
        driver.get(url);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void await(String selector, String text) throws Exception {
        Eventually.get(
                () -> String.valueOf(driver.executeScript(
                                "return [...document.querySelectorAll(arguments[0])].filter(one => one.checkVisibility()).map(one => one.innerText).join()",
                                selector))
                        .replace('\u00a0', ' '),
                now -> now.contains(text));
    }

    /** Answers the question that must be open. */
    void answer(String question, boolean yes) throws Exception {
        await("#wording", question);
        find("#question [value=" + (yes ? "yes" : "no") + "]").click();
    }

    /** Types into whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    String focused() {
        return driver.switchTo().activeElement().getText();
    }

    /** The least width or height among the controls that show. */
    int smallestControl() {
        return driver.findElements(By.cssSelector("button, input, select")).stream()
                .filter(WebElement::isDisplayed)
                .map(WebElement::getSize)
                .mapToInt(size -> Math.min(size.width, size.height))
                .min()
                .orElseThrow();
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    long measure(String property) {
        return (Long) evaluate("document.documentElement." + property);
    }

    /** What scripts threw, and what could not be loaded. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(entry -> entry.getMessage())
                .toList();
    }

    /** Saves the whole page in target/screenshots. */
    void photograph(String name) throws IOException {
        resize(1024, Math.max(768, measure("scrollHeight")));
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
        resize(1024, 768);
    }

    /** Touches an element at a share of its width. */
    void touch(String selector, double share) {
        WebElement element = find(selector);
        new Actions(driver)
                .moveToElement(element, (int) Math.round((share - 0.5) * element.getSize().width), 0)
                .click()
                .perform();
    }

    /** Key by key, with leading zeros, and with a pause in which the page refreshes. */
    void typeDay(LocalDate day) throws Exception {
        Eventually.get(() -> find("#day").isDisplayed(), shown -> shown);
        find("#day").sendKeys("0");
        driver.executeAsyncScript("setTimeout(arguments[0], 1200)");
        evaluate("document.activeElement.blur()");
        find("#day").sendKeys(Text.format("%02d%02d%d", day.getMonthValue(), day.getDayOfMonth(), day.getYear()));
        Eventually.get(() -> evaluate("document.getElementById('day').value"), day.toString()::equals);
    }

    /** Saves the page as it is printed, in target/screenshots. */
    void print(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".pdf"),
                Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent()));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
