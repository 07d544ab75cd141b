package dev.locust.http;

import static dev.locust.http.Site.expect;
import static dev.locust.http.Site.posting;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.http.console.Assets;
import dev.locust.server.Password;
import dev.locust.server.Peer;
import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GuardsTest {
    @Test
    void onlyTheServersOwnNamesAndPagesAreAnswered() throws IOException {
        try (Site site = new Site(ServerOptions.builder(), new HttpOptions(List.of("Proxy.example"), 1000))) {
            Map<String, Integer> statuses = Map.ofEntries(
                    Map.entry("Host: [::1]:7380", 204),
                    Map.entry("Host: LOCALHOST:7380|Origin: http://localhost:7380", 204),
                    Map.entry("Host: proxy.example:8443|Origin: https://proxy.example:8443", 204),
                    Map.entry("Host: 127.0.0.1:7380|Origin: https://proxy.example", 204),
                    Map.entry("Host: other.example:7380|Origin: http://other.example:7380", 403),
                    Map.entry("Host: 127.0.0.1.other.example", 403),
                    Map.entry("Host: localhost:7380|Origin: http://localhost:3000", 403),
                    Map.entry("Origin: https://proxy.example:3000", 403),
                    Map.entry("Origin: https://other.example", 403),
                    Map.entry("Origin: null", 403),
                    Map.entry("Sec-Fetch-Site: cross-site", 403),
                    Map.entry("Host: localhost|Host: other.example", 400));
            for (Map.Entry<String, Integer> entry : statuses.entrySet()) {
                String[] headers = (entry.getKey() + "|Connection: close").split("\\|", -1);
                assertThat(site.raw(posting("/write", "m v=1", headers)))
                        .as(entry.getKey())
                        .startsWith("HTTP/1.1 " + entry.getValue());
            }
            assertThat(site.csv("SELECT count(*) FROM m")).endsWith("\n4\n");
            assertThat(site.raw("SELECT 1\n")).startsWith("HTTP/1.1 400").contains("HTTP port");
            assertThat(site.raw("GET /%zz HTTP/1.0\r\n\r\n")).startsWith("HTTP/1.1 400");
            assertThat(site.raw("GET /" + "a".repeat(20_000) + " HTTP/1.1\r\n\r\n"))
                    .startsWith("HTTP/1.1 414");
        }
    }

    @Test
    void thePasswordAndTheReadOnlyRuleHold() throws IOException {
        ServerOptions.Builder options =
                ServerOptions.builder().password(new Password("open: sesame")).readOnly(true);
        try (Site site = new Site(options, HttpOptions.defaults())) {
            for (String path :
                    List.of("/query", "/ingest/t", "/write", "/api/v2/write", "/views/v", "/describe", "/metrics")) {
                assertThat(expect(401, site.get(path))).contains("28000");
            }
            assertThat(expect(401, site.get("/metrics", "Authorization", "Bearer open")))
                    .contains("28P01");
            String basic = "Basic " + Base64.getEncoder().encodeToString("anyone:open: sesame".getBytes(UTF_8));
            for (String credentials : List.of("Bearer open: sesame", "Token open: sesame", basic)) {
                expect(200, site.post("/query", "SELECT 1", "Authorization", credentials));
            }
            for (String path : List.of("/query", "/ingest/t", "/write")) {
                assertThat(expect(403, site.post(path, "CREATE TABLE t (n BIGINT)", "Authorization", basic)))
                        .contains("25006");
            }
            expect(200, site.get("/health"));
            assertThat(site.get("/console/vendor/uplot.js").headers().firstValue("Content-Security-Policy"))
                    .contains(Assets.POLICY);
        }
    }

    @Test
    void aSilentClientLosesItsPlace() throws IOException {
        try (Site site = new Site(ServerOptions.builder().signInTime(Duration.ofMillis(50)), HttpOptions.defaults())) {
            assertThat(site.raw("GET /health HT")).doesNotContain("200");
        }
    }

    @Test
    void aClientThatFallsSilentIsLetGo() throws IOException {
        Patience patience = new Patience(Duration.ofMillis(50), Duration.ofMillis(50));
        try (Site site = new Site(
                ServerOptions.builder().signInTime(Duration.ofHours(1)),
                new HttpProtocol(HttpOptions.defaults(), patience))) {
            assertThat(site.raw("GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n"))
                    .startsWith("HTTP/1.1 200");
            for (String path : List.of("/query", "/ingest/t", "/write")) {
                assertThat(site.raw(posting(path, "m v=1\nrest").replace("\nrest", "\n")))
                        .startsWith("HTTP/1.1 408");
            }
            assertThat(site.server.tableNames()).isEmpty();
        }
    }

    @Test
    void theLimitsAreThoseOfTheWholeServer() throws Exception {
        ServerOptions.Builder options =
                ServerOptions.builder().maxConnections(2).maxUploadBytes(100).maxRequestBytes(100_000);
        try (Site site = new Site(options, HttpOptions.defaults());
                Peer line = site.server.connect()) {
            assertThat(line.rows("SELECT 1")).containsExactly("[1]");
            assertThat(expect(413, site.post("/write", "m v=1\n".repeat(5000)))).contains("100,000 bytes");

            assertThat(site.raw("")).startsWith("HTTP/1.1 503").contains("53300");
            assertThat(site.server.server.requestBytes().tryTake(100_000)).isTrue();
            assertThat(site.server.server.uploadBytes().tryTake(100)).isTrue();
            assertThat(expect(503, site.post("/ingest/t", "{\"n\":1}"))).contains("Try again");
            byte[] zipped = Site.gzip("{\"n\":1}\n".repeat(20).getBytes(UTF_8));
            assertThat(expect(413, site.post("/ingest/t", zipped))).contains("--max-upload");
        }
    }

    @Test
    void aShutdownEndsEveryRequestWithItsReason() throws Exception {
        try (Site site =
                new Site(ServerOptions.builder().shutdownGrace(Duration.ofMillis(50)), HttpOptions.defaults())) {
            site.server.withNumbers();
            site.csv("CREATE MATERIALIZED VIEW total AS SELECT count(*) FROM numbers");
            try (Socket query = site.open(posting("/query", TestServer.SLOW_QUERY));
                    Socket view = site.open("GET /views/total HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
                assertThat(view.getInputStream().read()).isEqualTo('H');
                site.server.awaitRunning(2);
                site.server.server.close();
                assertThat(Site.rest(query)).startsWith("HTTP/1.1 503").contains("57P01");
                assertThat(Site.rest(view)).containsSubsequence("event: error", "57P01");
            }
        }
    }
}
