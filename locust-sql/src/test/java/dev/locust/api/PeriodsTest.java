package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.table.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which partitions a partitioned table has, and which of them a query reads. */
class PeriodsTest extends ApiFixture {
    /** A hundred shuffled rows for each of the 60 days from 20 December 2023 on. */
    private static final String SHUFFLED = """
            SELECT TIMESTAMP '2023-12-20' + (n * 7 % 60) * INTERVAL '1 day' + n / 60 * INTERVAL '14 minutes' AS ts, n
            FROM range(6000) r(n)""";

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            ts >= '2024-01-05' AND ts < '2024-01-07'                 # 2
            ts BETWEEN '2024-01-05' AND '2024-01-05 23:59:59'        # 1
            to_year(ts) = 2023                                       # 12
            year(ts) = 2024 AND month(ts) = 2                        # 17
            date_trunc('month', ts) = '2024-01-01'                   # 31
            date_trunc('week', ts) = '2024-01-08'                    # 7
            CAST(ts AS DATE) = '2024-01-09'                          # 1
            ts::DATE IN ('2023-12-24', '2024-02-02')                 # 2
            ts::DATE = '2023-12-24' OR ts::DATE = '2024-02-02'       # 2
            extract(day FROM ts) = 21                                # 2
            extract(dow FROM ts) = 0                                 # 8
            date_part('month', ts) = 12                              # 12
            time_bucket(INTERVAL '1 day', ts) = '2024-01-09'         # 1
            ts + INTERVAL '1 day' < '2023-12-23'                     # 2
            epoch(ts) < 1703116800                                   # 1
            date_diff('day', ts, TIMESTAMP '2023-12-22') > 0         # 2
            dayname(ts) = 'Sunday'                                   # 8
            strftime(ts, '%Y-%m-%d') = '2024-01-09'                  # 1
            to_char(ts, 'YYYY-MM') = '2023-12'                       # 12
            """)
    void aFilterReadsOnlyItsPeriodsWhereverItStands(String filter, int days) {
        rows("CREATE TABLE t PARTITION BY day(ts) AS " + SHUFFLED);
        for (String where :
                List.of("(%s)", "(%s) AND 7 / (n + 1) < 9", "7 / (n + 1) < 9 AND n::TEXT <> 'x' AND (%s)")) {
            String query = "SELECT count(*), sum(n) FROM t WHERE " + where.formatted(filter);
            assertThat(rows(query).getFirst()).as(query).startsWith(100 * days + "|");
            assertThat(String.join("\n", rows("EXPLAIN " + query)))
                    .as(query)
                    .containsPattern("\\b" + (60 - days) + " skipped");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ORDER BY (n DESC)"})
    void aShuffledLoadLeavesOnePartitionForEachPeriodWithinLittleMemory(String order) {
        try (Database small =
                        Database.builder().threads(2).memoryLimit(20 << 20).open();
                Session own = small.session()) {
            // As plain vectors, these rows alone would take more than the limit.
            own.execute("CREATE TABLE t PARTITION BY hour(ts) " + order + " AS SELECT"
                            + " TIMESTAMP '1969-11-01' + n * 7919 % 2000 * INTERVAL '1 hour' AS ts, n,"
                            + " 'some text ' || n % 97 AS note FROM range(600000) r(n)")
                    .close();
            try (Result result =
                    own.execute("SELECT count(*), min(row_count), count(DISTINCT period) FROM system.partitions")) {
                assertThat(rows(result)).containsExactly("2000|300|2000");
            }
            try (Result result = own.execute("SELECT count(*) FROM t WHERE rowid = n")) {
                assertThat(rows(result)).containsExactly("600000");
            }
        }
    }

    @Test
    void copyAndTheAppenderKeepPeriodsApartAndCompactionMergesEach(@TempDir Path directory) {
        Path file = directory.resolve("rows.csv");
        rows("COPY (" + SHUFFLED + ") TO $1", file.toString());
        rows("CREATE TABLE t (ts TIMESTAMP, n BIGINT) PARTITION BY day(ts) ORDER BY (n DESC)");
        rows("COPY t FROM $1", file.toString());
        for (int count : new int[] {3000, 120}) {
            try (Appender appender = session.appender("t")) {
                for (long n = 0; n < count; n++) {
                    appender.append(LocalDateTime.of(2023, 12, 20, 6, 0).plusDays(n % 60))
                            .append(n)
                            .endRow();
                }
                appender.commit();
            }
        }
        String sizes = "SELECT DISTINCT sum(row_count) FROM system.partitions GROUP BY period";
        assertThat(rows(sizes)).containsExactly("152");
        database.catalog().compact();
        assertThat(rows("SELECT count(*), min(row_count) FROM system.partitions"))
                .containsExactly("60|152");
        assertThat(rows("SELECT n FROM t WHERE ts::DATE = '2024-01-01'").stream()
                        .map(Long::valueOf))
                .hasSize(152)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void smallPartitionsOfAPeriodMergeAcrossAFullOne() {
        rows("CREATE TABLE t (day DATE) PARTITION BY day(day)");
        for (int count : new int[] {10, 1000, 10}) {
            rows("INSERT INTO t SELECT DATE '2024-01-01' FROM range(" + count + ")");
        }
        database.catalog().compact();
        assertThat(rows("SELECT row_count FROM system.partitions")).containsExactly("20", "1000");
    }

    @Test
    void aLoadCannotWidenAColumnThatAClauseNames(@TempDir Path directory) throws IOException {
        Path first = Files.writeString(directory.resolve("first.csv"), "day,k,v\n2024-01-01,1,1\n");
        rows("CREATE TABLE t PARTITION BY day(day) ORDER BY (k) AS SELECT * FROM '" + first + "'");
        rows(
                "COPY t FROM $1",
                Files.writeString(directory.resolve("v.csv"), "day,k,v\n2024-01-02,1,1.5\n")
                        .toString());
        Path wider = Files.writeString(directory.resolve("k.csv"), "day,k,v\n2024-01-02,x,1\n");
        fails(ErrorCode.INVALID_TEXT, () -> rows("COPY t FROM $1", wider.toString()));
        assertThat(rows(":schema t"))
                .containsExactly("day|DATE|PARTITION BY day(day)", "k|BIGINT|ORDER BY (k)", "v|DOUBLE|NULL");
    }

    @Test
    void aTableThatGotItsRowsInOrderIsKnownToBeInLoadOrder() {
        rows("CREATE TABLE t PARTITION BY day(ts) ORDER BY (ts) AS SELECT * FROM (" + SHUFFLED + ") ORDER BY ts");
        try (Snapshot snapshot = database.catalog().snapshot()) {
            assertThat(snapshot.table("t").isInLoadOrder()).isTrue();
        }
        rows("INSERT INTO t VALUES ('2023-12-25', 0)");
        database.catalog().compact();
        try (Snapshot snapshot = database.catalog().snapshot()) {
            assertThat(snapshot.table("t").isInLoadOrder()).isFalse();
        }
    }
}
