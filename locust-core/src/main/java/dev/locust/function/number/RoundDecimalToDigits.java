package dev.locust.function.number;

import dev.locust.batch.LongVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Rounding;
import dev.locust.type.Type;

/** Rounds an exact number to digits that differ from row to row, so the result keeps the argument's scale. */
record RoundDecimalToDigits(String name, Type from, Rounding rounding) implements ScalarFunction {

    @Override
    public Type type() {
        return from.equals(Type.BIGINT)
                ? from
                : Type.decimal(Math.min(from.precision() + 1, Type.MAX_PRECISION), from.scale());
    }

    @Override
    public boolean canFail() {
        return type().equals(from);
    }

    @Override
    public Evaluator newEvaluator() {
        Type to = type();
        Int128 number = new Int128();
        return (arguments, rows, out) -> {
            long[] digits = ((LongVector) arguments[1]).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                Decimals.load(arguments[0], row, number);
                if (!round(number, digits[row]) || !Decimals.fits(number, to)) {
                    throw Decimals.outOfRange(arguments[0], row, from, to);
                }
                Decimals.store(number, out, row);
            }
        };
    }

    private boolean round(Int128 number, long digits) {
        if (digits < from.scale() - Type.MAX_PRECISION) {
            number.set(0);
            return true;
        }
        int dropped = from.scale() - (int) Math.min(digits, from.scale());
        number.scaleDown(dropped, rounding);
        return number.scaleUp(dropped);
    }
}
