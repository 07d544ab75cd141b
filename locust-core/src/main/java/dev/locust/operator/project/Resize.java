package dev.locust.operator.project;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.operator.Operator;

/** Turns longs into 128-bit numbers, or those whose range allows it back into longs. */
public record Resize(Vector values, Selection rows, Vector out) implements Operator {
    @Override
    public void run() {
        out.resetNulls(values, values);
        if (out instanceof WideVector wide) {
            long[] longs = ((LongVector) values).values();
            for (int i = 0; i < rows.rowCount(); i++) {
                wide.setWords(i, longs[i] >> 63, longs[i]);
            }
        } else {
            System.arraycopy(((WideVector) values).lows(), 0, ((LongVector) out).values(), 0, rows.rowCount());
        }
    }
}
