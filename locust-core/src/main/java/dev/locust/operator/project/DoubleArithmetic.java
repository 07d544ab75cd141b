package dev.locust.operator.project;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.type.Type;

/**
 * Arithmetic on doubles. It computes all rows first, and then looks for errors among the selected ones.
 *
 * @param checked false if the ranges rule out overflow and division by zero
 */
public record DoubleArithmetic(
        DoubleVector left,
        ArithmeticOperator operator,
        DoubleVector right,
        boolean checked,
        LiveRows rows,
        DoubleVector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        compute(left.values(), right.values(), rows.selected().rowCount(), out.values());
        if (checked) {
            check(rows.without(out));
        }
    }

    private void compute(double[] lefts, double[] rights, int count, double[] results) {
        switch (operator) {
            case ADD, SUBTRACT -> {
                double sign = operator == ArithmeticOperator.ADD ? 1 : -1;
                for (int i = 0; i < count; i++) {
                    results[i] = lefts[i] + sign * rights[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < count; i++) {
                    results[i] = lefts[i] * rights[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    results[i] = lefts[i] / rights[i];
                }
            }
            case REMAINDER -> {
                for (int i = 0; i < count; i++) {
                    results[i] = lefts[i] % rights[i];
                }
            }
            case FLOOR_DIVIDE -> throw new IllegalArgumentException("doubles have no floor division");
        }
    }

    private void check(Selection live) {
        int[] positions = live.positions();
        for (int i = 0; i < live.count(); i++) {
            int row = positions[i];
            if (!Double.isFinite(out.values()[row])) {
                if (operator.divides() && right.values()[row] == 0) {
                    throw ArithmeticErrors.divisionByZero();
                }
                if (Double.isFinite(left.values()[row]) && Double.isFinite(right.values()[row])) {
                    throw ArithmeticErrors.overflow(operator, Type.DOUBLE);
                }
            }
        }
    }
}
