package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with DuckDB joins whose sides both have over 262,144 rows, so that the workers build one index together. */
class LargeJoinTest {
    private static final String TABLE = """
            CREATE TABLE %s AS
            SELECT n, n AS dense, n * 1000003007 AS sparse, n %% 170001 AS repeated,
                n %% 170001 * 1000003007 AS sparse_repeated, 'key number ' || CAST(n %% 290001 AS TEXT) AS words,
                CASE WHEN n %% 50 > 0 THEN n END AS sometimes
            FROM (SELECT i * 7919 %% 400009 + %d AS n FROM generate_series(1, %d) AS numbers(i)) AS shuffled""";
    private static final String PAIRS =
            "SELECT count(*), count(a.n), count(b.n), sum(a.n), sum(b.n), sum(a.n % 101 * (b.n % 103))"
                    + " FROM a FULL JOIN b ON ";
    private static final String MATCHED_ROWS = "SELECT count(*), sum(n) FROM a WHERE EXISTS ";

    private static Database database;
    private static Session session;
    private static Connection duck;

    @BeforeAll
    static void load() throws SQLException {
        database = Database.builder().threads(4).partitionSize(70_000).open();
        session = database.session();
        duck = DriverManager.getConnection("jdbc:duckdb:");
        try (Statement statement = duck.createStatement()) {
            for (String sql : List.of(TABLE.formatted("a", 0, 330_000), TABLE.formatted("b", -50_000, 300_000))) {
                session.execute(sql).close();
                statement.execute(sql);
            }
        }
    }

    @AfterAll
    static void close() throws SQLException {
        session.close();
        database.close();
        duck.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.dense = b.dense",
                "a.sparse = b.sparse",
                "a.repeated = b.repeated",
                "a.sparse_repeated = b.sparse_repeated AND a.n <> b.n",
                "a.words = b.words",
                "a.sometimes = b.sometimes AND a.sparse = b.sparse AND a.words = b.words"
            })
    void joinsAgreeWithDuckDb(String condition) throws SQLException {
        compare(PAIRS + condition, 6);
        compare(MATCHED_ROWS + "(SELECT 1 FROM b WHERE " + condition + ")", 2);
    }

    private static void compare(String sql, int columns) throws SQLException {
        List<Term> numbers = Collections.nCopies(columns, Term.of(Kind.BIGINT, Sql.EMPTY));
        Query query = new Query(new Sql(sql, sql), numbers, columns, true);
        assertThat(Answers.difference(query, Answers.of(session, query), Answers.of(duck, query)))
                .as(sql)
                .isNull();
    }
}
