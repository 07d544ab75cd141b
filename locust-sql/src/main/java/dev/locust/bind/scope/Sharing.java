package dev.locust.bind.scope;

import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Prepares a plan for use in several places. */
public final class Sharing {
    private Sharing() {}

    /** A {@link Plan.Shared}, or the plan itself if its rows depend on a query around it. */
    public static Plan share(String name, Plan plan) {
        for (Deque<Plan> pending = new ArrayDeque<>(List.of(plan)); !pending.isEmpty(); ) {
            Plan next = pending.pop();
            if (Plans.expressionsOf(next).stream()
                    .anyMatch(value -> Expressions.contains(value, Expression.Outer.class))) {
                return Complexity.checkDepth(plan);
            }
            pending.addAll(next.inputs());
        }
        return new Plan.Shared(name, plan);
    }
}
