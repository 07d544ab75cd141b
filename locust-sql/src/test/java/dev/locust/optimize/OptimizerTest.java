package dev.locust.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.bind.Workbench;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.TimePlan;
import dev.locust.type.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Each rule's effect on the shape of a plan. The rows are compared with those of the plan as bound. */
class OptimizerTest {
    @AutoClose
    private static final Workbench BENCH = new Workbench();

    @Test
    void foldsConstants() {
        check("SELECT id FROM t WHERE 1 + 1 = 2", "Scan(id)", "1, 2, 3, 4, 5");
        Plan.Project project = (Plan.Project) optimize("SELECT 2 * 3 FROM t");
        assertThat(((Expression.Constant) project.expressions().getFirst()).value())
                .isEqualTo(6L);
    }

    @Test
    void mergesFiltersBelowProjectionsAndSorts() {
        check(
                "SELECT y FROM (SELECT x + 1 AS y FROM t WHERE id > 1 ORDER BY 1 DESC) WHERE y > 1",
                "Sort Project Filter Scan(id x)",
                "4, 4");
    }

    @Test
    void keepsAnInnerFilterAheadOfWhatItGuards() {
        check("SELECT x FROM (SELECT x FROM t WHERE x <> 0) WHERE 6 / x = 3", "Filter Scan(x)", "2");
        check(
                "SELECT x FROM (SELECT x FROM t WHERE price < 2 OR NULL) WHERE 6 / x = 3",
                "Project Filter Scan(x price)",
                "2");
    }

    @Test
    void pushesOnlyTermsOnKeysBelowAnAggregate() {
        check("SELECT k, count(*) n FROM t HAVING n > 1 AND k > 'a'", "Sort Filter Aggregate Filter Scan(k)", "b 2");
        check("SELECT x, count(*) n FROM t HAVING n > 1 AND 6 / x = 2", "Sort Filter Aggregate Scan(x)", "3 2");
        check("SELECT count(*) FROM t HAVING false", "Filter Aggregate Scan()", "");
    }

    @Test
    void keepsAFilterAboveALimit() {
        check("SELECT id FROM (SELECT id FROM t LIMIT 2) WHERE id > 1", "Filter Limit Scan(id)", "2");
    }

    @Test
    void prunesColumnsAndAggregates() {
        check("SELECT count(*) FROM (SELECT *, x + 1 FROM t)", "Aggregate Scan()", "5");
        check("SELECT max(s) FROM (SELECT k, sum(x) s, min(day) FROM t)", "Aggregate Aggregate Scan(k x)", "5");
        check("SELECT 7 FROM (SELECT sum(x) FROM t)", "Project Values", "7");
    }

    @Test
    void dropsASortOnlyIfNothingSeesItsOrder() {
        check("SELECT sum(id) FROM (SELECT id FROM t ORDER BY x)", "Aggregate Scan(id)", "15");
        check(
                "SELECT sum(id) FROM (SELECT id FROM t ORDER BY id DESC LIMIT 2)",
                "Aggregate Limit TopN(2) Scan(id)",
                "9");
    }

    @Test
    void mergesSortsKeepingTheOrderOfTies() {
        check(
                "SELECT * FROM (SELECT id, k FROM t ORDER BY id DESC) ORDER BY k",
                "Sort Scan(id k)",
                "5 a, 2 a, 3 b, 1 b, 4 NULL");
        check(
                "SELECT * FROM (SELECT k FROM t ORDER BY id DESC) ORDER BY k",
                "Sort Project Sort Project Scan(id k)",
                "a, a, b, b, NULL");
    }

    @Test
    void turnsASmallLimitOverASortIntoTopN() {
        check("SELECT id FROM t ORDER BY x DESC LIMIT 2 OFFSET 1", "Limit Project TopN(3) Scan(id x)", "3, 5");
        check("SELECT id FROM t ORDER BY id LIMIT 100000 OFFSET 4", "Limit Sort Scan(id)", "5");
        check("SELECT id FROM t ORDER BY id OFFSET 4", "Limit Sort Scan(id)", "5");
        check("SELECT id FROM t ORDER BY id LIMIT 0", "Limit Sort Scan(id)", "");
    }

    @Test
    void splitsAggregatesThatAreAllDistinctOverOneArgument() {
        check("SELECT count(DISTINCT x), sum(DISTINCT x) FROM t", "Aggregate Aggregate Scan(x)", "3 5");
        check("SELECT k, count(DISTINCT k) FROM t", "Sort Aggregate Aggregate Scan(k)", "a 1, b 1, NULL 0");
        check("SELECT count(DISTINCT x), count(*) FROM t", "Aggregate Scan(x)", "3 5");
    }

    @Test
    void turnsEqualitiesOnOneOperandIntoIn() {
        String sql = "SELECT id, x FROM t WHERE x = 2 OR id = 4 OR (0 = x OR x IN (2, 7))";
        List<Expression> terms = ((Plan.Filter) optimize(sql)).condition().children();
        assertThat(terms).hasSize(2);
        assertThat(((Expression.In) terms.getFirst()).values()).containsExactly(2L, 0L, 7L);
        assertThat(BENCH.rows(sql)).isEqualTo("1 2, 2 0, 4 NULL");
    }

    @Test
    void stopsInliningBeforeExpressionsGrowLarge() {
        Plan plan = optimize("SELECT x + x AS x FROM (".repeat(30) + "SELECT x FROM t" + ")".repeat(30));
        assertThat(shape(plan)).isEqualTo("Project Project Project Project Scan(x)");
    }

    /** Each layer gives two integer columns in a defined order, so any stack of them has one right answer. */
    @Test
    void keepsTheRowsOfRandomStacksOfSubqueries() {
        List<String> layers = List.of(
                "SELECT b a, a b FROM (%s)",
                "SELECT a + b a, 1 b FROM (%s)",
                "SELECT a %% 2 a, coalesce(b, 0) b FROM (%s) WHERE a = 1 OR b = 3 OR a = 4",
                "SELECT * FROM (%s) WHERE b <> 0 AND a / b < 2",
                "SELECT * FROM (%s) WHERE a > 1 OR a IS NULL",
                "SELECT * FROM (%s) ORDER BY b DESC",
                "SELECT * FROM (%s) ORDER BY -a NULLS FIRST LIMIT 4",
                "SELECT * FROM (%s) LIMIT 3 OFFSET 1",
                "SELECT DISTINCT * FROM (%s) ORDER BY ALL",
                "SELECT sum(a) a, b FROM (%s)",
                "SELECT a / 2 a, count(DISTINCT b) b FROM (%s)",
                "SELECT count(*) a, max(b) b FROM (%s)");
        Random random = new Random(1);
        Set<String> answers = new HashSet<>();
        for (int round = 0; round < 300; round++) {
            String sql = "SELECT id a, x b FROM t";
            for (int depth = random.nextInt(1, 6); depth > 0; depth--) {
                sql = layers.get(random.nextInt(layers.size())).formatted(sql);
            }
            answers.add(BENCH.rows(sql));
        }
        assertThat(answers).hasSizeGreaterThan(50);
    }

    private static void check(String sql, String shape, String rows) {
        assertThat(shape(optimize(sql))).as(sql).isEqualTo(shape);
        assertThat(BENCH.rows(sql)).as(sql).isEqualTo(rows);
    }

    private static Plan optimize(String sql) {
        return BENCH.optimize(BENCH.plan(sql));
    }

    private static String shape(Plan plan) {
        return switch (plan) {
            case Plan.ReadFiles p -> "read " + p.name();
            case Plan.Scan p -> p.fields().stream().map(Field::name).collect(Collectors.joining(" ", "Scan(", ")"));
            case Plan.Values _ -> "Values";
            case TimePlan p ->
                p.inputs().stream()
                        .map(OptimizerTest::shape)
                        .collect(Collectors.joining(", ", p.getClass().getSimpleName() + "[", "]"));
            case Plan.Series _ -> "Series";
            case Plan.Shared p -> "Shared " + shape(p.plan());
            case Plan.NumberRows p -> "Number " + shape(p.input());
            case Plan.UnionAll p ->
                p.inputs().stream().map(OptimizerTest::shape).collect(Collectors.joining(", ", "Union[", "]"));
            case Plan.Join p ->
                p.kind() + (p.buildsLeft() ? "<[" : "[") + shape(p.left()) + ", " + shape(p.right()) + "]";
            case Plan.Filter p -> "Filter " + shape(p.input());
            case Plan.Project p -> "Project " + shape(p.input());
            case Plan.Aggregate p -> "Aggregate " + shape(p.input());
            case Plan.Sort p -> "Sort " + shape(p.input());
            case Plan.TopN p -> "TopN(" + p.count() + ") " + shape(p.input());
            case Plan.Limit p -> "Limit " + shape(p.input());
        };
    }
}
