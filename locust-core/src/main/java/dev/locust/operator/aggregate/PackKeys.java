package dev.locust.operator.aggregate;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** Packs the codes of two keys into one number, the group id. */
public record PackKeys(
        IntVector left, int leftStride, IntVector right, int rightStride, int offset, Selection rows, IntVector out)
        implements Operator {
    @Override
    public void run() {
        Codes.combine(left.values(), leftStride, right.values(), rightStride, offset, rows.rowCount(), out.values());
    }
}
