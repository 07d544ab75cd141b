package dev.locust.optimize;

import dev.locust.plan.Plan;

/** Turns a sort under a small limit into a top-n, which holds only that many rows. */
final class LimitSortToTopN {
    private static final int MAX_ROWS = 100_000;

    private LimitSortToTopN() {}

    static Plan apply(Plan plan) {
        Plan rewritten = Plans.mapInputs(plan, LimitSortToTopN::apply);
        if (rewritten instanceof Plan.Limit limit && limit.count() > 0 && limit.count() <= MAX_ROWS - limit.offset()) {
            return Plans.mapInputs(limit, input -> firstRows(input, (int) (limit.count() + limit.offset())));
        }
        return rewritten;
    }

    private static Plan firstRows(Plan plan, int count) {
        return switch (plan) {
            case Plan.Sort sort -> new Plan.TopN(sort.input(), sort.keys(), count);
            case Plan.Project project -> Plans.mapInputs(project, input -> firstRows(input, count));
            default -> plan;
        };
    }
}
