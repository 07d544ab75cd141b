package dev.locust.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;

/** {@code GET /metrics}: counts of this port's requests, and the database's state, in Prometheus's text format. */
final class Metrics {
    /** Both by their labels. These come from the routes, never from a client, so there are few. */
    private final Map<String, LongAdder> requests = new ConcurrentSkipListMap<>();

    private final Map<String, LongAdder> requestNanos = new ConcurrentSkipListMap<>();
    private final LongAdder ingestedRows = new LongAdder();

    void countRequest(String path, int status, long nanos) {
        String labels = "{path=\"" + path + "\",status=\"" + status + "\"}";
        requests.computeIfAbsent(labels, _ -> new LongAdder()).increment();
        requestNanos.computeIfAbsent(labels, _ -> new LongAdder()).add(nanos);
    }

    void countIngested(long rows) {
        ingestedRows.add(rows);
    }

    void report(Exchange exchange) {
        Page page = new Page();
        page.family("build_info", "gauge", "The version of the server.")
                .sample(label("version", Database.version()), 1);
        page.family("connections", "gauge", "Open connections, on all ports.")
                .sample("", exchange.server().connectionCount());
        page.family("http_requests_total", "counter", "Answered HTTP requests.");
        requests.forEach((labels, count) -> page.sample(labels, count.sum()));
        page.family("http_request_seconds_total", "counter", "The time that they took.");
        requestNanos.forEach((labels, nanos) -> page.sample(labels, nanos.sum() / 1e9));
        page.family("http_ingested_rows_total", "counter", "Rows committed through /ingest and /write.")
                .sample("", ingestedRows.sum());
        describeDatabase(exchange.session(), page);
        byte[] text = page.text.toString().getBytes(UTF_8);
        Response response = exchange.response().type("text/plain; version=0.0.4; charset=utf-8");
        response.content().raw(text, 0, text.length);
        response.end();
    }

    private static void describeDatabase(Session session, Page page) {
        try (Result others =
                session.execute("SELECT count(*) FROM system.queries WHERE session_id <> $1", session.id())) {
            others.next();
            page.family("running_statements", "gauge", "Statements, loads and subscriptions in progress.")
                    .sample("", others.getLong(0));
        }
        try (Result memory = session.execute("SELECT limit_bytes, stored_bytes, working_bytes FROM system.memory")) {
            memory.next();
            page.family("memory_limit_bytes", "gauge", "The most that tables and statements may hold.")
                    .sample("", memory.getLong(0));
            page.family("memory_stored_bytes", "gauge", "The memory of encoded partitions.")
                    .sample("", memory.getLong(1));
            page.family("memory_working_bytes", "gauge", "The memory of statements, write buffers and views.")
                    .sample("", memory.getLong(2));
        }
        List<TableInfo> tables = session.tables();
        page.family("table_rows", "gauge", "The rows of a table.");
        tables.forEach(table -> page.sample(label("table", table.name()), table.rowCount()));
        page.family("table_bytes", "gauge", "The size of a table's encoded columns.");
        tables.forEach(table -> page.sample(label("table", table.name()), table.sizeBytes()));
    }

    private static String label(String name, String value) {
        return "{" + name + "=\""
                + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"}";
    }

    /** A sample belongs to the family before it. */
    private static final class Page {
        private final StringBuilder text = new StringBuilder();
        private String name = "";

        Page family(String shortName, String type, String help) {
            name = "locust_" + shortName;
            text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
            return this;
        }

        void sample(String labels, Number value) {
            text.append(name).append(labels).append(' ').append(value).append('\n');
        }
    }
}
