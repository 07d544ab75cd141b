package dev.locust.optimize;

import dev.locust.optimize.subquery.SharedPlans;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One pass of some rules. Each shared plan goes through them once, on its own. */
final class Rewriting {
    private final UnaryOperator<Plan> preparation;
    private final List<UnaryOperator<Plan>> rules;
    private final Map<Plan.Shared, Plan> done = new HashMap<>();

    /** @param preparation comes first, and may make further shared plans */
    private Rewriting(UnaryOperator<Plan> preparation, List<UnaryOperator<Plan>> rules) {
        this.preparation = preparation;
        this.rules = rules;
    }

    static Plan of(Plan plan, UnaryOperator<Plan> preparation, List<UnaryOperator<Plan>> rules) {
        return new Rewriting(preparation, rules).apply(SharedPlans.inline(plan));
    }

    private Plan apply(Plan plan) {
        Plan rewritten = Plans.rewriteUpward(
                preparation.apply(plan), node -> node instanceof Plan.Shared shared ? applyOnce(shared) : node);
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
