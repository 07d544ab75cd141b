package dev.locust.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.ast.Limits;
import dev.locust.plan.Plan;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statements at each limit run, on the default stack, and those past it are refused. */
class LimitsTest {
    private static final int TERMS = 100_000;

    @AutoClose
    private static final Workbench BENCH = new Workbench();

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            (                        # x     # )                 # 2
            abs(1 +                  # x     # )                 # 202
            coalesce(NULL, 0.5 +     # price # )                 # 101.50
            ~CASE WHEN x > 0 THEN ~  # x     # ~ END~            # 2
            ~CASE WHEN ~             # x = 2 # ~ THEN true END~  # true
            (x = 9 OR NOT            # ~ x = 2~ # )              # true
            CAST(                    # x     # ~ AS TEXT)::INT~  # 2
            """)
    void nestsExpressions200Deep(String open, String inner, String close, String value) {
        IntFunction<String> nested =
                depth -> "SELECT " + open.repeat(depth) + inner + close.repeat(depth) + " FROM t WHERE id = 1";
        assertThat(run(nested.apply(Limits.MAX_NESTING))).isEqualTo(value);
        assertExceeds("200 levels", nested.apply(Limits.MAX_NESTING + 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT x + 1 AS x FROM (               # ) WHERE x > 0                       # 202
            SELECT x + x - x AS x FROM (           # ) WHERE x + x > 0                   # 2
            SELECT x FROM (                        # ) WHERE x > 0 GROUP BY x ORDER BY -x LIMIT 5 # 2
            """)
    void nestsSubqueries200Deep(String open, String close, String value) {
        IntFunction<String> nested = depth -> open.repeat(depth) + "SELECT x FROM t WHERE id = 1" + close.repeat(depth);
        assertThat(run(nested.apply(Limits.MAX_NESTING))).isEqualTo(value);
        assertExceeds("200 levels", nested.apply(Limits.MAX_NESTING + 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
        SELECT (                                   # )                          # 2
        SELECT 1 + (                               # ) FROM t WHERE id = 1      # 202
        SELECT max(x) FROM t WHERE x = (           # )                          # 2
        SELECT x FROM t WHERE id = 1 AND x IN (    # )                          # 2
        SELECT x FROM t WHERE id = 1 AND EXISTS (  # )                          # 2
        WITH w AS (                                # ) SELECT x FROM w          # 2
        SELECT 2 AS x UNION (                      # )                          # 2
        SELECT x FROM t SEMI JOIN (                # ) s ON s.x = t.x AND id = 1 # 2
        (                                          # )                          # 2
        """)
    void nestsOtherQueries200Deep(String open, String close, String value) {
        IntFunction<String> nested = depth -> open.repeat(depth) + "SELECT x FROM t WHERE id = 1" + close.repeat(depth);
        assertThat(run(nested.apply(Limits.MAX_NESTING))).isEqualTo(value);
        assertExceeds("200 levels", nested.apply(Limits.MAX_NESTING + 1));
    }

    @Test
    void handsAColumnThrough200Subqueries() {
        assertThat(run("SELECT " + "(SELECT ".repeat(200) + "x" + ")".repeat(200) + " FROM t WHERE id = 1"))
                .isEqualTo("2");
    }

    @Test
    void boundsWhatGrowsDeepWithoutParentheses() {
        IntFunction<String> with = count -> IntStream.range(0, count)
                .mapToObj(i -> ", w" + (i + 1) + " AS (SELECT x + 1 AS x FROM w" + i + ")")
                .collect(Collectors.joining("", "WITH w0 AS (SELECT 0 AS x)", " FROM w" + count));
        assertThat(run(with.apply(200))).isEqualTo("200");
        assertExceeds("1,610 steps", with.apply(2000));
        assertExceeds("1,610 steps", "SELECT (SELECT 1" + " UNION SELECT 2 EXCEPT SELECT 3".repeat(2000) + ")");
        assertExceeds(
                "610 operators", "SELECT " + "(SELECT ".repeat(100) + "1" + (" + 1".repeat(100) + ")").repeat(100));

        IntFunction<String> joins = count -> IntStream.range(1, count)
                .mapToObj(i -> " JOIN t t" + i + " USING (id)")
                .collect(Collectors.joining("", "SELECT t.x FROM t", " WHERE id = 1"));
        assertThat(run(joins.apply(200))).isEqualTo("2");
        assertThatThrownBy(() -> BENCH.bind(joins.apply(201))).hasMessageContaining("at most 200 tables");
        assertThat(run("SELECT count(*) FROM (SELECT 1" + " UNION ALL SELECT 1".repeat(2000) + ")"))
                .isEqualTo("2001");
    }

    @Test
    void refusesSubqueriesThatWouldDoubleAtEachLevel() {
        String with = IntStream.range(0, 60)
                .mapToObj(i -> ", w" + (i + 1) + " AS (FROM w" + i + " UNION FROM w" + i + ")")
                .collect(Collectors.joining("", "WITH w0 AS (SELECT x)", " FROM w60"));
        assertThatThrownBy(() -> BENCH.bind("SELECT (" + with + ") FROM t")).hasMessageContaining("too complex");
        assertThat(run(with.replace("SELECT x", "SELECT 7"))).isEqualTo("7");
        assertThatThrownBy(() ->
                        BENCH.bind("SELECT " + "nullif((SELECT ".repeat(60) + "x" + "), 0)".repeat(60) + " FROM t"))
                .hasMessageContaining("too complex");
    }

    @Test
    void boundsChainsOfOperators() {
        assertThat(run("SELECT x" + " + 1".repeat(410) + " FROM t WHERE id = 1"))
                .isEqualTo("412");
        assertExceeds("410 operators", "SELECT x" + " + 1".repeat(411) + " FROM t");
        assertExceeds("410 operators", "SELECT 1" + " + 1".repeat(TERMS));
        assertExceeds("410 operators", "SELECT x" + " IS NULL".repeat(TERMS));
        assertExceeds("410 operators", "SELECT " + "- ".repeat(TERMS) + "x");
        assertExceeds("410 operators", "SELECT " + "NOT ".repeat(TERMS) + "x");
        assertExceeds("410 operators", "SELECT " + "(".repeat(100) + "x" + (" + 1".repeat(100) + ")").repeat(100));
    }

    @Test
    void runsLongFlatLists() {
        assertThat(run("SELECT id FROM t WHERE x IN (" + repeat(i -> "" + (i + 3), ", ") + ")"))
                .isEqualTo("3, 5");
        assertThat(run("SELECT id FROM t WHERE " + repeat(i -> "x = " + (i + 3), " OR ")))
                .isEqualTo("3, 5");
        assertThat(run("SELECT id FROM t WHERE " + repeat(i -> "x <> " + (i + 3), " AND ")))
                .isEqualTo("1, 2");
    }

    @Test
    void bindsALargeInsert() {
        String sql = "INSERT INTO t (id, day) VALUES " + repeat(i -> "(" + i + ", '2020-01-01')", ", ");
        Plan.Values values = (Plan.Values) ((BoundStatement.Insert) BENCH.bind(sql)).source();
        assertThat(values.rows().rowCount()).isEqualTo(TERMS);
        assertThat(values.rows().vector(0).get(TERMS - 1)).isEqualTo(TERMS - 1L);
    }

    @Test
    void refusesAnExpressionThatLoweringWouldDoubleAtEachLevel() {
        assertThat(run("SELECT " + "nullif(".repeat(8) + "x" + ", 0)".repeat(8) + " FROM t WHERE id = 1"))
                .isEqualTo("2");
        assertThatThrownBy(() -> BENCH.bind("SELECT " + "nullif(".repeat(100) + "x" + ", 0)".repeat(100) + " FROM t"))
                .hasMessageContaining("too complex");
    }

    @Test
    void refusesTooLongAStatementAndTooManyColumns() {
        assertThatThrownBy(() -> BENCH.bind("SELECT '" + "é".repeat(Limits.MAX_STATEMENT_BYTES / 2) + "'"))
                .hasMessageContaining("16 MiB");
        assertThatThrownBy(() -> BENCH.bind("SELECT 1" + ", 1".repeat(10_000))).hasMessageContaining("10,000 columns");
    }

    private static String run(String sql) {
        return BENCH.run(BENCH.optimize(BENCH.plan(sql)));
    }

    private static void assertExceeds(String limit, String sql) {
        assertThatThrownBy(() -> BENCH.bind(sql)).hasMessageContaining("limit of " + limit);
    }

    private static String repeat(IntFunction<String> term, String separator) {
        return IntStream.range(0, TERMS).mapToObj(term).collect(Collectors.joining(separator));
    }
}
