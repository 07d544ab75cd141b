package dev.locust.kernel;

/** Arithmetic on 32-bit codes. It wraps around; the compiler has shown that the results fit. */
public final class Codes {
    private Codes() {}

    /** {@code out = left * leftFactor + right * rightFactor + offset} */
    public static void combine(
            int[] left, int leftFactor, int[] right, int rightFactor, int offset, int count, int[] out) {
        if (Simd.ENABLED) {
            CodesSimd.combine(left, leftFactor, right, rightFactor, offset, count, out);
        } else {
            combineScalar(left, leftFactor, right, rightFactor, offset, count, out);
        }
    }

    static void combineScalar(
            int[] left, int leftFactor, int[] right, int rightFactor, int offset, int count, int[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = left[i] * leftFactor + right[i] * rightFactor + offset;
        }
    }

    /** {@code out = (codes * factor + offset) / divisor}, where the dividend is not negative. */
    public static void divide(int[] codes, int factor, int offset, int divisor, int count, int[] out) {
        if (Simd.ENABLED) {
            CodesSimd.divide(codes, factor, offset, divisor, count, out);
        } else {
            divideScalar(codes, factor, offset, divisor, count, out);
        }
    }

    static void divideScalar(int[] codes, int factor, int offset, int divisor, int count, int[] out) {
        int shift = reciprocalShift(divisor);
        long reciprocal = reciprocal(divisor);
        for (int i = 0; i < count; i++) {
            int dividend = codes[i] * factor + offset;
            out[i] = (int) ((dividend * reciprocal) >>> shift);
        }
    }

    /** With this shift the reciprocal fits 32 bits and is exact for every 31-bit dividend. */
    static int reciprocalShift(int divisor) {
        return 63 - Integer.numberOfLeadingZeros(divisor - 1);
    }

    static long reciprocal(int divisor) {
        return (1L << reciprocalShift(divisor)) / divisor + 1;
    }

    /** {@code out = bitmap ? replacement : codes}; the output may be the input. */
    public static void replace(int[] codes, long[] bitmap, int replacement, int count, int[] out) {
        if (Simd.ENABLED) {
            CodesSimd.replace(codes, bitmap, replacement, count, out);
        } else {
            replaceScalar(codes, bitmap, replacement, count, out);
        }
    }

    static void replaceScalar(int[] codes, long[] bitmap, int replacement, int count, int[] out) {
        System.arraycopy(codes, 0, out, 0, count);
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                out[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] = replacement;
            }
        }
    }

    /** {@code out = table[positions]} */
    public static void gather(int[] table, int[] positions, int count, int[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = table[positions[i]];
        }
    }

    /** {@code out = values - base}, forced between 0 and {@code maxCode} so that meaningless rows get valid codes. */
    public static void narrow(long[] values, long base, int maxCode, int count, int[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.min((int) (values[i] - base) & Integer.MAX_VALUE, maxCode);
        }
    }
}
