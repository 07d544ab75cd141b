package dev.locust.bench.serve;

import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;

/** The measurements of inserts. Afterwards each table must hold exactly the rows that were acknowledged. */
final class Writes {
    private static final int BATCH_ROWS = 1000;
    private static final int PIPELINED_STATEMENTS = 100;
    private static final int TRICKLED_ROWS = 1_000_000;
    private static final String COLUMNS = " (id BIGINT, kind TEXT, amount BIGINT)";

    private final Stand stand;
    private final Settings settings;
    private final Duration phase;

    Writes(Stand stand, Settings settings, Duration phase) {
        this.stand = stand;
        this.settings = settings;
        this.phase = phase;
    }

    Section inserts() {
        return new Section(
                "Inserts",
                List.of(
                        "Rows a statement",
                        "Statements in flight",
                        "Clients",
                        "Rows a second",
                        "50th percentile of a round trip, ms"),
                List.of(
                        measure(1, 1, 1),
                        measure(1, 1, 16),
                        measure(1, PIPELINED_STATEMENTS, 1),
                        measure(BATCH_ROWS, 1, 1),
                        measure(BATCH_ROWS, 1, 16)));
    }

    private List<Object> measure(int rowsEach, int statements, int clients) {
        stand.session().execute("CREATE TABLE events" + COLUMNS);
        AtomicLong next = new AtomicLong();
        int rowsPerTrip = rowsEach * statements;
        Crowd.Outcome outcome = Crowd.measure(
                stand,
                clients,
                phase,
                client -> insert(client, "events", next.getAndAdd(rowsPerTrip), statements, rowsEach));
        checkRows("events", next.get());
        stand.session().execute("DROP TABLE events");
        return List.of(
                String.valueOf(rowsEach),
                String.valueOf(statements),
                String.valueOf(clients),
                outcome.perSecond() * rowsPerTrip,
                outcome.timings().medianMillis());
    }

    private static void insert(LineClient client, String table, long firstId, int statements, int rowsEach) {
        StringJoiner lines = new StringJoiner("\n");
        long id = firstId;
        for (int statement = 0; statement < statements; statement++) {
            StringJoiner values = new StringJoiner(", ", "INSERT INTO " + table + " VALUES ", "");
            for (int row = 0; row < rowsEach; row++, id++) {
                values.add("(" + id + ", 'kind " + id * 31 % 17 + "', " + id * 7919 % 10_007 + ")");
            }
            lines.add(values.toString());
        }
        client.send(lines.toString());
        for (int statement = 0; statement < statements; statement++) {
            client.receive((_, _, _) -> {});
        }
    }

    private void checkRows(String table, long count) {
        String sql = "SELECT count(0), sum(id) FROM " + table;
        Stand.check(sql, List.of(List.of(count, count * (count - 1) / 2)), stand.values(sql));
    }

    Section trickle() {
        long rowCount = Math.min(TRICKLED_ROWS, settings.rows());
        stand.session().execute("CREATE TABLE trickled" + COLUMNS);
        try (LineClient client = stand.connect()) {
            for (long id = 0; id < rowCount; id += PIPELINED_STATEMENTS) {
                insert(client, "trickled", id, (int) Math.min(PIPELINED_STATEMENTS, rowCount - id), 1);
            }
        }
        checkRows("trickled", rowCount);
        stand.session().execute("CREATE TABLE bulk AS SELECT * FROM trickled");
        List<List<Object>> rows = new ArrayList<>();
        for (String scan : List.of(
                "SELECT kind, count(0), sum(amount) FROM ",
                "SELECT count(0), max(id) FILTER (WHERE amount < 100) FROM ")) {
            Stand.check(scan, stand.values(scan + "bulk"), stand.values(scan + "trickled"));
            List<Timings> times = Timings.inTurns(
                    settings.runs(),
                    phase.dividedBy(2),
                    List.of(() -> stand.values(scan + "bulk"), () -> stand.values(scan + "trickled")));
            double bulk = times.get(0).medianMillis();
            double trickled = times.get(1).medianMillis();
            rows.add(List.of("`" + scan + "t`", bulk, trickled, trickled / bulk));
        }
        return new Section(
                String.format(
                        Locale.ROOT,
                        "Scanning %,d one-row inserts (partitions: %s) and the same rows in bulk (partitions: %s)",
                        rowCount,
                        partitions("trickled"),
                        partitions("bulk")),
                List.of("Query", "Bulk, ms", "One-row inserts, ms", "Ratio"),
                rows);
    }

    private String partitions(String table) {
        return String.valueOf(
                stand.values("SELECT partition_count FROM system.tables WHERE table_name = '" + table + "'")
                        .getFirst()
                        .getFirst());
    }
}
