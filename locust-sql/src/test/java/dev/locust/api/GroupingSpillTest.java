package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groupings in a database with a few megabytes free must answer as they do in one with no limit. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GroupingSpillTest {
    private static final int ROWS = 150_000;
    private static final long FREE_BYTES = 4 << 20;
    private static final String MANY_GROUPS = "SELECT word, scattered, count(*), sum(n) FROM t GROUP BY ALL";

    private Path directory;
    private Database roomy;
    private Database tight;
    private MemoryAccount otherTables;
    private long idleBytes;

    @BeforeAll
    void open(@TempDir Path spillDirectory) {
        directory = spillDirectory;
        roomy = filled(Database.builder());
        tight = filled(Database.builder().memoryLimit(32 << 20).spillDirectory(directory));
        otherTables = tight.memory().openStored();
        leaveFree(FREE_BYTES);
    }

    private void leaveFree(long bytes) {
        otherTables.charge(tight.memory().roomBytes() - bytes);
        idleBytes = tight.memory().usedBytes();
    }

    /** The doubles are quarters, whose sums are the same in any order. */
    private static Database filled(Database.Builder builder) {
        Database database = builder.threads(2).partitionSize(1 << 14).open();
        Session session = database.session();
        session.execute("CREATE TABLE t (n BIGINT, scattered BIGINT, shuffled BIGINT, few BIGINT, x DOUBLE,"
                + " word TEXT, coded TEXT)");
        SplittableRandom random = new SplittableRandom(7);
        try (Appender rows = session.appender("t")) {
            for (long n = 0; n < ROWS; n++) {
                rows.append(n)
                        .append(random.nextLong(ROWS / 2) * 0x9E3779B97F4A7C15L)
                        .append(random.nextLong(ROWS / 4))
                        .append(random.nextLong(5));
                if (random.nextInt(10) == 0) {
                    rows.appendNull().appendNull();
                } else {
                    rows.append(random.nextInt(-ROWS, ROWS) / 4.0).append("wörd " + random.nextInt(ROWS));
                }
                rows.append("code " + random.nextInt(1000)).endRow();
            }
            rows.commit();
        }
        return database;
    }

    @AfterEach
    void nothingIsLeft() throws IOException {
        assertThat(tight.memory().usedBytes()).isEqualTo(idleBytes);
        leaveFree(FREE_BYTES);
        assertThat(tight.spill().heldBytes()).isZero();
        try (Stream<Path> files = Files.list(directory)) {
            assertThat(files).isEmpty();
        }
    }

    @AfterAll
    void close() {
        roomy.close();
        tight.close();
    }

    /** The number of rows, and a hash of them that does not depend on their order. */
    private static List<Long> digest(Database database, String sql) {
        try (Session session = database.session();
                Result result = session.execute(sql)) {
            long rows = 0;
            long sum = 0;
            for (; result.next(); rows++) {
                long hash = 0;
                for (int column = 0; column < result.columns().size(); column++) {
                    hash = (hash + String.valueOf(result.getString(column)).hashCode()) * 0x9E3779B97F4A7C15L;
                    hash ^= hash >>> 29;
                }
                sum += hash;
            }
            return List.of(rows, sum);
        }
    }

    private void assertSpillsAndAgrees(String sql) {
        long before = tight.spill().writtenBytes();
        List<Long> expected = digest(roomy, sql);
        assertThat(expected.getFirst()).isPositive();
        assertThat(digest(tight, sql)).isEqualTo(expected);
        assertThat(tight.spill().writtenBytes()).isGreaterThan(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scattered",
                "n",
                "x",
                "word",
                "coded, shuffled",
                "CAST(scattered AS DECIMAL(38,2)), few = 1",
                "shuffled * INTERVAL '1 second', DATE '2020-01-01' + few"
            })
    void everyKindOfKey(String keys) {
        assertSpillsAndAgrees("SELECT " + keys + ", count(*), sum(few) FROM t GROUP BY ALL");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "count(x), sum(x), avg(n), sum(CAST(scattered AS DECIMAL(38,0)) * 1000), sum(n * INTERVAL '1 day')",
                "min(x), max(word), min(CAST(scattered AS DECIMAL(38,2))), bool_or(few = 1), any_value('a' || shuffled)",
                "first(word), last(x), arg_min(n, scattered), arg_max(x, few), first(n ORDER BY word DESC)",
                // Moved off the values that the last digit could round either way.
                "round(var_samp(few) + 1e-9, 5), round(covar_pop(few, n % 7) + 1e-9, 5), sum(n) FILTER (WHERE few = 2)",
                "median(x), quantile_disc(word, 0.3), string_agg(word, '-' ORDER BY n DESC)",
                "approx_count_distinct(word), approx_quantile(x, 0.5)",
                "count(DISTINCT few), sum(DISTINCT n % 3) FILTER (WHERE x > 0), string_agg(DISTINCT coded), count(*)"
            })
    void everyAggregate(String aggregates) {
        assertSpillsAndAgrees("SELECT shuffled, " + aggregates + " FROM t GROUP BY shuffled");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT DISTINCT word, few FROM t",
                "SELECT count(DISTINCT word) FROM t",
                "SELECT count(DISTINCT word), count(DISTINCT scattered), sum(n), max(coded) FROM t",
                "SELECT few, count(DISTINCT word), avg(DISTINCT x), count(*), min(coded), approx_count_distinct(n),"
                        + " approx_quantile(n, 0.5) BETWEEN 73000 AND 77000 FROM t GROUP BY few",
                "SELECT few, md5(string_agg(word ORDER BY n)) FROM t GROUP BY few",
                // One group is far larger than the others in its bucket.
                "SELECT CASE WHEN few < 3 THEN 0 ELSE scattered END, median(n), count(*) FROM t GROUP BY 1",
                // Tables of sorted keys, which are kept apart.
                "SELECT n / 2, sum(few), avg(x), max(n), min(n) FROM t GROUP BY 1",
                // All groups come from one batch of the join's left side.
                "SELECT count(*), sum(c) FROM (SELECT a.n * 7919 + b.n * 1000003, count(*) c"
                        + " FROM (SELECT n FROM t LIMIT 500) a, (SELECT n FROM t LIMIT 500) b GROUP BY 1)",
                "SELECT k, count(*) FROM (SELECT n AS k FROM t UNION ALL SELECT scattered FROM t) GROUP BY k",
                "SELECT word, count(*) FROM t GROUP BY word ORDER BY 2 DESC, 1 LIMIT 10",
                "SELECT word, few, sum(n) FROM t GROUP BY ALL ORDER BY 3, 1, 2",
                "SELECT DISTINCT ON (word) word, n, x FROM t ORDER BY word, few",
                "SELECT count(*), sum(a.s - b.s) FROM (SELECT word, sum(n) s FROM t GROUP BY 1) a"
                        + " JOIN (SELECT word, max(n) s FROM t GROUP BY 1) b USING (word)"
            })
    void everyShape(String sql) {
        assertSpillsAndAgrees(sql);
    }

    @Test
    void bucketsThatDoNotFitAreSplitAgain() {
        String sql = ":show SELECT count(*), sum(c), max(k) FROM (SELECT i % 1500000 * 1000003 AS k, count(*) c"
                + " FROM generate_series(1, 2000000) AS s (i) GROUP BY k)";
        long before = tight.spill().writtenBytes();
        try (Session session = tight.session();
                Result result = session.execute(sql)) {
            assertThat(ApiFixture.rows(result)).containsExactly("1500000|2000000|" + 1499999 * 1000003L);
            Matcher firstSplit = Pattern.compile("spilled to disk: ([\\d,]+) bytes, merged")
                    .matcher(String.join("\n", result.report()));
            assertThat(firstSplit.find()).isTrue();
            assertThat(tight.spill().writtenBytes() - before)
                    .isGreaterThan(Long.parseLong(firstSplit.group(1).replace(",", "")));
        }
    }

    /** Workers defer rows only where they have this much room. */
    @Test
    void deferredRowsAreSpilledToo() {
        String sql =
                "SELECT count(*), sum(c), sum(s) FROM (SELECT i % 1500000 * 1000003, count(*) c, sum(i) s, avg(i) a"
                        + " FROM generate_series(1, 2000000) AS s (i) GROUP BY 1) WHERE a > 0";
        try (Database database = Database.builder()
                .threads(2)
                .memoryLimit(160 << 20)
                .spillDirectory(directory)
                .open()) {
            assertThat(ApiFixture.rows(database.session().execute(sql)))
                    .containsExactly("1500000|2000000|2000001000000");
            assertThat(database.spill().writtenBytes()).isPositive();
        }
    }

    @Test
    void whatFitsIsNotSpilled() {
        String sql = "SELECT coded, few, count(*), sum(x) FROM t GROUP BY ALL";
        long before = tight.spill().writtenBytes();
        assertThat(digest(tight, sql)).isEqualTo(digest(roomy, sql));
        assertThat(tight.spill().writtenBytes()).isEqualTo(before);
    }

    @Test
    void twoStatementsShareTheMemory() {
        leaveFree(FREE_BYTES * 3 / 2);
        CompletableFuture<List<Long>> other = CompletableFuture.supplyAsync(() -> digest(tight, MANY_GROUPS));
        assertSpillsAndAgrees(MANY_GROUPS);
        assertThat(other.join()).isEqualTo(digest(roomy, MANY_GROUPS));
    }

    @Test
    void aCancelledStatementLeavesNothing() {
        try (Session session = tight.session()) {
            CompletableFuture<String> outcome = CompletableFuture.supplyAsync(() -> Pressure.outcome(
                    session, "SELECT DISTINCT i * 1000003 FROM generate_series(1, 1000000000) AS s (i)"));
            while (tight.spill().heldBytes() == 0 && !outcome.isDone()) {
                LockSupport.parkNanos(1_000_000);
            }
            session.cancel();
            assertThat(outcome.join()).startsWith(ErrorCode.QUERY_CANCELLED.sqlState());
        }
    }

    @Test
    void aResultThatIsClosedEarlyLeavesNothing() {
        try (Session session = tight.session();
                Result result = session.execute(MANY_GROUPS)) {
            assertThat(result.next()).isTrue();
            assertThat(tight.spill().heldBytes()).isPositive();
        }
    }

    @Test
    void aFailureLeavesNothing() {
        long before = tight.spill().writtenBytes();
        ApiFixture.fails(
                ErrorCode.DIVISION_BY_ZERO,
                () -> digest(tight, "SELECT word, count(DISTINCT n / (n - 149999)), count(*) FROM t GROUP BY word"));
        assertThat(tight.spill().writtenBytes()).isGreaterThan(before);
    }

    @Test
    void oneGroupMustFit() {
        ApiFixture.fails(ErrorCode.OUT_OF_MEMORY, () -> digest(tight, "SELECT string_agg(md5(word)) FROM t"));
    }
}
