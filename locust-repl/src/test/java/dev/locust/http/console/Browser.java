package dev.locust.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The machine's own Chromium, without a window. Both programs are named, so Selenium downloads neither. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    Browser(Path downloads) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium").orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--window-size=1280,900", "--disable-component-update")
                .addArguments("--disable-background-networking", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver").orElseThrow())
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    static boolean isInstalled() {
        return program("chromium").isPresent() && program("chromedriver").isPresent();
    }

    private static Optional<File> program(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    void open(String url) {
        driver.get(url);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        driver.switchTo().activeElement().sendKeys(keys);
    }

    /** The script is the body of an async function. */
    Object evaluate(String script, Object... arguments) {
        return driver.executeScript("return (async () => {" + script + "})()", arguments);
    }

    /** Of the visible elements that match. */
    List<String> texts(String selector) {
        Object texts = evaluate(
                "return [...document.querySelectorAll(arguments[0])]"
                        + ".filter((node) => node.checkVisibility()).map((node) => node.textContent)",
                selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    void awaitText(String selector, String part) {
        await(() -> texts(selector), texts -> texts.stream().anyMatch(text -> text.contains(part)));
    }

    void awaitTexts(String selector, String... expected) {
        await(() -> texts(selector), List.of(expected)::equals);
    }

    <T> void await(Supplier<T> state, Predicate<T> isReached) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (T seen = state.get(); !isReached.test(seen); seen = state.get()) {
            if (System.nanoTime() > deadline) {
                assertThat(seen)
                        .as("with the page saying %s", texts("#status, #problem"))
                        .matches(isReached);
            }
            evaluate("await new Promise((resolve) => setTimeout(resolve, 10))");
        }
    }

    /** Uncaught exceptions and breaches of the policy since the last call. A refused request is neither. */
    List<String> complaints() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("the server responded with a status of 4"))
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
