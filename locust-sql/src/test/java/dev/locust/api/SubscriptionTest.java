package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.api.Subscription.OrderKey;
import dev.locust.api.Subscription.Step;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SubscriptionTest {
    private static final int MEMORY_LIMIT = 16 << 20;

    private final Database database =
            Database.builder().threads(2).memoryLimit(MEMORY_LIMIT).open();
    private final Session writer = database.session();
    private final Session reader = database.session();

    @BeforeEach
    void createView() {
        writer.execute("CREATE TABLE t (k BIGINT, s TEXT)");
        writer.execute("CREATE MATERIALIZED VIEW v AS SELECT k, s FROM t");
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void givesTheRowsAndThenEachCommitsNetChange() {
        writer.execute("INSERT INTO t VALUES (1, 'a'), (1, 'a'), (2, NULL)");
        writer.execute("CREATE MATERIALIZED VIEW n AS SELECT s, count(*) AS n FROM t GROUP BY s ORDER BY n DESC");
        Subscription changes = reader.subscribe("n");
        assertThat(changes.columns()).extracting(ColumnInfo::name).containsExactly("version", "weight", "s", "n");
        assertThat(changes.order()).containsExactly(new OrderKey(3, true, true));
        assertThat(changes.version()).isEqualTo(-1);
        writer.execute("DELETE FROM t WHERE k = 2");
        writer.execute("UPDATE t SET k = 5");
        writer.execute("INSERT INTO t VALUES (3, 'a')");

        assertThat(nextVersion(changes)).containsExactly("1 a 2", "1 null 1");
        long first = changes.version();
        assertThat(nextVersion(changes)).containsExactly("-1 null 1");
        assertThat(changes.version()).isGreaterThan(first);
        assertThat(nextVersion(changes)).containsExactlyInAnyOrder("-1 a 2", "1 a 3");
        assertThat(changes.advance(Duration.ofMillis(1))).isEqualTo(Step.IDLE);
    }

    @Test
    void nextWaitsPastTheEndOfAVersionAndTheTimeout() throws InterruptedException {
        reader.subscribe("v");
        reader.execute("SET statement_timeout = 100");
        Result changes = reader.execute("SUBSCRIBE v");
        CompletableFuture<Long> key = CompletableFuture.supplyAsync(() -> changes.next() ? changes.getLong(2) : -1);
        Thread.sleep(150);
        writer.execute("INSERT INTO t VALUES (7, 'a')");
        assertThat(key.join()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancel", "result", "session", "database", "interrupt"})
    void aWaitingReaderIsWoken(String how) throws InterruptedException {
        Subscription changes = reader.subscribe("v");
        assertThat(nextVersion(changes)).isEmpty();
        CompletableFuture<LocustException> failure = new CompletableFuture<>();
        Thread waiter = Thread.ofPlatform()
                .start(() -> failure.complete(catchThrowableOfType(LocustException.class, changes::next)));
        while (waiter.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(1);
        }
        switch (how) {
            case "cancel" -> reader.cancel();
            case "result" -> changes.close();
            case "session" -> reader.close();
            case "database" -> database.close();
            default -> waiter.interrupt();
        }
        assertThat(failure.join().code()).isEqualTo(ErrorCode.QUERY_CANCELLED);
    }

    @Test
    void aDropEndsItAfterTheEarlierCommits() {
        Subscription changes = reader.subscribe("v");
        writer.execute("INSERT INTO t VALUES (1, 'a')");
        writer.execute("DROP MATERIALIZED VIEW v");
        writer.execute("CREATE MATERIALIZED VIEW v AS SELECT k FROM t");
        assertThat(nextVersion(changes)).isEmpty();
        assertThat(nextVersion(changes)).containsExactly("1 1 a");
        assertEnded(changes, ErrorCode.UNDEFINED_TABLE, "the subscription to \"v\" has ended: the view was dropped");
    }

    @Test
    void aSlowSubscriberIsDroppedBetweenCommits() {
        Subscription changes = reader.subscribe("v");
        nextVersion(changes);
        insert(0, 3000, 1);
        assertThat(changes.advance()).isEqualTo(Step.ROW);
        for (int round = 0; round < 4; round++) {
            insertAndDelete(1000);
        }
        assertThat(nextVersion(changes)).hasSize(2999);
        assertEnded(changes, ErrorCode.LIMIT_EXCEEDED, "fell too far behind");
    }

    @Test
    void oneLargeCommitAmongSmallOnesDropsNobody() {
        Subscription changes = reader.subscribe("v");
        insert(0, 1, 1);
        insert(1, 2500, 1000);
        insert(2501, 1, 1);
        assertThat(Stream.generate(() -> nextVersion(changes).size()).limit(4)).containsExactly(0, 1, 2500, 1);
    }

    @Test
    void queuedCommitsAreChargedAndGiveWayToOthers() {
        Subscription changes = reader.subscribe("v");
        nextVersion(changes);
        insertAndDelete(600);
        assertThat(runningBytes()).isGreaterThan(1_200_000);
        takeAllMemory();
        assertThat(runningBytes()).isZero();
        assertEnded(changes, ErrorCode.OUT_OF_MEMORY, "fell too far behind");
    }

    @Test
    void aSubscriberThatKeepsUpOutlivesAShortageOfMemory() {
        Subscription changes = reader.subscribe("v");
        nextVersion(changes);
        insert(0, 600, 1000);
        takeAllMemory();
        assertThat(nextVersion(changes)).hasSize(600);
    }

    @Test
    void theSnapshotIsHeldOnlyForTheInitialRows() {
        try (Database small = Database.builder().threads(2).partitionSize(1024).open();
                Session session = small.session()) {
            session.execute(
                    "CREATE TABLE t AS SELECT md5(CAST(i AS TEXT)) AS s FROM generate_series(1, 8192) AS g (i)");
            session.execute("CREATE MATERIALIZED VIEW v AS SELECT s FROM t");
            Subscription changes = small.session().subscribe("v");
            session.execute("DROP MATERIALIZED VIEW v");
            long held = small.memory().usedBytes();
            assertThat(nextVersion(changes)).hasSize(8192);
            assertThat(small.memory().usedBytes()).isLessThan(held - 100_000);
        }
    }

    private void takeAllMemory() {
        try (MemoryAccount account = database.memory().open()) {
            assertThatThrownBy(() -> account.charge(MEMORY_LIMIT)).isInstanceOf(LocustException.class);
        }
    }

    private long runningBytes() {
        Result result = writer.execute("SELECT memory_bytes FROM system.queries WHERE session_id = $1", reader.id());
        assertThat(result.next()).isTrue();
        return result.getLong(0);
    }

    private void insertAndDelete(int rows) {
        insert(10_000, rows, 1000);
        writer.execute("DELETE FROM t WHERE k >= 10000");
    }

    private void insert(int firstKey, int rows, int textBytes) {
        writer.execute(
                "INSERT INTO t SELECT i + %d, repeat('x', %d) || CAST(i AS TEXT) FROM generate_series(1, %d) AS g (i)"
                        .formatted(firstKey, textBytes, rows));
    }

    private static void assertEnded(Subscription changes, ErrorCode code, String message) {
        for (int attempt = 0; attempt < 2; attempt++) {
            LocustException error = catchThrowableOfType(LocustException.class, changes::advance);
            assertThat(error).hasMessageContaining(message);
            assertThat(error.code()).isEqualTo(code);
        }
    }

    /** The weight and values of each row up to the end of a version, which they must all have. */
    private static List<String> nextVersion(Subscription changes) {
        List<String> rows = new ArrayList<>();
        Set<Long> versions = new HashSet<>();
        while (changes.advance() == Step.ROW) {
            versions.add(changes.getLong(Subscription.VERSION_COLUMN));
            rows.add(IntStream.range(
                            Subscription.WEIGHT_COLUMN, changes.columns().size())
                    .mapToObj(changes::getString)
                    .collect(Collectors.joining(" ")));
        }
        assertThat(versions).isSubsetOf(changes.version());
        return rows;
    }
}
