package dev.locust.optimize;

import dev.locust.plan.Plan;

/** Drops a sort whose order an aggregation forgets before any limit has used it. */
final class DropUnobservedSorts {
    private DropUnobservedSorts() {}

    static Plan apply(Plan plan) {
        return rewrite(plan, true);
    }

    private static Plan rewrite(Plan plan, boolean orderIsObserved) {
        Plan input = Plans.inputOf(plan);
        if (input == null) {
            return plan;
        }
        return plan instanceof Plan.Sort && !orderIsObserved
                ? rewrite(input, false)
                : Plans.withInput(plan, rewrite(input, observesInput(plan, orderIsObserved)));
    }

    private static boolean observesInput(Plan plan, boolean orderIsObserved) {
        return switch (plan) {
            case Plan.Aggregate _ -> false;
            // A sort shows the order of its input among equal keys.
            case Plan.Sort _, Plan.TopN _, Plan.Limit _ -> true;
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _, Plan.Filter _, Plan.Project _ -> orderIsObserved;
        };
    }
}
