package dev.locust.optimize.estimate;

import dev.locust.function.time.TimeBucket;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinCondition;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** About how many rows plans have, and how many different values their columns. For one statement. */
public final class Estimates {
    /** The share of rows that pass a term of which nothing is known. */
    public static final double UNKNOWN_PASS_RATE = 0.3;

    private final StatementContext context;
    private final ColumnRanges ranges;
    private final IdentityHashMap<Plan, Double> rows = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, Map<Integer, Spread>> spreads = new IdentityHashMap<>();

    public Estimates(StatementContext context, ColumnRanges ranges) {
        this.context = context;
        this.ranges = ranges;
    }

    public ColumnRanges ranges() {
        return ranges;
    }

    /** Works from the leaves up, so that a deep plan needs no deep stack. */
    public double rows(Plan plan) {
        if (!rows.containsKey(plan)) {
            for (Plan node : Plans.nodesOf(plan).reversed()) {
                if (!rows.containsKey(node)) {
                    rows.put(node, Math.min(Long.MAX_VALUE, computeRows(node)));
                }
            }
        }
        return rows.getOrDefault(plan, 0.0);
    }

    private double computeRows(Plan plan) {
        return switch (plan) {
            case Plan.Scan scan -> (double) scan.table().rowCount();
            case Plan.ReadFiles files -> (double) files.table().rowEstimate();
            case Plan.Values values -> values.rows().rowCount();
            case Plan.Series series -> (double) series.count();
            case Plan.Shared shared -> rows(shared.plan());
            case Plan.Project _, Plan.Sort _, Plan.UnionAll _ ->
                plan.inputs().stream().mapToDouble(this::rows).sum();
            case Plan.Filter filter -> rows(filter.input()) * passRate(filter);
            case Plan.Aggregate aggregate ->
                aggregate.keys().isEmpty() ? 1 : groups(aggregate.input(), aggregate.keys());
            case Plan.TopN top -> Math.min(top.count(), rows(top.input()));
            case Plan.Limit limit -> Math.min((double) limit.count(), rows(limit.input()));
            case Plan.NumberRows numbering ->
                Math.min(
                        rows(numbering.input()),
                        groups(numbering.input(), numbering.keys()) * (double) numbering.limit());
            case Plan.Join join -> rowsOf(join);
            case TimePlan.Hop hop -> rows(hop.input()) * (double) hop.size() / (double) hop.slide();
            case TimePlan.Slide slide ->
                Math.min(
                        rows(slide.input()),
                        groups(
                                slide.input(),
                                Plans.concat(
                                        slide.keys(),
                                        List.of(new Expression.Arithmetic(
                                                ArithmeticOperator.FLOOR_DIVIDE,
                                                slide.time(),
                                                new Expression.Constant(slide.slide(), Type.BIGINT),
                                                Type.BIGINT)))));
            case TimePlan _ -> rows(plan.inputs().getFirst());
        };
    }

    private double passRate(Plan.Filter filter) {
        List<Expression> sampled = new ArrayList<>();
        double rate = 1;
        for (Expression term : Expressions.terms(filter.condition())) {
            Equality equality = Equality.of(term);
            if (filter.input() instanceof Plan.Scan && ranges.isSafe(filter.inputs(), term)) {
                sampled.add(term);
            } else if (equality != null && equality.right() instanceof Expression.Constant) {
                rate /= spread(filter.input(), equality.left()).distinct();
            } else if (!(term instanceof Expression.Not not && not.operand() instanceof Expression.IsNull)) {
                rate *= UNKNOWN_PASS_RATE;
            }
        }
        return sampled.isEmpty() ? rate : rate * new TableSample((Plan.Scan) filter.input()).passRate(sampled, context);
    }

    private double groups(Plan input, List<Expression> keys) {
        return Math.min(
                rows(input),
                keys.stream().mapToDouble(key -> spread(input, key).distinct()).reduce(1, (a, b) -> a * b));
    }

    private double rowsOf(Plan.Join join) {
        JoinCondition condition = JoinCondition.of(join);
        double left = rows(join.left());
        double right = rows(join.right());
        double matchesEach = right
                * Math.pow(UNKNOWN_PASS_RATE, condition.rest().size())
                * Spread.matchRate(
                        condition.keys().stream()
                                .map(key -> spread(join.left(), key.left()))
                                .toList(),
                        condition.keys().stream()
                                .map(key -> spread(join.right(), key.right()))
                                .toList());
        double pairs = left * matchesEach;
        return switch (join.kind()) {
            case INNER -> pairs;
            case LEFT -> Math.max(pairs, left);
            case RIGHT -> Math.max(pairs, right);
            case FULL -> Math.max(pairs, Math.max(left, right));
            case SEMI -> left * Math.min(1, matchesEach);
            case ANTI -> left * Math.max(UNKNOWN_PASS_RATE, 1 - matchesEach);
            case MARK -> left;
        };
    }

    /** That of an expression over a plan's columns: no wider than its widest column's, or than its range. */
    public Spread spread(Plan plan, Expression expression) {
        if (expression instanceof Expression.ColumnRef column) {
            return spread(plan, column.index());
        }
        Spread widest = Expressions.columnsOf(expression).stream()
                .mapToObj(column -> spread(plan, column))
                .max(Comparator.comparingDouble(Spread::distinct))
                .orElse(new Spread(1, plan, 1));
        Range range = ranges.of(List.of(plan), expression).range();
        double span = expression.type().isIntegral() && !range.isEmpty()
                ? (double) range.max() - (double) range.min() + 1
                : Double.MAX_VALUE;
        if (expression instanceof Expression.Call call && call.function() instanceof TimeBucket bucket) {
            span = Math.ceil(span / (double) bucket.usualWidth());
        }
        return new Spread(Math.min(span, widest.distinct()), widest.origin(), widest.originRows());
    }

    private Spread spread(Plan plan, int column) {
        Map<Integer, Spread> known = spreads.computeIfAbsent(plan, _ -> new HashMap<>());
        Spread spread = known.get(column);
        if (spread == null) {
            spread = computeSpread(plan, column);
            known.put(column, spread);
        }
        return spread;
    }

    private Spread computeSpread(Plan plan, int column) {
        return switch (plan) {
            case Plan.Scan scan ->
                new Spread(new TableSample(scan).distinctValues(column, ranges.of(scan, column)), scan, rows(scan));
            case Plan.Shared shared -> spread(shared.plan(), column);
            case Plan.Filter _, Plan.Sort _, Plan.TopN _, Plan.Limit _ ->
                spread(plan.inputs().getFirst(), column);
            case Plan.Project project ->
                spread(project.input(), project.expressions().get(column));
            case Plan.Aggregate aggregate
            when column < aggregate.keys().size() ->
                spread(aggregate.input(), aggregate.keys().get(column));
            case Plan.Join join when column < join.left().fields().size() -> spread(join.left(), column);
            case Plan.Join join
            when join.kind().pairsRows() ->
                spread(join.right(), column - join.left().fields().size());
            default -> new Spread(Math.max(1, rows(plan)), plan, rows(plan));
        };
    }
}
