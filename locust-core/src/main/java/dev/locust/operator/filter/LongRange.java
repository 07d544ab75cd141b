package dev.locust.operator.filter;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Comparisons;
import dev.locust.operator.Operator;

/** Tests longs, or the order keys of doubles, against a range. */
public record LongRange(LongVector values, long min, long max, boolean negated, Selection rows, Truths out)
        implements Operator {
    @Override
    public void run() {
        Comparisons.inRange(values.values(), rows.rowCount(), min, max, out.trues());
        out.finish(negated, values, values);
    }
}
