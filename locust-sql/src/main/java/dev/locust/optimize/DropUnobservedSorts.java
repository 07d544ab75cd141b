package dev.locust.optimize;

import dev.locust.plan.Plan;

/** Drops a sort whose order an aggregation forgets before any limit has used it. */
final class DropUnobservedSorts {
    private DropUnobservedSorts() {}

    static Plan apply(Plan plan) {
        return rewrite(plan, true);
    }

    private static Plan rewrite(Plan plan, boolean orderIsObserved) {
        if (plan instanceof Plan.Sort sort && !orderIsObserved) {
            return rewrite(sort.input(), false);
        }
        boolean observesInput = switch (plan) {
            case Plan.Aggregate _ -> false;
            // A sort shows the order of its input among equal keys.
            case Plan.Sort _, Plan.TopN _, Plan.Limit _ -> true;
            case Plan.Scan _, Plan.Values _, Plan.Filter _, Plan.Project _ -> orderIsObserved;
        };
        return Plans.mapInputs(plan, input -> rewrite(input, observesInput));
    }
}
