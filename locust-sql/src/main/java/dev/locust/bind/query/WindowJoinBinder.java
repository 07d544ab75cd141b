package dev.locust.bind.query;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Relation;
import dev.locust.bind.expression.AggregateBinder;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.from.FromBinder;
import dev.locust.bind.from.JoinBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.time.WindowCalls;
import dev.locust.bind.time.WindowJoin;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import dev.locust.plan.FrameFunction;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Binds the WINDOW JOINs of one query, and its aggregates, each of which belongs to the join whose right side it reads.
 * The query sees the left side's columns, then those of each right side; an aggregate stands in as a column after them.
 */
final class WindowJoinBinder implements ExpressionBinder.AggregatePolicy {
    /** A join, the places of its right side's columns, and what stands for each of its functions. */
    private record Step(WindowJoin join, int from, int to, Map<FrameFunction, ColumnRef> functions) {}

    private final int leftWidth;
    private final List<Step> steps = new ArrayList<>();
    private final Scope scope;
    private final ExpressionBinder argumentBinder;
    private final Map<ColumnRef, Expression> results = new HashMap<>();
    private int functionCount;

    WindowJoinBinder(Context context, Scope left, List<Relation.WindowJoin> joins) {
        leftWidth = left.width();
        Scope all = left;
        for (Relation.WindowJoin join : joins) {
            Source right = new FromBinder(context).bind(join.right());
            int from = all.width();
            all = JoinBinder.beside(all, right.scope(), join.position());
            steps.add(new Step(join(context, left, right, join), from, all.width(), new LinkedHashMap<>()));
        }
        // A name that both sides have means the right one's inside an aggregate, and the left one's outside.
        scope = all.hiding(leftWidth, all.width());
        argumentBinder = ExpressionBinder.withoutAggregates(context, all.hiding(0, leftWidth), "another aggregate");
    }

    private static WindowJoin join(Context context, Scope left, Source right, Relation.WindowJoin join) {
        Scope both = left.beside(right.scope());
        ColumnLists.checkDistinct(join.using());
        List<Expression> keys = new ArrayList<>();
        for (Identifier name : join.using()) {
            List<Operand> sides = JoinBinder.sides(left, right.scope(), name);
            keys.add(Comparisons.compare(
                    ComparisonOperator.EQUAL,
                    sides.getFirst(),
                    sides.getLast(),
                    name.position(),
                    context.repetition()));
        }
        List<WindowJoin.Candidate> columns = both.visible().stream()
                .filter(column -> column.state() == Scope.State.VISIBLE)
                .map(column -> new WindowJoin.Candidate(
                        Identifier.fold(column.name()), new Operand(both.read(column), join.position())))
                .toList();
        return new WindowJoin(
                join,
                left.width(),
                right.plan(),
                keys,
                columns,
                ExpressionBinder.withoutAggregates(context, both, "the condition or the bounds of WINDOW JOIN")::bind,
                context.warnings()::add);
    }

    Scope scope() {
        return scope;
    }

    @Override
    public Expression bind(AstExpression.Call call) {
        BitSet columns = new BitSet();
        Function<AstExpression, Operand> binder = node -> {
            Operand operand = argumentBinder.bind(node);
            Expressions.addColumns(operand.expression(), columns);
            return operand;
        };
        Function<FrameFunction, Expression> overWindow = function -> add(function, ownerOf(columns));
        return WindowCalls.picksEnd(call)
                ? WindowCalls.end(call, false, binder, overWindow)
                : overWindow.apply(new FrameFunction.Aggregated(AggregateBinder.call(call, binder)));
    }

    private Step ownerOf(BitSet columns) {
        if (!columns.isEmpty() && columns.nextSetBit(0) < leftWidth) {
            throw new LocustException(
                            ErrorCode.GROUPING_ERROR, "with WINDOW JOIN, an aggregate can read only the right side")
                    .withHint(
                            "Use the left side's columns outside it, as in avg(q.bid) - t.price, or aggregate in an outer query.");
        }
        List<Step> owners = steps.stream()
                .filter(step ->
                        columns.isEmpty() || (columns.nextSetBit(0) >= step.from && columns.length() <= step.to))
                .toList();
        if (owners.size() != 1) {
            throw new LocustException(
                            ErrorCode.GROUPING_ERROR,
                            "an aggregate must read the right side of exactly one WINDOW JOIN")
                    .withHint(
                            columns.isEmpty() ? "To count a window's rows, count its time, as in count(q.ts)." : null);
        }
        return owners.getFirst();
    }

    private Expression add(FrameFunction function, Step step) {
        return step.functions.computeIfAbsent(
                function.map(value -> Expressions.shift(value, leftWidth - step.from)),
                _ -> new ColumnRef(scope.width() + functionCount++, function.type()));
    }

    /** The left side, with a further column for each aggregate. The names are what the query calls some of those. */
    Plan plan(Plan left, Map<Expression, String> names) {
        Plan plan = left;
        for (Step step : steps) {
            List<Field> fields = new ArrayList<>();
            for (ColumnRef standIn : step.functions.values()) {
                results.put(standIn, new ColumnRef(plan.fields().size() + fields.size(), standIn.type()));
                fields.add(new Field(names.getOrDefault(standIn, "value"), standIn.type()));
            }
            plan = fields.isEmpty()
                    ? plan
                    : step.join.plan(plan, List.copyOf(step.functions.keySet()), List.copyOf(fields));
        }
        return plan;
    }

    /** The operand over the output of {@link #plan}. */
    Expression translate(Operand operand) {
        return Expressions.replaceColumns(operand.expression(), column -> {
            if (column.index() >= leftWidth && column.index() < scope.width()) {
                String name = scope.nameOf(column.index());
                throw new LocustException(
                                ErrorCode.GROUPING_ERROR,
                                "column \"" + name
                                        + "\" is of the right side of a WINDOW JOIN, so it must be inside an aggregate")
                        .at(operand.position())
                        .withHint("Use one such as last(" + name
                                + "). To choose the rows that it sees, use ON or FILTER.");
            }
            return results.getOrDefault(column, column);
        });
    }
}
