package dev.locust.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.bind.Workbench;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewOptimizerTest {
    private static final Workbench BENCH = new Workbench();

    @AfterAll
    static void close() {
        BENCH.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT id FROM t ORDER BY k LIMIT 3",
                "SELECT k, count(*) FROM t GROUP BY k ORDER BY 2 DESC LIMIT 2",
                "SELECT id FROM (FROM t ORDER BY x DESC LIMIT 4) WHERE id > 1 LIMIT 2",
                "SELECT id FROM t WHERE x = (SELECT x FROM t ORDER BY price DESC NULLS LAST LIMIT 1)",
                "SELECT id FROM t WHERE id IN (SELECT x FROM t ORDER BY k LIMIT 3)",
                "SELECT id, (SELECT id FROM t u WHERE u.k = t.k ORDER BY x DESC LIMIT 1) FROM t",
                "SELECT DISTINCT ON (k) id FROM t ORDER BY k, x DESC",
                "(VALUES (9), (8)) UNION ALL (SELECT id FROM t ORDER BY k DESC) LIMIT 4",
                "WITH g AS (SELECT k, sum(id) s FROM t GROUP BY k ORDER BY s) (FROM g LIMIT 1) UNION ALL (FROM g OFFSET 2)"
            })
    void limitsHaveTheOnlySortsAndKeepTheSameRows(String query) {
        Plan plan = ViewOptimizer.optimize(BENCH.plan(query));
        List<Plan> nodes = Plans.nodesOf(plan);
        List<Plan> belowLimits = nodes.stream()
                .filter(node -> node instanceof Plan.Limit || node instanceof Plan.NumberRows)
                .map(node ->
                        node instanceof Plan.NumberRows numbering && numbering.input() instanceof Plan.Project narrowing
                                ? narrowing.input()
                                : node.inputs().getFirst())
                .toList();
        assertThat(nodes).filteredOn(Plan.Sort.class::isInstance).isNotEmpty().isEqualTo(belowLimits);
        assertThat(nodes).noneMatch(node -> node instanceof Plan.TopN || node instanceof TimePlan.Positions);
        assertThat(BENCH.run(plan).split(", ", -1))
                .containsExactlyInAnyOrder(BENCH.rows(query).split(", ", -1));
    }

    @Test
    void neitherTheResultNorATestForRowsIsSorted() {
        Plan plan = ViewOptimizer.optimize(BENCH.plan("FROM t WHERE EXISTS (FROM t WHERE x > 2 LIMIT 1) ORDER BY k"));
        assertThat(Plans.nodesOf(plan)).noneMatch(Plan.Sort.class::isInstance);
    }

    @Test
    void aColumnWithoutNullsMayGainOne() {
        Plan query = BENCH.plan("SELECT k FROM t WHERE id NOT IN (SELECT id FROM t)");
        assertThat(joinCount(ViewOptimizer.optimize(query))).isGreaterThan(joinCount(BENCH.optimize(query)));
    }

    private static long joinCount(Plan plan) {
        return Plans.nodesOf(plan).stream().filter(Plan.Join.class::isInstance).count();
    }
}
