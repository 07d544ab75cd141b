package dev.locust.optimize;

import dev.locust.compile.ConstantFolder;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;

/** Computes what reads no column, and drops filters that are always true. */
final class FoldConstants {
    private FoldConstants() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, FoldConstants::fold);
    }

    private static Plan fold(Plan plan) {
        Plan folded = Plans.mapExpressions(plan, ConstantFolder::fold);
        return folded instanceof Plan.Filter filter && filter.condition().equals(Expression.Constant.TRUE)
                ? filter.input()
                : folded;
    }
}
