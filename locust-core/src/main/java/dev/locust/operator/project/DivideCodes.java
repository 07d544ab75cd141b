package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** {@code (codes * factor + offset) / divisor} on 32-bit lanes, by a multiply and a shift. */
public record DivideCodes(IntVector codes, int factor, int offset, int divisor, Selection rows, IntVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(codes, codes);
        Codes.divide(codes.values(), factor, offset, divisor, rows.rowCount(), out.values());
    }
}
