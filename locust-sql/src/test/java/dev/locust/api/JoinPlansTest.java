package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the optimizer and the joins decide, as {@code EXPLAIN ANALYZE} reports it. */
class JoinPlansTest {
    private static Database database;
    private static Session session;

    @BeforeAll
    static void createTables() {
        database = Database.builder().threads(2).open();
        session = database.session();
        session.execute(
                        "CREATE TABLE sales AS SELECT i AS id, i * 7 % 1000 AS item, i % 50 AS shop, 'c' || i % 3 AS colour FROM range(100000) t(i)")
                .close();
        session.execute(
                        "CREATE TABLE items AS SELECT i AS id, i % 100 AS kind, i * 1000000007 AS serial FROM range(1000) t(i)")
                .close();
        session.execute("CREATE TABLE shops AS SELECT i AS id, 'c' || i % 5 AS colour FROM range(50) t(i)")
                .close();
    }

    @AfterAll
    static void close() {
        database.close();
    }

    @Test
    void holdsTheSmallSidesWhateverTheWrittenOrder() {
        for (String tables : List.of("sales, items, shops", "items, shops, sales", "shops, sales, items")) {
            assertThat(report("SELECT count(*) FROM " + tables
                            + " WHERE item = items.id AND shop = shops.id AND kind = 7"))
                    .contains(
                            "scan sales -> aggregate",
                            "scan items -> join table",
                            "scan shops -> join table",
                            "[rows: 1,000 estimated, 1,000 actual]")
                    .doesNotContain("Cross join");
        }
    }

    @Test
    void filtersTheScanByTheKeysOfTheBuildSideUnlessThatDropsTooLittle() {
        assertThat(report("SELECT count(*) FROM sales JOIN items ON item = items.id WHERE kind = 7"))
                .contains("InBitmap", "10 rows, direct index, unique keys");
        assertThat(report("SELECT count(*) FROM sales JOIN items ON item = items.id WHERE kind <> 7"))
                .doesNotContain("InBitmap");
        assertThat(report("SELECT count(*) FROM sales JOIN shops ON sales.id = shops.id"))
                .contains("Read 1 of 13 zones");
        assertThat(report("SELECT count(*) FROM items a JOIN items b USING (serial) WHERE b.kind = 7"))
                .contains("in_join_bloom_filter", "10 rows, hash table");
    }

    @Test
    void computesACorrelatedAggregateOnlyForTheRowsThatAsk() {
        assertThat(
                        report(
                                "SELECT id FROM items WHERE kind = 7 AND 5 < (SELECT avg(shop) FROM sales WHERE item = items.id)"))
                .containsPattern("Group by .*, 10 actual]");
    }

    @Test
    void looksUpTextOnceForEachEntryAndKeepsItsCodes() {
        assertThat(report("SELECT sales.colour, count(*) FROM sales JOIN shops USING (colour) GROUP BY 1"))
                .contains("FindByEntry")
                .doesNotContain("HashKeys");
    }

    @Test
    void findsTheKeyAndTheFiltersInsideAnOr() {
        assertThat(
                        report(
                                "SELECT count(*) FROM sales, items WHERE (item = items.id AND kind = 1 AND shop = 7) OR (item = items.id AND kind = 2 AND shop = 14)"))
                .contains("20 rows, direct index", "Filter shop IN (7, 14)");
    }

    @Test
    void makesAnOuterJoinInnerIfAFilterDropsItsPadding() {
        assertThat(
                        report(
                                "SELECT count(*) FROM sales FULL JOIN shops ON shop = shops.id WHERE shops.colour = 'c1' AND item > 5"))
                .contains("Inner join");
        assertThat(report("SELECT count(*) FROM sales FULL JOIN shops ON shop = shops.id WHERE shops.colour = 'c1'"))
                .contains("Right join");
    }

    @Test
    void keepsATermThatCanFailFromTheRowsThatAJoinDrops() {
        assertThat(report("SELECT count(*) FROM sales JOIN shops ON shop = shops.id + 1 WHERE 100 / shop > 50"))
                .contains("2,000 actual");
    }

    @Test
    void streamsAHugeCrossJoinAndStopsAtALimit() {
        try (Result result = session.execute("SELECT a.id, b.id FROM sales a, sales b")) {
            assertThat(result.next()).isTrue();
        }
        assertThat(report("SELECT a.id, b.id FROM sales a, sales b LIMIT 3")).contains("stop after 3");
    }

    private static String report(String query) {
        StringJoiner lines = new StringJoiner("\n");
        try (Result result = session.execute("EXPLAIN ANALYZE " + query)) {
            while (result.next()) {
                lines.add(result.getString(0));
            }
        }
        return lines.toString();
    }
}
