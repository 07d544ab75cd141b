package dev.locust.random;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.Upkeep;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;

/** A database of Locust and one of DuckDB, which get the same changes and must give the same answers. */
final class Trial implements AutoCloseable {
    private static final int DEFAULT_PARTITION_ROWS = 1 << 20;
    private static final int SPILLING_ROWS = 2_000;

    /** Three queries in four of a trial that spills are left so little memory. */
    private static final List<Integer> SPILL_ROOM_BYTES = List.of(100_000, 400_000, 1_600_000);

    /** The background rewrites partitions, so their encodings are looked up again after so many queries. */
    private static final int CENSUS_QUERIES = 100;

    /** Ends a trial whose databases can no longer be compared. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Seed seed;
    private final Findings findings;
    private final Dice dice;
    private final Path folder = Files.createTempDirectory("locust-compare");
    private final Set<String> circumstances = new TreeSet<>();
    private final String settings;
    private final boolean maySpill;
    private final boolean duckOptimizes;
    private final boolean isDurable;
    private final Database.Builder builder;
    private final DuckDBConnection duck;
    private Database database;
    private Session session;
    private Session unoptimized;
    private Encodings encodings;
    private int queryCount;

    Trial(Seed seed, Findings findings) throws IOException, SQLException {
        this.seed = seed;
        this.findings = findings;
        dice = new Dice(seed.number());
        int threads = dice.oneOf(1, 2, 4);
        int partitionRows = dice.oneIn(3) ? DEFAULT_PARTITION_ROWS : seed.rows() / dice.oneOf(2, 3, 5, 20) + 1;
        int batchRows = dice.oneIn(3) ? Math.min(seed.rows() / 100 + dice.oneOf(1, 3, 70), 1024) : 1024;
        maySpill = seed.rows() >= SPILLING_ROWS && dice.oneIn(2);
        isDurable = dice.oneIn(12);
        settings = "%d threads, partitions of %d, batches of %d".formatted(threads, partitionRows, batchRows);
        circumstances.add(
                "partitions: " + (partitionRows == DEFAULT_PARTITION_ROWS ? "default" : sizeOf(partitionRows)));
        circumstances.add("tables: " + sizeOf(seed.rows()));
        builder =
                Database.builder().threads(threads).partitionSize(partitionRows).batchSize(batchRows);
        if (isDurable) {
            builder.directory(folder.resolve("database"));
        } else if (maySpill) {
            builder.spillDirectory(folder);
        }
        open();
        duck = DriverManager.getConnection("jdbc:duckdb:").unwrap(DuckDBConnection.class);
        tellDuck("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
        tellDuck("SET threads = 1");
        tellDuck("SET order_by_non_integer_literal = true");
        tellDuck("SET autoinstall_known_extensions = false");
        // On one small table, DuckDB's optimizer takes longer than it saves.
        duckOptimizes = seed.rows() > 300
                || Set.of(Generator.JOINS, Generator.VIEWS, Generator.TIME, Generator.PARAMETERS, Generator.FILES)
                        .contains(seed.generator());
        setDuckOptimizer(duckOptimizes);
    }

    private void open() {
        database = builder.open();
        session = database.session();
        unoptimized = database.session();
        session.execute("SET statement_timeout = '2min'").close();
        unoptimized.execute("SET statement_timeout = '2min'").close();
        unoptimized.execute("SET optimizer = off").close();
    }

    /** Afterwards the columns are read from their files, or from the log. */
    void restartIfDurable() {
        if (isDurable) {
            database.close();
            open();
            note("after a restart");
        }
    }

    private void setDuckOptimizer(boolean isOn) throws SQLException {
        tellDuck(isOn ? "PRAGMA enable_optimizer" : "PRAGMA disable_optimizer");
    }

    private static String sizeOf(int rows) {
        return rows <= 16 ? "0 to 16 rows" : rows <= 1024 ? "17 to 1,024 rows" : "over 1,024 rows";
    }

    Dice dice() {
        return dice;
    }

    Generator generator() {
        return seed.generator();
    }

    int rows() {
        return seed.rows();
    }

    /** For files, which end with the trial. */
    Path folder() {
        return folder;
    }

    Session session() {
        return session;
    }

    DuckDBConnection duck() {
        return duck;
    }

    boolean wantsMore() {
        return queryCount < seed.queries();
    }

    /** Notes something that holds for all further queries. */
    void note(String circumstance) {
        circumstances.add(circumstance);
    }

    void tellDuck(String sql) throws SQLException {
        try (Statement statement = duck.createStatement()) {
            statement.execute(sql);
        }
    }

    void change(String sql) throws SQLException {
        change(new Sql(sql, sql));
    }

    /** Both engines must change as many rows. */
    void change(Sql sql) throws SQLException {
        encodings = null;
        try (Statement statement = duck.createStatement();
                Result result = session.execute(sql.locust())) {
            long expected = Math.max(0, statement.executeUpdate(sql.duck()));
            if (result.changedRows() != expected) {
                report(sql, "%d rows changed, but %d in DuckDB".formatted(result.changedRows(), expected));
                throw new Abandoned();
            }
        } catch (LocustException e) {
            report(sql, describe(e));
            throw new Abandoned();
        }
    }

    void compare(Query query, String... notes) throws SQLException {
        compare(query, List.of(session), notes);
    }

    /** Also without Locust's optimizer. It still counts as one query. */
    void compareBothWays(Query query) throws SQLException {
        compare(query, List.of(session, unoptimized), "also without the optimizer");
    }

    private void compare(Query query, List<Session> sessions, String... notes) throws SQLException {
        if (queryCount++ % CENSUS_QUERIES == 0 || encodings == null) {
            encodings = new Encodings(session);
        }
        long spilledBefore = Upkeep.spilledBytes(database);
        List<List<String[]>> answers = new ArrayList<>();
        List<String[]> expected;
        try {
            for (Session each : sessions) {
                answers.add(answer(each, query));
            }
            expected = Answers.of(duck, query);
        } catch (LocustException e) {
            if (maySpill && e.code() == ErrorCode.OUT_OF_MEMORY) {
                omit("beyond the memory limit that forces spills", e.getMessage());
            } else {
                report(query, (answers.isEmpty() ? "" : "without the optimizer, ") + describe(e));
            }
            return;
        } catch (SQLException e) {
            omit("DuckDB failed", e.getMessage());
            if (e.getMessage().startsWith("FATAL")) {
                throw new Abandoned();
            }
            return;
        }
        String difference = difference(query, answers, expected);
        if (difference != null && agreesOtherwise(query, answers)) {
            omit("DuckDB's answer depends on its optimizer", query.sql().duck());
            return;
        }
        Set<String> met = encodings.namedIn(query.sql().locust());
        met.addAll(circumstances);
        if (Upkeep.spilledBytes(database) > spilledBefore) {
            met.add("spilled to disk");
        }
        met.addAll(List.of(notes));
        findings.addCompared(seed.generator(), !expected.isEmpty(), met);
        if (difference != null) {
            report(query, difference);
        }
    }

    private List<String[]> answer(Session asked, Query query) {
        if (!maySpill || queryCount % 4 == 0) {
            return Answers.of(asked, query);
        }
        try (MemoryAccount _ = Upkeep.leaveRoom(database, SPILL_ROOM_BYTES.get(queryCount % 4 - 1))) {
            return Answers.of(asked, query);
        }
    }

    private static String difference(Query query, List<List<String[]>> answers, List<String[]> expected) {
        List<String> found = answers.stream()
                .map(rows -> Answers.difference(query, rows, expected))
                .toList();
        return found.stream().allMatch(Objects::isNull)
                ? null
                : found.stream()
                        .map(each -> Objects.requireNonNullElse(each, "agrees"))
                        .collect(Collectors.joining("; without the optimizer: "));
    }

    /** Asks DuckDB for a second opinion. The query as written may be a large product, so it gets little time. */
    private boolean agreesOtherwise(Query query, List<List<String[]>> answers) throws SQLException {
        setDuckOptimizer(!duckOptimizes);
        try {
            return difference(query, answers, Answers.of(duck, query, 5)) == null;
        } catch (SQLException _) {
            return false;
        } finally {
            setDuckOptimizer(duckOptimizes);
        }
    }

    private void omit(String reason, String details) {
        findings.addUncompared(
                reason,
                "%s, query %d: %s"
                        .formatted(
                                seed.command(),
                                queryCount,
                                details.lines().findFirst().orElse("")));
    }

    private void report(Query query, String finding) {
        report(query.sql(), query.parameters().isEmpty() ? finding : finding + "\nParameters: " + query.parameters());
    }

    private void report(Sql sql, String finding) {
        findings.addDifference("%s%nQuery %d, with %s%nLocust: %s%nDuckDB: %s%nFound: %s"
                .formatted(seed.command(), queryCount, settings, sql.locust(), sql.duck(), finding));
    }

    static String describe(Exception e) {
        Throwable origin = Objects.requireNonNullElse(e.getCause(), e);
        return e + " at " + Stream.of(origin.getStackTrace()).limit(6).toList();
    }

    @Override
    public void close() throws IOException, SQLException {
        database.close();
        duck.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList().reversed()) {
                Files.delete(file);
            }
        }
    }
}
