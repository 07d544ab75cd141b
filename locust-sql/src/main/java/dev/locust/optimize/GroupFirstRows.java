package dev.locust.optimize;

import dev.locust.compile.range.Bounds;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import dev.locust.plan.WindowCall;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Collections;

/** Turns a window of which a filter keeps only row number 1 into a grouping, which neither holds nor sorts the input. */
final class GroupFirstRows {
    private final ColumnRanges ranges;

    GroupFirstRows(ColumnRanges ranges) {
        this.ranges = ranges;
    }

    Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan,
                node -> node instanceof Plan.Filter(TimePlan.Window window, Expression condition)
                                && window.calls().stream().allMatch(call -> call == WindowCall.Rank.ROW_NUMBER)
                                && Expressions.terms(condition).stream().anyMatch(term -> keepsOnlyFirst(term, window))
                        ? group(window, condition)
                        : node);
    }

    /** Whether the term reads just one row number, and cannot be true from 2 on. */
    private static boolean keepsOnlyFirst(Expression term, TimePlan.Window window) {
        return Expressions.columnsOf(term).cardinality() == 1
                && Expressions.readsOnly(
                        term, window.passed().size(), window.fields().size())
                && !boundsOf(term, new Range(2, Long.MAX_VALUE, false)).mayBeTrue();
    }

    private static Bounds boundsOf(Expression term, Range numbers) {
        return new RangeAnalysis(_ -> numbers).of(new Term(Frame.SOURCE, term));
    }

    private Plan group(TimePlan.Window window, Expression condition) {
        int width = window.passed().size();
        InputOrder.Ordered input = InputOrder.ofScanning().of(window.input());
        Plan rows = new Choices(
                        input.plan(), window.partition(), Plans.concat(window.order(), input.orderings()), ranges)
                .ofFirstRows(window.passed(), window.fields().subList(0, width));
        Expression one = new Expression.Constant(1L, Type.BIGINT);
        Plan numbered = new Plan.Project(
                rows,
                Plans.concat(
                        Expressions.columns(rows.fields()),
                        Collections.nCopies(window.calls().size(), one)),
                window.fields());
        return Plans.filtered(
                numbered,
                Expressions.terms(condition).stream()
                        .filter(term -> !keepsOnlyFirst(term, window)
                                || !boundsOf(term, Range.of(1)).equals(new Bounds(Range.of(1), false)))
                        .toList());
    }
}
