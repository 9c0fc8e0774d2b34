package io.fleetrisk.server;

import static org.awaitility.Awaitility.await;

import io.fleetrisk.Programs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.Assertions;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.support.ui.Select;

/** The machine's own Chromium, headless, able to reach nothing but loopback. */
public final class Browser implements AutoCloseable {
    /** It warns of each DevTools version that it does not know, and these tests use none. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    private Browser(File browser, File chromedriver) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser)
                .addArguments(
                        "--headless=new",
                        "--window-size=1440,1000",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .withTimeout(Client.PATIENCE)
                        .build(),
                options);
    }

    /** Where there is no browser, says so and skips the calling test. */
    public static Browser startOrSkip() {
        Optional<Path> browser = Programs.onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> chromedriver = Programs.onPath("chromedriver");
        if (browser.isEmpty() || chromedriver.isEmpty()) {
            Programs.skip("The console was not tested: chromium and chromedriver are not both on the PATH.");
        }
        return new Browser(
                browser.orElseThrow().toFile(), chromedriver.orElseThrow().toFile());
    }

    private static ConditionFactory patiently() {
        return await().atMost(Client.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(WebDriverException.class);
    }

    /** Loads a page afresh, and forgets the errors of the one before. */
    public void open(String url) {
        driver.get("about:blank");
        errors();
        driver.get(url);
    }

    /** Waits for it to be visible. */
    public WebElement find(String selector) {
        return patiently().until(() -> driver.findElement(By.cssSelector(selector)), WebElement::isDisplayed);
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void awaitText(String selector, String... texts) {
        patiently()
                .untilAsserted(() -> Assertions.assertThat(
                                driver.findElement(By.cssSelector(selector)).getText())
                        .containsSubsequence(texts));
    }

    void choose(String selector, String value) {
        new Select(find(selector)).selectByValue(value);
    }

    /** Gives the page this many pixels, which may be fewer than a window can have, and a folder for its downloads. */
    void fit(int width, int height, Path downloads) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    }

    public Object script(String script) {
        return driver.executeScript(script);
    }

    /** Clicks it once it is there and nothing covers it. */
    public void click(String selector) {
        patiently()
                .untilAsserted(
                        () -> driver.findElement(By.cssSelector(selector)).click());
    }

    void awaitCount(String selector, int count) {
        patiently()
                .untilAsserted(() ->
                        Assertions.assertThat(count(selector)).as(selector).isEqualTo(count));
    }

    /** Saves what it shows under {@code target/screenshots}, for a person to look at. */
    public void screenshot(String name) {
        save(name + ".png", driver.getScreenshotAs(OutputType.BYTES));
    }

    /** The same for the page as it prints. */
    void print(String name) {
        save(
                name + ".pdf",
                Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent()));
    }

    private static void save(String name, byte[] bytes) {
        try {
            Files.write(
                    Files.createDirectories(Path.of("target", "screenshots")).resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    WebElement focused() {
        return driver.switchTo().activeElement();
    }

    /** What scripts threw, what failed to load, and what the content security policy blocked. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
