package dev.locust.optimize;

import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns {@code x = 1 OR x = 2} into {@code x IN (1, 2)}, which tests a row once however many values there are. */
final class EqualitiesToIn {
    private EqualitiesToIn() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, node -> Plans.mapExpressions(node, EqualitiesToIn::rewrite));
    }

    private static Expression rewrite(Expression expression) {
        Expression rewritten = expression.map(EqualitiesToIn::rewrite);
        return rewritten instanceof Expression.Or or ? merge(or.terms()) : rewritten;
    }

    /** The tests of one operand take the place of the first, so the operand meets no row that it did not before. */
    private static Expression merge(List<Expression> terms) {
        List<List<Expression>> groups = new ArrayList<>();
        Map<Expression, List<Expression>> byOperand = new HashMap<>();
        for (Expression term : terms) {
            List<Expression> group = valuesOf(term).isEmpty()
                    ? new ArrayList<>()
                    : byOperand.computeIfAbsent(term.children().getFirst(), _ -> new ArrayList<>());
            if (group.isEmpty()) {
                groups.add(group);
            }
            group.add(term);
        }
        List<Expression> merged = groups.stream().map(EqualitiesToIn::asOneTerm).toList();
        return merged.size() == 1 ? merged.getFirst() : new Expression.Or(merged);
    }

    private static Expression asOneTerm(List<Expression> group) {
        if (group.size() == 1) {
            return group.getFirst();
        }
        return new Expression.In(
                group.getFirst().children().getFirst(),
                group.stream()
                        .flatMap(term -> valuesOf(term).stream())
                        .distinct()
                        .toList());
    }

    /** The constants that a term tests its first child for; none if it is any other kind of term. */
    private static List<Object> valuesOf(Expression term) {
        if (term instanceof Expression.Comparison comparison
                && comparison.operator() == ComparisonOperator.EQUAL
                && comparison.right() instanceof Expression.Constant constant
                && constant.value() != null
                && constant.type().equals(comparison.left().type())) {
            return List.of(constant.value());
        }
        return term instanceof Expression.In in ? in.values() : List.of();
    }
}
