package dev.locust.operator.project;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;
import dev.locust.plan.ArithmeticOperator;

/** Addition, subtraction or multiplication that the ranges have shown cannot overflow. */
public record LongArithmetic(
        LongVector left, ArithmeticOperator operator, LongVector right, Selection rows, LongVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        long[] lefts = left.values();
        long[] rights = right.values();
        long[] results = out.values();
        int count = rows.rowCount();
        if (operator == ArithmeticOperator.MULTIPLY) {
            for (int i = 0; i < count; i++) {
                results[i] = lefts[i] * rights[i];
            }
        } else {
            long negate = operator == ArithmeticOperator.SUBTRACT ? -1 : 0;
            for (int i = 0; i < count; i++) {
                results[i] = lefts[i] + (rights[i] ^ negate) - negate;
            }
        }
    }
}
