package dev.locust.optimize;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.optimize.subquery.SharedPlans;
import dev.locust.optimize.subquery.UnnestSubqueries;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Optimizes the query of a materialized view. The plan holds for any rows that its tables may come to have, so no rule
 * here looks at those they have now. A sort is left only below the limit or numbering that it serves.
 */
public final class ViewOptimizer {
    private final ColumnRanges ranges = ColumnRanges.ofAnyRows();
    private final UnnestSubqueries unnest = new UnnestSubqueries(ranges);
    private final OrderLimits limits = new OrderLimits();
    private final Map<Plan.Shared, Plan> done = new HashMap<>();
    private final List<UnaryOperator<Plan>> rules = List.of(
            OrderLimits::dropOtherSorts,
            PruneColumns::apply,
            FoldConstants::apply,
            LiftCommonTerms::apply,
            new PushFilters(ranges)::apply,
            PruneColumns::apply,
            MergeProjections::apply,
            FoldConstants::apply,
            EqualitiesToIn::apply,
            PruneColumns::apply,
            MergeProjections::apply,
            DropIdentityProjections::apply);

    private ViewOptimizer() {}

    public static Plan optimize(Plan query) {
        return new ViewOptimizer().apply(SharedPlans.inline(query));
    }

    private Plan apply(Plan plan) {
        Plan rewritten = Plans.rewriteUpward(
                unnest.apply(limits.apply(plan)),
                node -> node instanceof Plan.Shared shared ? applyOnce(shared) : node);
        for (UnaryOperator<Plan> rule : rules) {
            rewritten = rule.apply(rewritten);
        }
        return rewritten;
    }

    private Plan applyOnce(Plan.Shared shared) {
        Plan known = done.get(shared);
        if (known == null) {
            known = new Plan.Shared(shared.name(), apply(shared.plan()));
            done.put(shared, known);
        }
        return known;
    }
}
