package dev.locust.optimize.subquery;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.compile.ConstantFolder;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.Outer;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a correlated plan for all outer rows at once, after Neumann and Kemper's "Unnesting Arbitrary Queries". The
 * domain is the set of different outer values. A plan that is {@link #extend extended} has them as further columns, and
 * for each the rows that it would have had. It may also have rows for values outside the domain.
 */
final class Domain {
    private final List<Outer> outers;
    private final Plan values;
    private final boolean allowsStrangers;

    /** The source gives rows with a column for each of the outer values. Rows for values outside the domain are strangers. */
    Domain(List<Outer> outers, Plan source, boolean allowsStrangers) {
        this.allowsStrangers = allowsStrangers;
        this.outers = outers;
        this.values = new Plan.Aggregate(source, Expressions.columns(source.fields()), List.of(), source.fields());
    }

    /** That an extended plan's row is for the current outer row. The width is the plan's own, before it was extended. */
    List<Expression> matchOuterRow(int width) {
        return equalities(columnsFrom(width), List.copyOf(outers));
    }

    private static List<Expression> equalities(List<Expression> left, List<Expression> right) {
        return IntStream.range(0, left.size())
                .mapToObj(i -> new Equality(left.get(i), right.get(i), true).condition())
                .toList();
    }

    private List<Expression> columnsFrom(int first) {
        return IntStream.range(0, outers.size())
                .<Expression>mapToObj(
                        i -> new ColumnRef(first + i, outers.get(i).type()))
                .toList();
    }

    private Expression bind(Expression expression, int first) {
        return Outers.replace(expression, outer -> new ColumnRef(first + outers.indexOf(outer), outer.type()));
    }

    Plan extend(Plan plan) {
        if (!Outers.occurIn(plan)) {
            return Plan.Join.of(JoinKind.INNER, plan, values, Constant.TRUE);
        }
        int width = plan.inputs().getFirst().fields().size();
        return switch (plan) {
            case Plan.Filter filter -> extend(filter);
            case Plan.Project project ->
                new Plan.Project(
                        extend(project.input()),
                        Plans.concat(
                                project.expressions().stream()
                                        .map(value -> bind(value, width))
                                        .toList(),
                                columnsFrom(width)),
                        Plans.concat(project.fields(), values.fields()));
            case Plan.Aggregate aggregate -> aggregate.keys().isEmpty() ? withEmptyGroups(aggregate) : group(aggregate);
            case Plan.Sort sort -> new Plan.Sort(extend(sort.input()), sort.keys());
            case Plan.Limit limit -> extend(limit);
            case Plan.NumberRows numbering -> {
                List<Expression> keys =
                        numbering.keys().stream().map(key -> bind(key, width)).toList();
                yield moveLast(
                        new Plan.NumberRows(
                                extend(numbering.input()),
                                Plans.concat(keys, columnsFrom(width)),
                                numbering.limit(),
                                numbering.construct()),
                        width);
            }
            case Plan.UnionAll union ->
                new Plan.UnionAll(
                        union.inputs().stream().map(this::extend).toList(),
                        Plans.concat(union.fields(), values.fields()));
            case Plan.Join join -> extend(join);
            case TimePlan.Window window -> extend(window);
            case TimePlan.Repeat _, TimePlan.Hop _ ->
                moveLast(
                        Plans.withInput(
                                Plans.mapExpressions(plan, value -> bind(value, width)),
                                extend(plan.inputs().getFirst())),
                        width);
            default ->
                throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED,
                        "an ASOF or WINDOW JOIN in a subquery cannot read the columns of the query around it");
        };
    }

    /** Where a filter equates each outer value with an inner one, those stand in for them, and the domain is not needed. */
    private Plan extend(Plan.Filter filter) {
        int width = filter.input().fields().size();
        List<Expression> terms = new ArrayList<>(Expressions.terms(filter.condition()));
        List<Expression> standIns = new ArrayList<>();
        for (Outer outer : outers) {
            for (int i = 0; i < terms.size(); i++) {
                Expression inner = equatedWith(outer, terms.get(i));
                if (inner != null) {
                    standIns.add(inner);
                    terms.set(i, Expressions.isNotNull(inner));
                    break;
                }
            }
        }
        if (standIns.size() < outers.size() || Outers.occurIn(filter.input()) || !allowsStrangers) {
            return new Plan.Filter(extend(filter.input()), bind(filter.condition(), width));
        }
        return new Plan.Filter(Plans.extend(filter.input(), standIns, "outer"), bind(Expressions.allOf(terms), width));
    }

    /** Whether nothing at or above the correlation can fail on the rows that it would have dropped. */
    static boolean isSafeForStrangers(Plan correlated, ColumnRanges ranges) {
        return !Outers.occurIn(correlated)
                || (Plans.expressionsOf(correlated).stream()
                                .map(ConstantFolder::fold)
                                .allMatch(value -> Outers.occurIn(value)
                                        ? !Expressions.canFail(value)
                                        : ranges.isSafe(correlated.inputs(), value))
                        && correlated.inputs().stream().allMatch(input -> isSafeForStrangers(input, ranges)));
    }

    private static @Nullable Expression equatedWith(Outer outer, Expression term) {
        Equality equality = Equality.of(term);
        if (equality == null || equality.nullsMatch()) {
            return null;
        }
        Expression other = equality.left().equals(outer)
                ? equality.right()
                : equality.right().equals(outer) ? equality.left() : null;
        return other != null && other.type().equals(outer.type()) && !Outers.occurIn(other) ? other : null;
    }

    /** As {@link #extend}, except that an aggregation without keys has no row for an outer value that has no input. */
    Plan group(Plan.Aggregate aggregate) {
        int width = aggregate.input().fields().size();
        int keyCount = aggregate.keys().size();
        Plan.Aggregate bound = (Plan.Aggregate) Plans.mapExpressions(aggregate, value -> bind(value, width));
        List<Field> fields = new ArrayList<>(aggregate.fields());
        fields.addAll(keyCount, values.fields());
        return moveLast(
                new Plan.Aggregate(
                        extend(aggregate.input()),
                        Plans.concat(bound.keys(), columnsFrom(width)),
                        bound.aggregates(),
                        List.copyOf(fields)),
                keyCount);
    }

    private Plan withEmptyGroups(Plan.Aggregate aggregate) {
        int count = outers.size();
        Expression condition = Expressions.allOf(equalities(
                columnsFrom(0), columnsFrom(count + aggregate.fields().size())));
        return new Plan.Project(
                Plan.Join.of(JoinKind.LEFT, values, group(aggregate), condition),
                Plans.concat(resultsAfterPadding(aggregate, count), columnsFrom(0)),
                Plans.concat(aggregate.fields(), values.fields()));
    }

    /** An aggregation's results, which start at the given column and are NULL where it had no group. A count is then 0. */
    static List<Expression> resultsAfterPadding(Plan.Aggregate aggregate, int first) {
        List<Expression> results = new ArrayList<>();
        for (AggregateCall call : aggregate.aggregates()) {
            Type type = call.function().type();
            Accumulator empty = call.function().newAccumulator(MemoryAccount.NONE);
            Vector value = Vector.of(type, Batch.SIZE);
            empty.ensureGroups(1);
            empty.finish(new int[1], 1, value);
            Expression column = new ColumnRef(first + results.size(), type);
            results.add(
                    value.isNull(0)
                            ? column
                            : new Expression.Coalesce(List.of(column, new Constant(value.get(0), type))));
        }
        return results;
    }

    private Plan extend(TimePlan.Window window) {
        int width = window.input().fields().size();
        TimePlan.Window bound = window.map(value -> bind(value, width));
        List<Field> fields = new ArrayList<>(window.fields());
        fields.addAll(window.passed().size(), values.fields());
        return moveLast(
                new TimePlan.Window(
                        extend(window.input()),
                        Plans.concat(bound.passed(), columnsFrom(width)),
                        Plans.concat(bound.partition(), columnsFrom(width)),
                        bound.order(),
                        bound.calls(),
                        List.copyOf(fields)),
                window.passed().size());
    }

    private Plan extend(Plan.Limit limit) {
        int width = limit.fields().size();
        long last = limit.count() + limit.offset() < 0 ? Long.MAX_VALUE : limit.count() + limit.offset();
        Plan numbered = new Plan.NumberRows(
                extend(limit.input()), columnsFrom(width), last, "a LIMIT in a correlated subquery");
        Expression isPastOffset = new Expression.Comparison(
                ComparisonOperator.GREATER,
                new ColumnRef(width + outers.size(), Type.BIGINT),
                new Constant(limit.offset(), Type.BIGINT));
        return Plans.select(new Plan.Filter(numbered, isPastOffset), IntStream.range(0, width + outers.size()));
    }

    /** Each side that is correlated or keeps its unmatched rows gets the domain. If both do, they must agree on it. */
    private Plan extend(Plan.Join join) {
        JoinKind kind = join.kind();
        boolean onRight = Outers.occurIn(join.right()) || kind.keepsUnmatchedRight();
        boolean onLeft = !onRight || Outers.occurIn(join.left()) || (kind != JoinKind.INNER && kind != JoinKind.RIGHT);
        Plan left = onLeft ? extend(join.left()) : join.left();
        Plan right = onRight ? extend(join.right()) : join.right();
        int leftDomain = join.left().fields().size();
        int rightStart = left.fields().size();
        int rightDomain = rightStart + join.right().fields().size();
        IntUnaryOperator place = column -> column < leftDomain ? column : column - leftDomain + rightStart;
        List<Expression> terms = new ArrayList<>(
                onLeft && onRight ? equalities(columnsFrom(leftDomain), columnsFrom(rightDomain)) : List.of());
        terms.add(bind(Expressions.renumber(join.condition(), place), onLeft ? leftDomain : rightDomain));
        List<Expression> output = new ArrayList<>();
        Expressions.columns(join.fields()).forEach(column -> output.add(Expressions.renumber(column, place)));
        for (int i = 0; i < outers.size(); i++) {
            Expression ofLeft = columnsFrom(leftDomain).get(i);
            Expression ofRight = columnsFrom(rightDomain).get(i);
            output.add(
                    kind == JoinKind.FULL
                            ? new Expression.Coalesce(List.of(ofLeft, ofRight))
                            : onLeft && kind != JoinKind.RIGHT ? ofLeft : ofRight);
        }
        return new Plan.Project(
                Plan.Join.of(kind, left, right, Expressions.allOf(terms)),
                List.copyOf(output),
                Plans.concat(join.fields(), values.fields()));
    }

    /** The plan with the domain's columns, which start at the given one, behind all others. */
    private Plan moveLast(Plan plan, int first) {
        int end = first + outers.size();
        return Plans.select(
                plan,
                IntStream.concat(
                        IntStream.range(0, plan.fields().size()).filter(column -> column < first || column >= end),
                        IntStream.range(first, end)));
    }
}
