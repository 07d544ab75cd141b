package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What surrounds materialized views: listings, plans, loads and restarts. */
class MaterializedViewStatementsTest {
    private static final String[] SETUP = {
        "CREATE TABLE sales AS SELECT i % 3 AS shop, i AS amount FROM range(6) r(i)",
        "CREATE TABLE shops AS SELECT i AS id, 'shop ' || i AS name FROM range(3) r(i)",
        "CREATE MATERIALIZED VIEW totals AS SELECT name, sum(amount) AS total FROM sales JOIN shops ON id = shop"
                + " GROUP BY name ORDER BY total DESC"
    };

    @TempDir
    Path folder;

    @Test
    void aViewIsKeptUpAfterEachRestart() {
        try (Database database = durable()) {
            Dumps.run(database, SETUP);
            Dumps.run(
                    database,
                    "CREATE MATERIALIZED VIEW best AS FROM totals LIMIT 1",
                    "ALTER TABLE sales RENAME TO sold");
        }
        try (Database database = durable();
                Session session = database.session()) {
            assertThat(Dumps.rows(session, "FROM totals")).containsExactly("shop 2|7", "shop 1|5", "shop 0|3");
            Dumps.run(database, "INSERT INTO sold VALUES (0, 10)", "CHECKPOINT", "DELETE FROM shops WHERE id = 1");
        }
        try (Database database = durable();
                Session session = database.session()) {
            assertThat(Dumps.rows(session, "FROM totals")).containsExactly("shop 0|13", "shop 2|7");
            assertThatThrownBy(() -> session.execute("DROP TABLE sold")).hasMessageContaining("totals");
            Dumps.run(database, "UPDATE sold SET amount = 1 WHERE amount = 10");
            assertThat(Dumps.rows(session, "FROM best")).containsExactly("shop 2|7");
            Dumps.run(database, "DROP MATERIALIZED VIEW totals, best");
        }
        try (Database database = durable();
                Session session = database.session()) {
            assertThat(Dumps.rows(session, ":tables")).containsExactlyInAnyOrder("sold|2|7", "shops|2|2");
        }
    }

    private Database durable() {
        return Database.builder()
                .threads(1)
                .directory(folder)
                .disk(new UnsyncedDisk())
                .open();
    }

    @Test
    void listingsShowViewsAndTheStateTheyShare() {
        withSession(session -> {
            session.execute("CREATE MATERIALIZED VIEW pairs AS SELECT name, amount FROM sales JOIN shops ON id = shop");
            assertThat(Dumps.rows(session, ":tables")).contains("sales|2|6|table", "totals|2|3|materialized view");
            List<String> shared = Dumps.rows(
                    session, "SELECT state || '|' FROM system.view_states WHERE view_count = 2 AND bytes > 0");
            assertThat(shared).isNotEmpty();
            for (String command : List.of(":memory", ":memory totals")) {
                assertThat(Dumps.rows(session, command))
                        .anySatisfy(row ->
                                assertThat(row).startsWith(shared.getFirst()).contains("totals", "pairs"));
            }
        });
    }

    @Test
    void everyWayToExplainAViewShowsItsUpkeep() {
        withSession(session -> {
            List<String> upkeep = Dumps.rows(session, "EXPLAIN MATERIALIZED VIEW totals");
            assertThat(String.join("\n", upkeep)).contains("sales", "shops");
            assertThat(session.execute(":explain totals;").report()).isEqualTo(upkeep);
            assertThat(session.execute(":explain SELECT name FROM totals").report())
                    .containsSequence(upkeep);
            String create = "CREATE MATERIALIZED VIEW planned AS SELECT max(amount) FROM sales";
            List<String> planned = Dumps.rows(session, "EXPLAIN " + create);
            assertThat(String.join("\n", planned)).contains("sales");
            assertThat(session.execute(":explain " + create).report()).isEqualTo(planned);
            assertThat(session.tables()).hasSize(3);
        });
    }

    @Test
    void aViewIsSortedOnlyWhereItsOrderShows() {
        withSession(session -> {
            assertThat(planOf(session, "FROM totals")).contains("Sort");
            assertThat(planOf(session, "SELECT sum(total) FROM totals")).doesNotContain("Sort");
            assertThat(planOf(session, "FROM totals JOIN shops USING (name)")).doesNotContain("Sort");
        });
    }

    private static String planOf(Session session, String query) {
        List<String> upkeep = Dumps.rows(session, "EXPLAIN MATERIALIZED VIEW totals");
        List<String> lines = Dumps.rows(session, "EXPLAIN " + query);
        return String.join("\n", lines.subList(0, lines.size() - upkeep.size()));
    }

    @Test
    void loadsNeitherWriteToAViewNorWidenWhatItReads() {
        withSession(session -> {
            assertThatThrownBy(() -> session.appender("totals")).hasMessageContaining("materialized view \"totals\"");
            assertThatThrownBy(() -> load(session, "totals", "name,total\na,1\n"))
                    .hasMessageContaining("materialized view \"totals\"");
            load(session, "loaded", "a,b\n1,2\n");
            session.execute("CREATE MATERIALIZED VIEW summed AS SELECT sum(a) FROM loaded");
            assertThatThrownBy(() -> load(session, "loaded", "a,b\n1.5,2\n")).hasMessageContaining("summed");
            load(session, "loaded", "a,b\n3,2.5\n");
            assertThat(Dumps.rows(session, "FROM summed")).containsExactly("4");
        });
    }

    private static void load(Session session, String table, String csv) {
        session.load(
                table,
                "rows.csv",
                new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)),
                LoadOptions.defaults());
    }

    @Test
    void aRefusalPointsAtTheConstruct() {
        withSession(session -> assertThatThrownBy(
                        () -> session.execute("CREATE MATERIALIZED VIEW v AS\nSELECT 1, now()"))
                .isInstanceOfSatisfying(
                        LocustException.class,
                        error -> assertThat(error.position()).isEqualTo(new Position(2, 11, 5))));
    }

    private static void withSession(Consumer<Session> test) {
        try (Database database = Database.builder().threads(1).open();
                Session session = database.session()) {
            Dumps.run(database, SETUP);
            test.accept(session);
        }
    }
}
