package dev.locust.kernel;

/** Running maxima and sums of the first words of an array, in place, and the loads that prepare them. Sums add in any order. */
public final class Scans {
    /** A scan takes a multiple of so many words, which is one of the widest vectors. */
    public static final int STEP = 8;

    private Scans() {}

    /** Makes each word the greatest of those up to it, or with {@code backward} of those from it on. */
    public static void max(long[] words, int count, boolean backward) {
        if (Simd.ENABLED) {
            ScansSimd.max(words, count, backward);
        } else {
            maxScalar(words, count, backward);
        }
    }

    static void maxScalar(long[] words, int count, boolean backward) {
        long max = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            int at = backward ? count - 1 - i : i;
            max = Math.max(max, words[at]);
            words[at] = max;
        }
    }

    /** As {@link #max}, for sums that wrap around. */
    public static void sum(long[] words, int count, boolean backward) {
        if (Simd.ENABLED) {
            ScansSimd.sum(words, count, backward);
        } else {
            sumScalar(words, count, backward);
        }
    }

    static void sumScalar(long[] words, int count, boolean backward) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            int at = backward ? count - 1 - i : i;
            sum += words[at];
            words[at] = sum;
        }
    }

    /** As {@link #max}, for sums of words that are the bits of doubles. */
    public static void sumDoubles(long[] words, int count, boolean backward) {
        if (Simd.ENABLED) {
            ScansSimd.sumDoubles(words, count, backward);
        } else {
            sumDoublesScalar(words, count, backward);
        }
    }

    static void sumDoublesScalar(long[] words, int count, boolean backward) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            int at = backward ? count - 1 - i : i;
            sum += Double.longBitsToDouble(words[at]);
            words[at] = Double.doubleToRawLongBits(sum);
        }
    }

    /** Writes each {@code value ^ flip}, from place {@code at} on. */
    public static void load(long[] values, int from, int count, long flip, long[] out, int at) {
        for (int i = Simd.ENABLED ? ScansSimd.load(values, from, count, flip, out, at) : 0; i < count; i++) {
            out[at + i] = values[from + i] ^ flip;
        }
    }

    /** As the other, for the bits of doubles, or for the keys that {@link Folds#max(double[], int, int, long)} compares. */
    public static void load(double[] values, int from, int count, boolean asKeys, long flip, long[] out, int at) {
        for (int i = Simd.ENABLED ? ScansSimd.load(values, from, count, asKeys, flip, out, at) : 0; i < count; i++) {
            double value = values[from + i];
            out[at + i] = (asKeys ? Folds.key(value) : Double.doubleToRawLongBits(value)) ^ flip;
        }
    }
}
