package dev.locust.operator.filter;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.plan.ComparisonOperator;
import java.util.Arrays;

/** Compares two vectors of text or of 128-bit values, at the selected rows. */
public record CompareValues(Vector left, ComparisonOperator operator, Vector right, Selection rows, Truths out)
        implements Operator {
    @Override
    public void run() {
        long accepted = (operator.accepts(-1) ? 1 : 0) | (operator.accepts(0) ? 2 : 0) | (operator.accepts(1) ? 4 : 0);
        Arrays.fill(out.trues(), 0);
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            if (!left.isNull(row) && !right.isNull(row)) {
                out.trues()[row >>> 6] |= (accepted >>> (Integer.signum(left.compare(row, right, row)) + 1) & 1) << row;
            }
        }
        out.finish(false, left, right);
    }
}
