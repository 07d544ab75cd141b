package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares as-of joins, window joins and hopping windows with their definitions, which DuckDB works out by plain joins
 * over all pairs. {@code -Dlocust.seed=N} is the first seed, and {@code -Dlocust.seeds=N} says how many.
 */
class RandomTimeJoinsTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 12);
    private static final int ROUNDS = 4;
    private static final List<String> KEYS =
            List.of("t.sym = q.sym", "q.sym = t.sym AND t.venue = q.venue", "t.venue = q.venue", "");
    /** Each has the rows of {@code q}, but may run in another order. */
    private static final List<String> RIGHT_SIDES = List.of(
            "q",
            "q",
            "(SELECT q.* FROM q JOIN generate_series(100000, 0, -1) AS numbers(i) ON id = i) AS q",
            "(SELECT *, lag(price) OVER (PARTITION BY size ORDER BY cost) FROM q) AS q");

    private static final List<String> AGGREGATES = List.of(
            "count(%sid)",
            "min(%sprice)",
            "max(%scost)",
            "sum(%ssize)",
            "sum(%sprice)",
            "avg(%scost)",
            "max(%snote)",
            "stddev_pop(%ssize)",
            "median(%sprice)",
            "count(DISTINCT %ssize)",
            "sum(%1$ssize) FILTER (WHERE %1$sprice > 0)");

    @TempDir
    private Path folder;

    @TestFactory
    Stream<DynamicTest> resultsFollowTheDefinitions() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> compare(seed)));
    }

    private void compare(long seed) throws IOException, SQLException {
        Dice dice = new Dice(seed);
        boolean isLarge = seed % 12 == 11;
        int left = isLarge ? 30 : dice.oneOf(0, 5, 40, 300, 1_500);
        int right = isLarge ? 90_000 : dice.oneOf(0, 5, 100, 500, 1_500);
        try (RandomTicks ticks = new RandomTicks(dice, left, right, folder)) {
            for (int round = 0; round < (isLarge ? 1 : ROUNDS); round++) {
                asOf(ticks, dice);
                windowJoin(ticks, dice);
                hop(ticks, dice);
            }
            assertThat(ticks.failures())
                    .withFailMessage("seed %d%s", seed, ticks.failures())
                    .isEmpty();
        }
    }

    private static void asOf(RandomTicks ticks, Dice dice) throws SQLException {
        String operator = dice.oneOf(">=", ">", "<=", "<");
        String time = dice.oneOf("ts", "n");
        String on = both(dice.pick(KEYS), "t." + time + " " + operator + " q." + time);
        String join = dice.oneOf("JOIN", "LEFT JOIN");
        int tolerance = dice.oneOf(-1, -1, 0, 3, 50);
        String where = dice.oneOf("true", "true", "t.size > 5", "q.size > 5");
        ticks.compare(
                "SELECT t.id, q.id, q.ts, q.price, q.note, q.sym FROM t ASOF %s %s ON %s%s WHERE %s"
                        .formatted(
                                join,
                                dice.pick(RIGHT_SIDES),
                                on,
                                tolerance < 0 ? "" : " TOLERANCE " + span(time, tolerance),
                                where),
                """
                SELECT t.id, q.id, q.ts, q.price, q.note, q.sym FROM t
                LEFT JOIN (SELECT t.id AS asking, first(q.id ORDER BY abs(t.n - q.n), q.id DESC) AS nearest
                    FROM t JOIN q ON %s GROUP BY t.id) ON t.id = asking
                %s q ON q.id = nearest AND %s WHERE %s""".formatted(on, join, tolerance < 0 ? "true" : "abs(t.n - q.n) <= " + tolerance, where),
                1,
                6);
    }

    private static void windowJoin(RandomTicks ticks, Dice dice) throws SQLException {
        String keys = dice.pick(KEYS);
        boolean varies = dice.oneIn(3);
        String time = varies ? "n" : dice.oneOf("ts", "n");
        int back = dice.oneOf(0, 2, 30, 400);
        int ahead = dice.oneOf(0, 1, 20);
        String before = varies ? "t.lapse" : "" + back;
        boolean prevails = dice.oneIn(2);
        List<String> calls = calls(dice, "q.");
        ticks.compare(
                "SELECT t.id, t.note, first(q.id), last(q.price), %s FROM t WINDOW JOIN %s %s RANGE (t.%s, q.%4$s) BETWEEN %s PRECEDING AND %s FOLLOWING%s"
                        .formatted(
                                String.join(", ", calls),
                                dice.pick(RIGHT_SIDES),
                                keys.isEmpty() ? "" : "ON " + keys,
                                time,
                                varies ? before : span(time, back),
                                span(time, ahead),
                                prevails ? " INCLUDE PREVAILING" : ""),
                """
                SELECT t.id, t.note, first(q.id ORDER BY q.n, q.id), last(q.price ORDER BY q.n, q.id), %s FROM t
                LEFT JOIN (SELECT t.id AS asking, q.id AS found FROM t JOIN q
                        ON %s AND q.n BETWEEN t.n - %s AND t.n + %d
                    UNION SELECT t.id, first(q.id ORDER BY q.n DESC, q.id DESC) FROM t JOIN q
                        ON %2$s AND q.n <= t.n - %3$s AND %s GROUP BY t.id) ON t.id = asking
                LEFT JOIN q ON q.id = found GROUP BY t.id, t.note""".formatted(String.join(", ", calls), both(keys, "true"), before, ahead, prevails),
                1,
                4 + calls.size());
    }

    private static void hop(RandomTicks ticks, Dice dice) throws SQLException {
        int slide = dice.oneOf(1, 4, 60, 1_000);
        int size = Math.max(1, slide * dice.oneOf(1, 2, 6) + dice.oneOf(0, 0, -2, 2));
        String time = dice.oneOf("ts", "n");
        String key = dice.oneOf("sym", "venue", "'all'");
        String where = dice.oneOf("true", "size > 3");
        List<String> calls = calls(dice, "");
        String seconds = time.equals("n") ? "%s" : "CAST(epoch(%s) AS BIGINT)";
        ticks.compare(
                "SELECT %s, %s, %s, %s FROM HOP(q, %s, %s, %s) WHERE %s GROUP BY window_start, window_end, 3"
                        .formatted(
                                seconds.formatted("window_start"),
                                seconds.formatted("window_end"),
                                key,
                                String.join(", ", calls),
                                time,
                                span(time, slide),
                                span(time, size),
                                where),
                """
                SELECT opening, opening + %d, %s, %s FROM
                    (SELECT *, (CAST(floor(n / %d) AS BIGINT) - back) * %4$d AS opening FROM q, range(9) AS steps(back))
                WHERE n < opening + %1$d AND %s GROUP BY 1, 2, 3""".formatted(size, key, String.join(", ", calls), slide, where),
                3,
                3 + calls.size());
    }

    private static List<String> calls(Dice dice, String table) {
        return dice.some(1, 3, () -> dice.pick(AGGREGATES).formatted(table));
    }

    private static String span(String time, int seconds) {
        return time.equals("n") ? "" + seconds : "INTERVAL '" + seconds + " seconds'";
    }

    private static String both(String keys, String term) {
        return keys.isEmpty() ? term : keys + " AND " + term;
    }
}
