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
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Compares Locust with DuckDB on random tables and queries. Each seed is one database of three tables, whose first has
 * rows deleted and updated between the later queries. Every other query reads several tables, and is run without the
 * optimizer too.
 *
 * <p>{@code -Dlocust.seed=N} is the first seed, {@code -Dlocust.seeds=N} says how many, {@code -Dlocust.queries=N} how
 * many queries each gets, and {@code -Dlocust.rows=N} caps the tables, for failures that are easier to read.
 */
class RandomQueryTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 20);
    private static final int QUERIES = Integer.getInteger("locust.queries", 40);
    private static final int ROW_CAP = Integer.getInteger("locust.rows", Integer.MAX_VALUE);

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
        int maxRows = Math.min(ROW_CAP, MAX_ROWS.get(Math.floorMod(seed, MAX_ROWS.size())));
        RandomTable table = RandomTable.draw("t", (int) dice.between(maxRows / 2, maxRows), dice);
        List<RandomTable> tables = List.of(
                table,
                table.relative("u", Math.min(table.rows() / dice.oneOf(1, 2, 10) + 1, 20_000), dice),
                table.relative("v", dice.oneOf(0, 1, 4, 8, 15), dice));
        int threads = dice.oneOf(1, 2, 4);
        int partitionRows = dice.oneIn(3) ? 1 << 20 : table.rows() / dice.oneOf(2, 5, 30) + 1;
        int batchRows = dice.oneIn(3) ? Math.min(table.rows() / 200 + dice.oneOf(1, 3, 70), 1024) : 1024;
        String setup =
                "-Dlocust.seed=%d -Dlocust.seeds=1: %d threads, partitions of %d, batches of %d, tables of %s rows, %s"
                        .formatted(
                                seed,
                                threads,
                                partitionRows,
                                batchRows,
                                tables.stream().map(RandomTable::rows).toList(),
                                table);

        try (Database database = Database.builder()
                        .threads(threads)
                        .partitionSize(partitionRows)
                        .batchSize(batchRows)
                        .open();
                Session session = database.session();
                Session unoptimized = database.session();
                DuckDBConnection duck = openDuckDb()) {
            unoptimized.execute("SET optimizer = off").close();
            for (RandomTable each : tables) {
                each.loadInto(session);
                each.loadInto(duck);
            }
            boolean hasUpdates = dice.oneIn(3);

            List<String> failures = new ArrayList<>();
            for (int i = 0; i < QUERIES; i++) {
                Queries queries = new Queries(tables, !hasUpdates, dice);
                if (i >= QUERIES / 2 && dice.oneIn(4)) {
                    Sql change = hasUpdates && dice.oneIn(2) ? queries.update() : queries.delete();
                    try (Statement statement = duck.createStatement()) {
                        assertThat(session.execute(change.locust()).changedRows())
                                .as("%s%n%s", setup, change.locust())
                                .isEqualTo(statement.executeUpdate(change.duck()));
                    }
                }
                Query query = i % 2 == 0 ? queries.overOneTable() : queries.overSeveralTables();
                boolean runsBothWays = i % 2 == 1 && !queries.needsOptimizer();
                String difference =
                        difference(query, runsBothWays ? List.of(session, unoptimized) : List.of(session), duck);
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

    private static String difference(Query query, List<Session> sessions, Connection duck) {
        List<String[]> expected;
        try {
            expected = Answers.of(duck, query);
        } catch (SQLException e) {
            return "DuckDB failed: " + e.getMessage();
        }
        List<String> found = sessions.stream()
                .map(session -> difference(query, session, expected))
                .toList();
        if (found.stream().allMatch(Objects::isNull)) {
            return null;
        }
        return Objects.requireNonNullElse(found.getFirst(), "agrees")
                + (found.size() == 1
                        ? ""
                        : "; without the optimizer: " + Objects.requireNonNullElse(found.getLast(), "agrees"));
    }

    private static String difference(Query query, Session session, List<String[]> expected) {
        try {
            return Answers.difference(query, Answers.of(session, query), expected);
        } catch (LocustException e) {
            Throwable cause = e.getCause();
            return e
                    + (cause == null
                            ? ""
                            : " at " + Stream.of(cause.getStackTrace()).limit(5).toList());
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
