package dev.locust.optimize;

import dev.locust.plan.Plan;
import dev.locust.plan.Plans;

/** Turns a sort under a small limit into a top-n, which holds only that many rows. */
final class LimitSortToTopN {
    private static final int MAX_ROWS = 100_000;

    private LimitSortToTopN() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan,
                node -> node instanceof Plan.Limit limit && isSmall(limit)
                        ? Plans.withInput(limit, firstRows(limit.input(), (int) (limit.count() + limit.offset())))
                        : node);
    }

    private static boolean isSmall(Plan.Limit limit) {
        return limit.count() > 0 && limit.count() <= MAX_ROWS - limit.offset();
    }

    private static Plan firstRows(Plan plan, int count) {
        return switch (plan) {
            case Plan.Sort sort -> new Plan.TopN(sort.input(), sort.keys(), count);
            case Plan.Project project -> Plans.withInput(project, firstRows(project.input(), count));
            default -> plan;
        };
    }
}
