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
            inputs.add(rewrite(
                    plan instanceof Plan.Join ? withoutViewOrder(input) : input, observesInput(plan, orderIsObserved)));
        }
        return Plans.withInputs(plan, inputs);
    }

    /** A join promises no order, so a materialized view need not be put into its own for one. */
    private static Plan withoutViewOrder(Plan plan) {
        return switch (plan) {
            case Plan.Sort sort
            when sort.input() instanceof Plan.Scan scan && scan.table().schema().definition() != null -> scan;
            case Plan.Project _, Plan.Filter _ ->
                Plans.withInput(plan, withoutViewOrder(plan.inputs().getFirst()));
            default -> plan;
        };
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
