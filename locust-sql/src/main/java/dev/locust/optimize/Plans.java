package dev.locust.optimize;

import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Ways to take a plan apart and rebuild it, which the rules share. */
final class Plans {
    private Plans() {}

    /** The plan with its inputs changed. */
    static Plan mapInputs(Plan plan, UnaryOperator<Plan> change) {
        return switch (plan) {
            case Plan.Scan _, Plan.Values _ -> plan;
            case Plan.Filter p -> new Plan.Filter(change.apply(p.input()), p.condition());
            case Plan.Project p -> new Plan.Project(change.apply(p.input()), p.expressions(), p.fields());
            case Plan.Aggregate p -> new Plan.Aggregate(change.apply(p.input()), p.keys(), p.aggregates(), p.fields());
            case Plan.Sort p -> new Plan.Sort(change.apply(p.input()), p.keys());
            case Plan.TopN p -> new Plan.TopN(change.apply(p.input()), p.keys(), p.count());
            case Plan.Limit p -> new Plan.Limit(change.apply(p.input()), p.count(), p.offset());
        };
    }

    /** The plan with its own expressions changed, and not those of its inputs. */
    static Plan mapExpressions(Plan plan, UnaryOperator<Expression> change) {
        return switch (plan) {
            case Plan.Scan _, Plan.Values _, Plan.Sort _, Plan.TopN _, Plan.Limit _ -> plan;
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
