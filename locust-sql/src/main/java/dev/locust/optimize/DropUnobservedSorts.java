package dev.locust.optimize;

import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import java.util.ArrayList;
import java.util.List;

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
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(rewrite(input, observesInput(plan, orderIsObserved)));
        }
        return Plans.withInputs(plan, inputs);
    }

    private static boolean observesInput(Plan plan, boolean orderIsObserved) {
        return switch (plan) {
            case Plan.Aggregate _ -> false;
            // A sort shows the order of its input among equal keys.
            case Plan.Sort _, Plan.TopN _, Plan.Limit _, Plan.NumberRows _, TimePlan _ -> true;
            default -> orderIsObserved;
        };
    }
}
