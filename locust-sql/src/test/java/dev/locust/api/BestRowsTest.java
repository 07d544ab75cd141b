package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The first, last or highest row of each key, checked against a list, and shown to read few zones. */
class BestRowsTest {
    private static final int ROWS = 70_000;
    private static final String LATEST = "SELECT DISTINCT ON (sym) id FROM q ORDER BY sym, t DESC";

    private record Row(
            long id,
            @Nullable String sym,
            @Nullable Long t,
            @Nullable Long v) {}

    /** A query for the id of each symbol's least row in an order, among those that pass. */
    private record Case(String sql, Predicate<Row> passes, Comparator<Row> order) {}

    private static final Comparator<Row> LOADED = Comparator.comparingLong(Row::id);
    private static final Comparator<Row> BY_TIME = by(Row::t);
    private static final Comparator<Row> BY_VALUE = by(Row::v);
    private static final List<Case> CASES = List.of(
            new Case(LATEST, _ -> true, BY_TIME.reversed().thenComparing(LOADED)),
            new Case("SELECT DISTINCT ON (sym) id FROM q", _ -> true, LOADED),
            new Case("SELECT DISTINCT ON (sym) id FROM q ORDER BY rowid DESC", _ -> true, LOADED.reversed()),
            new Case(
                    "SELECT id FROM q WHERE v < 10 QUALIFY row_number() OVER (PARTITION BY sym ORDER BY v DESC, t, id) = 1",
                    row -> row.v != null && row.v < 10,
                    BY_VALUE.reversed().thenComparing(BY_TIME).thenComparing(LOADED)),
            new Case(
                    "SELECT last(id) FROM q WHERE sym LIKE '%1' GROUP BY sym",
                    row -> row.sym != null && row.sym.endsWith("1"), LOADED.reversed()),
            new Case(
                    "SELECT arg_max(id, t) FROM q GROUP BY sym HAVING first(id) >= 0 AND max(t) >= 0",
                    row -> row.t != null,
                    BY_TIME.thenComparing(LOADED).reversed()),
            new Case(
                    "SELECT arg_min(id, v) FROM q GROUP BY sym HAVING count(v) > 0",
                    row -> row.v != null,
                    BY_VALUE.thenComparing(LOADED)),
            new Case(
                    "SELECT last(id) FILTER (WHERE v = 7) AS x FROM q GROUP BY sym HAVING x >= 0",
                    row -> row.v != null && row.v == 7,
                    LOADED.reversed()),
            new Case(
                    "SELECT first(id ORDER BY 'the value ' || v, t) FROM q GROUP BY sym",
                    _ -> true,
                    by(row -> row.v == null ? null : row.v.toString())
                            .thenComparing(BY_TIME)
                            .thenComparing(LOADED)));

    private static <T extends Comparable<T>> Comparator<Row> by(Function<Row, @Nullable T> key) {
        return Comparator.comparing(key, Comparator.nullsLast(Comparator.<T>naturalOrder()));
    }

    @ParameterizedTest
    @CsvSource({"time, 1", "time, 3", "symbol, 3", "shuffled, 3"})
    void eachSymbolGetsItsBestRow(String order, int threads) {
        SplittableRandom random = new SplittableRandom(threads);
        List<Row> rows = new ArrayList<>();
        for (long id = 0; id < ROWS; id++) {
            long symbol = order.equals("symbol") ? id / 12_000 : random.nextInt(30);
            String sym =
                    id % 20_011 == 5 ? null : random.nextInt(9_000) == 0 ? "rare" + random.nextInt(4) : "s" + symbol;
            long time = order.equals("shuffled") ? random.nextInt(5_000) : id / 100;
            rows.add(new Row(
                    id, sym, id % 30_011 == 9 ? null : time, random.nextInt(9) == 0 ? null : random.nextLong(500)));
        }
        try (Database database = Database.builder()
                        .threads(threads)
                        .partitionSize(30_000)
                        .open();
                Session session = database.session()) {
            load(session, rows);
            check(session, rows);

            session.execute("DELETE FROM q WHERE sym = 's1' AND id > 900 OR sym = 's2' OR id > 69900")
                    .close();
            rows.removeIf(row -> ("s1".equals(row.sym) && row.id > 900) || "s2".equals(row.sym) || row.id > 69_900);
            session.execute("UPDATE q SET v = 7 WHERE id % 1000 = 0").close();
            rows.replaceAll(row -> row.id % 1000 == 0 ? new Row(row.id, row.sym, row.t, 7L) : row);
            session.execute("INSERT INTO q VALUES (70000, 'new1', 3, 7), (70001, 's3', 0, NULL)")
                    .close();
            rows.addAll(List.of(new Row(70_000, "new1", 3L, 7L), new Row(70_001, "s3", 0L, null)));
            check(session, rows);
        }
    }

    private static void check(Session session, List<Row> rows) {
        for (Case each : CASES) {
            Map<Optional<String>, Row> best = new HashMap<>();
            rows.stream()
                    .filter(each.passes)
                    .forEach(row -> best.merge(Optional.ofNullable(row.sym), row, BinaryOperator.minBy(each.order)));
            assertThat(ApiFixture.rows(session.execute(each.sql)))
                    .as(each.sql)
                    .containsExactlyInAnyOrderElementsOf(best.values().stream()
                            .map(row -> Long.toString(row.id))
                            .toList());
        }
    }

    /** Four partitions of two zones. A fifth symbol has one row, in the very first zone. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                LATEST + " | 3",
                "SELECT * FROM q QUALIFY row_number() OVER (PARTITION BY sym ORDER BY t DESC) = 1 | 3",
                "SELECT sym, max(t), arg_max(v, t), last(v) FROM q WHERE sym <> 'gone' GROUP BY sym | 1",
                "SELECT sym, last(v) FROM q WHERE sym LIKE 's%' AND t < 4000 GROUP BY sym | 1",
                "SELECT DISTINCT ON (sym) * FROM q | 1",
                "SELECT first(v), last(v) FROM q | 4"
            })
    void zonesThatHoldNoBetterRowAreSkipped(String sql, int zones) {
        try (Database database =
                        Database.builder().threads(1).partitionSize(16_384).open();
                Session session = database.session()) {
            load(
                    session,
                    LongStream.range(0, 65_536)
                            .mapToObj(id -> new Row(id, id == 3 ? "gone" : "s" + id % 4, id / 10, id % 7))
                            .toList());
            try (Result result = session.execute(":show " + sql)) {
                Matcher read = Pattern.compile("Read (\\d+) of 8 zones").matcher(String.join("\n", result.report()));
                assertThat(read.find()).isTrue();
                assertThat(Integer.parseInt(read.group(1))).isLessThanOrEqualTo(zones);
            }
        }
    }

    @Test
    void filesAndManyGroupsKeepTheOrderOfTheirRows(@TempDir Path folder) {
        try (Database database = Database.builder().threads(2).open();
                Session session = database.session()) {
            String file = "'" + folder.resolve("rows.csv") + "'";
            session.execute("COPY (SELECT i % 100000 * 1000003 AS k, nullif(i, 5) AS i FROM range(300000) r(i)) TO "
                            + file)
                    .close();
            assertThat(ApiFixture.rows(session.execute(
                            "SELECT count(*), count(a), min(b - a), max(b - a), min(c - a), max(c - a) FROM (SELECT first(i) AS a, last(i) AS b,"
                                    + " CAST(last(CAST(i AS TEXT)) FILTER (WHERE i < 200000) AS BIGINT) AS c FROM "
                                    + file + " GROUP BY k)")))
                    .containsExactly("100000|99999|200000|200000|100000|100000");
        }
    }

    /** Few times make the grouping go through panes, and many make it slide over the rows. */
    @ParameterizedTest
    @ValueSource(ints = {40, 4_000})
    void hoppingWindowsChooseAsAJoinDoes(int times) {
        SplittableRandom random = new SplittableRandom(times);
        try (Database database =
                        Database.builder().threads(2).partitionSize(300).open();
                Session session = database.session()) {
            load(
                    session,
                    LongStream.range(0, 1_000)
                            .mapToObj(id -> new Row(
                                    id,
                                    "s" + id % 2,
                                    random.nextLong(times),
                                    random.nextBoolean() ? null : random.nextLong(9)))
                            .toList());
            String select =
                    "SELECT sym, window_start, first(v), last(v), last('v' || v), arg_min(id, v), arg_max('n' || id, v),"
                            + " first(id ORDER BY v DESC), last(v) FILTER (WHERE id % 50 = 0) FROM %s GROUP BY 1, 2 ORDER BY 1, 2";
            String join = "(SELECT *, time_bucket(10, t) - 10 * i AS window_start FROM q, range(7) r(i))";
            assertThat(ApiFixture.rows(session.execute(select.replace("%s", "HOP(q, t, 10, 70)"))))
                    .isNotEmpty()
                    .isEqualTo(ApiFixture.rows(session.execute(select.replace("%s", join))));
        }
    }

    private static void load(Session session, List<Row> rows) {
        session.execute("CREATE TABLE q (id BIGINT, sym TEXT, t BIGINT, v BIGINT)")
                .close();
        try (Appender appender = session.appender("q")) {
            for (Row row : rows) {
                appender.append(row.id);
                Appender _ = row.sym == null ? appender.appendNull() : appender.append(row.sym);
                Appender _ = row.t == null ? appender.appendNull() : appender.append((long) row.t);
                (row.v == null ? appender.appendNull() : appender.append((long) row.v)).endRow();
            }
            appender.commit();
        }
    }
}
