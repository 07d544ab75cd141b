package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Makes the same random changes to an organized table and to a plain twin, while the background compacts both. */
class RandomPeriodsTest {
    private static final int STEPS = 24;

    /** Their answers do not depend on where rows are stored. */
    private static final List<String> QUERIES = List.of(
            "SELECT rowid, * FROM $t ORDER BY rowid",
            "SELECT k, first(id), last(id), arg_max(id, ts), count(rare) FROM $t GROUP BY k ORDER BY k",
            "SELECT DISTINCT ON (k) k, id FROM $t ORDER BY k, ts DESC",
            "SELECT count(*), sum(id) FROM $t WHERE rowid BETWEEN 100 AND 900 AND ts < '1970-01-01'",
            "SELECT l.id, r.id FROM (FROM twin WHERE id % 16 = 0) l ASOF JOIN $t r ON l.k = r.k AND l.ts >= r.ts ORDER BY 1",
            "SELECT id, count(*) OVER (PARTITION BY k ORDER BY ts) FROM $t ORDER BY id LIMIT 50");

    @TempDir
    Path directory;

    private Database database;
    private Random random;
    private int nextId;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1 # TIMESTAMP    # day   # 400   # ''           # 2000 # false
            2 # TIMESTAMP(9) # hour  # 40    # k DESC, ts   # 300  # false
            3 # DATE         # month # 9000  # ts           # 5000 # false
            4 # TIMESTAMP    # year  # 30000 # rare, k      # 64   # false
            5 # TIMESTAMP    # ''    # 100   # k            # 4000 # false
            6 # TIMESTAMP    # day   # 100   # k            # 1500 # true
            """)
    void agreesWithAPlainTable(
            long seed, String type, String unit, int hours, String order, int partitionRows, boolean isDurable) {
        random = new Random(seed);
        Database.Builder builder = Database.builder().threads(2).partitionSize(partitionRows);
        database = (isDurable ? builder.directory(directory) : builder).open();
        try {
            String columns = " (id BIGINT, ts " + type + ", k TEXT, rare DOUBLE)";
            rows("CREATE TABLE twin" + columns);
            rows("CREATE TABLE t" + columns + (unit.isEmpty() ? "" : " PARTITION BY " + unit + "(ts)")
                    + (order.isEmpty() ? "" : " ORDER BY (" + order + ")"));
            for (int step = 0; step < STEPS; step++) {
                String change = change(hours);
                rows(change.replace("$t", "twin"));
                rows(change.replace("$t", "t"));
                if (random.nextInt(8) == 0) {
                    database.catalog().compact();
                } else if (isDurable && random.nextInt(8) == 0) {
                    database.close();
                    database = builder.open();
                }
                String query = QUERIES.get(step % QUERIES.size());
                assertThat(rows(query.replace("$t", "t")))
                        .as("%s after %s", query, change)
                        .isEqualTo(rows(query.replace("$t", "twin")));
                checkPartitions(unit);
            }
            database.catalog().compact();
            assertThat(rows(QUERIES.getFirst().replace("$t", "t")))
                    .isEqualTo(rows(QUERIES.getFirst().replace("$t", "twin")));
            checkScanOrder(order);
        } finally {
            database.close();
        }
        assertThat(database.memory().usedBytes()).isZero();
    }

    private String change(int hours) {
        String some = " WHERE id % " + random.nextInt(2, 40) + " = 1 AND id >= " + random.nextInt(nextId + 1);
        return switch (random.nextInt(8)) {
            case 0 -> "DELETE FROM $t" + some;
            case 1 -> "UPDATE $t SET ts = " + time("id", hours) + some;
            case 2 -> "UPDATE $t SET k = k || 'x'" + some;
            case 3 -> insert(random.nextInt(1000, 3000), hours);
            case 4 -> insert(random.nextInt(1, 300), hours);
            default -> insert(random.nextInt(1, 4), hours);
        };
    }

    private String insert(int count, int hours) {
        nextId += count;
        return "INSERT INTO $t SELECT n, " + time("n", hours) + ", 'key ' || nullif(n * 7 % 11, 3),"
                + " CASE WHEN n % 50 = 0 THEN -n / 8.0 END FROM range(" + (nextId - count) + ", " + nextId + ") r(n)";
    }

    /** Shuffled around 1970, with ties and NULLs. */
    private String time(String number, int hours) {
        return "TIMESTAMP '1970-01-01' + nullif(%s * %d %% %d - %d, 2) * INTERVAL '30 minutes'"
                .formatted(number, random.nextInt(1, 10_000), 2 * hours, hours);
    }

    private void checkPartitions(String unit) {
        if (!unit.isEmpty()) {
            assertThat(
                            rows(
                                    "SELECT period, sum(row_count) FROM system.partitions WHERE table_name = 't' GROUP BY 1 ORDER BY 1"))
                    .isEqualTo(rows("SELECT date_trunc('" + unit + "', ts), count(*) FROM twin GROUP BY 1 ORDER BY 1"));
        }
    }

    /** Each partition is sorted, and ties in a window follow the scan whether or not it becomes a grouping. */
    private void checkScanOrder(String order) {
        List<String> scanned = rows("SELECT id FROM t");
        List<String> firsts = rows("SELECT id FROM t QUALIFY row_number() OVER (PARTITION BY k) = 1 ORDER BY id");
        assertThat(firsts)
                .isEqualTo(
                        rows("SELECT id FROM t QUALIFY row_number() OVER (PARTITION BY k) + id = id + 1 ORDER BY id"));
        if (order.isEmpty()) {
            return;
        }
        Map<String, Integer> ranks = new HashMap<>();
        for (String row : rows("SELECT id, rank() OVER (ORDER BY " + order + ") FROM twin")) {
            ranks.put(row.substring(0, row.indexOf('|')), Integer.valueOf(row.substring(row.indexOf('|') + 1)));
        }
        int from = 0;
        for (String size : rows("SELECT row_count FROM system.partitions WHERE table_name = 't' ORDER BY position")) {
            int to = from + Integer.parseInt(size);
            assertThat(scanned.subList(from, to).stream().map(ranks::get)).isSorted();
            from = to;
        }
    }

    private List<String> rows(String sql) {
        try (Session session = database.session();
                Result result = session.execute(sql)) {
            return ApiFixture.rows(result);
        }
    }
}
