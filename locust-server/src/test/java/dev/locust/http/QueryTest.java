package dev.locust.http;

import static dev.locust.http.Site.expect;
import static dev.locust.http.Site.posting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.server.TestServer;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class QueryTest {
    private static final String VALUES =
            "SELECT 9007199254740993 AS a, 'x,\"é\"' AS a, '' AS e, CAST(NULL AS TEXT) AS n, CAST('NaN' AS DOUBLE) AS d";
    private static final String FAILS_LATE = "SELECT n, 1 / (n - 900000) FROM numbers";
    private static final Site SITE = new Site();

    @BeforeAll
    static void fill() {
        SITE.server.withNumbers();
    }

    @AfterAll
    static void stop() {
        SITE.close();
    }

    @Test
    void acceptChoosesTheFormat() {
        assertThat(expect(200, SITE.post("/query", VALUES)))
                .startsWith("{\"columns\":[{\"name\":\"a\",\"type\":\"BIGINT\"},")
                .contains(
                        "\"rows\":[[9007199254740993,\"x,\\\"é\\\"\",\"\",null,\"NaN\"]],\"report\":[],\"warnings\":[],\"command\":\"SELECT\"");
        assertThat(expect(200, SITE.post("/query?exact=true", VALUES, "Accept", "*/*, " + Site.JSON_LINES)))
                .isEqualTo(
                        "{\"a\":\"9007199254740993\",\"a_1\":\"x,\\\"é\\\"\",\"e\":\"\",\"n\":null,\"d\":\"NaN\"}\n");
        assertThat(expect(200, SITE.post("/query", VALUES, "Accept", "application/json;q=0.5, text/csv")))
                .isEqualTo("a,a,e,n,d\n9007199254740993,\"x,\"\"é\"\"\",\"\",,NaN\n");
        expect(406, SITE.post("/query", VALUES, "Accept", "image/png"));
        assertThat(SITE.csv(":explain SELECT count(*) FROM numbers WHERE n > 5"))
                .startsWith("report\n")
                .contains("numbers");
    }

    @Test
    void aLimitSaysWhetherItLeftRowsOut() {
        assertThat(SITE.post("/query?limit=2", "SELECT n FROM numbers").body())
                .contains("[[0],[1]],\"truncated\":true");
        assertThat(SITE.post("/query?limit=2", "SELECT n FROM numbers LIMIT 2").body())
                .contains("[[0],[1]],\"report\"");
        assertThat(expect(400, SITE.post("/query?limit=-1", "SELECT 1"))).contains("a whole number");
        assertThat(expect(400, SITE.post("/query?limt=1", "SELECT 1"))).contains("no parameter");
    }

    @Test
    void errorsHaveAStatusAndAPlace() {
        assertThat(expect(400, SITE.post("/query", "SELECT\n nope FROM numbers", "Accept", Site.CSV)))
                .startsWith("{\"error\":{\"code\":\"42703\"")
                .contains("\"line\":2,\"column\":2,\"length\":4");
        assertThat(expect(400, SITE.post("/query", new byte[] {'a', -1}))).contains("22021");
        assertThat(expect(400, SITE.post("/query", "BEGIN"))).contains("a transaction cannot stay open");
        expect(403, SITE.post("/query", "SELECT * FROM 'a.csv'"));
        assertThat(SITE.get("/query").headers().firstValue("Allow")).contains("POST");
        expect(404, SITE.post("/nothing", ""));
    }

    @Test
    void aSettingEndsWithItsRequest() {
        SITE.csv("SET missing_columns = 'null'");
        expect(400, SITE.post("/query", "SELECT nope FROM numbers"));
    }

    @Test
    void aFailureInMidStreamIsNeverACompleteResult() throws IOException {
        assertThat(expect(200, SITE.post("/query", FAILS_LATE)))
                .containsPattern("]],\"error\":\\{\"code\":\"22012\".*}}\n$")
                .doesNotContain("\"command\"");
        assertThatThrownBy(() -> SITE.post("/query", FAILS_LATE, "Accept", Site.CSV))
                .hasCauseInstanceOf(IOException.class);
        assertThat(SITE.raw(posting("/query", FAILS_LATE, "Accept: text/csv")))
                .endsWith(",0\n\"Error: division by zero\n\r\n");
        String lines = SITE.raw(posting("/query", FAILS_LATE, "Accept: " + Site.JSON_LINES));
        assertThat(lines.substring(lines.lastIndexOf("{\"error\"")))
                .contains("22012")
                .endsWith("}}\n\r\n");
        assertThatThrownBy(() -> SITE.raw(
                        posting("/query", FAILS_LATE, "Accept: text/csv").replace("HTTP/1.1", "HTTP/1.0")))
                .hasMessageContaining("reset");
    }

    @Test
    void aReaderThatStallsHoldsUpItsQueryAndOneThatLeavesCancelsIt() throws Exception {
        try (Socket stalled = SITE.open(posting("/query", "SELECT n, repeat('x', 100000) FROM numbers"))) {
            assertThat(stalled.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
            assertThat(SITE.get("/metrics").body()).contains("\nlocust_running_statements 1\n");
        }
        SITE.server.awaitRunning(0);
        try (Socket halfClosed = SITE.open(posting("/query", TestServer.SLOW_QUERY))) {
            halfClosed.shutdownOutput();
            assertThat(Site.rest(halfClosed)).contains("08006");
        }
        SITE.server.awaitRunning(0);
    }

    @Test
    void pipelinedRequestsAreAnsweredInOrder() throws IOException {
        String replies = SITE.raw(posting("/query", "SELECT sum(n) FROM numbers", "Expect: 100-continue")
                + "HEAD /health HTTP/1.1\r\nHost: localhost\r\n\r\n"
                + posting("/query", "SELECT nope")
                + posting("/query", "SELECT 'last'", "Connection: close"));
        assertThat(replies)
                .containsSubsequence(
                        "100 Continue", "[[499999500000]]", "200 OK", "\r\n\r\nHTTP/1.1 400", "[[\"last\"]]")
                .doesNotContain("pass");
    }

    @Test
    void aViewStreamsItsRowsItsChangesAndItsEnd() throws Exception {
        SITE.csv("CREATE TABLE sales (item TEXT, amount BIGINT)");
        SITE.csv("INSERT INTO sales VALUES ('a', 1)");
        SITE.csv("CREATE MATERIALIZED VIEW totals AS SELECT item, sum(amount) AS total FROM sales GROUP BY item");
        try (Stream<String> stream = SITE.client
                .send(SITE.request("/views/totals?exact=true").build(), BodyHandlers.ofLines())
                .body()) {
            Iterator<String> lines = stream.iterator();
            assertThat(event(lines)).startsWith("event: columns data: {\"columns\":[{\"name\":\"item\",");
            assertThat(event(lines))
                    .startsWith("event: changes data: {\"version\":")
                    .endsWith("\"rows\":[[1,\"a\",\"1\"]],\"complete\":true}");
            expect(200, SITE.post("/ingest/sales", "{\"item\":\"a\",\"amount\":2}"));
            assertThat(event(lines)).contains("[-1,\"a\",\"1\"]", "[1,\"a\",\"3\"]", "\"complete\":true");
            assertThat(expect(400, SITE.post("/query", "SUBSCRIBE totals"))).contains("/views/NAME");
            SITE.csv("DROP MATERIALIZED VIEW totals");
            assertThat(event(lines)).startsWith("event: error data: {\"error\":{\"code\":");
            assertThat(lines.hasNext()).isFalse();
        }
        assertThat(expect(404, SITE.get("/views/totals"))).doesNotContain("\"line\"");
    }

    private static String event(Iterator<String> lines) {
        return Stream.generate(lines::next).takeWhile(line -> !line.isEmpty()).collect(Collectors.joining(" "));
    }

    @Test
    void theServerDescribesItself() {
        assertThat(expect(200, SITE.get("/health"))).isEqualTo("{\"status\":\"pass\"}\n");
        assertThat(SITE.get("/describe").body())
                .contains("{\"name\":\"numbers\",\"rows\":1000000,", "\"SELECT\"", "\"md5\"");
        SITE.csv("CREATE TABLE \"a\"\"b\" (n BIGINT)");
        String metrics = expect(200, SITE.get("/metrics"));
        assertThat(metrics)
                .contains(
                        "\nlocust_table_rows{table=\"numbers\"} 1000000\n",
                        "{table=\"a\\\"b\"} 0\n",
                        "locust_http_requests_total{path=\"/health\",status=\"200\"} ");
        assertThat(metrics.lines())
                .allMatch(line -> line.matches("# (HELP|TYPE) locust_\\w+ .+|locust_\\w+(\\{.+})? [0-9.E-]+"));
    }

    @Test
    void pipelinedResponsesWaitForTheirReader() throws IOException {
        String request = "GET /console/vendor/uplot.js HTTP/1.1\r\nHost: localhost\r\n\r\n";
        try (Socket socket = SITE.open(request.repeat(100))) {
            socket.shutdownOutput();
            assertThat(Site.rest(socket).split("HTTP/1.1 200 OK", -1)).hasSize(101);
        }
    }
}
