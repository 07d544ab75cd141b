package dev.locust.operator.project;

import dev.locust.batch.LiveRows;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.type.Range;
import dev.locust.type.Type;

/** Arithmetic on longs that may overflow or divide by zero, at the selected rows that are not NULL. */
public record CheckedArithmetic(
        LongVector left, ArithmeticOperator operator, LongVector right, Type type, LiveRows rows, LongVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        Selection live = rows.without(out);
        int[] positions = live.positions();
        long[] lefts = left.values();
        long[] rights = right.values();
        long[] results = out.values();
        Range legal = type.range();
        for (int i = 0; i < live.count(); i++) {
            int row = positions[i];
            results[row] = apply(lefts[row], rights[row]);
            if (!legal.contains(results[row])) {
                throw ArithmeticErrors.overflow(operator, type);
            }
        }
    }

    private long apply(long x, long y) {
        try {
            return switch (operator) {
                case ADD -> Math.addExact(x, y);
                case SUBTRACT -> Math.subtractExact(x, y);
                case MULTIPLY -> Math.multiplyExact(x, y);
                case DIVIDE -> Math.divideExact(x, y);
                case FLOOR_DIVIDE -> Math.floorDivExact(x, y);
                case REMAINDER -> x % y;
            };
        } catch (ArithmeticException e) {
            throw y == 0 ? ArithmeticErrors.divisionByZero() : ArithmeticErrors.overflow(operator, type);
        }
    }
}
