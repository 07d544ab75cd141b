package dev.locust.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.api.Session;
import dev.locust.server.Password;
import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.postgresql.util.PGInterval;

@Timeout(60)
class JdbcTest {
    private static final String ENDLESS =
            "SELECT count(*) FROM generate_series(1, 100000000) s(n) WHERE " + TestServer.SLOW_FILTER;
    private static final PostgresServer SERVER =
            new PostgresServer(ServerOptions.builder().password(new Password("pä ß")));

    private static Connection connection;

    @BeforeAll
    static void connect() throws SQLException {
        connection = SERVER.connect("password=p%C3%A4%20%C3%9F");
    }

    @BeforeEach
    void reset() throws SQLException {
        connection.setAutoCommit(true);
        execute("CREATE OR REPLACE TABLE t (n BIGINT, s TEXT)");
    }

    @AfterAll
    static void stop() throws SQLException {
        connection.close();
        SERVER.close();
    }

    private static void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static List<String> column(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return column(statement.executeQuery(sql), 1);
        }
    }

    private static List<String> column(ResultSet rows, int column) throws SQLException {
        List<String> values = new ArrayList<>();
        while (rows.next()) {
            values.add(String.valueOf(rows.getString(column)));
        }
        return values;
    }

    private static CopyManager copies() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    private static String copyOut(String sql) throws SQLException, IOException {
        StringWriter out = new StringWriter();
        copies().copyOut(sql, out);
        return out.toString();
    }

    @Test
    void onlyThisPortCopiesFromAndToItsClient() {
        try (Session session = SERVER.test.database.session()) {
            assertThatThrownBy(() -> session.execute("COPY t TO STDOUT"))
                    .hasMessageContaining("needs a PostgreSQL client");
            assertThatThrownBy(() -> session.execute("COPY t FROM STDIN"))
                    .hasMessageContaining("needs a PostgreSQL client");
        }
    }

    @Test
    void aWrongPasswordIsRefused() {
        assertThat(catchThrowableOfType(SQLException.class, () -> SERVER.connect("password=p"))
                        .getSQLState())
                .isEqualTo("28P01");
    }

    @Test
    void everyTypeIsTheSameBeforeAndAfterTheDriverTurnsToBinary() throws SQLException {
        execute("CREATE TABLE every (b BOOLEAN, n BIGINT, f DOUBLE, d DECIMAL(9,3), w DECIMAL(38,10), s TEXT, day DATE,"
                + " at TIMESTAMP, i INTERVAL)");
        List<Object> values = List.of(
                true,
                Long.MIN_VALUE,
                -1.5e300,
                new BigDecimal("-10000.050"),
                new BigDecimal("1234567890123456789012345678.0000000001"),
                "é😀'\\",
                LocalDate.of(1969, 12, 31),
                LocalDateTime.of(1999, 12, 31, 23, 59, 59, 123_456_000),
                new PGInterval(1, 2, -3, 4, 5, 6.5));
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO every VALUES (?,?,?,?,?,?,?,?,?)");
                PreparedStatement select = connection.prepareStatement("SELECT * FROM every")) {
            for (int run = 0; run < 8; run++) {
                execute("DELETE FROM every");
                for (int i = 0; i < values.size(); i++) {
                    insert.setObject(i + 1, values.get(i));
                }
                assertThat(insert.executeUpdate()).isEqualTo(1);
                execute("INSERT INTO every (b) VALUES (NULL)");
                ResultSet rows = select.executeQuery();
                assertThat(rows.getMetaData().getScale(4)).isEqualTo(3);
                assertThat(rows.next()).isTrue();
                for (int i = 0; i < values.size(); i++) {
                    assertThat(rows.getObject(i + 1, values.get(i).getClass())).isEqualTo(values.get(i));
                }
                assertThat(rows.next()).isTrue();
                for (int i = 0; i < values.size(); i++) {
                    assertThat(rows.getObject(i + 1)).isNull();
                }
            }
        }
    }

    @Test
    void theOlderSettersAndTypedNullsWork() throws SQLException {
        String sql = "SELECT ?, ?, ? = DATE '2020-01-02', ? = TIMESTAMP '2020-01-02 03:04:05.5',"
                + " CAST('1969-01-01 00:00:00.120000999' AS TIMESTAMP(9))";
        try (PreparedStatement select = connection.prepareStatement(sql)) {
            for (int run = 0; run < 8; run++) {
                select.setObject(1, run % 2 == 0 ? run : null, Types.INTEGER);
                select.setFloat(2, 0.1f);
                select.setDate(3, java.sql.Date.valueOf("2020-01-02"));
                select.setTimestamp(4, Timestamp.from(Instant.parse("2020-01-02T03:04:05.5Z")));
                ResultSet rows = select.executeQuery();
                rows.next();
                assertThat(rows.getObject(1)).isEqualTo(run % 2 == 0 ? Long.valueOf(run) : null);
                assertThat(rows.getDouble(2)).isEqualTo(0.1);
                assertThat(List.of(rows.getBoolean(3), rows.getBoolean(4))).containsOnly(true);
                assertThat(rows.getObject(5, LocalDateTime.class)).isEqualTo("1969-01-01T00:00:00.12");
            }
        }
    }

    @Test
    void aPreparedStatementSurvivesAChangeOfItsTable() throws SQLException {
        try (PreparedStatement select = connection.prepareStatement("SELECT * FROM t WHERE n > ?")) {
            assertThat(select.getParameterMetaData().getParameterType(1)).isEqualTo(Types.BIGINT);
            select.setLong(1, 0);
            for (int run = 0; run < 7; run++) {
                select.executeQuery().close();
            }
            execute("CREATE OR REPLACE TABLE t AS SELECT 1.5 AS n");
            assertThat(column(select.executeQuery(), 1)).containsExactly("1.5");
        }
    }

    @Test
    void aBatchIsAllOrNothing() throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (100 / ?, 'a')")) {
            for (int n = 1; n <= 20; n++) {
                insert.setInt(1, n);
                insert.addBatch();
            }
            assertThat(insert.executeBatch()).hasSize(20).containsOnly(1);
            for (int n = 3; n >= 0; n--) {
                insert.setInt(1, n);
                insert.addBatch();
            }
            assertThat(catchThrowableOfType(BatchUpdateException.class, insert::executeBatch)
                            .getSQLState())
                    .isEqualTo("22012");
        }
        assertThat(column("SELECT count(*) FROM t")).containsExactly("20");
    }

    @Test
    void aFetchSizeReadsInPiecesBesideOtherStatements() throws SQLException {
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(1000);
            ResultSet rows = statement.executeQuery("SELECT * FROM generate_series(1, 20000)");
            execute("INSERT INTO t VALUES (1, 'a')");
            assertThat(column(rows, 1)).hasSize(20_000).endsWith("20000");
        }
        connection.rollback();
        assertThat(column("SELECT n FROM t")).isEmpty();
    }

    @Test
    void aCancelStopsTheStatementAndNoOther() throws Exception {
        try (Statement statement = connection.createStatement();
                ExecutorService other = Executors.newSingleThreadExecutor()) {
            Future<SQLException> failure =
                    other.submit(() -> catchThrowableOfType(SQLException.class, () -> statement.execute(ENDLESS)));
            SERVER.test.awaitRunning(1);
            statement.cancel();
            assertThat(failure.get().getSQLState()).isEqualTo("57014");
        }
        connection.unwrap(PGConnection.class).cancelQuery();
        assertThat(column("SELECT 1")).containsExactly("1");
    }

    @Test
    void metadataListsTablesAndColumns() throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        assertThat(column(metadata.getTables(null, "public", "t", null), 3)).containsExactly("t");
        assertThat(column(metadata.getColumns(null, "public", "t", null), 6)).containsExactly("int8", "text");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "CSV HEADER",
                "WITH DELIMITER AS '-' NULL AS 'none'",
                "(FORMAT csv, DELIMITER ';', QUOTE '''', ESCAPE '\\', NULL 'N', HEADER true, ENCODING 'UTF8')"
            })
    void whatIsCopiedOutCopiesBackIn(String options) throws Exception {
        execute("""
                CREATE OR REPLACE TABLE c AS
                SELECT -n AS n, n % 2 = 0 AS b, n * 1.25 AS d, CAST(n AS DOUBLE) / 7 AS f, DATE '2020-01-01' + n AS day,
                    CAST(n AS DECIMAL(30, 2)) AS w, n * INTERVAL '1 day 1 second' AS i, s
                FROM generate_series(1, 300) g(n), (VALUES (NULL), (''), ('N'),  ('\\N'), ('\\.'), ('é,;-"''\\'),
                    ('a' || chr(9) || chr(10) || chr(13) || chr(11))) v(s);
                CREATE OR REPLACE TABLE back AS SELECT * FROM c LIMIT 0""");
        String data = copyOut("COPY c TO STDOUT " + options);
        assertThat(copies().copyIn("COPY back FROM STDIN " + options, new StringReader(data)))
                .isEqualTo(2100);
        assertThat(column("SELECT * FROM c EXCEPT SELECT * FROM back")).isEmpty();
    }

    @Test
    void copyFollowsItsOptionsAndItsTransaction() throws Exception {
        connection.setAutoCommit(false);
        copies().copyIn("COPY t (s) FROM STDIN", new StringReader("\\101\\x42\\q\n\n" + "x".repeat(200_000)));
        copies().copyIn(
                        "COPY t (s, n) FROM STDIN (FORMAT csv, HEADER match, FORCE_NOT_NULL (s), FORCE_NULL (n))",
                        new StringReader("s,n\n,\"\"\na\"b,\"c, 5\n"));
        assertThat(copyOut("COPY (SELECT n, left(s, 4) AS s FROM t) TO STDOUT (FORMAT csv, FORCE_QUOTE (n), HEADER)"))
                .isEqualTo("n,s\n,ABq\n,\"\"\n,xxxx\n,\"\"\n\"5\",\"ab,c\"\n");
        connection.rollback();
        assertThat(column("SELECT n FROM t")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CSV                        | 1,a/2       | COPY t, line 2, column s: missing data
            CSV                        | 1,a,b       | COPY t, line 1: extra data
            CSV                        | 1,a/x,b     | COPY t, line 2, column n:
            CSV                        | 1,a/2,"b    | line 2: a quoted field does not end
            DELIMITER ','              | 1,\\377     | not valid UTF-8
            (FORMAT csv, HEADER match) | s,n         | the header has "s"
            (FORMAT binary)            | 1           | binary format is not supported
            (QUOTE 'x')                | 1           | needs FORMAT csv
            (DELIMITER 'ab')           | 1           | one ASCII character
            (SKIP 1)                   | 1           | there is no option "skip"
            """)
    void badCopiesChangeNothing(String options, String lines, String message) throws SQLException {
        assertThatThrownBy(() ->
                        copies().copyIn("COPY t FROM STDIN " + options, new StringReader(lines.replace('/', '\n'))))
                .hasMessageContaining(message);
        assertThat(column("SELECT n FROM t")).isEmpty();
    }
}
