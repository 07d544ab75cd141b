package dev.locust.optimize;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.optimize.estimate.Estimates;
import dev.locust.optimize.join.OrderJoins;
import dev.locust.optimize.subquery.UnnestSubqueries;
import dev.locust.plan.Plan;
import dev.locust.runtime.StatementContext;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies every rule once, in an order in which each prepares the ground for the next. For one statement. */
public final class Optimizer {
    private static final List<UnaryOperator<Plan>> ONLY_PRUNING = List.of(PruneColumns::apply);

    private final ColumnRanges ranges = new ColumnRanges();
    private final Estimates estimates;
    private final List<UnaryOperator<Plan>> rules;

    /** If it is not enabled, it does only what a plan needs in order to run. */
    public Optimizer(StatementContext context, boolean isEnabled) {
        estimates = new Estimates(context, ranges);
        rules = !isEnabled
                ? ONLY_PRUNING
                : List.of(
                        DropUnobservedSorts::apply,
                        PruneColumns::apply,
                        FoldConstants::apply,
                        LiftCommonTerms::apply,
                        new PushFilters(ranges)::apply,
                        new GroupFirstRows(ranges)::apply,
                        MergeSorts::apply,
                        PruneColumns::apply,
                        MergeProjections::apply,
                        FoldConstants::apply,
                        EqualitiesToIn::apply,
                        LiftHops::apply,
                        new OrderJoins(estimates)::apply,
                        new SlideWindows(estimates)::apply,
                        SplitDistinctAggregates::apply,
                        // Merging, folding and reordering can leave more columns unread.
                        PruneColumns::apply,
                        MergeProjections::apply,
                        DropIdentityProjections::apply,
                        LimitSortToTopN::apply);
    }

    /** The plan with only the columns that it uses, and no rewrite that relies on their types. */
    public static Plan prune(Plan plan) {
        return rewrite(plan, ONLY_PRUNING, new ColumnRanges());
    }

    public Plan optimize(Plan plan) {
        return rewrite(plan, rules, ranges);
    }

    /** About how many rows a part of an optimized plan has. */
    public double estimatedRows(Plan plan) {
        return estimates.rows(plan);
    }

    private static Plan rewrite(Plan plan, List<UnaryOperator<Plan>> rules, ColumnRanges ranges) {
        UnnestSubqueries unnest = new UnnestSubqueries(ranges);
        FollowLoadOrder loadOrder = new FollowLoadOrder(ranges);
        return Rewriting.of(plan, bound -> loadOrder.apply(unnest.apply(bound)), rules);
    }
}
