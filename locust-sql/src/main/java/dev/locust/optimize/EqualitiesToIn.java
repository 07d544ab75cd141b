package dev.locust.optimize;

import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns {@code x = 1 OR x = 2} into {@code x IN (1, 2)}, and {@code x <> 1 AND x <> 2} into its negation. These test a row once however many values there are. */
final class EqualitiesToIn {
    private EqualitiesToIn() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, node -> Plans.mapExpressions(node, EqualitiesToIn::rewrite));
    }

    private static Expression rewrite(Expression expression) {
        Expression rewritten = expression.map(EqualitiesToIn::rewrite);
        if (rewritten instanceof Expression.And and) {
            List<Expression> merged =
                    merge(and.terms().stream().map(EqualitiesToIn::negate).toList());
            return merged.size() == and.terms().size()
                    ? and
                    : connect(merged.stream().map(EqualitiesToIn::negate).toList(), Expression.And::new);
        }
        return rewritten instanceof Expression.Or or ? connect(merge(or.terms()), Expression.Or::new) : rewritten;
    }

    private static Expression connect(List<Expression> terms, Function<List<Expression>, Expression> connective) {
        return terms.size() == 1 ? terms.getFirst() : connective.apply(terms);
    }

    private static Expression negate(Expression term) {
        if (term instanceof Expression.Comparison(ComparisonOperator operator, Expression left, Expression right)
                && operator.accepts(-1) == operator.accepts(1)) {
            return new Expression.Comparison(
                    operator.accepts(0) ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL, left, right);
        }
        return term instanceof Expression.Not not ? not.operand() : new Expression.Not(term);
    }

    /** The tests of one operand take the place of the first, so the operand meets no row that it did not before. */
    private static List<Expression> merge(List<Expression> terms) {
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
        return groups.stream().map(EqualitiesToIn::asOneTerm).toList();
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
