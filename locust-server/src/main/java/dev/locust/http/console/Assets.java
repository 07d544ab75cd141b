package dev.locust.http.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of the web console, read from the class path. They hold no data, so they need no password. */
public final class Assets {
    /** Only this server's files may run or be fetched, and no string can become markup or script. */
    public static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'; trusted-types 'none'";

    /** A name has no dot or escape in it, so it cannot lead to other resources. */
    private static final Pattern FILE = Pattern.compile("/console/((?:[a-z]+/)?[a-z-]+\\.(js|css|svg))");

    private static final Map<String, String> CONTENT_TYPES = Map.of(
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    private Assets() {}

    /** The file at a request's path, such as {@code /} or {@code /console/main.js}; null if there is none. */
    public static @Nullable Asset find(String path) {
        if (path.equals("/")) {
            return read("index.html", "text/html; charset=utf-8");
        }
        Matcher file = FILE.matcher(path);
        if (!file.matches()) {
            return null;
        }
        String resource = switch (file.group(1)) {
            case "vendor/uplot.js" -> chartLibrary() + "uPlot.esm.js";
            case "vendor/uplot.css" -> chartLibrary() + "uPlot.min.css";
            default -> file.group(1);
        };
        return read(resource, CONTENT_TYPES.getOrDefault(file.group(2), "application/octet-stream"));
    }

    /** A WebJar has its version in its folder's name. Looking it up leaves the POM as the only place that names it. */
    private static String chartLibrary() {
        Properties webJar = new Properties();
        try (InputStream in =
                Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
            if (in != null) {
                webJar.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "/META-INF/resources/webjars/uplot/" + webJar.getProperty("version") + "/dist/";
    }

    private static @Nullable Asset read(String resource, String contentType) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return in == null ? null : new Asset(contentType, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
