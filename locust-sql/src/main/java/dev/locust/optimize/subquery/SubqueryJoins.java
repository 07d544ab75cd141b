package dev.locust.optimize.subquery;

import dev.locust.function.OnlyRow;
import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.Subquery;
import dev.locust.plan.Expressions;
import dev.locust.plan.Inlining;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A plan, to which the subqueries of its rows are joined one by one. Its own columns keep their places. */
final class SubqueryJoins {
    private final Plan start;
    private final ColumnRanges ranges;
    private final Map<Subquery, Expression> joined = new HashMap<>();
    private Plan plan;

    /** The subqueries are all those to come, and have none inside their own plans. */
    SubqueryJoins(Plan input, List<Expression> expressions, ColumnRanges ranges) {
        // A domain reads the input a second time.
        this.start = expressions.stream().anyMatch(SubqueryJoins::isCorrelated) ? Outers.repeatable(input) : input;
        this.plan = start;
        this.ranges = ranges;
    }

    private static boolean isCorrelated(Expression expression) {
        if (expression instanceof Subquery subquery && !subquery.arguments().isEmpty()) {
            boolean onlyComparesOuter = subquery.use() == Subquery.Use.ANY
                    && subquery.plan().inputs().stream().noneMatch(Outers::occurIn);
            return !onlyComparesOuter || subquery.arguments().stream().anyMatch(SubqueryJoins::isCorrelated);
        }
        return expression.children().stream().anyMatch(SubqueryJoins::isCorrelated);
    }

    Plan plan() {
        return plan;
    }

    /** Drops the rows for which the term is not true. */
    void filter(Expression term) {
        boolean isNegated = term instanceof Expression.Not;
        if (!((isNegated ? term.children().getFirst() : term) instanceof Subquery test)
                || test.use() == Subquery.Use.SCALAR) {
            Expression replaced = replace(term);
            plan = new Plan.Filter(plan, replaced);
            return;
        }
        Subquery subquery = (Subquery) test.map(this::replace);
        if (subquery.use() == Subquery.Use.EXISTS) {
            joinExisting(subquery, isNegated ? JoinKind.ANTI : JoinKind.SEMI);
            return;
        }
        Quantified any = new Quantified(subquery);
        filter(isNegated ? new Expression.Not(any.isTrue()) : any.isTrue());
        if (isNegated) {
            filter(new Expression.Not(any.meetsNull(plan, ranges)));
        }
    }

    /** The expression over {@link #plan}, with no subquery left in it. */
    Expression replace(Expression expression) {
        Expression changed = expression.map(this::replace);
        if (!(changed instanceof Subquery subquery)) {
            return changed;
        }
        Expression value = joined.get(subquery);
        if (value == null) {
            value = switch (subquery.use()) {
                case SCALAR -> joinScalar(subquery.plan(), subquery.arguments());
                case EXISTS -> {
                    joinExisting(subquery, JoinKind.MARK);
                    yield new ColumnRef(plan.fields().size() - 1, Type.BOOLEAN);
                }
                case ANY -> joinQuantified(new Quantified(subquery));
            };
            joined.put(subquery, value);
        }
        return value;
    }

    private Expression joinQuantified(Quantified any) {
        Expression isTrue = replace(any.isTrue());
        Expression meetsNull = replace(any.meetsNull(plan, ranges));
        return meetsNull.equals(Constant.FALSE)
                ? isTrue
                : new Expression.Case(
                        List.of(
                                new Expression.When(isTrue, Constant.TRUE),
                                new Expression.When(meetsNull, new Constant(null, Type.BOOLEAN))),
                        Constant.FALSE);
    }

    private void joinExisting(Subquery subquery, JoinKind kind) {
        Lifted lifted = Lifted.of(onlyExistence(subquery.plan()), part -> domainOf(part, subquery.arguments()));
        join(
                kind,
                lifted.terms().isEmpty() ? new Plan.Limit(lifted.plan(), 1, 0) : lifted.plan(),
                lifted.terms(),
                subquery.arguments());
    }

    /** The plan without the last steps, so far as they cannot change whether it has a row. */
    private static Plan onlyExistence(Plan plan) {
        boolean isIdle = switch (plan) {
            case Plan.Project _, Plan.Sort _ -> true;
            case Plan.Aggregate aggregate -> !aggregate.keys().isEmpty();
            case Plan.Limit limit -> limit.count() > 0 && limit.offset() == 0;
            default -> false;
        };
        return isIdle ? onlyExistence(plan.inputs().getFirst()) : plan;
    }

    /** The last projections stay in the expression, so that they raise errors only for rows that need the value. */
    private Expression joinScalar(Plan subquery, List<Expression> arguments) {
        Expression value = Expressions.column(subquery.fields(), 0);
        Plan rows = subquery;
        while (rows instanceof Plan.Project project && new Inlining(project.expressions()).isAffordable(value)) {
            value = new Inlining(project.expressions()).apply(value);
            rows = project.input();
        }
        List<Expression> columns;
        if (rows instanceof Plan.Values values && values.rows().rowCount() == 1) {
            columns = IntStream.range(0, values.fields().size())
                    .<Expression>mapToObj(column -> new Constant(
                            values.rows().vector(column).get(0),
                            values.fields().get(column).type()))
                    .toList();
        } else if (rows instanceof Plan.Aggregate aggregate && aggregate.keys().isEmpty()) {
            columns = joinAggregate(aggregate, arguments);
        } else {
            return joinScalar(onlyValue(subquery), arguments);
        }
        return overOuterRow(Expressions.replaceColumns(value, column -> columns.get(column.index())), arguments);
    }

    private static Plan onlyValue(Plan rows) {
        Type type = rows.fields().getFirst().type();
        Expression isSingle = new Expression.Call(new OnlyRow(), List.of(new ColumnRef(0, Type.BIGINT)));
        return Quantified.summary(
                rows,
                List.of(Quantified.call("count"), Quantified.call("min", new ColumnRef(0, type))),
                new Expression.Case(
                        List.of(new Expression.When(isSingle, new ColumnRef(1, type))), new Constant(null, type)));
    }

    private List<Expression> joinAggregate(Plan.Aggregate aggregate, List<Expression> arguments) {
        int first = plan.fields().size();
        if (!Outers.occurIn(aggregate)) {
            join(JoinKind.INNER, aggregate, List.of(), arguments);
            return Expressions.columns(plan.fields())
                    .subList(first, plan.fields().size());
        }
        Domain domain = domainOf(aggregate, arguments);
        join(
                JoinKind.LEFT,
                domain.group(aggregate),
                domain.matchOuterRow(aggregate.fields().size()),
                arguments);
        return Domain.resultsAfterPadding(aggregate, first);
    }

    /** It is read from before the other subqueries if it can be, or each would double the plan. */
    private Domain domainOf(Plan correlated, List<Expression> arguments) {
        List<Expression.Outer> outers = Outers.usedBy(correlated);
        List<Expression> values =
                outers.stream().map(outer -> arguments.get(outer.argument())).toList();
        boolean readsOnlyStart = values.stream()
                .allMatch(
                        value -> Expressions.readsOnly(value, 0, start.fields().size()));
        List<Field> fields =
                values.stream().map(value -> new Field("outer", value.type())).toList();
        return new Domain(
                outers,
                new Plan.Project(readsOnlyStart ? start : plan, values, fields),
                Domain.isSafeForStrangers(correlated, ranges));
    }

    private void join(JoinKind kind, Plan right, List<Expression> terms, List<Expression> arguments) {
        Expression condition = overOuterRow(
                Expressions.shift(Expressions.allOf(terms), plan.fields().size()), arguments);
        plan = Plan.Join.of(kind, plan, SharedPlans.checkSize(right), condition);
    }

    private static Expression overOuterRow(Expression expression, List<Expression> arguments) {
        return Outers.replace(expression, outer -> arguments.get(outer.argument()));
    }
}
