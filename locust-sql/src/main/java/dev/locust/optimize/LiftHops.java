package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Inlining;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Moves a HOP above the joins that lie between it and a grouping, unless they read its windows. Each row is then joined
 * once, and {@link SlideWindows} finds the HOP.
 */
final class LiftHops {
    /** A plan as a HOP, a filter and a projection. The terms and the columns are over the HOP's output. */
    private record Lifted(TimePlan.Hop hop, List<Expression> terms, List<Expression> columns) {
        int start() {
            return hop.input().fields().size();
        }

        /** Values of the plan as values of the HOP, unless that makes them too large. */
        @Nullable
        List<Expression> inline(List<Expression> values) {
            Inlining inlining = new Inlining(columns);
            return values.stream().allMatch(inlining::isAffordable)
                    ? values.stream().map(inlining::apply).toList()
                    : null;
        }
    }

    private LiftHops() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, node -> {
            Lifted input = node instanceof Plan.Aggregate aggregate ? lift(aggregate.input()) : null;
            return input == null || input.inline(Plans.expressionsOf(node)) == null
                    ? node
                    : Plans.withInput(
                            Plans.mapExpressions(node, new Inlining(input.columns)::apply),
                            Plans.filtered(input.hop, input.terms));
        });
    }

    private static @Nullable Lifted lift(Plan plan) {
        if (plan instanceof TimePlan.Hop hop) {
            return hop.overlaps() ? new Lifted(hop, List.of(), Expressions.columns(hop.fields())) : null;
        } else if (plan instanceof Plan.Join join) {
            Lifted left = join.kind().keepsUnmatchedRight() ? null : overJoin(join, true, lift(join.left()));
            return left != null || join.kind() != JoinKind.INNER ? left : overJoin(join, false, lift(join.right()));
        }
        Lifted input = plan instanceof Plan.Project || plan instanceof Plan.Filter
                ? lift(plan.inputs().getFirst())
                : null;
        List<Expression> own = input == null ? null : input.inline(Plans.expressionsOf(plan));
        if (input == null || own == null) {
            return null;
        }
        return plan instanceof Plan.Project
                ? new Lifted(input.hop, input.terms, own)
                : new Lifted(input.hop, Plans.concat(input.terms, Expressions.terms(own.getFirst())), input.columns);
    }

    private static @Nullable Lifted overJoin(Plan.Join join, boolean isLeft, @Nullable Lifted side) {
        if (side == null) {
            return null;
        }
        int offset = isLeft ? 0 : join.left().fields().size();
        int start = side.start();
        List<Expression> pair =
                Expressions.columns(isLeft ? join.right().fields() : join.left().fields());
        List<Expression> own = renumbered(side.columns, column -> offset + column);
        Inlining inlining = new Inlining(
                isLeft ? Plans.concat(own, renumbered(pair, column -> start + column)) : Plans.concat(pair, own));
        boolean readsWindow = Expressions.columnsOf(join.condition()).stream()
                .map(column -> column - offset)
                .anyMatch(column -> column >= 0
                        && column < own.size()
                        && !Expressions.readsOnly(side.columns.get(column), 0, start));
        if (readsWindow || !inlining.isAffordable(join.condition())) {
            return null;
        }
        Expression condition = inlining.apply(join.condition());
        if (!side.terms.isEmpty() && Expressions.canFail(condition)) {
            return null;
        }
        TimePlan.Hop hop = side.hop;
        Plan rows = new Plan.Filter(hop.input(), Expressions.isNotNull(hop.time()));
        Plan joined = Plan.Join.of(join.kind(), isLeft ? rows : join.left(), isLeft ? join.right() : rows, condition);
        List<Expression> all = Expressions.columns(joined.fields());
        IntUnaryOperator places = column -> column == start ? all.size() : offset + column;
        List<Expression> columns = new ArrayList<>(all.subList(0, offset));
        columns.addAll(renumbered(side.columns, places));
        columns.addAll(all.subList(offset + start, all.size()));
        return new Lifted(
                new TimePlan.Hop(joined, Expressions.shift(hop.time(), offset), hop.slide(), hop.size()),
                renumbered(side.terms, places),
                List.copyOf(columns));
    }

    private static List<Expression> renumbered(List<Expression> values, IntUnaryOperator places) {
        return values.stream().map(value -> Expressions.renumber(value, places)).toList();
    }
}
