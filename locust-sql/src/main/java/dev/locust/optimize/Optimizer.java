package dev.locust.optimize;

import dev.locust.plan.Plan;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies every rule once, in an order in which each prepares the ground for the next. */
public final class Optimizer {
    private static final List<UnaryOperator<Plan>> RULES = List.of(
            DropUnobservedSorts::apply,
            PushFilters::apply,
            MergeSorts::apply,
            PruneColumns::apply,
            MergeProjections::apply,
            FoldConstants::apply,
            EqualitiesToIn::apply,
            SplitDistinctAggregates::apply,
            // Merging and folding can leave more columns unread.
            PruneColumns::apply,
            DropIdentityProjections::apply,
            LimitSortToTopN::apply);

    private Optimizer() {}

    /** The plan with only the columns that it uses, and no rewrite that relies on their types. */
    public static Plan prune(Plan plan) {
        return PruneColumns.apply(plan);
    }

    public static Plan optimize(Plan plan) {
        Plan optimized = plan;
        for (UnaryOperator<Plan> rule : RULES) {
            optimized = rule.apply(optimized);
        }
        return optimized;
    }
}
