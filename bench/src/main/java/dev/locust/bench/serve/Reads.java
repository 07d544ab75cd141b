package dev.locust.bench.serve;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.workload.Taxi;
import dev.locust.demo.RideGenerator;
import dev.locust.demo.RideTable;
import dev.locust.render.Format;
import dev.locust.render.RowWriter;
import dev.locust.render.Screen;
import dev.locust.render.TextOutput;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The measurements of queries. Every reply is compared with the answer in process. */
final class Reads {
    private static final int SMALL_TABLE_ROWS = 10_000;
    private static final int MAX_SMALL_RESULT_ROWS = 1000;
    private static final int STREAMED_ROWS = 1_000_000;
    private static final int SCANNING_CLIENTS = 4;
    private static final String SMALL_QUERY = "SELECT passenger_count, count(0), sum(total_amount) FROM small";

    /** No shortcut applies: a hash table grows to a group for nearly every tenth ride. */
    private static final String HASHING_QUERY =
            "SELECT count(0) FROM (SELECT DISTINCT total_amount * 1000003 + trip_distance FROM trips)";

    private final Stand stand;
    private final Settings settings;
    private final Duration phase;
    private final Consumer<LineClient> smallQuery;

    Reads(Stand stand, Settings settings, Duration phase) {
        this.stand = stand;
        this.settings = settings;
        this.phase = phase;
        RideTable.create(stand.session(), "trips", RideGenerator.of(settings.rows()), _ -> {});
        RideTable.create(stand.session(), "small", RideGenerator.of(SMALL_TABLE_ROWS), _ -> {});
        this.smallQuery = checked(SMALL_QUERY);
        Crowd.measure(stand, 4, phase, smallQuery);
    }

    private Consumer<LineClient> checked(String sql) {
        List<String> expected = stand.answer(sql);
        return client -> Stand.check(sql, expected, client.query(sql));
    }

    Section clients() {
        List<List<Object>> rows = new ArrayList<>();
        for (int clients : List.of(1, 16, 256)) {
            Crowd.Outcome outcome = Crowd.measure(stand, clients, phase, smallQuery);
            rows.add(List.of(
                    String.valueOf(clients),
                    outcome.perSecond(),
                    outcome.timings().medianMillis(),
                    outcome.timings().percentileMillis(99)));
        }
        return new Section(
                "A group-by on 10,000 rows",
                List.of("Clients", "Queries a second", "50th percentile, ms", "99th percentile, ms"),
                rows);
    }

    Section overhead() {
        List<List<Object>> rows = new ArrayList<>();
        try (LineClient client = stand.connect()) {
            for (Query query : Taxi.NINE) {
                int rowCount = stand.values(query.sql()).size();
                if (rowCount <= MAX_SMALL_RESULT_ROWS) {
                    Consumer<LineClient> remote = checked(query.sql());
                    List<Timings> times = Timings.inTurns(
                            settings.runs(),
                            phase,
                            List.of(() -> stand.values(query.sql()), () -> remote.accept(client)));
                    double local = times.get(0).medianMillis();
                    double wire = times.get(1).medianMillis();
                    rows.add(List.of(query.id(), String.valueOf(rowCount), local, wire, wire - local));
                }
            }
        }
        return new Section(
                "The taxi queries with up to 1,000 rows",
                List.of("Query", "Rows", "In process, ms", "Over the wire, ms", "Difference, ms"),
                rows);
    }

    Section fairness() {
        List<Consumer<LineClient>> taxi =
                Stream.of(1, 3, 7).map(i -> checked(Taxi.NINE.get(i).sql())).toList();
        return new Section(
                "The group-by on 10,000 rows, while " + SCANNING_CLIENTS + " clients scan all rides",
                List.of("The scans", "50th percentile, ms", "99th percentile, ms", "Longest, ms"),
                List.of(
                        beside("Taxi queries 2, 4 and 8", client -> taxi.forEach(query -> query.accept(client))),
                        beside("Counting distinct fares and distances", checked(HASHING_QUERY))));
    }

    private List<Object> beside(String name, Consumer<LineClient> scan) {
        try (Crowd scanners = new Crowd(stand, SCANNING_CLIENTS, scan)) {
            Timings small = Crowd.measure(stand, 1, phase, smallQuery).timings();
            scanners.stop();
            return List.of(name, small.medianMillis(), small.percentileMillis(99), small.percentileMillis(100));
        }
    }

    Section streaming() {
        long rowCount = Math.min(STREAMED_ROWS, settings.rows());
        String sql = "SELECT * FROM trips LIMIT " + rowCount;
        try (LineClient client = stand.connect()) {
            List<Timings> times = Timings.inTurns(
                    settings.runs(), Duration.ZERO, List.of(() -> writeCsv(sql), () -> stream(client, sql, rowCount)));
            double csv = times.get(0).medianMillis();
            double wire = times.get(1).medianMillis();
            return new Section(
                    String.format(Locale.ROOT, "A result of %,d rides", rowCount),
                    List.of("CSV in process, discarded, ms", "Over the wire, ms", "CSV / wire"),
                    List.of(List.of(csv, wire, csv / wire)));
        }
    }

    /** Each client takes in every value, and reads the id. The last is the least that a client of lines can do. */
    Section drivers() {
        long rowCount = Math.min(STREAMED_ROWS, settings.rows());
        String sql = "SELECT * FROM trips LIMIT " + rowCount;
        try (PostgresClient text = stand.connectPostgres(false);
                PostgresClient binary = stand.connectPostgres(true);
                Session remote = stand.connectSession();
                LineClient lines = stand.connect()) {
            List<Timings> times = Timings.inTurns(
                    settings.runs(),
                    Duration.ZERO,
                    List.of(
                            () -> Stand.check(sql, rowCount, text.countIdsInOrder(sql)),
                            () -> Stand.check(sql, rowCount, binary.countIdsInOrder(sql)),
                            () -> Stand.check(sql, rowCount, countIdsInOrder(remote, sql)),
                            () -> stream(lines, sql, rowCount)));
            return new Section(
                    String.format(Locale.ROOT, "A result of %,d rides, by client", rowCount),
                    List.of("pgjdbc, text, ms", "pgjdbc, binary, ms", "RemoteSession, ms", "Lines, not parsed, ms"),
                    List.of(times.stream().<Object>map(Timings::medianMillis).toList()));
        }
    }

    private static long countIdsInOrder(Session session, String sql) {
        long inOrder = 0;
        try (Result result = session.execute(sql)) {
            while (result.next()) {
                inOrder += result.getLong(0) == inOrder + 1 ? 1 : 0;
            }
        }
        return inOrder;
    }

    private void writeCsv(String sql) {
        TextOutput out = new TextOutput(OutputStream.nullOutputStream(), () -> {});
        try (Result result = stand.session().execute(sql)) {
            RowWriter writer = Format.CSV.open(result.columns(), out, Screen.NONE, Format.ALL_ROWS);
            while (result.next()) {
                writer.write(result);
            }
            writer.finish();
            out.flush();
        }
    }

    /** The rides must come with their ids in order, from 1. */
    private static void stream(LineClient client, String sql, long rowCount) {
        long[] inOrder = {0};
        client.send(sql);
        client.receive((bytes, from, _) -> {
            long id = 0;
            for (int at = from + 1; bytes[at] != ','; at++) {
                id = id * 10 + bytes[at] - '0';
            }
            inOrder[0] += id == inOrder[0] + 1 ? 1 : 0;
        });
        Stand.check(sql, rowCount, inOrder[0]);
    }
}
