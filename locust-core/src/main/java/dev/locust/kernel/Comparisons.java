package dev.locust.kernel;

import java.util.Arrays;

/** Comparisons of a batch, into bitmaps. Bits past {@code count} mean nothing. */
public final class Comparisons {
    private Comparisons() {}

    /** Finds {@code min <= value <= max}, where {@code min <= max}. Every comparison with a constant is one of these. */
    public static void inRange(int[] values, int count, int min, int max, long[] out) {
        if (Simd.ENABLED) {
            ComparisonsSimd.inRange(values, count, min, max, out);
        } else {
            inRangeScalar(values, count, min, max, out);
        }
    }

    static void inRangeScalar(int[] values, int count, int min, int max, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                long value = values[word * Long.SIZE + bit];
                bits |= ((value - min | max - value) >>> 63) << bit;
            }
            out[word] = ~bits;
        }
    }

    /** Finds {@code min <= value <= max}, where {@code min <= max}. */
    public static void inRange(long[] values, int count, long min, long max, long[] out) {
        if (Simd.ENABLED) {
            ComparisonsSimd.inRange(values, count, min, max, out);
        } else {
            inRangeScalar(values, count, min, max, out);
        }
    }

    static void inRangeScalar(long[] values, int count, long min, long max, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                bits |= (Long.compareUnsigned(values[word * Long.SIZE + bit] - min, max - min) <= 0 ? 1L : 0L) << bit;
            }
            out[word] = bits;
        }
    }

    public static void less(long[] left, long[] right, int count, long[] out) {
        if (Simd.ENABLED) {
            ComparisonsSimd.less(left, right, count, out);
        } else {
            lessScalar(left, right, count, out);
        }
    }

    static void lessScalar(long[] left, long[] right, int count, long[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < count; i++) {
            out[i >>> 6] |= (left[i] < right[i] ? 1L : 0L) << i;
        }
    }

    public static void equal(long[] left, long[] right, int count, long[] out) {
        if (Simd.ENABLED) {
            ComparisonsSimd.equal(left, right, count, out);
        } else {
            equalScalar(left, right, count, out);
        }
    }

    static void equalScalar(long[] left, long[] right, int count, long[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < count; i++) {
            out[i >>> 6] |= (left[i] == right[i] ? 1L : 0L) << i;
        }
    }

    /** Finds the codes whose entry in the table is 1. It stays scalar, as gathers are slow on most machines. */
    public static void lookUp(int[] codes, int count, byte[] table, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long bits = 0;
            for (int i = Math.min(count, (word + 1) * Long.SIZE) - 1; i >= word * Long.SIZE; i--) {
                bits = 2 * bits + table[codes[i]];
            }
            out[word] = bits;
        }
    }
}
