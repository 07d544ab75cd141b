package dev.locust.operator.filter;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Comparisons;
import dev.locust.operator.Operator;
import dev.locust.plan.ComparisonOperator;

/** Compares two vectors of longs, or of the order keys of doubles. */
public record CompareLongs(LongVector left, ComparisonOperator operator, LongVector right, Selection rows, Truths out)
        implements Operator {
    @Override
    public void run() {
        int count = rows.rowCount();
        switch (operator) {
            case EQUAL, NOT_EQUAL -> Comparisons.equal(left.values(), right.values(), count, out.trues());
            case LESS, GREATER_OR_EQUAL -> Comparisons.less(left.values(), right.values(), count, out.trues());
            case GREATER, LESS_OR_EQUAL -> Comparisons.less(right.values(), left.values(), count, out.trues());
        }
        boolean negated = switch (operator) {
            case EQUAL, LESS, GREATER -> false;
            case NOT_EQUAL, GREATER_OR_EQUAL, LESS_OR_EQUAL -> true;
        };
        out.finish(negated, left, right);
    }
}
