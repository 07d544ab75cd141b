package dev.locust.operator.project;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.operator.Operator;

/** Turns doubles or 128-bit numbers into their order keys, so that they compare as longs do. */
public record ToOrderKeys(Vector values, Selection rows, LongVector out) implements Operator {
    @Override
    public void run() {
        out.resetNulls(values, values);
        if (values instanceof DoubleVector doubles) {
            doubles.orderKeys(rows.rowCount(), out.values());
            return;
        }
        WideVector wide = (WideVector) values;
        for (int row = 0; row < rows.rowCount(); row++) {
            out.values()[row] = wide.orderKey(row);
        }
    }
}
