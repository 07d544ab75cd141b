package dev.locust.optimize.subquery;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Comparison;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.Subquery;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code x IN (...)} or {@code x < ANY (...)}, as two simpler subqueries that are never NULL. Neither compares every
 * pair of rows: equality becomes a join's key, and the other comparisons need only the extremes.
 */
final class Quantified {
    private final Plan truths;
    private final List<Expression> arguments;

    /** The plan's comparison, with the outer value on the left; null if it has another form. */
    private final @Nullable Comparison comparison;

    Quantified(Subquery any) {
        arguments = any.arguments();
        if (any.plan() instanceof Plan.Project project) {
            truths = Plans.withInput(project, Outers.repeatable(project.input()));
            comparison = outerFirst(project.expressions().getFirst());
        } else {
            truths = Outers.repeatable(any.plan());
            comparison = null;
        }
    }

    private static @Nullable Comparison outerFirst(Expression truth) {
        if (!(truth instanceof Comparison(ComparisonOperator operator, Expression left, Expression right))) {
            return null;
        } else if (Expressions.columnsOf(left).isEmpty() && !Outers.occurIn(right)) {
            return new Comparison(operator, left, right);
        }
        return Expressions.columnsOf(right).isEmpty() && !Outers.occurIn(left)
                ? new Comparison(operator.mirrored(), right, left)
                : null;
    }

    /** Whether some row compares true. */
    Expression isTrue() {
        if (comparison == null || comparison.operator() == ComparisonOperator.EQUAL) {
            return exists(new ColumnRef(0, Type.BOOLEAN));
        }
        List<AggregateCall> extremes = new ArrayList<>();
        List<Expression> tests = new ArrayList<>();
        for (int order : new int[] {-1, 1}) {
            if (comparison.operator().accepts(order)) {
                tests.add(new Comparison(
                        comparison.operator(),
                        comparison.left(),
                        new ColumnRef(extremes.size(), comparison.right().type())));
                extremes.add(call(order < 0 ? "max" : "min", comparison.right()));
            }
        }
        return aggregated(extremes, new Expression.Coalesce(List.of(Expressions.anyOf(tests), Constant.FALSE)));
    }

    /** Whether some row compares NULL. The outer plan is the one that the arguments read. */
    Expression meetsNull(Plan outer, ColumnRanges ranges) {
        if (comparison == null) {
            return exists(new Expression.IsNull(new ColumnRef(0, Type.BOOLEAN)));
        }
        Expression value = Outers.replace(comparison.left(), each -> arguments.get(each.argument()));
        if (!ranges.of(List.of(outer), value).range().nullable()
                && !ranges.of(truths.inputs(), comparison.right()).range().nullable()) {
            return Constant.FALSE;
        }
        Expression rows = new ColumnRef(0, Type.BIGINT);
        Expression hasRows = new Comparison(ComparisonOperator.GREATER, rows, new Constant(0L, Type.BIGINT));
        return aggregated(
                List.of(call("count"), call("count", comparison.right())),
                Expressions.anyOf(List.of(
                        new Comparison(ComparisonOperator.GREATER, rows, new ColumnRef(1, Type.BIGINT)),
                        Expressions.allOf(List.of(hasRows, new Expression.IsNull(comparison.left()))))));
    }

    private Expression exists(Expression condition) {
        return new Subquery(Subquery.Use.EXISTS, new Plan.Filter(truths, condition), arguments);
    }

    private Expression aggregated(List<AggregateCall> calls, Expression result) {
        return new Subquery(Subquery.Use.SCALAR, summary(truths.inputs().getFirst(), calls, result), arguments);
    }

    /** One value that is computed from some aggregates of all the rows. */
    static Plan summary(Plan rows, List<AggregateCall> calls, Expression result) {
        List<Field> fields = calls.stream()
                .map(call -> new Field(call.function().name(), call.function().type()))
                .toList();
        return new Plan.Project(
                new Plan.Aggregate(rows, List.of(), calls, fields),
                List.of(result),
                List.of(new Field("value", result.type())));
    }

    static AggregateCall call(String name, Expression... arguments) {
        return AggregateCall.of(name, List.of(arguments), null);
    }
}
