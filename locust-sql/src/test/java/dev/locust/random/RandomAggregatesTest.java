package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the statistical and ordered aggregates with DuckDB's, over small partitions and several workers. */
class RandomAggregatesTest {
    private static final String COLUMNS =
            "(id BIGINT, few BIGINT, many TEXT, i BIGINT, r DOUBLE, n DECIMAL(30,2), s TEXT, t TIMESTAMP, b BOOLEAN)";

    private static final List<Term> EXACT = List.of(
            call(Kind.BIGINT, "quantile_disc(i, 0.3)"),
            call(Kind.DOUBLE, "quantile_disc(r, 0.75)"),
            call(Kind.DECIMAL, "quantile_disc(n, 0.9)"),
            call(Kind.TEXT, "median(s)"),
            call(Kind.TIMESTAMP, "median(t)"),
            call(Kind.BOOLEAN, "bool_and(b)"),
            call(Kind.BOOLEAN, "bool_or(b) FILTER (WHERE i > 0)"),
            call(Kind.BIGINT, "count_if(b)", "count(*) FILTER (WHERE b)"),
            call(Kind.BIGINT, "approx_count_distinct(s)", "count(DISTINCT s)"),
            call(Kind.TEXT, "any_value(CASE WHEN b THEN 'yes' END)"),
            call(Kind.TEXT, "string_agg(s, '; ' ORDER BY i DESC NULLS FIRST, n NULLS LAST, id)"),
            call(Kind.TEXT, "string_agg(DISTINCT s, '' ORDER BY s DESC) FILTER (WHERE b)"),
            call(Kind.BIGINT, "percentile_disc(0.25) WITHIN GROUP (ORDER BY i DESC)"),
            call(Kind.TEXT, "string_agg(DISTINCT s)", "string_agg(DISTINCT s, ',' ORDER BY s)"));

    private static final List<Term> CLOSE = List.of(
            call(Kind.DOUBLE, "median(i)"),
            call(Kind.DOUBLE, "median(DISTINCT i)"),
            call(Kind.DOUBLE, "quantile_cont(r, 0.37)"),
            call(Kind.DOUBLE, "quantile_cont(n, 0.9)", "quantile_cont(n::DOUBLE, 0.9)"),
            call(Kind.DOUBLE, "stddev(i)"),
            call(Kind.DOUBLE, "stddev_pop(n)"),
            call(Kind.DOUBLE, "var_samp(r) FILTER (WHERE b)"),
            call(Kind.DOUBLE, "var_pop(DISTINCT i)"),
            call(Kind.DOUBLE, "covar_samp(i, r)"),
            call(Kind.DOUBLE, "covar_pop(r, id)"),
            call(Kind.DOUBLE, "corr(r, i)", "nullif(corr(r, i), 'NaN'::DOUBLE)"));

    private static Term call(Kind kind, String both) {
        return call(kind, both, both);
    }

    private static Term call(Kind kind, String locust, String duck) {
        return new Term(new Sql(locust, duck), kind, 0, 0, List.of());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "5, 2", "40, 3", "300, 17", "2500, 200", "6000, 5000"})
    void locustAgreesWithDuckDb(int rows, int partitionRows) throws SQLException {
        try (Database database = Database.builder()
                        .threads(3)
                        .partitionSize(partitionRows)
                        .batchSize(Math.min(1024, partitionRows))
                        .open();
                Session session = database.session();
                Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            for (String sql : List.of("CREATE TABLE t " + COLUMNS, "INSERT INTO t VALUES " + rows(rows))) {
                session.execute(sql).close();
                statement.execute(sql);
            }
            for (String key : List.of("''", "few::TEXT", "many", "few::TEXT || many")) {
                List<Term> columns = Stream.of(List.of(call(Kind.TEXT, key)), EXACT, CLOSE)
                        .flatMap(List::stream)
                        .toList();
                Sql sql = Sql.of(
                        "SELECT %s FROM t %s ORDER BY 1 NULLS LAST",
                        Sql.list(columns), key.equals("''") ? "" : "GROUP BY 1");
                Query query = new Query(sql, columns, 1 + EXACT.size(), true);
                assertThat(Answers.difference(query, Answers.of(session, query), Answers.of(duck, query)))
                        .as(key)
                        .isNull();
            }
        }
    }

    private static String rows(int count) {
        Dice dice = new Dice(count);
        return IntStream.range(0, count)
                .mapToObj(id -> Stream.<Object>of(
                                dice.below(3),
                                "'g" + dice.below(count / 3 + 1) + "'",
                                dice.between(-50, 50),
                                (double) dice.between(-4000, 4000) / 8,
                                dice.between(-999, 999) + ".25",
                                "'" + "xy".repeat(dice.below(6)) + dice.below(30) + "'",
                                "'2020-01-" + dice.between(10, 28) + " 08:00:00'",
                                !dice.oneIn(4))
                        .map(value -> dice.oneIn(6) ? "NULL" : value.toString())
                        .collect(Collectors.joining(", ", "(" + id + ", ", ")")))
                .collect(Collectors.joining(", "));
    }
}
