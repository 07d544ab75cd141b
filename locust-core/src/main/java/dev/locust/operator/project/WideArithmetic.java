package dev.locust.operator.project;

import dev.locust.batch.LiveRows;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.operator.Operator;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Type;

/** Checked arithmetic on 128 bits, for decimals whose range does not fit a long. */
public record WideArithmetic(
        WideVector left, ArithmeticOperator operator, WideVector right, Type type, LiveRows rows, Vector out)
        implements Operator {
    @Override
    public void run() {
        out.resetNulls(left, right);
        Selection live = rows.without(out);
        int[] positions = live.positions();
        Range legal = type.range();
        Int128 number = new Int128();
        for (int i = 0; i < live.count(); i++) {
            int row = positions[i];
            boolean fits = apply(row, number);
            if (out instanceof WideVector wide) {
                fits &= number.fitsPrecision(type.precision());
                wide.setWords(row, number.high(), number.low());
            } else {
                fits &= number.fitsLong() && legal.contains(number.low());
                ((LongVector) out).values()[row] = number.low();
            }
            if (!fits) {
                throw ArithmeticErrors.overflow(operator, type);
            }
        }
    }

    private boolean apply(int row, Int128 number) {
        long high = right.highs()[row];
        long low = right.lows()[row];
        if (operator.divides() && (high | low) == 0) {
            throw ArithmeticErrors.divisionByZero();
        }
        number.set(left.highs()[row], left.lows()[row]);
        return switch (operator) {
            case ADD -> number.add(high, low);
            case SUBTRACT -> number.subtract(high, low);
            case MULTIPLY -> number.multiply(high, low);
            case DIVIDE -> {
                number.divide(high, low);
                yield true;
            }
            case REMAINDER -> {
                number.remainder(high, low);
                yield true;
            }
            case FLOOR_DIVIDE -> {
                number.remainder(high, low);
                boolean roundedUp = !number.isZero() && number.isNegative() != high < 0;
                number.set(left.highs()[row], left.lows()[row]);
                number.divide(high, low);
                yield !roundedUp || number.subtract(0, 1);
            }
        };
    }
}
