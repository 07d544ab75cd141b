package dev.locust.optimize.subquery;

import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.Subquery;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A subquery that has become a join runs for every row, also for those that a CASE or an OR would have kept from it.
 * Where the outer values can make it fail, those rows give it NULLs instead, and never use its result.
 */
final class GuardArguments {
    private GuardArguments() {}

    static Expression apply(Expression expression) {
        return guard(expression, List.of());
    }

    /** The conditions are true for all rows that reach the expression. */
    private static Expression guard(Expression expression, List<Expression> reached) {
        if (!Expressions.contains(expression, Subquery.class)) {
            return expression;
        }
        return switch (expression) {
            case Expression.Case choice -> guardCase(choice, reached);
            case Expression.Or or -> new Expression.Or(inTurn(or.terms(), reached, GuardArguments::isNotTrue));
            case Expression.And and -> new Expression.And(inTurn(and.terms(), reached, GuardArguments::isNotFalse));
            case Expression.Coalesce first ->
                new Expression.Coalesce(inTurn(first.children(), reached, Expression.IsNull::new));
            case Subquery subquery
            when failsOnOuterValues(subquery) -> subquery.map(argument -> onlyWhen(reached, guard(argument, reached)));
            default -> expression.map(child -> guard(child, reached));
        };
    }

    private static Expression guardCase(Expression.Case choice, List<Expression> reached) {
        List<Expression> passed = new ArrayList<>(reached);
        List<Expression.When> branches = new ArrayList<>();
        for (Expression.When branch : choice.branches()) {
            Expression condition = guard(branch.condition(), passed);
            branches.add(new Expression.When(
                    condition, guard(branch.result(), Plans.concat(passed, List.of(branch.condition())))));
            passed.add(isNotTrue(branch.condition()));
        }
        return new Expression.Case(List.copyOf(branches), guard(choice.otherwise(), passed));
    }

    private static List<Expression> inTurn(
            List<Expression> operands, List<Expression> reached, UnaryOperator<Expression> goesOn) {
        List<Expression> passed = new ArrayList<>(reached);
        List<Expression> guarded = new ArrayList<>();
        for (Expression operand : operands) {
            guarded.add(guard(operand, passed));
            passed.add(goesOn.apply(operand));
        }
        return List.copyOf(guarded);
    }

    private static Expression isNotTrue(Expression condition) {
        return new Expression.Not(new Expression.Coalesce(List.of(condition, Constant.FALSE)));
    }

    private static Expression isNotFalse(Expression condition) {
        return new Expression.Coalesce(List.of(condition, Constant.TRUE));
    }

    private static boolean failsOnOuterValues(Subquery subquery) {
        return subquery.arguments().stream().anyMatch(Expressions::canFail)
                || Plans.nodesOf(subquery.plan()).stream()
                        .flatMap(node -> Plans.expressionsOf(node).stream())
                        .anyMatch(GuardArguments::computesWithOuter);
    }

    private static boolean computesWithOuter(Expression value) {
        boolean computes =
                value instanceof Expression.Arithmetic || value instanceof Expression.Call || value instanceof Subquery;
        return computes
                ? Outers.occurIn(value) && Expressions.canFail(value)
                : value.children().stream().anyMatch(GuardArguments::computesWithOuter);
    }

    /** A condition with a subquery is not copied; nor, then, are those after it, which may rely on it. */
    private static Expression onlyWhen(List<Expression> reached, Expression value) {
        List<Expression> guards = reached.stream()
                .takeWhile(condition -> !Expressions.contains(condition, Subquery.class))
                .toList();
        return guards.isEmpty() ? value : Expressions.orNull(guards, value);
    }
}
