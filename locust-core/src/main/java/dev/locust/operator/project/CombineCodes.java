package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** {@code left * leftFactor + right * rightFactor + offset} on 32-bit lanes: sums, differences and remainders. */
public record CombineCodes(
        IntVector left, int leftFactor, IntVector right, int rightFactor, int offset, Selection rows, IntVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        Codes.combine(left.values(), leftFactor, right.values(), rightFactor, offset, rows.rowCount(), out.values());
    }
}
