package dev.locust.optimize;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Divides a join's condition, and the terms of a filter above it, among its inputs, itself and what stays above. A term
 * goes to an input only if no row there can make it fail, since the join might have dropped that row.
 */
final class SplitAtJoin {
    final List<Expression> left = new ArrayList<>();
    final List<Expression> right = new ArrayList<>();
    final List<Expression> condition = new ArrayList<>();
    final List<Expression> above = new ArrayList<>();

    /** An outer join is an inner one if the filter drops the rows that it pads. */
    final JoinKind kind;

    private final Plan.Join join;
    private final int width;
    private final ColumnRanges ranges;

    SplitAtJoin(Plan.Join join, List<Expression> filter, ColumnRanges ranges) {
        this.join = join;
        this.width = join.left().fields().size();
        this.ranges = ranges;
        this.kind = join.kind().pairsRows() ? tightened(filter) : join.kind();
        for (Expression term : Expressions.terms(join.condition())) {
            place(term, !kind.keepsUnmatchedLeft(), !kind.keepsUnmatchedRight(), condition);
        }
        for (Expression term : filter) {
            if (kind == JoinKind.MARK && !Expressions.readsOnly(term, 0, width)) {
                above.add(term);
            } else {
                place(
                        term,
                        !kind.keepsUnmatchedRight(),
                        kind.pairsRows() && !kind.keepsUnmatchedLeft(),
                        kind == JoinKind.INNER ? condition : above);
            }
        }
    }

    private JoinKind tightened(List<Expression> filter) {
        boolean keepsLeft = join.kind().keepsUnmatchedLeft()
                && filter.stream().noneMatch(term -> dropsNulls(term, width, Integer.MAX_VALUE));
        boolean keepsRight =
                join.kind().keepsUnmatchedRight() && filter.stream().noneMatch(term -> dropsNulls(term, 0, width));
        return keepsLeft ? (keepsRight ? JoinKind.FULL : JoinKind.LEFT) : keepsRight ? JoinKind.RIGHT : JoinKind.INNER;
    }

    /** Whether the term is not true when all columns from {@code from} up to {@code to} are NULL. */
    private static boolean dropsNulls(Expression term, int from, int to) {
        return switch (term) {
            case Expression.And and -> and.terms().stream().anyMatch(part -> dropsNulls(part, from, to));
            case Expression.Or or -> or.terms().stream().allMatch(part -> dropsNulls(part, from, to));
            case Expression.Not(Expression.IsNull(Expression operand)) -> becomesNull(operand, from, to);
            default -> becomesNull(term, from, to);
        };
    }

    private static boolean becomesNull(Expression value, int from, int to) {
        return switch (value) {
            case Expression.ColumnRef column -> column.index() >= from && column.index() < to;
            case Expression.Arithmetic _,
                    Expression.Comparison _,
                    Expression.Not _,
                    Expression.In _,
                    Expression.Call _ -> value.children().stream().anyMatch(child -> becomesNull(child, from, to));
            default -> false;
        };
    }

    private void place(Expression term, boolean mayGoLeft, boolean mayGoRight, List<Expression> otherwise) {
        Expression onLeft = mayGoLeft ? impliedFor(term, 0, width) : null;
        Expression onRight = mayGoRight && !term.equals(onLeft) ? impliedFor(term, width, Integer.MAX_VALUE) : null;
        if (onLeft != null) {
            left.add(onLeft);
        }
        if (onRight != null) {
            right.add(Expressions.shift(onRight, -width));
        }
        if (!term.equals(onLeft) && !term.equals(onRight)) {
            otherwise.add(term);
        }
    }

    /**
     * What the term demands of some columns alone, if anything. Of {@code (a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)},
     * that is {@code a.x = 1 OR a.x = 3} for the columns of {@code a}.
     */
    private @Nullable Expression impliedFor(Expression term, int from, int to) {
        if (Expressions.readsOnly(term, from, to) && ranges.isSafe(join.inputs(), term)) {
            return term;
        } else if (!(term instanceof Expression.And || term instanceof Expression.Or) || Equality.of(term) != null) {
            return null;
        }
        List<Expression> parts = term.children().stream()
                .map(part -> impliedFor(part, from, to))
                .filter(Objects::nonNull)
                .toList();
        if (term instanceof Expression.And) {
            return parts.isEmpty() ? null : Expressions.allOf(parts);
        }
        return parts.size() == term.children().size() ? Expressions.anyOf(parts) : null;
    }
}
