package dev.locust.optimize.subquery;

import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Inlining;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A correlated plan, as one that is not, with the correlation lifted above it. The rows' order is lost.
 *
 * @param columns the original's columns, over this plan's and the outer values
 * @param terms what a row must meet, over the same
 */
record Lifted(Plan plan, List<Expression> columns, List<Expression> terms) {
    /** What cannot be lifted, such as a filter below a grouping, is extended by the domain that is made for it. */
    static Lifted of(Plan plan, Function<Plan, Domain> domainOf) {
        if (!Outers.occurIn(plan)) {
            return new Lifted(plan, Expressions.columns(plan.fields()), List.of());
        }
        Lifted lifted = switch (plan) {
            case Plan.Sort sort -> of(sort.input(), domainOf);
            case Plan.Filter filter -> of(filter.input(), domainOf).filter(filter.condition());
            case Plan.Project project -> of(project.input(), domainOf).project(project.expressions());
            case Plan.Join join -> ofJoin(join, domainOf);
            default -> null;
        };
        if (lifted != null) {
            return lifted;
        }
        Domain domain = domainOf.apply(plan);
        return new Lifted(
                domain.extend(plan),
                Expressions.columns(plan.fields()),
                domain.matchOuterRow(plan.fields().size()));
    }

    private @Nullable Lifted filter(Expression condition) {
        Inlining inlining = new Inlining(columns);
        return inlining.isAffordable(condition)
                ? new Lifted(plan, columns, Plans.concat(terms, Expressions.terms(inlining.apply(condition))))
                : null;
    }

    /** A value that can fail stays behind the terms, since as a join's key it would be computed for every row. */
    private @Nullable Lifted project(List<Expression> values) {
        Inlining inlining = new Inlining(columns);
        return values.stream().allMatch(inlining::isAffordable)
                        && (terms.isEmpty() || values.stream().noneMatch(Expressions::canFail))
                ? new Lifted(plan, values.stream().map(inlining::apply).toList(), terms)
                : null;
    }

    private static @Nullable Lifted ofJoin(Plan.Join join, Function<Plan, Domain> domainOf) {
        boolean isInner = join.kind() == JoinKind.INNER;
        if (!isInner
                && (join.kind().keepsUnmatchedRight()
                        || Outers.occurIn(join.right())
                        || Outers.occurIn(join.condition()))) {
            return null;
        }
        Lifted left = of(join.left(), domainOf);
        Lifted right = of(join.right(), domainOf);
        int width = left.plan.fields().size();
        Lifted pairs = new Lifted(
                Plan.Join.of(JoinKind.INNER, left.plan, right.plan, Expression.Constant.TRUE),
                Plans.concat(left.columns, shift(right.columns, width)),
                Plans.concat(left.terms, shift(right.terms, width)));
        if (isInner) {
            return pairs.filter(join.condition());
        }
        Inlining inlining = new Inlining(pairs.columns);
        Expression condition = inlining.isAffordable(join.condition()) ? inlining.apply(join.condition()) : null;
        if (condition == null || Outers.occurIn(condition)) {
            return null;
        }
        Plan joined = Plan.Join.of(join.kind(), left.plan, right.plan, condition);
        List<Expression> added = Expressions.columns(joined.fields())
                .subList(width, joined.fields().size());
        return new Lifted(joined, Plans.concat(left.columns, added), left.terms);
    }

    private static List<Expression> shift(List<Expression> expressions, int distance) {
        return expressions.stream()
                .map(expression -> Expressions.shift(expression, distance))
                .toList();
    }
}
