package dev.locust.function.time;

import dev.locust.batch.WideVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Type;

/**
 * The sum or difference of two intervals, part by part.
 *
 * @param sign 1 to add, -1 to subtract
 */
record AddIntervals(int sign) implements ScalarFunction {
    @Override
    public String name() {
        return sign > 0 ? "add" : "subtract";
    }

    @Override
    public Type type() {
        return Type.INTERVAL;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        Int128 micros = new Int128();
        return (arguments, rows, out) -> {
            WideVector left = (WideVector) arguments[0];
            WideVector right = (WideVector) arguments[1];
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long leftLow = left.lows()[row];
                long rightLow = right.lows()[row];
                long leftMicros = Interval.microsOf(left.highs()[row], leftLow);
                micros.set(Interval.microsOf(right.highs()[row], rightLow));
                if (sign < 0) {
                    micros.negate();
                }
                micros.add(leftMicros >> 63, leftMicros);
                long months = Interval.monthsOf(leftLow) + (long) sign * Interval.monthsOf(rightLow);
                long days = Interval.daysOf(leftLow) + (long) sign * Interval.daysOf(rightLow);
                Intervals.store(months, days, micros, (WideVector) out, row);
            }
        };
    }
}
