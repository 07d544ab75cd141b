package dev.locust.column;

import dev.locust.type.Type;
import org.jspecify.annotations.Nullable;

/** Turns doubles into whole numbers that sort as they do. */
final class Doubles {
    /** The {@link #bits} of -0.0, one below those of 0.0. */
    static final long NEGATIVE_ZERO = -1;

    /** Up to here, different units give different doubles, and the arithmetic on them is exact. */
    private static final double MAX_UNITS = 0x1p50;

    /** Each double is {@code units / 10^exponent}, to the last bit. */
    record Decimals(long[] units, int exponent) {}

    private Doubles() {}

    /** With the least exponent that loses nothing. There is none for -0.0, NaN, the infinities and most quotients. */
    static @Nullable Decimals asDecimals(double[] values, Rows rows) {
        long[] units = new long[rows.count()];
        for (int exponent = 0; exponent <= Type.MAX_LONG_PRECISION; exponent++) {
            if (scale(values, rows, (double) Type.powerOfTen(exponent), units)) {
                return new Decimals(units, exponent);
            }
        }
        return null;
    }

    private static boolean scale(double[] values, Rows rows, double factor, long[] units) {
        for (int row = 0; row < units.length; row++) {
            double rounded = Math.rint(values[row] * factor);
            units[row] = (long) rounded;
            boolean isExact = Math.abs(rounded) <= MAX_UNITS
                    && Double.doubleToRawLongBits(units[row] / factor) == Double.doubleToRawLongBits(values[row]);
            if (!isExact && !rows.isNull(row)) {
                return false;
            }
        }
        return true;
    }

    /** Order keys, except that the two zeros stay apart. All NaNs become one. */
    static long[] bits(double[] values, Rows rows) {
        long[] numbers = new long[rows.count()];
        for (int row = 0; row < numbers.length; row++) {
            long bits = Double.doubleToLongBits(values[row]);
            numbers[row] = bits ^ ((bits >> 63) >>> 1);
        }
        return numbers;
    }

    static boolean hasBothZeros(long[] bits, Rows rows) {
        boolean negative = false;
        boolean positive = false;
        for (int row = 0; row < rows.count(); row++) {
            negative |= bits[row] == NEGATIVE_ZERO && !rows.isNull(row);
            positive |= bits[row] == 0 && !rows.isNull(row);
        }
        return negative && positive;
    }
}
