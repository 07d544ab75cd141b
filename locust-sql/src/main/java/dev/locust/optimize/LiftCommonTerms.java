package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns {@code (a AND b) OR (a AND c)} into {@code a AND (b OR c)} in filters and joins, so that {@code a} can move on its
 * own, or be a join's key. There, too, {@code a IS TRUE} is just {@code a}.
 */
final class LiftCommonTerms {
    private LiftCommonTerms() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan,
                node -> node instanceof Plan.Filter || node instanceof Plan.Join
                        ? Plans.mapExpressions(node, LiftCommonTerms::simplify)
                        : node);
    }

    private static Expression simplify(Expression condition) {
        if (condition instanceof Expression.Coalesce(List<Expression> operands)
                && operands.size() == 2
                && operands.getLast().equals(Expression.Constant.FALSE)) {
            return simplify(operands.getFirst());
        } else if (condition instanceof Expression.And) {
            return condition.map(LiftCommonTerms::simplify);
        }
        return condition instanceof Expression.Or ? lift(condition.map(LiftCommonTerms::simplify)) : condition;
    }

    private static Expression lift(Expression or) {
        List<List<Expression>> choices =
                or.children().stream().map(Expressions::terms).toList();
        Set<Expression> common = new LinkedHashSet<>(choices.getFirst());
        common.removeIf(Expressions::canFail);
        choices.forEach(choice -> common.retainAll(common.isEmpty() ? common : new HashSet<>(choice)));
        if (common.isEmpty()) {
            return or;
        }
        List<Expression> rests = choices.stream()
                .map(choice -> Expressions.allOf(
                        choice.stream().filter(term -> !common.contains(term)).toList()))
                .toList();
        return Expressions.allOf(Plans.concat(
                List.copyOf(common),
                rests.contains(Expression.Constant.TRUE) ? List.of() : List.of(Expressions.anyOf(rests))));
    }
}
