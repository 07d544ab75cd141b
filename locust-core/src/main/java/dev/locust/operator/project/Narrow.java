package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** Turns longs of a small range into codes. */
public record Narrow(LongVector values, long base, int maxCode, Selection rows, IntVector out) implements Operator {
    @Override
    public void run() {
        out.resetNulls(values, values);
        Codes.narrow(values.values(), base, maxCode, rows.rowCount(), out.values());
    }
}
