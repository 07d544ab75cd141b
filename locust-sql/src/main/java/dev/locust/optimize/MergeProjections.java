package dev.locust.optimize;

import dev.locust.plan.Inlining;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;

/** Merges a projection into the projection or aggregation that reads it. */
final class MergeProjections {
    private MergeProjections() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, node -> switch (node) {
            case Plan.Project outer when outer.input() instanceof Plan.Project inner -> merge(outer, inner);
            case Plan.Aggregate outer when outer.input() instanceof Plan.Project inner -> merge(outer, inner);
            default -> node;
        });
    }

    private static Plan merge(Plan outer, Plan.Project inner) {
        Inlining inlining = new Inlining(inner.expressions());
        return Plans.expressionsOf(outer).stream().allMatch(inlining::isAffordable)
                ? Plans.withInput(Plans.mapExpressions(outer, inlining::apply), inner.input())
                : outer;
    }
}
