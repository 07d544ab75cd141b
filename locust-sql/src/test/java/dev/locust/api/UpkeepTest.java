package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Expiry, compaction that fails, and the statements that look after a durable database. */
class UpkeepTest {
    private static final String DAYS = "SELECT string_agg(coalesce(day(ts), 0)::TEXT, ' ' ORDER BY ts) FROM t";

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2024-03-10T00:00:00Z"));
    private final Clock clock = ((InstantSource) now::get).withZone(ZoneOffset.UTC);

    @TempDir
    Path directory;

    private Database.Builder durable() {
        return Database.builder().threads(2).clock(clock).directory(directory.resolve("db"));
    }

    private static String run(Database database, String sql) {
        try (Session session = database.session();
                Result result = session.execute(sql)) {
            return String.join("\n", ApiFixture.rows(result));
        }
    }

    private static void createDays(Database database) {
        run(database, "CREATE TABLE t (ts TIMESTAMP) PARTITION BY day(ts) TTL INTERVAL '2 days'");
        run(database, "INSERT INTO t VALUES ('2024-03-08'), ('2024-03-09 23:00:00'), (NULL), ('2024-03-10')");
    }

    @Test
    void aPeriodExpiresOnceItsEndIsAsOldAsTheTtl() {
        try (Database database = Database.builder().clock(clock).open();
                Session session = database.session()) {
            createDays(database);
            now.set(Instant.parse("2024-03-10T23:59:59.999999Z"));
            run(database, "INSERT INTO t VALUES ('1960-01-01')");
            database.catalog().compact();
            assertThat(run(database, DAYS)).isEqualTo("8 9 10 0");

            try (Result running = session.execute("SELECT ts FROM t")) {
                now.set(Instant.parse("2024-03-11T00:00:00Z"));
                database.catalog().compact();
                assertThat(ApiFixture.rows(running)).hasSize(4);
            }
            assertThat(run(database, DAYS)).isEqualTo("9 10 0");

            run(database, "ALTER TABLE t DROP TTL");
            now.set(now.get().plus(Duration.ofDays(30)));
            database.catalog().compact();
            assertThat(run(database, DAYS)).isEqualTo("9 10 0");

            run(database, "ALTER TABLE t SET TTL '1 month'");
            database.catalog().compact();
            assertThat(run(database, DAYS)).isEqualTo("10 0");
        }
    }

    @Test
    @Timeout(60)
    void whatExpiredWhileTheDatabaseWasClosedGoesWithNoWrite() throws InterruptedException {
        try (Database database = durable().open()) {
            createDays(database);
        }
        Instant before = now.getAndSet(Instant.parse("2024-03-12T00:00:00Z"));
        try (Database database = durable().open()) {
            while (!run(database, DAYS).equals("10 0")) {
                Thread.sleep(5);
            }
        }
        now.set(before);
        try (Database database = durable().open()) {
            assertThat(run(database, DAYS)).isEqualTo("10 0");
        }
    }

    @Test
    @Timeout(60)
    void anExpiryThatAViewRefusesIsReportedAndKeepsItsRows() throws InterruptedException {
        try (Database database = durable().open()) {
            createDays(database);
            run(database, "CREATE MATERIALIZED VIEW v AS SELECT 6 / count(ts) FROM t");
        }
        now.set(Instant.parse("2024-04-01T00:00:00Z"));
        BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
        Logger logger = Logger.getLogger("dev.locust.write.Compactor");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try (Database database = durable().open()) {
            assertThat(warnings.take()).contains("expiry of table t failed", "view \"v\"", "division by zero");
            assertThat(run(database, DAYS)).isEqualTo("8 9 10 0");
            run(database, "DROP MATERIALIZED VIEW v");
            database.catalog().compact();
            assertThat(run(database, DAYS)).isEqualTo("0");
        } finally {
            logger.setFilter(null);
        }
    }

    @Test
    void compactionGoesOnPastADamagedPartition() throws IOException {
        try (Database database = durable().open()) {
            run(database, "CREATE TABLE a (day DATE, n BIGINT) PARTITION BY day(day)");
            run(database, "INSERT INTO a SELECT DATE '2024-01-01', n * n FROM range(5000) r(n)");
        }
        try (Stream<Path> files = Files.walk(directory)) {
            Path largest = files.filter(Files::isRegularFile)
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow();
            byte[] bytes = Files.readAllBytes(largest);
            bytes[bytes.length / 2] ^= 1;
            Files.write(largest, bytes);
        }
        try (Database database = durable().open()) {
            run(database, "CREATE TABLE b (day DATE, n BIGINT)");
            for (int i = 0; i < 3; i++) {
                run(database, "INSERT INTO a VALUES ('2024-01-01', 1), ('2024-01-02', 2)");
                run(database, "INSERT INTO b VALUES ('2024-01-01', 1)");
            }
            database.catalog().compact();
            // What the background had encoded beside the damaged partition rests with it, in one piece or several.
            assertThat(run(database, "SELECT table_name, row_count, buffered FROM system.partitions ORDER BY 1, 2"))
                    .contains("a|3|false\na|5000|false\nb|3|false")
                    .doesNotContain("true");
            ApiFixture.fails(ErrorCode.DATA_CORRUPTED, () -> run(database, "SELECT sum(n) FROM a"));
        }
    }

    @Test
    void aTableLargerThanMemoryIsCompacted() {
        long limit = 6 << 20;
        try (Database database = durable().memoryLimit(limit).open()) {
            run(
                    database,
                    "CREATE TABLE t PARTITION BY day(day) AS SELECT DATE '2024-01-01' + n / 20000 AS day, n,"
                            + " sin(n) AS x, cos(n) AS y FROM range(500000) r(n)");
            assertThat(Long.parseLong(run(database, "SELECT bytes FROM system.tables")))
                    .isGreaterThan(limit);
            run(database, "DELETE FROM t WHERE n % 2 = 0");
            database.catalog().compact();
            assertThat(run(database, "SELECT count(*), sum(row_count), sum(deleted_rows) FROM system.partitions"))
                    .isEqualTo("25|250000|0");
        }
    }

    @Test
    void backupObeysTheSessionsFileRules() throws IOException {
        Path allowed = Files.createDirectory(directory.resolve("allowed"));
        try (Database database = durable().open();
                Session confined = database.session(SessionOptions.defaults().withFilesUnder(allowed));
                Session readOnly = database.session(SessionOptions.defaults().withReadOnly(true))) {
            createDays(database);
            run(database, "CHECKPOINT");
            ApiFixture.fails(ErrorCode.INSUFFICIENT_PRIVILEGE, () -> confined.execute("BACKUP TO '../outside'"));
            ApiFixture.fails(ErrorCode.READ_ONLY, () -> readOnly.execute("BACKUP TO $1", allowed + "/other"));
            confined.execute("BACKUP TO $1", "copy").close();
        }
        assertThat(directory.resolve("outside")).doesNotExist();
        try (Database copy = durable().directory(allowed.resolve("copy")).open()) {
            assertThat(run(copy, DAYS)).isEqualTo("8 9 10 0");
            assertThat(run(copy, ":schema t")).isEqualTo("ts|TIMESTAMP|PARTITION BY day(ts) TTL INTERVAL '2 days'");
        }
    }
}
