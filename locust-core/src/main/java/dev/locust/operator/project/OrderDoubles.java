package dev.locust.operator.project;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Turns doubles into their order keys, so that they compare as longs do. */
public record OrderDoubles(DoubleVector values, Selection rows, LongVector out) implements Operator {
    @Override
    public void run() {
        out.resetNulls(values, values);
        values.orderKeys(rows.rowCount(), out.values());
    }
}
