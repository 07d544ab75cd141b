package dev.locust.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.jdk.javaapi.CollectionConverters;

/** What is pushed down gives what Spark computes by itself, and what might not is left to Spark. */
class PushdownTest {
    @TempDir
    static Path directory;

    @BeforeAll
    static void fill() {
        LocalDatabase.run(
                directory,
                """
                CREATE TABLE t (id BIGINT, n BIGINT, big BIGINT, x DOUBLE, odd DOUBLE, m DECIMAL(15,2), tight DECIMAL(3,1),
                    wide DECIMAL(38,10), "s.t" TEXT, b BOOLEAN, d DATE, ts TIMESTAMP, ns TIMESTAMP(9), i INTERVAL)""",
                """
                INSERT INTO t VALUES
                (1, -2001, 9223372036854775807, -2.5, 'NaN', -0.05, 99.9, 1.5, 'it''s', TRUE, '0001-01-01', '0001-01-01 00:00:00', '1969-12-31 23:59:59.999999999', '1 month'),
                (2, -1000, -9223372036854775808, 0.1, 'Infinity', 1234567.89, 99.9, -9999999999999999999999999999.9999999999, '', FALSE, '1582-10-10', '1969-12-31 23:59:59.5', '2020-01-01', '30 days'),
                (3, -1, 9007199254740993, -0.0, '-0.0', 0.07, 1.0, 0, 'é😀z', NULL, '2021-01-03', '2021-01-01 02:30:00', NULL, NULL),
                (4, 0, 9223372036854775807, 1e-200, 0.0, 0, 0, NULL, '\uFFFD', TRUE, '9999-12-31', '9999-12-31 23:59:59.999999', NULL, NULL),
                (5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
                (6, 999, 1, 2.5, '-Infinity', 33.33, 50, 2, '😀', FALSE, '2020-02-29', '2020-12-31 23:00:00', NULL, NULL),
                (7, 1000, 2, 7, 'NaN', -1234567.89, 50, 3, '100%_\\', TRUE, '1969-12-31', '2020-03-08 09:59:59', NULL, NULL),
                (8, 2999, 3, 7, 1e308, 0.1, 50, 4, 'a"b', TRUE, '2020-12-31', '2020-11-01 08:30:00', NULL, NULL),
                (9, 7, 4, 3, 1, 0.3, 50, 5, 'gone', TRUE, '2020-12-31', '2020-11-01 08:30:00', NULL, NULL)""",
                "INSERT INTO t (id, n) VALUES (10, 5), (11, 6)",
                "DELETE FROM t WHERE id IN (6, 11) AND n <> 999 OR id = 9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n + 1, n - id, n * -3, -n, abs(n), n % 7, n % id, n / 7, n / id, CAST(n / 1000 AS BIGINT), floor(n / 1000), ceil(n / 1000), floor(id / 2), CAST(n / -7 AS INT), CAST(big AS DOUBLE)",
                "x + 0.5D, x * x, x / 3, CAST(x AS BIGINT), floor(x), ceil(x), odd, odd > x, odd = 0, odd = CAST('NaN' AS DOUBLE), odd IN (0, 1e308D), coalesce(x, odd)",
                "m * (1 - m), m * (1 - m) * (1 + tight), m + tight, m * n, CAST(m AS DOUBLE), CAST(m AS DECIMAL(20,4)), tight * tight, wide, wide > m, m IN (0.07, 0.1), -m",
                "`s.t` < '😀', `s.t` = \"it's\", `s.t` LIKE 'é%', `s.t` LIKE '%z', contains(`s.t`, '%_'), length(`s.t`), substring(`s.t`, 2, 1), `s.t` IN ('', 'a\"b', NULL), `s.t` <=> NULL, `s.t` >= 'a\\\\u0000'",
                "year(d), quarter(d), month(d), day(d), dayofweek(d), weekday(d), dayofyear(d), weekofyear(d), year(ts), hour(ts), minute(ts), second(ts), CAST(ts AS DATE), CAST(d AS TIMESTAMP), ts < TIMESTAMP '1969-12-31 23:59:59.6', d <= DATE '1582-10-15', ns, ns < 0",
                "NOT b, b AND n > 0, b OR n > 0, n <=> id, n NOT IN (0, NULL), n IS NULL, CASE WHEN b THEN n WHEN n < 0 THEN 5 END, if(b, x, 1), big = -9223372036854775808"
            })
    void expressionsMeanTheSame(String keys) {
        assertSame("SELECT id, " + keys + ", count(*) FROM t GROUP BY ALL ORDER BY id", "GROUP BY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
        SELECT b, count(*), count(n), sum(n), avg(n), sum(m), avg(m), min(odd) + 0D, max(odd) + 0D, min(`s.t`), max(`s.t`), max(ts), min(wide), max(b) FROM t GROUP BY b ORDER BY b; GROUP BY 1
        SELECT count(*), sum(n), min(d) FROM t WHERE id > 100; [0 of
        SELECT id FROM t WHERE id = 2 AND year(ts) < 2000; [1 of
        SELECT id, odd FROM t ORDER BY odd, id LIMIT 3; "odd" NULLS FIRST, "id" NULLS FIRST LIMIT 3
        SELECT id FROM t ORDER BY `s.t` DESC, id DESC LIMIT 2 OFFSET 1; DESC NULLS LAST LIMIT 3
        SELECT 1 FROM t LIMIT 3; [1 of
        SELECT count(*) FROM (SELECT sum(n) FROM t); SELECT TRUE
        SELECT id FROM t WHERE n > 0 AND upper(`s.t`) = 'A"B'; ("n" > 0)
        """)
    void queriesMeanTheSame(String query, String pushed) {
        assertSame(query, pushed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(big)",
                "avg(big)",
                "sum(tight)",
                "sum(odd)",
                "count(DISTINCT n)",
                "max(big + 1)",
                "max(-big)",
                "max(abs(big))",
                "max(id / n)",
                "max(id % n)",
                "max(m / tight)",
                "max(odd * 2)",
                "max(CAST(odd AS BIGINT))",
                "max(CAST(big AS INT))",
                "max(CAST(m AS BIGINT))",
                "max(CAST(m AS DECIMAL(15,1)))",
                "max(CAST(x AS DECIMAL(15,1)))",
                "max(CAST(x AS FLOAT))",
                "max(CAST(wide AS DOUBLE))",
                "max(wide * tight)",
                "max(year(d) * 1000000)",
                "max(upper(`s.t`))",
                "max(substring(`s.t`, 0, 2))",
                "max(CAST(x AS STRING))",
                "max(`s.t` COLLATE UTF8_LCASE = 'A')",
                "max(CAST(ts AS BIGINT))",
                "count(i)",
                "max(d < DATE '+10000-01-01')",
                "max(`s.t` = CAST(x'ff' AS STRING))"
            })
    void whatMightDifferIsLeftToSpark(String aggregate) {
        assertThat(scanOf(LocalDatabase.attach(directory, true).sql("SELECT " + aggregate + " FROM t")))
                .doesNotContain("sum(", "max(", "count(");
    }

    @Test
    void datePartsOfInstantsArePushedOnlyInUtc() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        spark.conf().set("spark.sql.session.timeZone", "America/Los_Angeles");
        String query =
                "SELECT id FROM t WHERE year(ts) = 2020 AND hour(ts) = 18 AND ts > TIMESTAMP '2020-12-31 18:00:00'";
        assertThat(scanOf(spark.sql(query))).doesNotContain("year(", "hour(").contains("2021-01-01T02:00:00");
        assertThat(LocalDatabase.rows(spark.sql(query))).containsExactly("3");

        spark.conf().set("spark.sql.timestampType", "TIMESTAMP_NTZ");
        Dataset<Row> withoutZone = spark.sql("SELECT id FROM t WHERE year(ts) = 2021");
        assertThat(scanOf(withoutZone)).contains("year(");
        assertThat(LocalDatabase.rows(withoutZone)).containsExactly("3");
    }

    @Test
    void aTimeWithoutAZoneIsNotShifted() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        spark.conf().set("spark.sql.session.timeZone", "America/Los_Angeles");
        assertThat(LocalDatabase.rows(spark.sql("SELECT max(CAST(d AS TIMESTAMP_NTZ)) FROM t WHERE id = 3")))
                .containsExactly("2021-01-03T00:00");
        assertThat(scanOf(spark.sql("SELECT CAST(d AS TIMESTAMP_NTZ), count(*) FROM t GROUP BY 1")))
                .doesNotContain("GROUP BY");
    }

    @Test
    void aViewKeepsTheZoneThatItWasCreatedIn() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        spark.conf().set("spark.sql.session.timeZone", "America/Los_Angeles");
        spark.sql("CREATE TEMPORARY VIEW evening AS SELECT id FROM t WHERE hour(ts) = 18");
        spark.conf().set("spark.sql.session.timeZone", "UTC");
        assertThat(LocalDatabase.rows(spark.table("evening"))).containsExactly("3");
        assertThat(LocalDatabase.rows(spark.sql("SELECT id FROM t WHERE hour(ts) = 2 UNION ALL SELECT * FROM evening")))
                .containsExactly("3", "3");
    }

    @Test
    void onlyEqualScansShareAShuffle() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        String twice =
                "SELECT b, sum(n) FROM t WHERE id > 1 GROUP BY b UNION ALL SELECT b, sum(n) FROM t WHERE id > %d GROUP BY b";
        assertThat(spark.sql(twice.formatted(1)).queryExecution().executedPlan().toString())
                .contains("ReusedExchange");
        assertThat(spark.sql(twice.formatted(2)).queryExecution().executedPlan().toString())
                .doesNotContain("ReusedExchange");
    }

    @Test
    void anOverflowIsSparksToReportOrWrap() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        spark.conf().set("spark.sql.ansi.enabled", false);
        assertThat(LocalDatabase.rows(spark.sql("SELECT sum(big) FROM t WHERE id IN (1, 4)")))
                .containsExactly("-2");
    }

    @Test
    void statisticsCountTheLiveRowsOfTheUnprunedPartitions() {
        SparkSession spark = LocalDatabase.attach(directory, true);
        assertThat(rowCountOf(spark.sql("SELECT * FROM t"))).isEqualTo(9);
        assertThat(rowCountOf(spark.sql("SELECT * FROM t WHERE id < 3"))).isEqualTo(4);
    }

    @Test
    void aFilterThatIsTooDeepForLocustLeavesItsNeighboursPushed() {
        String query = "SELECT id FROM t WHERE id > 1 AND n" + " + id".repeat(201) + " > 0 AND id < 8 ORDER BY id";
        assertSame(query, "WHERE");
        assertThat(scanOf(LocalDatabase.attach(directory, true).sql(query)))
                .contains(" > 1", " < 8")
                .doesNotContain(" + ");
    }

    private static void assertSame(String query, String pushed) {
        Dataset<Row> plain = LocalDatabase.attach(directory, false).sql(query);
        assertThat(scanOf(plain)).doesNotContain("WHERE", "GROUP BY", "LIMIT");
        List<String> expected = LocalDatabase.rows(plain);
        Dataset<Row> fast = LocalDatabase.attach(directory, true).sql(query);
        assertThat(scanOf(fast)).contains(pushed);
        assertThat(LocalDatabase.rows(fast)).isNotEmpty().isEqualTo(expected);
    }

    private static BatchScanExec leafOf(Dataset<Row> frame) {
        return (BatchScanExec)
                CollectionConverters.asJava(frame.queryExecution().sparkPlan().collectLeaves())
                        .getFirst();
    }

    private static String scanOf(Dataset<Row> frame) {
        return leafOf(frame).scan().description();
    }

    private static long rowCountOf(Dataset<Row> frame) {
        return ((SupportsReportStatistics) leafOf(frame).scan())
                .estimateStatistics()
                .numRows()
                .orElseThrow();
    }
}
