package dev.locust.operator.project;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** The product of two columns, less its minimum, on 32-bit lanes. The factors may wrap around, as the result fits. */
public record MultiplyCodes(
        IntVector left,
        Dictionary.Linear leftValues,
        IntVector right,
        Dictionary.Linear rightValues,
        long min,
        Selection rows,
        IntVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        int[] lefts = left.values();
        int[] rights = right.values();
        int[] products = out.values();
        int leftBase = (int) leftValues.base();
        int leftStep = (int) leftValues.step();
        int rightBase = (int) rightValues.base();
        int rightStep = (int) rightValues.step();
        for (int i = 0, count = rows.rowCount(); i < count; i++) {
            products[i] = (leftBase + leftStep * lefts[i]) * (rightBase + rightStep * rights[i]) - (int) min;
        }
    }
}
