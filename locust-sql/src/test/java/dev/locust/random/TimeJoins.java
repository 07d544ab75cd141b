package dev.locust.random;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/**
 * Compares as-of joins, window joins, HOP and FILL with their definitions, which DuckDB works out by plain joins
 * over all pairs.
 */
final class TimeJoins {
    private static final List<String> KEYS =
            List.of("t.sym = q.sym", "q.sym = t.sym AND t.venue = q.venue", "t.venue = q.venue", "");
    /** Each has the rows of {@code q}, but may run in another order. */
    private static final List<String> RIGHT_SIDES = List.of(
            "q",
            "q",
            "(SELECT q.* FROM q JOIN generate_series((SELECT max(id) FROM q), 0, -1) AS numbers(i) ON id = i) AS q",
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

    private TimeJoins() {}

    static void play(Trial trial) throws IOException, SQLException {
        Dice dice = trial.dice();
        int rows = trial.rows();
        int left = rows > 1_500 ? 30 : rows / dice.oneOf(1, 1, 2, 5);
        RandomTicks ticks = new RandomTicks(trial, left, left == rows ? rows / dice.oneOf(1, 4, 40) : rows);
        while (trial.wantsMore()) {
            asOf(ticks, dice);
            windowJoin(ticks, dice);
            hop(ticks, dice);
            fill(ticks, dice);
        }
    }

    private static void asOf(RandomTicks ticks, Dice dice) throws SQLException {
        String operator = dice.oneOf(">=", ">", "<=", "<");
        String time = dice.oneOf("ts", "n");
        String keys = dice.pick(KEYS);
        String on = both(keys, "t." + time + " " + operator + " q." + time);
        boolean isUsing = operator.equals(">=") && keys.equals(KEYS.getFirst());
        String join = dice.oneOf("JOIN", "LEFT JOIN");
        int tolerance = dice.oneOf(-1, -1, 0, 3, 50);
        String where = dice.oneOf("true", "true", "t.size > 5", "q.size > 5");
        ticks.compare(
                "SELECT t.id, q.id, q.ts, q.price, q.note, q.sym FROM t ASOF %s %s %s%s WHERE %s"
                        .formatted(
                                join,
                                dice.pick(RIGHT_SIDES),
                                isUsing ? "USING (sym, " + time + ")" : "ON " + on,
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
                                keys.isEmpty()
                                        ? ""
                                        : keys.equals(KEYS.getFirst()) && dice.oneIn(2) ? "USING (sym)" : "ON " + keys,
                                time,
                                varies ? before : span(time, back),
                                span(time, ahead),
                                prevails ? " INCLUDE PREVAILING" : dice.oneOf("", " EXCLUDE PREVAILING")),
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
        String windows = size == slide
                ? "TUMBLE(q, %s, %s)".formatted(time, span(time, size))
                : dice.oneOf("HOP(q, %s, %s, %s)", "HOP(TABLE q, DESCRIPTOR(%s), %s, %s)")
                        .formatted(time, span(time, slide), span(time, size));
        String where = dice.oneOf("true", "size > 3");
        List<String> calls = calls(dice, "");
        String seconds = time.equals("n") ? "%s" : "CAST(epoch(%s) AS BIGINT)";
        ticks.compare(
                "SELECT %s, %s, %s, %s FROM %s WHERE %s GROUP BY window_start, window_end, 3"
                        .formatted(
                                seconds.formatted("window_start"),
                                seconds.formatted("window_end"),
                                key,
                                String.join(", ", calls),
                                windows,
                                where),
                """
                SELECT opening, opening + %d, %s, %s FROM
                    (SELECT *, (CAST(floor(n / %d) AS BIGINT) - back) * %4$d AS opening FROM q, range(9) AS steps(back))
                WHERE n < opening + %1$d AND %s GROUP BY 1, 2, 3""".formatted(size, key, String.join(", ", calls), slide, where),
                3,
                3 + calls.size());
    }

    private static void fill(RandomTicks ticks, Dice dice) throws SQLException {
        int width = dice.oneOf(2, 7, 60);
        String key = dice.oneOf("venue", "size % 3");
        String call = dice.oneOf("sum(price)", "max(price)", "min(price) FILTER (WHERE size > 3)");
        String before =
                "last_value(CASE WHEN present THEN [bucket, amount] END IGNORE NULLS) OVER (PARTITION BY k ORDER BY bucket)";
        String after = before.replace("BY bucket", "BY bucket DESC");
        Long from = dice.oneIn(3) ? dice.between(-200, 50) : null;
        Long to = dice.oneIn(3) ? Objects.requireNonNullElse(from, -50L) + dice.between(1, 250) : null;
        String ends = (from == null ? "" : " FROM " + from) + (to == null ? "" : " TO " + to);
        Sql item = dice.oneOf(
                Sql.of("NULL"),
                Sql.of("-1"),
                new Sql("PREVIOUS", "a[2]"),
                new Sql("LINEAR", "a[2] + (b[2] - a[2]) * (bucket - a[1]) / (b[1] - a[1])"));
        ticks.compare(
                "SELECT %s, time_bucket(%d, n), %s FROM q WHERE n IS NOT NULL GROUP BY 1, 2 FILL (%s)%s"
                        .formatted(key, width, call, item.locust(), ends),
                """
                WITH filled AS (SELECT %s AS k, CAST(floor(n / %d) AS BIGINT) * %2$d AS start, %s AS amount, true AS present
                        FROM q WHERE n IS NOT NULL GROUP BY 1, 2),
                    buckets AS (SELECT k AS series, unnest(generate_series(least(min(start), CAST(floor(%7$s / %2$d) AS BIGINT) * %2$d),
                        greatest(max(start), %8$s - 1), %2$d)) AS bucket FROM filled GROUP BY k)
                SELECT k, bucket, CASE WHEN present THEN amount ELSE %s END FROM (SELECT *, %s AS a, %s AS b FROM
                    (SELECT series AS k, bucket, amount, present
                        FROM buckets LEFT JOIN filled ON series IS NOT DISTINCT FROM k AND bucket = start))""".formatted(key, width, call, item.duck(), before, after, from, to),
                2,
                3);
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
