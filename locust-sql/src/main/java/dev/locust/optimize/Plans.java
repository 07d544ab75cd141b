package dev.locust.optimize;

import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Ways to take a plan apart and rebuild it, which the rules share. Nested subqueries make a plan over a thousand nodes
 * deep, and C1 gives a switch over plans a frame of up to a kilobyte, so such a switch stays out of recursive methods.
 */
final class Plans {
    private Plans() {}

    /** Applies a rule to every node, from the scan upward. */
    static Plan rewriteUpward(Plan plan, UnaryOperator<Plan> rule) {
        Plan input = inputOf(plan);
        return rule.apply(input == null ? plan : withInput(plan, rewriteUpward(input, rule)));
    }

    /** What the plan reads; null for a scan or given rows. */
    static @Nullable Plan inputOf(Plan plan) {
        return plan.inputs().isEmpty() ? null : plan.inputs().getFirst();
    }

    static Plan withInput(Plan plan, Plan input) {
        return switch (plan) {
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _ ->
                throw new IllegalArgumentException("this plan has no input");
            case Plan.Filter p -> new Plan.Filter(input, p.condition());
            case Plan.Project p -> new Plan.Project(input, p.expressions(), p.fields());
            case Plan.Aggregate p -> new Plan.Aggregate(input, p.keys(), p.aggregates(), p.fields());
            case Plan.Sort p -> new Plan.Sort(input, p.keys());
            case Plan.TopN p -> new Plan.TopN(input, p.keys(), p.count());
            case Plan.Limit p -> new Plan.Limit(input, p.count(), p.offset());
        };
    }

    /** The plan with its own expressions changed, and not those of its inputs. */
    static Plan mapExpressions(Plan plan, UnaryOperator<Expression> change) {
        return switch (plan) {
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _, Plan.Sort _, Plan.TopN _, Plan.Limit _ -> plan;
            case Plan.Filter p -> new Plan.Filter(p.input(), change.apply(p.condition()));
            case Plan.Project p -> new Plan.Project(p.input(), mapAll(p.expressions(), change), p.fields());
            case Plan.Aggregate p ->
                new Plan.Aggregate(
                        p.input(),
                        mapAll(p.keys(), change),
                        p.aggregates().stream()
                                .map(call -> new AggregateCall(
                                        call.function(),
                                        mapAll(call.arguments(), change),
                                        call.distinct(),
                                        call.filter() == null ? null : change.apply(call.filter())))
                                .toList(),
                        p.fields());
        };
    }

    /** The plan's own expressions. */
    static List<Expression> expressionsOf(Plan plan) {
        List<Expression> all = new ArrayList<>();
        mapExpressions(plan, expression -> {
            all.add(expression);
            return expression;
        });
        return all;
    }

    private static List<Expression> mapAll(List<Expression> expressions, UnaryOperator<Expression> change) {
        return expressions.stream().map(change).toList();
    }
}
