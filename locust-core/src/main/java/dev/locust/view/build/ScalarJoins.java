package dev.locust.view.build;

import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Type;
import dev.locust.view.node.Node;
import dev.locust.view.node.Threshold;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins with a side of at most one row, as scalar subqueries give. That row may change with every commit, so it must not touch all the others. */
record ScalarJoins(CircuitBuilder circuit) {
    static boolean hasOneRow(Plan plan) {
        return switch (plan) {
            case Plan.Aggregate aggregate -> aggregate.keys().isEmpty();
            case Plan.Limit limit -> limit.count() <= 1;
            case Plan.Shared shared -> hasOneRow(shared.plan());
            case Plan.Project _, Plan.Filter _, Plan.Sort _ ->
                hasOneRow(plan.inputs().getFirst());
            case Plan.Join join -> join.kind() == JoinKind.INNER && hasOneRow(join.right()) && hasOneRow(join.left());
            default -> false;
        };
    }

    /** The join as filters and {@link Threshold}s on its left side, or null if the right one is needed for anything else. */
    @Nullable
    Node threshold(Plan.Join join, List<Integer> wanted) {
        int width = join.left().fields().size();
        List<Expression> terms = Expressions.terms(join.condition());
        List<Expression> crossing = terms.stream()
                .filter(term -> !Expressions.readsOnly(term, 0, width))
                .toList();
        if (crossing.isEmpty()
                || wanted.stream().anyMatch(column -> column >= width)
                || crossing.stream().anyMatch(term -> leftFirst(term, width) == null)) {
            return null;
        }
        BitSet used = Expressions.columnsOf(join.condition());
        wanted.forEach(used::set);
        List<Integer> own =
                used.stream().filter(column -> column < width).boxed().toList();
        List<Integer> ofScalar =
                used.stream().filter(column -> column >= width).boxed().toList();
        Node scalar = circuit.columns(
                join.right(), ofScalar.stream().map(column -> column - width).toList());
        Node rows = circuit.columns(join.left(), own);
        List<Expression> passed = Expressions.columns(rows.fields());
        for (Expression term : terms) {
            Expression.Comparison comparison = crossing.contains(term) ? leftFirst(term, width) : null;
            if (comparison == null) {
                rows = circuit.select(rows, CircuitBuilder.renumber(List.of(term), own), passed);
                continue;
            }
            Expression value = Expressions.renumber(asWideAs(comparison.left(), comparison.right()), own::indexOf);
            Expression bound = Expressions.renumber(asWideAs(comparison.right(), comparison.left()), ofScalar::indexOf);
            Node valued =
                    circuit.select(rows, List.of(Expressions.isNotNull(value)), Plans.concat(passed, List.of(value)));
            rows = new Threshold(
                    valued,
                    comparison.operator(),
                    scalar,
                    bound,
                    circuit.memory().child());
        }
        return circuit.select(
                rows, List.of(), CircuitBuilder.renumber(CircuitBuilder.references(join.fields(), wanted), own));
    }

    /** The term as a comparison of the left side with the right one, if the rows that pass it are a stretch. */
    private static Expression.@Nullable Comparison leftFirst(Expression term, int width) {
        if (!(term instanceof Expression.Comparison(ComparisonOperator operator, Expression left, Expression right))
                || (operator.accepts(-1) && operator.accepts(1))) {
            return null;
        }
        if (Expressions.readsOnly(left, 0, width) && Expressions.readsOnly(right, width, Integer.MAX_VALUE)) {
            return new Expression.Comparison(operator, left, right);
        }
        return Expressions.readsOnly(right, 0, width) && Expressions.readsOnly(left, width, Integer.MAX_VALUE)
                ? new Expression.Comparison(operator.mirrored(), right, left)
                : null;
    }

    private static Expression asWideAs(Expression value, Expression other) {
        return value.type().form() == Type.Form.LONG && other.type().form() == Type.Form.WIDE
                ? new Expression.Arithmetic(
                        ArithmeticOperator.ADD,
                        value,
                        new Expression.Constant(0L, Type.BIGINT),
                        Type.decimal(Type.MAX_PRECISION, other.type().scale()))
                : value;
    }

    /** Computes on the right side what the condition asks of it alone. NOT IN, for one, then sees a flag and not a count. */
    static Plan.Join withScalarPartsComputed(Plan.Join join) {
        List<Expression> parts = new ArrayList<>();
        Expression condition = extract(
                join.condition(), join.left().fields().size(), join.fields().size(), parts);
        return Plan.Join.of(JoinKind.INNER, join.left(), Plans.extend(join.right(), parts, "value"), condition);
    }

    private static Expression extract(Expression expression, int width, int firstAdded, List<Expression> parts) {
        if (Expressions.columnsOf(expression).isEmpty() || expression instanceof Expression.ColumnRef) {
            return expression;
        } else if (!Expressions.readsOnly(expression, width, Integer.MAX_VALUE) || Expressions.canFail(expression)) {
            return expression.map(child -> extract(child, width, firstAdded, parts));
        }
        parts.add(Expressions.shift(expression, -width));
        return new Expression.ColumnRef(firstAdded + parts.size() - 1, expression.type());
    }
}
