package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionsTest extends ApiFixture {
    private final Session other = database.session();

    private void run(String... statements) {
        Arrays.stream(statements).forEach(sql -> rows(sql));
    }

    private List<String> seenByOther(String sql) {
        return Dumps.rows(other, sql);
    }

    @Test
    void aTransactionReadsOneSnapshotAndItsOwnWritesWhichShowTogether() {
        run(
                "CREATE TABLE a AS SELECT 1 AS n",
                "BEGIN",
                "INSERT INTO a VALUES (2)",
                "CREATE TABLE b AS SELECT sum(n) AS s FROM a");
        seenByOther("INSERT INTO a VALUES (10)");
        assertThat(rows("SELECT sum(n), max(s) FROM a, b")).containsExactly("3|3");
        assertThat(seenByOther("SELECT table_name, row_count FROM system.tables"))
                .containsExactly("a|2");
        run("COMMIT");
        assertThat(seenByOther("SELECT sum(n), max(s) FROM a, b")).containsExactly("13|3");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 2500})
    void ownRowsCanBeUpdatedAndDeletedWhileOthersInsert(int count) {
        run(
                "CREATE TABLE t AS SELECT -1 AS n, 'old' AS s",
                "BEGIN",
                "INSERT INTO t SELECT i, 'own' FROM range(" + count + ") r(i)");
        seenByOther("INSERT INTO t SELECT -2, 'theirs' FROM range(70)");
        run(
                "UPDATE t SET s = s || '!' WHERE n <> 1",
                "DELETE FROM t WHERE n = 2",
                "UPDATE t SET s = 'last' WHERE n = 3",
                "COMMIT");
        assertThat(rows("SELECT s, count(*), min(rowid) FROM t GROUP BY s ORDER BY 3"))
                .containsExactly("old!|1|0", "theirs|70|1", "own!|" + (count - 3) + "|71", "own|1|72", "last|1|74");
        assertThat(rows("SELECT count(*) = count(DISTINCT rowid) FROM t")).containsExactly("true");
    }

    @Test
    void truncateLeavesWhatOthersInsertedMeanwhile() {
        run(
                "CREATE TABLE t AS SELECT 1 AS n",
                "BEGIN",
                "INSERT INTO t VALUES (2), (3)",
                "TRUNCATE t",
                "INSERT INTO t VALUES (4)");
        seenByOther("INSERT INTO t VALUES (5)");
        run("END");
        assertThat(rows("SELECT n FROM t")).containsExactly("5", "4");
    }

    @Test
    void anErrorEvenWhileRowsAreReadFailsTheWholeTransaction() {
        run(
                "CREATE TABLE t AS SELECT 0 AS n",
                "START TRANSACTION",
                "INSERT INTO t VALUES (1)",
                "SET statement_timeout = '9s'");
        fails(ErrorCode.DIVISION_BY_ZERO, () -> rows("SELECT 1 / n FROM t"));
        assertThat(session.transactionState()).isEqualTo(TransactionState.FAILED);
        fails(ErrorCode.IN_FAILED_TRANSACTION, () -> rows("SELECT 1"));
        assertThat(session.execute("COMMIT").command()).isEqualTo("ROLLBACK");
        assertThat(rows("SELECT n FROM t")).containsExactly("0");
        assertThat(rows("SHOW statement_timeout")).containsExactly("0");
    }

    @Test
    void ofTwoThatChangeOneRowTheSecondToCommitFailsWhole() {
        run("CREATE TABLE t AS SELECT 1 AS n", "BEGIN", "UPDATE t SET n = n + 1", "INSERT INTO t VALUES (7)");
        seenByOther("UPDATE t SET n = n + 10");
        fails(ErrorCode.SERIALIZATION_FAILURE, () -> rows("COMMIT"));
        assertThat(session.transactionState()).isEqualTo(TransactionState.IDLE);
        assertThat(rows("SELECT n FROM t")).containsExactly("11");
    }

    @Test
    void aSavepointTakesBackAPart() {
        run(
                "CREATE TABLE t (n BIGINT)",
                "BEGIN",
                "SAVEPOINT a",
                "INSERT INTO t VALUES (1)",
                "SAVEPOINT b",
                "INSERT INTO t VALUES (2)");
        fails(ErrorCode.UNDEFINED_TABLE, () -> rows("SELECT * FROM nothing"));
        run("ROLLBACK TO SAVEPOINT b", "INSERT INTO t VALUES (3)", "RELEASE a", "COMMIT");
        assertThat(rows("SELECT n FROM t")).containsExactly("1", "3");
    }

    @Test
    void aMaterializedViewShowsTheTransactionsOwnWrites() {
        run("CREATE TABLE t AS SELECT 1 AS n", "CREATE MATERIALIZED VIEW v AS SELECT sum(n) AS s FROM t");
        run(
                "BEGIN",
                "INSERT INTO t VALUES (2)",
                "CREATE MATERIALIZED VIEW w AS SELECT s * 10 AS big FROM v",
                "INSERT INTO t VALUES (3)");
        assertThat(rows("SELECT s, big FROM v, w")).containsExactly("6|60");
        assertThat(seenByOther("SELECT s FROM v")).containsExactly("1");
        seenByOther("INSERT INTO t VALUES (100)");
        run("COMMIT");
        assertThat(seenByOther("SELECT s, big FROM v, w")).containsExactly("106|1060");
    }

    @Test
    void aLoadTakesPartAndClosingRollsBack() {
        run("BEGIN");
        session.load(
                "t",
                "rows.csv",
                new ByteArrayInputStream("n\n1\n".getBytes(StandardCharsets.UTF_8)),
                LoadOptions.defaults());
        assertThat(rows("SELECT n FROM t")).containsExactly("1");
        session.close();
        assertThat(other.tables()).isEmpty();
    }

    @Test
    void modesAreKeptOrRefused() {
        run("BEGIN ISOLATION LEVEL READ COMMITTED, READ ONLY");
        assertThat(rows("SHOW TRANSACTION ISOLATION LEVEL")).containsExactly("repeatable read");
        fails(ErrorCode.READ_ONLY, () -> rows("CREATE TABLE t (n BIGINT)"));
        run(
                "ROLLBACK",
                "CREATE TABLE begin (start BIGINT, session TEXT, work TEXT)",
                "SELECT start commit, session FROM begin transaction");
        fails(ErrorCode.FEATURE_NOT_SUPPORTED, () -> rows("BEGIN ISOLATION LEVEL SERIALIZABLE"));
        run("SET SESSION CHARACTERISTICS AS TRANSACTION READ ONLY");
        fails(ErrorCode.READ_ONLY, () -> rows("DROP TABLE begin"));
    }

    @Test
    void aLocalSettingEndsWithItsTransaction() {
        assertThat(session.execute("SET LOCAL optimizer = off").warnings()).hasSize(1);
        run(
                "BEGIN",
                "SET statement_timeout = '7s'",
                "SET LOCAL statement_timeout = '8s'",
                "SET application_name = local");
        run("SAVEPOINT a", "SET LOCAL statement_timeout = '9s'", "ROLLBACK TO a");
        assertThat(rows("SHOW statement_timeout")).containsExactly("8s");
        run("COMMIT");
        assertThat(rows("SHOW statement_timeout")).containsExactly("7s");
        assertThat(rows("SHOW optimizer")).containsExactly("on");
        assertThat(rows("SHOW application_name")).containsExactly("local");
    }

    @Test
    void readOnlyBelongsToOneTransaction() {
        run("SET transaction_read_only = on", "CREATE TABLE t (local BIGINT)", "BEGIN READ ONLY", "RESET ALL");
        fails(ErrorCode.READ_ONLY, () -> rows("DROP TABLE t"));
        run("ROLLBACK", "BEGIN", "SET default_transaction_read_only = on", "INSERT INTO t VALUES (1)", "COMMIT");
        fails(ErrorCode.READ_ONLY, () -> rows("DROP TABLE t"));
    }

    @Test
    void aReadOnlySessionSaysSoWhateverIsSet() {
        try (Session reader = database.session(SessionOptions.defaults().withReadOnly(true))) {
            reader.execute("SET default_transaction_read_only = off").close();
            reader.execute("BEGIN READ WRITE").close();
            assertThat(Dumps.rows(reader, "SHOW transaction_read_only")).containsExactly("on");
            assertThat(reader.reportedSettings()).containsEntry("default_transaction_read_only", "on");
        }
    }

    @Test
    void aViewMustBeCommittedBeforeItIsSubscribedTo() {
        run("CREATE TABLE t (n BIGINT)", "BEGIN", "CREATE MATERIALIZED VIEW v AS SELECT n FROM t");
        fails(ErrorCode.INVALID_STATE, () -> session.execute("SUBSCRIBE v"));
    }

    @Test
    void driversSettingsTakeOnlyValuesThatHold() {
        run(
                "SET application_name = 'report'",
                "SET extra_float_digits TO 3",
                "SET DateStyle = ISO, MDY",
                "SET search_path = \"$user\", public");
        assertThat(session.execute("SET TIME ZONE 'Asia/Tokyo'").warnings()).hasSize(1);
        assertThat(session.reportedSettings())
                .containsEntry("application_name", "report")
                .containsEntry("TimeZone", "UTC");
        fails(ErrorCode.INVALID_PARAMETER_VALUE, () -> rows("SET client_encoding = 'LATIN1'"));
    }

    @Test
    void aStatementIsDescribedWithoutRunning() {
        run("CREATE TABLE t (n BIGINT, day DATE, s TEXT)");
        Description query =
                session.describe("SELECT n + $1 AS m, $2 AS x FROM t WHERE day > $3 AND s LIKE $4 LIMIT $5", List.of());
        assertThat(query.parameters())
                .containsExactly(SqlType.BIGINT, SqlType.TEXT, SqlType.DATE, SqlType.TEXT, SqlType.BIGINT);
        assertThat(query.columns()).extracting(ColumnInfo::type).containsExactly(SqlType.BIGINT, SqlType.TEXT);
        assertThat(session.describe("INSERT INTO t VALUES ($1, $2, $3)", List.of(SqlType.DOUBLE))
                        .parameters())
                .containsExactly(SqlType.DOUBLE, SqlType.DATE, SqlType.TEXT);
        assertThat(rows("SELECT count(*) FROM t")).containsExactly("0");
    }

    @Test
    void aResultThatIsSetAsideOutlivesLaterStatements() {
        createNumbers(3000);
        try (Result aside = session.executeAside("SELECT n FROM numbers")) {
            assertThat(aside.next()).isTrue();
            run("DELETE FROM numbers");
            assertThat(rows(aside)).hasSize(2999);
        }
    }
}
