package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.runtime.Cancellation;
import dev.locust.write.TableTurns;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModificationTest extends ApiFixture {
    private static CompletableFuture<Void> inThread(Runnable action) {
        return CompletableFuture.runAsync(action, task -> new Thread(task).start());
    }

    private CompletableFuture<Void> inSession(Consumer<Session> action) {
        return inThread(() -> {
            try (Session own = database.session()) {
                action.accept(own);
            }
        });
    }

    private long usedBytes() {
        return database.memory().usedBytes();
    }

    @Test
    void takesParametersAndReportsWhatItDid() {
        createNumbers(10);
        try (Result result = session.execute("UPDATE numbers SET n = $1 WHERE n < $2", "70", new BigDecimal("2.5"))) {
            assertThat(result.command()).isEqualTo("UPDATE");
            assertThat(result.changedRows()).isEqualTo(3);
        }
        assertThat(session.execute("DELETE FROM numbers WHERE n = $1", 70).changedRows())
                .isEqualTo(3);
        assertThat(rows(":tables")).containsExactly("numbers|1|7");
        assertThat(session.execute("TRUNCATE numbers").command()).isEqualTo("TRUNCATE");
    }

    @Test
    void plansShowTheDeletionsUntilTheyArePurged() {
        createNumbers(1000);
        rows("DELETE FROM numbers WHERE n < 100");
        assertThat(String.join("\n", rows("EXPLAIN SELECT count(*) FROM numbers")))
                .contains("900 rows", "DropDeleted");
        rows("DELETE FROM numbers WHERE n < 300");
        database.catalog().compact();
        assertThat(String.join("\n", rows("EXPLAIN SELECT count(*) FROM numbers")))
                .contains("700 rows")
                .doesNotContain("DropDeleted");
    }

    @Test
    void noUpdateOfAHotRowFailsOrIsLost() {
        createNumbers(1);
        Stream.generate(() -> inSession(own -> {
                    for (int i = 0; i < 200; i++) {
                        assertThat(own.execute("UPDATE numbers SET n = n + 1").changedRows())
                                .isOne();
                    }
                }))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(rows("SELECT rowid, n FROM numbers")).containsExactly("0|800");
    }

    @Test
    void aStatementThatWaitsForItsTurnCanBeCancelled() {
        createNumbers(1);
        try (TableTurns.Turn _ = database.catalog().turns().await("NUMBERS", new Cancellation())) {
            rows("INSERT INTO numbers VALUES (1)");
            CompletableFuture<Void> waiting =
                    inThread(() -> fails(ErrorCode.QUERY_CANCELLED, () -> rows("DELETE FROM numbers")));
            while (!waiting.isDone()) {
                session.cancel();
                LockSupport.parkNanos(100_000);
            }
            waiting.join();
        }
        assertThat(session.execute("DELETE FROM numbers").changedRows()).isEqualTo(2);
    }

    /** Rows come and go in pairs that cancel out, and an update moves an amount from one of a pair to the other. */
    @Test
    void everySnapshotBalancesWhileManySessionsWrite() {
        rows("CREATE TABLE ledger (pair BIGINT, side BIGINT, amount BIGINT, note TEXT)");
        AtomicLong pairs = new AtomicLong();
        AtomicLong rowCount = new AtomicLong();
        List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                .mapToObj(seed -> inSession(own -> {
                    Random random = new Random(seed);
                    for (int i = 0; i < 600; i++) {
                        rowCount.addAndGet(writeLedger(own, random, pairs));
                    }
                }))
                .toList();
        CompletableFuture<Void> all = CompletableFuture.allOf(writers.toArray(CompletableFuture<?>[]::new));
        CompletableFuture<Void> compacting = inThread(() -> {
            while (!all.isDone()) {
                database.catalog().compact();
                LockSupport.parkNanos(100_000);
            }
        });
        do {
            assertThat(rows("SELECT pair FROM ledger GROUP BY pair HAVING sum(amount) <> 0 OR count(*) <> 2"
                            + " OR max(rowid) - min(rowid) <> 1 OR min(note) <> 'pair ' || pair"))
                    .isEmpty();
        } while (!all.isDone());
        all.join();
        compacting.join();
        assertThat(rows("SELECT count(*), count(DISTINCT rowid) FROM ledger"))
                .containsExactly(rowCount + "|" + rowCount);
    }

    /** Returns how many rows the table gained. */
    private static long writeLedger(Session own, Random random, AtomicLong pairs) {
        long some = random.nextLong(pairs.get() + 1);
        return switch (random.nextInt(8)) {
            case 0 ->
                -own.execute("DELETE FROM ledger WHERE pair % 97 = $1 % 97", some)
                        .changedRows();
            case 1, 2 -> {
                own.execute("UPDATE ledger SET amount = amount + side * $1 WHERE pair % 13 = $1 % 13", some)
                        .close();
                yield 0;
            }
            case 3 -> {
                own.execute("ALTER TABLE ledger "
                                + (random.nextBoolean() ? "ADD IF NOT EXISTS x DATE" : "DROP IF EXISTS x"))
                        .close();
                yield 0;
            }
            default ->
                own.execute(
                                "INSERT INTO ledger VALUES ($1, 1, $2, 'pair ' || $1), ($1, -1, -$2, 'pair ' || $1)",
                                pairs.getAndIncrement(),
                                some)
                        .changedRows();
        };
    }

    @Test
    void aRunningQueryKeepsItsRows() {
        createNumbers(200_000);
        try (Session reader = database.session();
                Result running = reader.execute("SELECT n FROM numbers")) {
            rows("UPDATE numbers SET n = -1 WHERE n % 2 = 0");
            rows("ALTER TABLE numbers RENAME n TO m");
            database.catalog().compact();
            rows("TRUNCATE numbers");
            assertThat(rows(running))
                    .isEqualTo(IntStream.range(0, 200_000)
                            .mapToObj(String::valueOf)
                            .toList());
        }
        assertThat(usedBytes()).isZero();
    }

    @Test
    void anAppenderKeepsItsColumnsThroughAnAlter() {
        rows("CREATE TABLE t (a BIGINT, b BIGINT)");
        try (Appender appender = session.appender("t")) {
            rows("ALTER TABLE t DROP a");
            rows("ALTER TABLE t ADD a TEXT");
            rows("ALTER TABLE t RENAME TO u");
            appender.append(1).append(2).endRow();
            appender.commit();
        }
        assertThat(rows("SELECT b, a FROM u")).containsExactly("2|NULL");
    }

    @Test
    void memoryReturnsToTheBudget() {
        createNumbers(20_000);
        rows("CREATE TABLE t AS SELECT n, n * n * 7919 % 1000000007 AS x, n * n * n % 1000000009 AS y FROM numbers");
        rows("DROP TABLE numbers");
        long loaded = usedBytes();

        rows("DELETE FROM t WHERE n % 100 = 0");
        assertThat(usedBytes()).as("with bitmaps").isGreaterThan(loaded);
        rows("DELETE FROM t WHERE n >= 10000");
        long halved = usedBytes();
        assertThat(halved).as("without whole partitions").isLessThan(loaded * 6 / 10);

        rows("ALTER TABLE t DROP y");
        database.catalog().compact();
        long narrowed = usedBytes();
        assertThat(narrowed).as("without a column").isLessThan(halved * 8 / 10);

        rows("DELETE FROM t WHERE n % 10 > 0");
        database.catalog().compact();
        assertThat(usedBytes()).as("purged").isLessThan(narrowed / 3);

        rows("INSERT INTO t VALUES (1, 2)");
        rows("TRUNCATE t");
        assertThat(usedBytes()).isZero();
    }
}
