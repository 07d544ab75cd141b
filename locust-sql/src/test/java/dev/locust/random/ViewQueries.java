package dev.locust.random;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Draws queries that a materialized view must accept. Every table, and every construct here, has the columns {@code k},
 * {@code g}, {@code v}, {@code ts} and {@code x}, so that constructs nest freely, and views can read views.
 */
final class ViewQueries {
    static final String COLUMNS = "k BIGINT, g TEXT, v BIGINT, ts TIMESTAMP, x DOUBLE";

    /** In a template, {@code #1} and {@code #2} are the inputs, other such names are phrases, and braces hold choices. */
    enum Construct {
        FILTER(
                1,
                "SELECT * FROM #1 l WHERE {v > 3|g <> 'b'|v % 2 = 0 OR g IS NULL|k IS NOT NULL AND x < 5|g IN ('a', '')}"),
        PROJECTION(
                1,
                "SELECT k, {upper(g)|coalesce(g, 'a')|CASE WHEN v > 4 THEN g END} AS g, {v % 3|nullif(v, 2)|coalesce(v, k)|1} AS v, ts, x FROM #1 l"),
        INNER_JOIN(2, "SELECT l.k, r.g, l.v + r.v AS v, {l|r}.ts, r.x FROM #1 l JOIN #2 r ON #ON"),
        OUTER_JOIN(
                2,
                "SELECT coalesce(l.k, r.k) AS k, {l|r}.g, {l.v|r.v|coalesce(r.v, -1)} AS v, l.ts, r.x FROM #1 l {LEFT|RIGHT|FULL} JOIN #2 r ON #ON"),
        SELF_JOIN(
                2,
                "WITH w AS (SELECT * FROM #1 s) SELECT l.k, r.g, l.v - r.v AS v, r.ts, l.x FROM w l {INNER|LEFT} JOIN w r ON #ON"),
        SEMI_JOIN(1, "SELECT l.* FROM #1 l {SEMI|ANTI} JOIN #2 r ON #ON"),
        EXISTS(1, "SELECT * FROM #1 l WHERE {|v = 1 OR }{|NOT }EXISTS (SELECT * FROM #2 r WHERE #ON)"),
        IN(
                1,
                "SELECT * FROM #1 l WHERE {|g = 'a' OR }k {|NOT }IN (SELECT k FROM #2 r WHERE {v > 6|k IS NOT NULL AND v < 5|r.g = l.g})"),
        CORRELATED_AGGREGATE(
                1,
                "SELECT * FROM #1 l WHERE v {<|=|>=} (SELECT {min(v)|max(v)|count(*)|avg(v)|sum(v)} FROM #2 r WHERE {r.k = l.k|r.g = l.g})"),
        CORRELATED_ITEM(
                1,
                "SELECT k, g, (SELECT {count(*)|max(v)|count(DISTINCT g)} FROM #2 r WHERE r.k = l.k) AS v, ts, x FROM #1 l"),
        MOVING_SCALAR(
                1,
                "SELECT * FROM #1 l WHERE {v|k} {<|<=|=|<>|>=|>} (SELECT {avg(v)|max(v)|min(k)|count(*) % 7|sum(v) * 0.01} FROM #2 r)"),
        UNION_ALL(2, "SELECT * FROM #1 l UNION ALL SELECT * FROM #2 r"),
        DISTINCT(
                1,
                "SELECT DISTINCT k, g, {v|v % 2} AS v, date_trunc('day', ts) AS ts, {floor(x / 4)|1.5::DOUBLE} AS x FROM #1 l"),
        GROUPING(1, "SELECT k, #MEASURES FROM #1 l GROUP BY k{|, g}"),
        FEW_GROUPS(1, "SELECT {min|max}(k) AS k, #MEASURES FROM #1 l{| GROUP BY l.g| GROUP BY l.v}"),
        HAVING(
                1,
                "SELECT k, #MEASURES FROM #1 l GROUP BY k HAVING {count(*) > 1|min(l.v) < 4|avg(l.v) > 3|sum(l.v) > (SELECT avg(v) FROM #2 r)}"),
        TOP_N(
                1,
                "SELECT * FROM #1 l ORDER BY {v|v DESC|g DESC NULLS LAST|ts DESC|x NULLS FIRST}, 1, 2, 3, 4, 5 LIMIT {1|3|10|1100}{|| OFFSET 2}"),
        TIME_BUCKET(
                1,
                "SELECT min(k) AS k, g, #SUMMARY AS v, time_bucket(INTERVAL '{1 day|5 hours}', l.ts) AS ts, max(x) AS x FROM #1 l GROUP BY 2, 4"),
        TUMBLE(
                1,
                "SELECT max(k) AS k, g, #SUMMARY AS v, window_end AS ts, min(x) AS x FROM TUMBLE(#1, ts, INTERVAL '12 hours') GROUP BY 2, 4"),
        HOP(
                1,
                "SELECT min(k) AS k, g, #SUMMARY AS v, window_start AS ts, max(x) AS x FROM HOP(#1, ts, INTERVAL '{6|8|24} hours', INTERVAL '24 hours') GROUP BY 2, 4"),
        HOP_ROWS(2, "SELECT k, g, v, window_start AS ts, x FROM HOP(#1, ts, INTERVAL '12 hours', INTERVAL '24 hours')");

        /** 2 if it can have more rows than its first input. */
        private final int growth;

        private final String template;

        Construct(int growth, String template) {
            this.growth = growth;
            this.template = template;
        }
    }

    /**
     * A table, a view or a query in parentheses.
     *
     * @param growths how many constructs under it can multiply rows
     */
    record Input(String sql, int growths) {}

    private static final int MAX_GROWTHS = 2;
    private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*)}");
    private static final Map<String, String> PHRASES = Map.of(
            "#ON",
                    "l.k = r.k{|| AND l.g = r.g| AND l.v < r.v| AND l.v <> r.v| AND r.v > 3| AND l.v > 3| AND l.g IS NOT DISTINCT FROM r.g}",
            "#MEASURES", "{min|max}(g) AS g, #SUMMARY AS v, {min|max}(ts) AS ts, {min|max}(x) AS x");
    private static final String SUMMARY =
            "{sum(v)|count(*)|count(v)|min(v)|max(v)|count(DISTINCT v)|count(DISTINCT g) + sum(v)|count(*) FILTER (WHERE v > 4)}";

    private final Dice dice;

    ViewQueries(Dice dice) {
        this.dice = dice;
    }

    /** The construct, over inputs that may be further constructs. */
    Input draw(Construct construct, int depth, List<Input> stored) {
        int allowed = MAX_GROWTHS - (construct.growth - 1);
        Input first = input(depth, stored, construct == Construct.SELF_JOIN ? 0 : allowed);
        Input second = input(depth, stored, construct.growth == 1 ? allowed : allowed - first.growths());
        String sql = construct.template;
        for (Map.Entry<String, String> phrase : PHRASES.entrySet()) {
            sql = sql.replace(phrase.getKey(), phrase.getValue());
        }
        sql = choose(sql.replace("#SUMMARY", SUMMARY))
                .replace("#1", first.sql())
                .replace("#2", second.sql());
        return new Input("(" + sql + ")", first.growths() + (construct.growth == 1 ? 0 : second.growths() + 1));
    }

    private Input input(int depth, List<Input> stored, int maxGrowths) {
        Input input = depth > 0 && dice.oneIn(2)
                ? draw(dice.oneOf(Construct.values()), depth - 1, stored)
                : dice.pick(stored);
        return input.growths() <= maxGrowths ? input : input(depth, stored, maxGrowths);
    }

    private String choose(String template) {
        return CHOICE.matcher(template)
                .replaceAll(choice -> dice.oneOf(choice.group(1).split("\\|", -1)));
    }

    /** The input's own rows. */
    static Query rowsOf(Input input) {
        return query(
                input.sql().substring(1, input.sql().length() - 1),
                5,
                Kind.BIGINT,
                Kind.TEXT,
                Kind.BIGINT,
                Kind.TIMESTAMP,
                Kind.DOUBLE);
    }

    /** Sums of doubles, which need only be close, and so are no input to other constructs. */
    Query sumsOf(Input input) {
        String sql = choose("SELECT {k|v|k % 2} AS c0, sum(x), avg(x), avg(v) FROM ") + input.sql() + " s GROUP BY 1";
        return query(sql, 1, Kind.BIGINT, Kind.DOUBLE, Kind.DOUBLE, Kind.DOUBLE);
    }

    static Query query(String sql, int exactColumns, Kind... kinds) {
        List<Term> columns =
                Stream.of(kinds).map(kind -> Term.of(kind, Sql.EMPTY)).toList();
        return new Query(Sql.of("%s", sql), columns, exactColumns, false);
    }
}
