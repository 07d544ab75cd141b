package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.Upkeep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A database whose materialized views are each followed by a subscriber, and can be checked after any step. */
final class ViewTrial implements AutoCloseable {
    private final Database.Builder settings;
    private final boolean isDurable;
    private final Map<String, Query> views = new LinkedHashMap<>();
    private final Map<String, Follower> followers = new HashMap<>();
    private final List<String> history = new ArrayList<>();
    private Database database;
    private Session session;
    private int checks;
    private int checksWithRows;

    /** @param directory is used by one trial in three */
    ViewTrial(Database.Builder settings, Path directory, Dice dice) {
        int threads = dice.oneOf(1, 2, 4);
        int batchRows = dice.oneOf(1024, 1024, 1024, 70);
        this.isDurable = dice.oneIn(3);
        this.settings = (isDurable ? settings.directory(directory) : settings)
                .threads(threads)
                .batchSize(batchRows);
        history.add("-- %d threads, batches of %d".formatted(threads, batchRows));
        open();
    }

    private void open() {
        database = settings.open();
        session = database.session();
        views.keySet().forEach(view -> followers.put(view, new Follower(database, view)));
    }

    Session session() {
        return session;
    }

    void run(String sql) {
        history.add(sql + ";");
        session.execute(sql).close();
    }

    long count(String from) {
        try (Result result = session.execute("SELECT count(*) FROM " + from)) {
            result.next();
            return result.getLong(0);
        }
    }

    void create(String view, Query query) {
        run("CREATE MATERIALIZED VIEW " + view + " AS " + query.sql().locust());
        views.put(view, new Query(query.sql(), query.columns(), query.exactColumns(), false));
        followers.put(view, new Follower(database, view));
    }

    void drop(String view) {
        followers.remove(view).close();
        views.remove(view);
        run("DROP MATERIALIZED VIEW " + view);
    }

    /** From the oldest to the newest. */
    List<String> views() {
        return List.copyOf(views.keySet());
    }

    void expireAndCompact() {
        history.add("-- expiry and compaction");
        Upkeep.expireAndCompact(database);
    }

    void restartIfDurable() {
        if (isDurable) {
            history.add("-- restart");
            close();
            open();
        }
    }

    /** Each view equals its query run afresh, and its subscriber's changes add up to exactly its rows. */
    void check() {
        views.forEach((view, query) -> {
            Query read = new Query(Sql.of("SELECT * FROM %s", view), query.columns(), query.exactColumns(), false);
            List<String[]> rows = Answers.of(session, read);
            String difference = Answers.difference(query, rows, Answers.of(session, query), "its query");
            assertThat(difference)
                    .withFailMessage(() -> "in " + view + ", " + difference + "\n"
                            + query.sql().locust())
                    .isNull();
            assertThat(followers.get(view).weights())
                    .as("the changes of %s, summed", view)
                    .isEqualTo(weightsOf(view));
            checks++;
            checksWithRows += rows.isEmpty() ? 0 : 1;
        });
    }

    /** How often each row of a table or view occurs. */
    Map<List<String>, Long> weightsOf(String relation) {
        Map<List<String>, Long> weights = new HashMap<>();
        try (Result result = session.execute("SELECT * FROM " + relation)) {
            while (result.next()) {
                weights.merge(
                        IntStream.range(0, result.columns().size())
                                .mapToObj(result::getString)
                                .toList(),
                        1L,
                        Long::sum);
            }
        }
        return weights;
    }

    /** The share of the checks so far in which the view was not empty. */
    double shareWithRows() {
        return (double) checksWithRows / checks;
    }

    /** Adds all that was done to the report of a failure. */
    void play(long seed, Runnable steps) {
        try {
            steps.run();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "-Dlocust.seed=%d -Dlocust.seeds=1: %s%nAfter:%n%s"
                            .formatted(seed, e.getMessage(), String.join("\n", history)),
                    e);
        }
    }

    @Override
    public void close() {
        followers.values().forEach(Follower::close);
        session.close();
        database.close();
    }
}
