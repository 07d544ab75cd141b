package dev.locust.compile.range;

import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import org.jspecify.annotations.Nullable;

/** Interval arithmetic. Each operation is monotone in each operand, so its extremes lie at the corners. */
public final class ArithmeticRanges {
    private ArithmeticRanges() {}

    /** The bounds of the operation itself, for operands in two ranges that are not empty. */
    public static Bounds of(Arithmetic arithmetic, Range left, Range right) {
        Range legal = arithmetic.type().range().withNullable(false);
        Range exact = arithmetic.type().isIntegral()
                ? ofIntegers(arithmetic, left, right)
                : ofDoubles(arithmetic.operator(), left, right);
        boolean safe = exact != null
                && legal.contains(exact.min())
                && legal.contains(exact.max())
                && arithmetic.type().hasExactKeys(exact);
        return exact != null && safe ? new Bounds(exact, false) : new Bounds(legal, true);
    }

    /** Null if the result may not fit a long, or the divisor may be zero. */
    private static @Nullable Range ofIntegers(Arithmetic arithmetic, Range left, Range right) {
        ArithmeticOperator operator = arithmetic.operator();
        if (!arithmetic.left().type().hasExactKeys(left)
                || !arithmetic.right().type().hasExactKeys(right)
                || (operator.divides() && right.contains(0))) {
            return null;
        }
        if (operator == ArithmeticOperator.REMAINDER) {
            long largest = right.min() < 0 ? ~right.min() : right.max() - 1;
            return new Range(Math.clamp(left.min(), -largest, 0), Math.clamp(left.max(), 0, largest), false);
        }
        Range result = Range.NONE;
        for (int corner = 0; corner < 4; corner++) {
            long x = corner < 2 ? left.min() : left.max();
            long y = corner % 2 == 0 ? right.min() : right.max();
            if (overflows(operator, x, y)) {
                return null;
            }
            result = result.union(Range.of(apply(operator, x, y)));
        }
        return result;
    }

    private static long apply(ArithmeticOperator operator, long x, long y) {
        return switch (operator) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case FLOOR_DIVIDE -> Math.floorDiv(x, y);
            case REMAINDER -> x % y;
        };
    }

    /** Without exceptions, as this runs for every zone. */
    private static boolean overflows(ArithmeticOperator operator, long x, long y) {
        return switch (operator) {
            case ADD -> ((x ^ (x + y)) & (y ^ (x + y))) < 0;
            case SUBTRACT -> ((x ^ y) & (x ^ (x - y))) < 0;
            case MULTIPLY -> Math.multiplyHigh(x, y) != (x * y) >> 63;
            case DIVIDE, FLOOR_DIVIDE -> x == Long.MIN_VALUE && y == -1;
            case REMAINDER -> false;
        };
    }

    /** Null unless the operands and all results are finite. */
    private static @Nullable Range ofDoubles(ArithmeticOperator operator, Range left, Range right) {
        if (operator.divides() && right.contains(OrderKeys.ofDouble(0))) {
            return null;
        }
        Range result = operator == ArithmeticOperator.REMAINDER ? Range.of(OrderKeys.ofDouble(0)) : Range.NONE;
        for (int corner = 0; corner < 4; corner++) {
            double x = OrderKeys.toDouble(corner < 2 ? left.min() : left.max());
            double y = OrderKeys.toDouble(corner % 2 == 0 ? right.min() : right.max());
            double value = switch (operator) {
                case ADD -> x + y;
                case SUBTRACT -> x - y;
                case MULTIPLY -> x * y;
                case DIVIDE, FLOOR_DIVIDE -> x / y;
                case REMAINDER -> Math.copySign(y, x);
            };
            if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(value)) {
                return null;
            }
            result = result.union(Range.of(OrderKeys.ofDouble(value)));
        }
        return result;
    }
}
