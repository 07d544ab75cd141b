package dev.locust.function.number;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.Conversion;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Rounding;
import dev.locust.type.Type;
import java.util.List;

/**
 * Drops an exact number's last digits, rounding, and then appends zeros. That is every cast between BIGINT and
 * decimals, and their floor, ceil and round.
 */
public record Rescale(String name, Type from, Type type, int droppedDigits, Rounding rounding, int addedZeros)
        implements Conversion {

    public static Rescale cast(Type from, Type to) {
        int shift = to.scale() - from.scale();
        return new Rescale(
                ScalarFunction.castName(to), from, to, Math.max(-shift, 0), Rounding.NEAREST, Math.max(shift, 0));
    }

    /** Rounds to so many digits after the point. A decimal gains a whole digit, for 9.9 to become 10. */
    static Rescale round(String name, Type from, int digits, Rounding rounding) {
        int dropped = Math.max(from.scale() - digits, 0);
        if (from.equals(Type.BIGINT)) {
            return new Rescale(name, from, from, dropped, rounding, dropped);
        }
        int wholeDigits = Math.min(from.precision() - from.scale() + (dropped > 0 ? 1 : 0), Type.MAX_PRECISION);
        int scale = Math.clamp(digits, 0, Type.MAX_PRECISION - wholeDigits);
        Type to = Type.decimal(wholeDigits + scale, scale);
        return new Rescale(name, from, to, dropped, rounding, scale - from.scale() + dropped);
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && range(arguments).equals(Ranges.all(type()));
    }

    @Override
    public Range range(List<Range> arguments) {
        Int128 min = new Int128();
        Int128 max = new Int128();
        Decimals.loadMin(from, arguments.getFirst(), min);
        Decimals.loadMax(from, arguments.getFirst(), max);
        return apply(min) && apply(max)
                ? Ranges.between(Decimals.orderKey(min), Decimals.orderKey(max))
                : Ranges.all(type);
    }

    @Override
    public boolean canFail() {
        Int128 min = new Int128();
        Int128 max = new Int128();
        Decimals.loadLimit(from, true, min);
        Decimals.loadLimit(from, false, max);
        return !apply(min) || !apply(max);
    }

    @Override
    public Evaluator newEvaluator(boolean isLenient) {
        if (from.form() == Type.Form.LONG
                && type.form() == Type.Form.LONG
                && Math.max(droppedDigits, addedZeros) <= Type.MAX_LONG_PRECISION) {
            return (arguments, rows, out) -> evaluateLongs(arguments, rows, out, isLenient);
        }
        Int128 number = new Int128();
        return (arguments, rows, out) -> {
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                Decimals.load(arguments[0], row, number);
                if (!apply(number)) {
                    if (!isLenient) {
                        throw Decimals.outOfRange(arguments[0], row, from, type);
                    }
                    out.setNull(row);
                    continue;
                }
                Decimals.store(number, out, row);
            }
        };
    }

    private void evaluateLongs(Vector[] arguments, Selection rows, Vector out, boolean isLenient) {
        long[] values = ((LongVector) arguments[0]).values();
        long[] results = ((LongVector) out).values();
        long divisor = Type.powerOfTen(droppedDigits);
        long factor = Type.powerOfTen(addedZeros);
        long min = type.range().min() / factor;
        long max = type.range().max() / factor;
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            long kept = divisor == 1 ? values[row] : rounding.divide(values[row], divisor);
            if (kept < min || kept > max) {
                if (!isLenient) {
                    throw Decimals.outOfRange(arguments[0], row, from, type);
                }
                out.setNull(row);
                continue;
            }
            results[row] = kept * factor;
        }
    }

    private boolean apply(Int128 number) {
        if (droppedDigits > 0) {
            number.scaleDown(droppedDigits, rounding);
        }
        return number.scaleUp(addedZeros) && Decimals.fits(number, type);
    }
}
