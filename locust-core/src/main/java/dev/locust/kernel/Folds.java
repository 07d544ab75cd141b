package dev.locust.kernel;

/** Folds a stretch of an array into one value. A minimum is the maximum of inverted words, so {@code flip} is -1 for it and otherwise 0. */
public final class Folds {
    private Folds() {}

    /** The greatest {@code value ^ flip}. */
    public static long max(long[] values, int from, int to, long flip) {
        return takesVectors(values.length, from, to)
                ? FoldsSimd.max(values, from, to, flip)
                : maxScalar(values, from, to, flip);
    }

    static long maxScalar(long[] values, int from, int to, long flip) {
        long max = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            max = Math.max(max, values[i] ^ flip);
        }
        return max;
    }

    /** The greatest {@code key(value) ^ flip}. */
    public static long max(double[] values, int from, int to, long flip) {
        return takesVectors(values.length, from, to)
                ? FoldsSimd.max(values, from, to, flip)
                : maxScalar(values, from, to, flip);
    }

    static long maxScalar(double[] values, int from, int to, long flip) {
        long max = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            max = Math.max(max, key(values[i]) ^ flip);
        }
        return max;
    }

    /** A double's order key, less the costly care for special values: -0.0 is just below 0.0, and NaN may be at either end. */
    static long key(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return bits ^ ((bits >> 63) >>> 1);
    }

    /** Wraps around on overflow. */
    public static long sum(long[] values, int from, int to) {
        return takesVectors(values.length, from, to) ? FoldsSimd.sum(values, from, to) : sumScalar(values, from, to);
    }

    static long sumScalar(long[] values, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** Adds in any order. */
    public static double sum(double[] values, int from, int to) {
        return takesVectors(values.length, from, to) ? FoldsSimd.sum(values, from, to) : sumScalar(values, from, to);
    }

    static double sumScalar(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    private static boolean takesVectors(int length, int from, int to) {
        return Simd.ENABLED && from < to && from <= length - FoldsSimd.STEP;
    }
}
