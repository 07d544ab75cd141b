package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Compares Locust with DuckDB on random tables and queries. Each seed is one database and one table, whose
 * rows are deleted and updated between the later queries.
 *
 * <p>{@code -Dlocust.seed=N} is the first seed, {@code -Dlocust.seeds=N} says how many, and {@code -Dlocust.queries=N}
 * how many queries each gets.
 */
class RandomQueryTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 20);
    private static final int QUERIES = Integer.getInteger("locust.queries", 40);

    /** The seeds take these in turn. The large ones reach hashed groups, parallel merges, and sorts of many runs. */
    private static final List<Integer> MAX_ROWS = List.of(
            0, 3, 10, 30, 30, 100, 100, 300, 300, 1_000, 1_500, 3_000, 3_000, 10_000, 30, 200, 2_000, 20_000, 40_000,
            200_000);

    @TestFactory
    Stream<DynamicTest> locustAgreesWithDuckDb() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> compare(seed)));
    }

    private static void compare(long seed) throws SQLException {
        Dice dice = new Dice(seed);
        int maxRows = MAX_ROWS.get(Math.floorMod(seed, MAX_ROWS.size()));
        RandomTable table = RandomTable.draw("t", (int) dice.between(maxRows / 2, maxRows), dice);
        int threads = dice.oneOf(1, 2, 4);
        int partitionRows = dice.oneIn(3) ? 1 << 20 : table.rows() / dice.oneOf(2, 5, 30) + 1;
        int batchRows = dice.oneIn(3) ? Math.min(table.rows() / 200 + dice.oneOf(1, 3, 70), 1024) : 1024;
        String setup = "-Dlocust.seed=%d -Dlocust.seeds=1: %d threads, partitions of %d, batches of %d, table %s"
                .formatted(seed, threads, partitionRows, batchRows, table);

        try (Database database = Database.builder()
                        .threads(threads)
                        .partitionSize(partitionRows)
                        .batchSize(batchRows)
                        .open();
                Session session = database.session();
                DuckDBConnection duck = openDuckDb()) {
            table.loadInto(session);
            table.loadInto(duck);
            boolean hasUpdates = dice.oneIn(3);
            Queries queries = new Queries(table, !hasUpdates, dice);
            List<String> failures = new ArrayList<>();
            for (int i = 0; i < QUERIES; i++) {
                if (i >= QUERIES / 2 && dice.oneIn(4)) {
                    Sql change = hasUpdates && dice.oneIn(2) ? queries.update() : queries.delete();
                    try (Statement statement = duck.createStatement()) {
                        assertThat(session.execute(change.locust()).changedRows())
                                .as("%s%n%s", setup, change.locust())
                                .isEqualTo(statement.executeUpdate(change.duck()));
                    }
                }
                Query query = queries.draw();
                String difference = difference(query, session, duck);
                if (difference != null) {
                    failures.add("%nLocust: %s%nDuckDB: %s%nFound: %s"
                            .formatted(query.sql().locust(), query.sql().duck(), difference));
                }
            }
            assertThat(failures)
                    .withFailMessage("%s%s", setup, String.join("\n", failures))
                    .isEmpty();
        }
    }

    private static String difference(Query query, Session session, Connection duck) {
        try {
            return Answers.difference(query, Answers.of(session, query), Answers.of(duck, query));
        } catch (LocustException e) {
            Throwable cause = e.getCause();
            return e
                    + (cause == null
                            ? ""
                            : " at " + Stream.of(cause.getStackTrace()).limit(5).toList());
        } catch (SQLException e) {
            return "DuckDB failed: " + e.getMessage();
        }
    }

    private static DuckDBConnection openDuckDb() throws SQLException {
        DuckDBConnection duck = DriverManager.getConnection("jdbc:duckdb:").unwrap(DuckDBConnection.class);
        try (Statement statement = duck.createStatement()) {
            statement.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
            statement.execute("SET threads = 1");
            statement.execute("SET autoinstall_known_extensions = false");
        }
        return duck;
    }
}
