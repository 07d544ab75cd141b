package dev.locust.optimize.subquery;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Subquery;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Gives each operation's subqueries to {@link SubqueryJoins}, the innermost first. It leaves shared plans as they are. */
public final class UnnestSubqueries {
    private final ColumnRanges ranges;

    public UnnestSubqueries(ColumnRanges ranges) {
        this.ranges = ranges;
    }

    public Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan,
                node -> Plans.expressionsOf(node).stream().anyMatch(UnnestSubqueries::hasSubquery)
                        ? unnest(Plans.mapExpressions(node, value -> unnestInside(guarded(node, value))))
                        : node);
    }

    /**
     * A filter's terms need no guard from each other: each is joined to the rows that the earlier ones left. In the
     * condition of a join that is not inner, a guard could make a subquery read both sides.
     */
    private static Expression guarded(Plan node, Expression value) {
        return switch (node) {
            case Plan.Join join when join.kind() != JoinKind.INNER -> value;
            case Plan.Join _, Plan.Filter _ ->
                Expressions.allOf(Expressions.terms(value).stream()
                        .map(GuardArguments::apply)
                        .toList());
            default -> GuardArguments.apply(value);
        };
    }

    private static boolean hasSubquery(Expression expression) {
        return Expressions.contains(expression, Subquery.class);
    }

    private Expression unnestInside(Expression expression) {
        Expression changed = expression.map(this::unnestInside);
        return changed instanceof Subquery subquery
                ? new Subquery(subquery.use(), apply(subquery.plan()), subquery.arguments())
                : changed;
    }

    private Plan unnest(Plan plan) {
        if (plan instanceof Plan.Join join) {
            return join.kind() == JoinKind.INNER
                    ? unnest(new Plan.Filter(
                            Plan.Join.of(JoinKind.INNER, join.left(), join.right(), Expression.Constant.TRUE),
                            join.condition()))
                    : unnestCondition(join);
        }
        if (plan.inputs().size() > 1) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED,
                            "the condition and aggregates of an ASOF or WINDOW JOIN cannot hold a subquery")
                    .withHint("Compute it in a subquery in FROM.");
        }
        // A join forgets the order, so it goes beneath a sort.
        Plan input = plan.inputs().getFirst();
        Plan unsorted = input instanceof Plan.Sort sort ? sort.input() : input;
        UnaryOperator<Plan> sorted = rows -> input instanceof Plan.Sort sort ? new Plan.Sort(rows, sort.keys()) : rows;
        int width = input.fields().size();
        if (plan instanceof Plan.Filter filter) {
            return sorted.apply(
                    Plans.select(filter(unsorted, Expressions.terms(filter.condition())), IntStream.range(0, width)));
        }
        SubqueryJoins joins = new SubqueryJoins(unsorted, Plans.expressionsOf(plan), ranges);
        Plan replaced = Plans.mapExpressions(plan, joins::replace);
        Plan result = Plans.withInput(replaced, sorted.apply(joins.plan()));
        return plan instanceof Plan.NumberRows || plan instanceof TimePlan.Repeat || plan instanceof TimePlan.Hop
                ? Plans.select(
                        result,
                        IntStream.concat(
                                IntStream.range(0, width),
                                IntStream.of(result.fields().size() - 1)))
                : result;
    }

    /** The plain terms go first where they may, so that a domain holds only the values that matter. */
    private Plan filter(Plan input, List<Expression> terms) {
        List<Expression> first = new ArrayList<>();
        List<Expression> later = new ArrayList<>();
        for (Expression term : terms) {
            (!hasSubquery(term) && (later.isEmpty() || ranges.isSafe(List.of(input), term)) ? first : later).add(term);
        }
        SubqueryJoins joins = new SubqueryJoins(Plans.filtered(input, first), later, ranges);
        later.forEach(joins::filter);
        return joins.plan();
    }

    /** In an outer join's condition, each subquery is joined to the side whose columns it reads. */
    private Plan unnestCondition(Plan.Join join) {
        int width = join.left().fields().size();
        SubqueryJoins left = new SubqueryJoins(join.left(), List.of(join.condition()), ranges);
        SubqueryJoins right = new SubqueryJoins(join.right(), List.of(join.condition()), ranges);
        // The first pass only finds out how wide the left side becomes.
        var _ = replaceBySide(join.condition(), width, left, right);
        Expression condition = replaceBySide(join.condition(), width, left, right);
        int added = left.plan().fields().size() - width;
        return Plans.select(
                Plan.Join.of(join.kind(), left.plan(), right.plan(), condition),
                IntStream.range(0, join.fields().size()).map(column -> column < width ? column : column + added));
    }

    private static Expression replaceBySide(Expression expression, int width, SubqueryJoins left, SubqueryJoins right) {
        if (Expressions.readsOnly(expression, 0, width)) {
            return left.replace(expression);
        } else if (Expressions.readsOnly(expression, width, Integer.MAX_VALUE)) {
            return Expressions.shift(
                    right.replace(Expressions.shift(expression, -width)),
                    left.plan().fields().size());
        } else if (expression instanceof Subquery) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED,
                            "a subquery in the condition of an outer, semi or anti join may read only one of its sides")
                    .withHint("Move the condition to WHERE, or make the subquery's table a part of the join.");
        }
        return expression.map(child -> replaceBySide(child, width, left, right));
    }
}
