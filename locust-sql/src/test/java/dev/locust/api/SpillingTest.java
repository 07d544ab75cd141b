package dev.locust.api;

import static dev.locust.api.ApiFixture.fails;
import static dev.locust.api.ApiFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sorts and joins with a few megabytes to work in must answer as they do with no limit. */
class SpillingTest {
    private static final long LIMIT_BYTES = 16 << 20;
    private static final long ROOM_BYTES = 3 << 20;
    private static final String LARGE_SORT = "SELECT * FROM a ORDER BY tag, d";
    private static final String LARGE_JOIN = "SELECT a.id, a.word, b.id, b.word FROM a JOIN b ON a.k = b.k";

    @TempDir
    private static Path directory;

    private static Database roomy;
    private static Database tight;
    private static long idleBytes;

    @BeforeAll
    static void open() {
        roomy = filled(Database.builder());
        tight = filled(Database.builder().memoryLimit(LIMIT_BYTES).spillDirectory(directory));
        MemoryAccount ballast = tight.memory().openStored();
        ballast.charge(tight.memory().roomBytes() - ROOM_BYTES);
        idleBytes = tight.memory().usedBytes();
    }

    /** Squares modulo a prime stand in for random numbers. Column {@code hot} has one value in most rows. */
    private static Database filled(Database.Builder settings) {
        Database database = settings.threads(2).partitionSize(8192).open();
        try (Session session = database.session()) {
            session.execute("CREATE TABLE many AS SELECT n FROM range(400000) t(n)");
            for (String table : List.of("a", "b")) {
                session.execute("""
                        CREATE TABLE %s AS
                        SELECT id, nullif(r %% 50000, r %% 5000) AS k, CASE WHEN r %% 8 > 0 THEN 7 ELSE r %% 999 END AS hot,
                               nullif('tag ' || r %% 13, 'tag 5') AS tag, 'word ' || r %% 70001 AS word,
                               nullif(r %% 101, 3) / 4e0 AS d, CAST(r %% 40000 AS DECIMAL(30, 2)) AS wide
                        FROM (SELECT id, (id + %d) * (id + 77) * 7919 %% 1000003 AS r FROM range(40000) t(id))
                        """.formatted(table, table.hashCode()));
            }
        }
        return database;
    }

    @AfterAll
    static void close() {
        roomy.close();
        tight.close();
    }

    @AfterEach
    void nothingIsLeft() throws IOException {
        assertThat(tight.spill().heldBytes()).isZero();
        assertThat(tight.memory().usedBytes()).isEqualTo(idleBytes);
        try (Stream<Path> files = Files.list(directory)) {
            assertThat(files).isEmpty();
        }
    }

    private static List<String> answer(Database database, String sql) {
        try (Session session = database.session()) {
            return rows(session.execute(sql));
        }
    }

    private static List<String> spilledAnswer(String sql) {
        long before = tight.spill().writtenBytes();
        List<String> answer = answer(tight, sql);
        assertThat(tight.spill().writtenBytes()).as("bytes spilled").isGreaterThan(before);
        return answer;
    }

    /** Names only the first difference, as the answers are long. */
    private static void assertSame(List<String> actual, List<String> expected) {
        assertThat(actual.size()).isPositive().isEqualTo(expected.size());
        for (int row = 0; row < actual.size(); row++) {
            if (!actual.get(row).equals(expected.get(row))) {
                assertThat(actual.get(row)).as("row %d", row).isEqualTo(expected.get(row));
            }
        }
    }

    private static List<String> sorted(List<String> rows) {
        return rows.stream().sorted().toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LARGE_SORT,
                "SELECT * FROM a ORDER BY word DESC, k NULLS FIRST",
                "SELECT id, wide, k * INTERVAL '1 hour' AS span FROM (SELECT * FROM a UNION ALL SELECT * FROM b) ORDER BY span DESC",
                "SELECT id FROM range(400000) t(id) ORDER BY id * id % 1009 LIMIT 50 OFFSET 333333",
                "SELECT * FROM a ORDER BY hot LIMIT 30000",
                "SELECT * FROM a ORDER BY d DESC LIMIT 10 OFFSET 25000",
                "SELECT id, length(s) FROM (SELECT id, repeat(word, CASE WHEN id % 4000 = 0 THEN 9000 ELSE 3 END) AS s FROM a ORDER BY s)",
                "SELECT id, word FROM (SELECT * FROM a ORDER BY wide LIMIT 200000 OFFSET 3) WHERE id % 7 = 0",
            })
    void sortsKeepTheirOrderAndTheirTies(String sql) {
        assertSame(spilledAnswer(sql), answer(roomy, sql));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LARGE_JOIN,
                "SELECT a.id, b.id, b.tag FROM a LEFT JOIN b ON a.word = b.word AND a.d < b.d",
                "SELECT a.id, a.tag, b.id FROM a RIGHT JOIN b ON a.k + 1 = b.k - 1 AND a.tag = b.tag",
                "SELECT a.id, a.word, b.id, b.word FROM a FULL JOIN b ON a.wide = b.k AND a.id % 3 <> b.id % 3",
                "SELECT a.id, b.id FROM a JOIN b ON a.k IS NOT DISTINCT FROM b.k AND a.word = b.word",
                "SELECT a.id, b.id FROM a JOIN b ON a.k * INTERVAL '1 day' = b.k * INTERVAL '24 hours'",
                "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE a.k = b.k AND a.word < b.word)",
                "SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE a.k = b.k AND a.word < b.word)",
                "SELECT id, k NOT IN (SELECT k FROM b) FROM a",
                "SELECT id, k IN (SELECT id FROM b) FROM a",
                "SELECT id FROM a WHERE word NOT IN (SELECT word FROM b)",
                "WITH c AS (SELECT * FROM a LIMIT 39000) SELECT id, word, tag, wide FROM c WHERE d < 3 UNION ALL SELECT k, word, tag, wide FROM c WHERE d > 23",
            })
    void joinsGiveTheSameRows(String sql) {
        assertSame(sorted(spilledAnswer(sql)), sorted(answer(roomy, sql)));
    }

    /** Either side may be the one that is held, so both are large and have the key, but only a few rows have it on both. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT x.id, y.id, y.word FROM x JOIN y ON x.key = y.key AND (x.id + y.id) % 50 = 0",
                "SELECT x.id, x.word, y.id, y.word FROM x FULL JOIN y ON x.key = y.key AND x.word < y.word AND (x.id + y.id) % 9973 = 0",
                "SELECT x.id, y.id FROM x LEFT JOIN y ON x.key = y.key AND x.word || 'x' = y.word || left(x.word, 0)",
                "SELECT id FROM x WHERE EXISTS (SELECT 1 FROM y WHERE x.key = y.key AND x.word < y.word AND (x.id + y.id) % 49999 = 0)",
                "SELECT id FROM y WHERE NOT EXISTS (SELECT 1 FROM x WHERE x.key = y.key AND x.word < y.word AND (x.id + y.id) % 49999 = 0)",
                "SELECT id, EXISTS (SELECT 1 FROM y WHERE x.key = y.key AND x.word < y.word AND (x.id + y.id) % 49999 = 0) FROM x",
            })
    void oneHugeKeyIsJoinedInParts(String query) {
        String sql = """
                WITH x AS (SELECT id, word, CASE WHEN id % 4000 = 0 THEN -1 WHEN hot = 7 THEN -2 ELSE id END AS key FROM a),
                     y AS (SELECT id, word, CASE WHEN id % 4000 = 1 THEN -2 WHEN hot = 7 THEN -1 ELSE id END AS key FROM b)
                """ + query;
        assertSame(sorted(spilledAnswer(sql)), sorted(answer(roomy, sql)));
    }

    @Test
    void aJoinWithNoKeyIsJoinedInParts() {
        String sql = """
                SELECT count(*), count(x), count(y), sum(x), sum(length(s)), sum(length(t))
                FROM (SELECT x, repeat('x', 200 + x % 7) AS s FROM range(5000) r(x))
                FULL JOIN (SELECT y, repeat('y', 200 + y % 5) AS t FROM range(5000) r(y)) ON x > y + 4900""";
        assertSame(spilledAnswer(sql), answer(roomy, sql));
    }

    @Test
    void partitionsThatAreTooLargeAreDividedAgain() {
        String sql =
                "SELECT count(*), sum(x), sum(y) FROM range(450000) s(x) FULL JOIN range(450000) t(y) ON x * 3 = y * 2";
        assertThat(spilledAnswer(sql)).containsExactly("750000|101249775000|101249775000");
    }

    @Test
    void probingRowsThatCannotMatchAreNotWritten() {
        String sql = "SELECT count(*), sum(length(word)) FROM a JOIN many ON id * 10 = n";
        long before = tight.spill().writtenBytes();
        assertSame(spilledAnswer(sql), answer(roomy, sql));
        assertThat(tight.spill().writtenBytes() - before).isLessThan(400_000L * Long.BYTES);
    }

    @Test
    void theReportTellsWhatWasSpilled() {
        assertThat(String.join(
                        "\n", answer(tight, "EXPLAIN ANALYZE SELECT id FROM range(1000000) t(id) ORDER BY id % 1009")))
                .containsPattern("spilled [\\d,]+ sorted runs, and merged them in [2-9] passes")
                .containsPattern("Spilled [\\d,]+ bytes to disk");
    }

    @Test
    void whatFitsStaysInMemory() {
        long before = tight.spill().writtenBytes();
        assertThat(answer(
                        tight,
                        "SELECT a.id FROM a JOIN b USING (id) WHERE a.id < 3000 AND b.id < 3000 ORDER BY a.word"))
                .hasSize(3000);
        assertThat(tight.spill().writtenBytes()).isEqualTo(before);
    }

    @Test
    void twoStatementsSpillSideBySide() {
        CompletableFuture<List<String>> sort = CompletableFuture.supplyAsync(() -> spilledAnswer(LARGE_SORT));
        List<String> join = spilledAnswer(LARGE_JOIN);
        assertSame(sort.join(), answer(roomy, LARGE_SORT));
        assertSame(sorted(join), sorted(answer(roomy, LARGE_JOIN)));
    }

    @ParameterizedTest
    @ValueSource(strings = {LARGE_SORT, LARGE_JOIN})
    void aResultThatIsClosedEarlyDropsItsFiles(String sql) {
        try (Session session = tight.session();
                Result result = session.execute(sql)) {
            assertThat(result.next()).isTrue();
            assertThat(tight.spill().heldBytes()).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT n FROM range(10000000000) t(n) ORDER BY n % 1009",
                "SELECT count(*) FROM range(10000000000) s(x) JOIN range(10000000000) t(y) ON x = y"
            })
    void aCancelDropsTheFiles(String sql) {
        try (Session session = tight.session()) {
            CompletableFuture<?> running = CompletableFuture.runAsync(
                    () -> fails(ErrorCode.QUERY_CANCELLED, () -> rows(session.execute(sql))));
            while (tight.spill().heldBytes() == 0 && !running.isDone()) {
                LockSupport.parkNanos(100_000);
            }
            session.cancel();
            running.join();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT 1 % (n - 499999) AS q FROM range(500000) t(n) ORDER BY q",
                "SELECT sum(1 % (x + y - 1000)) FROM range(200000) s(x) JOIN range(200000) t(y) ON x = y"
            })
    void aFailureDropsTheFiles(String sql) {
        long before = tight.spill().writtenBytes();
        fails(ErrorCode.DIVISION_BY_ZERO, () -> answer(tight, sql));
        assertThat(tight.spill().writtenBytes()).isGreaterThan(before);
    }

    @Test
    void aDirectoryThatIsGoneFailsOnlyTheStatement() throws IOException {
        Files.delete(directory);
        try {
            assertThat(fails(ErrorCode.IO_ERROR, () -> answer(tight, LARGE_SORT)))
                    .hasMessage("cannot create a file in the spill directory " + directory + ": it does not exist");
        } finally {
            Files.createDirectory(directory);
        }
        assertThat(spilledAnswer(LARGE_SORT)).hasSize(40000);
    }

    @Test
    void withNoDirectoryTheErrorSaysHowToSpill() {
        try (Database database = Database.builder().memoryLimit(ROOM_BYTES).open()) {
            assertThat(fails(
                                    ErrorCode.OUT_OF_MEMORY,
                                    () -> answer(database, "SELECT n FROM range(1000000) t(n) ORDER BY -n"))
                            .hint())
                    .contains("--spill-dir");
        }
    }
}
