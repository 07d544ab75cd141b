package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LifeCycleTest extends ApiFixture {
    @Test
    void aQueryKeepsItsSnapshotUntilItIsDrained() {
        createNumbers(50_000);
        Result result = database.session().execute("SELECT n FROM numbers");
        rows("INSERT INTO numbers VALUES (-1)");
        rows("DROP TABLE numbers");
        assertThat(database.memory().usedBytes()).isPositive();
        assertThat(rows(result)).hasSize(50_000).endsWith("49999");
        assertThat(database.memory().usedBytes()).isZero();
    }

    @Test
    void closingAResultEarlyLetsGoOfADroppedTable() {
        createNumbers(50_000);
        Result result = database.session().execute("SELECT n FROM numbers ORDER BY n % 7");
        result.next();
        rows("DROP TABLE numbers");
        result.close();
        assertThat(database.memory().usedBytes()).isZero();
    }

    @Test
    void cancelFailsTheRunningStatementOnly() {
        createNumbers(50_000);
        session.cancel();
        Result result = session.execute("SELECT n FROM numbers");
        result.next();
        session.cancel();
        fails(ErrorCode.QUERY_CANCELLED, () -> rows(result));
        fails(ErrorCode.QUERY_CANCELLED, result::next);
        assertThat(rows("SELECT sum(n) FROM numbers")).containsExactly("1249975000");
        assertThat(session.progress()).isEqualTo(1);
    }

    @Test
    void closingASessionClosesWhatItOpened() {
        createNumbers(10);
        Result result = session.execute("SELECT n FROM numbers");
        Appender appender = session.appender("numbers").append(1).endRow();
        session.close();
        session.close();
        fails(ErrorCode.INVALID_STATE, result::next);
        fails(ErrorCode.INVALID_STATE, appender::commit);
        assertThat(fails(ErrorCode.INVALID_STATE, () -> rows("SELECT 1"))).hasMessage("the session is closed");
        assertThat(database.session().tables().getFirst().rowCount()).isEqualTo(10);
    }

    @Test
    void closingTheDatabaseStopsBusySessionsCleanly() throws InterruptedException {
        createNumbers(20_000);
        CountDownLatch busy = new CountDownLatch(3);
        Session sorter = database.session();
        Session writer = database.session();
        Appender appender = database.session().appender("numbers");
        List<CompletableFuture<ErrorCode>> endings = List.of(
                repeat(busy, () -> rows(sorter.execute("SELECT n FROM numbers ORDER BY n % 1000"))),
                repeat(busy, () -> writer.execute("CREATE OR REPLACE TABLE copied AS SELECT n FROM numbers")),
                repeat(busy, () -> appender.append(1).endRow().commit()));
        busy.await();
        database.close();
        assertThat(endings)
                .extracting(CompletableFuture::join)
                .isSubsetOf(ErrorCode.QUERY_CANCELLED, ErrorCode.INVALID_STATE);
        assertThat(fails(ErrorCode.INVALID_STATE, database::session)).hasMessage("the database is closed");
    }

    private static CompletableFuture<ErrorCode> repeat(CountDownLatch busy, Runnable work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    work.run();
                    busy.countDown();
                    while (true) {
                        try {
                            work.run();
                        } catch (LocustException e) {
                            return e.code();
                        }
                    }
                },
                task -> Thread.ofPlatform().daemon().start(task));
    }
}
