package dev.locust.optimize.subquery;

import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Finds and replaces the values that a subquery takes from the query around it. */
final class Outers {
    private Outers() {}

    static boolean occurIn(Expression expression) {
        return Expressions.contains(expression, Expression.Outer.class);
    }

    static boolean occurIn(Plan plan) {
        return !usedBy(plan).isEmpty();
    }

    /** The arguments that a plan reads, in ascending order. */
    static List<Expression.Outer> usedBy(Plan plan) {
        Set<Expression.Outer> used = new TreeSet<>(Comparator.comparingInt(Expression.Outer::argument));
        for (Deque<Plan> pending = new ArrayDeque<>(List.of(plan)); !pending.isEmpty(); ) {
            Plan next = pending.pop();
            pending.addAll(next.inputs());
            Plans.expressionsOf(next).forEach(expression -> addTo(used, expression));
        }
        return List.copyOf(used);
    }

    private static void addTo(Set<Expression.Outer> used, Expression expression) {
        if (expression instanceof Expression.Outer outer) {
            used.add(outer);
        }
        for (Expression child : expression.children()) {
            addTo(used, child);
        }
    }

    static Expression replace(Expression expression, Function<Expression.Outer, Expression> replacement) {
        return expression instanceof Expression.Outer outer
                ? replacement.apply(outer)
                : expression.map(child -> replace(child, replacement));
    }

    /** The plan in a form that may stand in two places, and gives the same rows in both. */
    static Plan repeatable(Plan plan) {
        return SharedPlans.isRepeatable(plan) || occurIn(plan) ? plan : new Plan.Shared("subquery", plan);
    }
}
