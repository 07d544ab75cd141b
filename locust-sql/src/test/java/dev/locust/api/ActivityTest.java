package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Timeouts, CANCEL QUERY, and the system tables that show running statements. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ActivityTest extends ApiFixture {
    private static final String ALL = "SELECT n FROM numbers";

    private final Session other = database.session(SessionOptions.defaults().withClient("a dashboard"));

    private Result stalledReader() {
        Result result = other.execute(ALL);
        assertThat(result.next()).isTrue();
        return result;
    }

    private void awaitNothingHeld() throws InterruptedException {
        while (database.memory().usedBytes() > 0
                || !rows("SELECT count(*) FROM system.queries").equals(List.of("1"))) {
            Thread.sleep(2);
        }
    }

    @Test
    void aQueryIsListedUntilItsLastRow() {
        createNumbers(5000);
        Result result = stalledReader();
        assertThat(rows(
                        "SELECT session_id, client, sql, memory_bytes > 0, scanned_rows > 0, progress > 0, elapsed_ms >= 0,"
                                + " to_year(started) > 2020 FROM system.queries WHERE session_id <> $1",
                        session.id()))
                .containsExactly(other.id() + "|a dashboard|" + ALL + "|true|true|true|true|true");
        rows(result);
        fails(ErrorCode.UNDEFINED_TABLE, () -> other.execute("SELECT * FROM nope"));
        assertThat(rows("SELECT sql FROM system.queries")).containsExactly("SELECT sql FROM system.queries");
    }

    @Test
    void aCancelledQueryLetsGoWithoutItsReader() throws InterruptedException {
        createNumbers(5000);
        Result result = stalledReader();
        rows("DROP TABLE numbers");
        assertThat(database.memory().storedBytes()).isPositive();
        long id = Long.parseLong(
                rows("SELECT query_id FROM system.queries WHERE sql = $1", ALL).getFirst());

        Session readOnly = database.session(SessionOptions.defaults().withReadOnly(true));
        fails(ErrorCode.READ_ONLY, () -> readOnly.execute("CANCEL QUERY " + id));
        rows("CANCEL QUERY $1", id);
        awaitNothingHeld();
        assertThat(fails(ErrorCode.QUERY_CANCELLED, () -> rows(result)))
                .hasMessage("statement cancelled: session %d ran CANCEL QUERY %d", session.id(), id);
        assertThat(fails(ErrorCode.UNDEFINED_OBJECT, () -> rows("CANCEL QUERY " + id)))
                .hasMessage("query %d is not running", id);
        assertThat(rows(other.execute("SELECT 1"))).containsExactly("1");
    }

    @Test
    void aTimedOutQueryLetsGoWithoutItsReader() throws InterruptedException {
        createNumbers(5000);
        other.execute("SET statement_timeout = '0.5s'");
        Result result = stalledReader();
        rows("DROP TABLE numbers");
        awaitNothingHeld();
        assertThat(fails(ErrorCode.QUERY_CANCELLED, () -> rows(result)))
                .hasMessage("statement cancelled: statement_timeout of 500ms reached");
    }

    @Test
    void aTimeoutStopsALoadThatWaitsForInput() throws IOException {
        rows("SET statement_timeout = 20");
        try (PipedOutputStream silent = new PipedOutputStream()) {
            PipedInputStream content = new PipedInputStream(silent);
            fails(ErrorCode.QUERY_CANCELLED, () -> session.load("t", "slow.csv", content, LoadOptions.defaults()));
        }
        assertThat(session.tables()).isEmpty();
    }

    @Test
    void systemTablesDescribeTheSnapshot() {
        createNumbers(2000);
        Result before = other.execute("SELECT table_name, count(*), sum(row_count) FROM system.partitions");
        assertThat(
                        rows(
                                "SELECT stored_bytes > 0, used_bytes = stored_bytes + working_bytes, limit_bytes FROM system.memory"))
                .containsExactly("true|true|" + database.memory().limitBytes());
        rows("DROP TABLE numbers");
        assertThat(rows(before)).containsExactly("numbers|2|2000");
    }
}
