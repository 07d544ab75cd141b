package dev.locust.bench.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.locust.api.Database;
import dev.locust.bench.data.Schema;
import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.Feed;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.workload.TpchQueries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The 22 queries of TPC-H as materialized views of one database. After every random change, each equals its query run
 * afresh, and its subscriber's changes add up to it.
 *
 * <p>{@code -Dlocust.seed=N} is the first seed, and {@code -Dlocust.seeds=N} says how many. Even seeds are durable.
 */
class TpchViewsTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 1);
    private static final int STEPS = 12;
    private static final Schema SCHEMA = TpchQueries.schemaAt(0.001);

    /** Query 11 gets the fraction of a larger scale, which some parts reach. */
    private static final List<Query> QUERIES = TpchQueries.at(0.1);

    /** So few rows would leave many views empty, so these crowd them into the values that the queries ask for. */
    private static final List<String> CROWDING = List.of(
            "UPDATE supplier SET s_nationkey = CASE s_suppkey % 6 WHEN 0 THEN 6 WHEN 1 THEN 7 WHEN 2 THEN 2 WHEN 3 THEN 3 WHEN 4 THEN 20 ELSE 8 END",
            "UPDATE supplier SET s_comment = 'Customer Complaints' WHERE s_suppkey = 5",
            "UPDATE customer SET c_nationkey = 6 + c_custkey % 3 WHERE c_custkey % 4 > 0",
            "UPDATE part SET p_size = 15, p_type = 'LARGE BRASS' WHERE p_partkey % 7 = 0",
            "UPDATE part SET p_type = 'ECONOMY ANODIZED STEEL' WHERE p_partkey % 7 = 1",
            "UPDATE part SET p_brand = 'Brand#23', p_container = 'MED BOX', p_size = 3 WHERE p_partkey % 7 = 2",
            "UPDATE part SET p_name = 'forest green' WHERE p_partkey % 7 = 3",
            "UPDATE lineitem SET l_quantity = l_quantity + 40 WHERE l_orderkey % 10 = 0");

    /** Each table's key, and the updates that it takes. */
    private record Table(String name, String key, List<String> assignments) {
        Table(String name, String key, String... assignments) {
            this(name, key, List.of(assignments));
        }
    }

    private static final List<Table> TABLES = List.of(
            new Table(
                    "lineitem",
                    "l_orderkey",
                    "l_quantity = l_quantity + 3",
                    "l_shipdate = l_shipdate + 100",
                    "l_discount = 0.06, l_returnflag = 'R'"),
            new Table(
                    "lineitem",
                    "l_partkey",
                    "l_suppkey = l_suppkey % 10 + 1",
                    "l_receiptdate = l_commitdate",
                    "l_extendedprice = NULL",
                    "l_partkey = NULL"),
            new Table(
                    "orders",
                    "o_orderkey",
                    "o_custkey = o_custkey % 150 + 1",
                    "o_orderdate = o_orderdate - 200",
                    "o_orderstatus = 'F'",
                    "o_custkey = NULL",
                    "o_comment = 'special requests'"),
            new Table(
                    "customer",
                    "c_custkey",
                    "c_acctbal = c_acctbal + 2000",
                    "c_mktsegment = 'BUILDING'",
                    "c_nationkey = 7",
                    "c_acctbal = NULL"),
            new Table(
                    "part",
                    "p_partkey",
                    "p_size = 15",
                    "p_brand = 'Brand#23'",
                    "p_type = 'PROMO BRASS'",
                    "p_name = NULL"),
            new Table(
                    "partsupp",
                    "ps_partkey",
                    "ps_supplycost = ps_supplycost * 2",
                    "ps_availqty = 1",
                    "ps_supplycost = 1",
                    "ps_suppkey = NULL"),
            new Table(
                    "supplier",
                    "s_suppkey",
                    "s_nationkey = 7",
                    "s_acctbal = -s_acctbal",
                    "s_comment = 'Customer Complaints'"),
            new Table("nation", "n_nationkey", "n_regionkey = (n_regionkey + 1) % 5", "n_name = 'GERMANY'"),
            new Table("region", "r_regionkey", "r_name = 'EUROPE'"));

    @TempDir
    Path directory;

    @TestFactory
    Stream<DynamicTest> viewsEqualTheirQueries() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> play(seed)));
    }

    private void play(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean isDurable = seed % 2 == 0;
        Database.Builder settings = Database.builder().threads(2).partitionSize(random.nextBoolean() ? 1500 : 1 << 20);
        List<String> history = new ArrayList<>(List.of("-Dlocust.seed=" + seed));
        if (isDurable) {
            settings.directory(directory.resolve("db" + seed));
        }
        try (LocustEngine locust = new LocustEngine(settings)) {
            fill(locust);
            for (Query query : QUERIES) {
                assertThat(locust.run(Maintained.readOf(viewOf(query), query)).rows())
                        .as("query %s has a row without NULLs", query.id())
                        .anyMatch(row -> row.stream().allMatch(Objects::nonNull));
            }
            change(locust, isDurable ? STEPS / 2 : STEPS, random, history);
        }
        if (isDurable) {
            history.add("a restart");
            try (LocustEngine locust = new LocustEngine(settings)) {
                change(locust, STEPS / 2, random, history);
            }
        }
    }

    /** Half of the views meet empty tables, and half full ones. */
    private static void fill(LocustEngine locust) {
        List<Feed> feeds = SCHEMA.tables().stream().map(locust::create).toList();
        SCHEMA.views().forEach(view -> locust.run("CREATE VIEW " + view));
        createViews(locust, 0);
        for (int table = 0; table < feeds.size(); table++) {
            try (Feed feed = feeds.get(table)) {
                feed.commit(SCHEMA.tables().get(table)::writeTo);
            }
        }
        CROWDING.forEach(locust::run);
        SCHEMA.tables()
                .forEach(table -> locust.run("CREATE TABLE all_%1$s AS SELECT * FROM %1$s".formatted(table.table())));
        createViews(locust, 1);
    }

    private static void createViews(LocustEngine locust, int first) {
        for (int index = first; index < QUERIES.size(); index += 2) {
            locust.run("CREATE MATERIALIZED VIEW " + viewOf(QUERIES.get(index)) + " AS "
                    + QUERIES.get(index).sql());
        }
    }

    private static String viewOf(Query query) {
        return "q" + query.id();
    }

    private static void change(LocustEngine locust, int steps, SplittableRandom random, List<String> history) {
        List<Follower> followers = QUERIES.stream()
                .map(query -> new Follower(locust, viewOf(query)))
                .toList();
        check(locust, followers, history);
        for (int step = 0; step < steps; step++) {
            for (String sql : write(random)) {
                history.add(sql);
                locust.run(sql);
                check(locust, followers, history);
            }
        }
        followers.forEach(Follower::close);
    }

    /** Inserts repeat keys. A table that is emptied is filled again, or most views would stay empty. */
    private static List<String> write(SplittableRandom random) {
        Table table = TABLES.get(Math.min(random.nextInt(TABLES.size()), random.nextInt(TABLES.size() + 3)));
        int modulus = List.of(3, 5, 17, 101).get(random.nextInt(4));
        String rows = " WHERE %s %% %d = %d".formatted(table.key(), modulus, random.nextInt(Math.min(modulus, 10)));
        String insert = "INSERT INTO %1$s SELECT * FROM all_%1$s".formatted(table.name());
        return switch (random.nextInt(10)) {
            case 0 -> List.of("TRUNCATE " + table.name(), insert);
            case 1, 2, 3 -> List.of(insert + rows);
            case 4, 5, 6 -> List.of("DELETE FROM " + table.name() + rows);
            default ->
                List.of("UPDATE " + table.name() + " SET "
                        + table.assignments()
                                .get(random.nextInt(table.assignments().size())) + rows);
        };
    }

    private static void check(LocustEngine locust, List<Follower> followers, List<String> history) {
        for (int index = 0; index < QUERIES.size(); index++) {
            Query query = QUERIES.get(index);
            Answer view = locust.run(Maintained.readOf(viewOf(query), query));
            assertThatCode(() -> Harness.check(query, Harness.referenceFrom("Locust", locust, query), view))
                    .as("after %s", history)
                    .doesNotThrowAnyException();
            assertThat(followers.get(index).weights())
                    .as("the changes of query %s, summed, after %s", query.id(), history)
                    .isEqualTo(view.rows().stream().collect(Collectors.groupingBy(row -> row, Collectors.counting())));
        }
    }
}
