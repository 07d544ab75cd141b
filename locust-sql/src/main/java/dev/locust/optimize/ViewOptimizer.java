package dev.locust.optimize;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.optimize.subquery.UnnestSubqueries;
import dev.locust.plan.Plan;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Optimizes the query of a materialized view. The plan holds for any rows that its tables may come to have, so no rule
 * here looks at those they have now. A sort is left only below the limit or numbering that it serves.
 */
public final class ViewOptimizer {
    private final ColumnRanges ranges = ColumnRanges.ofAnyRows();
    private final UnnestSubqueries unnest = new UnnestSubqueries(ranges);
    private final OrderLimits limits = new OrderLimits();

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
        ViewOptimizer own = new ViewOptimizer();
        return Rewriting.of(query, bound -> own.unnest.apply(own.limits.apply(bound)), own.rules);
    }
}
