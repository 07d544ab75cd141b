package dev.locust.compile.range;

import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.And;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.plan.Expression.Call;
import dev.locust.plan.Expression.Case;
import dev.locust.plan.Expression.Coalesce;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Comparison;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.In;
import dev.locust.plan.Expression.IsNull;
import dev.locust.plan.Expression.Not;
import dev.locust.plan.Expression.Or;
import dev.locust.plan.Expression.When;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The bounds of expressions, given the ranges of the source's columns. For one thread. */
public final class RangeAnalysis {
    /** A longer IN list is not worth a look for each zone. */
    private static final int MAX_LISTED_VALUES = 64;

    private final IntFunction<Range> source;

    /** Projections can use a column many times over, so each is analyzed once. */
    private final Map<Term, Bounds> projected = new HashMap<>();

    public RangeAnalysis(IntFunction<Range> source) {
        this.source = source;
    }

    public Bounds of(Term term) {
        return of(term.frame(), term.expression());
    }

    private Bounds of(Frame frame, Expression expression) {
        return switch (expression) {
            case ColumnRef column -> ofColumn(frame, column);
            case Constant constant -> {
                Object value = constant.value();
                yield new Bounds(value == null ? Range.ONLY_NULL : Range.of(OrderKeys.of(value)), false);
            }
            case Expression.Nested nested -> new Bounds(nested.type().range(), nested instanceof Expression.Subquery);
            case And and -> ofConnective(frame, and.terms(), 0);
            case Or or -> ofConnective(frame, or.terms(), 1);
            case Case choice -> ofCase(frame, choice);
            case Coalesce coalesce -> ofCoalesce(frame, coalesce);
            case IsNull test -> {
                Bounds operand = of(frame, test.operand());
                yield new Bounds(
                        truth(!operand.range().isEmpty(), operand.range().nullable()), operand.canFail());
            }
            case Arithmetic _, Comparison _, Not _, In _, Call _ -> ofStrict(frame, expression);
        };
    }

    private Bounds ofColumn(Frame frame, ColumnRef column) {
        Term definition = frame.definition(column.index());
        if (definition == null) {
            return new Bounds(source.apply(column.index()), false);
        }
        Term key = new Term(frame, column);
        Bounds bounds = projected.get(key);
        if (bounds == null) {
            bounds = of(definition);
            projected.put(key, bounds);
        }
        return bounds;
    }

    /** For an expression that is NULL whenever a child is. */
    private Bounds ofStrict(Frame frame, Expression expression) {
        List<Range> ranges = new ArrayList<>(2);
        boolean canFail = false;
        boolean nullable = false;
        boolean onlyNull = false;
        for (Expression child : expression.children()) {
            Bounds bounds = of(frame, child);
            ranges.add(bounds.range());
            canFail |= bounds.canFail();
            nullable |= bounds.range().nullable();
            onlyNull |= bounds.range().isEmpty();
        }
        if (onlyNull) {
            return new Bounds(Range.ONLY_NULL, canFail);
        }
        Bounds own = switch (expression) {
            case Arithmetic arithmetic -> ArithmeticRanges.of(arithmetic, ranges.get(0), ranges.get(1));
            case Comparison comparison -> new Bounds(ofComparison(comparison, ranges.get(0), ranges.get(1)), false);
            case In in -> new Bounds(truth(true, mayBeIn(in, ranges.getFirst())), false);
            case Call call ->
                new Bounds(call.function().range(ranges), call.function().canFail(ranges));
            default ->
                new Bounds(
                        truth(ranges.getFirst().contains(1), ranges.getFirst().contains(0)), false);
        };
        return new Bounds(own.range().withNullable(nullable || own.range().nullable()), canFail || own.canFail());
    }

    private static Range ofComparison(Comparison comparison, Range left, Range right) {
        boolean exact = comparison.left().type().hasExactKeys(left)
                && comparison.right().type().hasExactKeys(right);
        boolean less = exact ? left.min() < right.max() : left.min() <= right.max();
        boolean greater = exact ? left.max() > right.min() : left.max() >= right.min();
        boolean equal = !left.intersect(right).isEmpty();
        ComparisonOperator operator = comparison.operator();
        return truth(
                (less && !operator.accepts(-1)) || (equal && !operator.accepts(0)) || (greater && !operator.accepts(1)),
                (less && operator.accepts(-1)) || (equal && operator.accepts(0)) || (greater && operator.accepts(1)));
    }

    private static boolean mayBeIn(In in, Range range) {
        return in.values().size() > MAX_LISTED_VALUES
                || in.values().stream().anyMatch(value -> range.contains(OrderKeys.of(value)));
    }

    /** @param decisive the value of one term that settles the result: 0 for AND, 1 for OR */
    private Bounds ofConnective(Frame frame, List<Expression> terms, int decisive) {
        boolean mayBeDecided = false;
        boolean mayBeOpposite = true;
        boolean nullable = false;
        boolean canFail = false;
        for (Expression term : terms) {
            Bounds bounds = of(frame, term);
            canFail |= bounds.canFail();
            if (bounds.range().equals(Range.of(decisive))) {
                return new Bounds(bounds.range(), canFail);
            }
            mayBeDecided |= bounds.range().contains(decisive);
            mayBeOpposite &= bounds.range().contains(1 - decisive);
            nullable |= bounds.range().nullable();
        }
        Range range = decisive == 0 ? truth(mayBeDecided, mayBeOpposite) : truth(mayBeOpposite, mayBeDecided);
        return new Bounds(range.withNullable(nullable), canFail);
    }

    private Bounds ofCase(Frame frame, Case choice) {
        Range range = Range.NONE;
        boolean canFail = false;
        for (When branch : choice.branches()) {
            Bounds condition = of(frame, branch.condition());
            if (condition.mayBeTrue()) {
                Bounds result = of(frame, branch.result());
                range = range.union(result.range());
                canFail |= condition.canFail() || result.canFail();
            }
            if (condition.range().equals(Range.of(1))) {
                return new Bounds(range, canFail);
            }
        }
        Bounds otherwise = of(frame, choice.otherwise());
        return new Bounds(range.union(otherwise.range()), canFail || otherwise.canFail());
    }

    private Bounds ofCoalesce(Frame frame, Coalesce coalesce) {
        Range range = Range.NONE;
        boolean canFail = false;
        for (Expression operand : coalesce.operands()) {
            Bounds bounds = of(frame, operand);
            range = range.union(bounds.range());
            canFail |= bounds.canFail();
            if (!bounds.range().nullable()) {
                return new Bounds(range.withNullable(false), canFail);
            }
        }
        return new Bounds(range, canFail);
    }

    private static Range truth(boolean mayBeFalse, boolean mayBeTrue) {
        return new Range(mayBeFalse ? 0 : 1, mayBeTrue ? 1 : 0, false);
    }
}
