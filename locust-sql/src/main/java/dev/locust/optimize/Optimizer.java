package dev.locust.optimize;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.optimize.estimate.Estimates;
import dev.locust.optimize.join.OrderJoins;
import dev.locust.optimize.subquery.SharedPlans;
import dev.locust.optimize.subquery.UnnestSubqueries;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.runtime.StatementContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        return new Rewriting(ONLY_PRUNING, new ColumnRanges()).apply(SharedPlans.inline(plan));
    }

    public Plan optimize(Plan plan) {
        return new Rewriting(rules, ranges).apply(SharedPlans.inline(plan));
    }

    /** About how many rows a part of an optimized plan has. */
    public double estimatedRows(Plan plan) {
        return estimates.rows(plan);
    }

    /** One pass of the rules. Each shared plan goes through them once, on its own. */
    private static final class Rewriting {
        private final List<UnaryOperator<Plan>> rules;
        private final UnnestSubqueries unnest;
        private final FollowLoadOrder loadOrder;
        private final Map<Plan.Shared, Plan> done = new HashMap<>();

        Rewriting(List<UnaryOperator<Plan>> rules, ColumnRanges ranges) {
            this.rules = rules;
            this.unnest = new UnnestSubqueries(ranges);
            this.loadOrder = new FollowLoadOrder(ranges);
        }

        Plan apply(Plan plan) {
            Plan rewritten = Plans.rewriteUpward(
                    loadOrder.apply(unnest.apply(plan)),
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
}
