package dev.locust.kernel;

/** Compares two arrays of row numbers, or one with itself a place later. The JIT does not vectorize so simple a reduction. */
public final class Differences {
    private Differences() {}

    /** The least {@code left[i + shift] - right[i]} for {@code i} from {@code from} up to {@code to}; the largest int for none. */
    public static int least(int[] left, int shift, int[] right, int from, int to) {
        return Simd.ENABLED && to - from >= DifferencesSimd.LANES
                ? DifferencesSimd.least(left, shift, right, from, to)
                : leastScalar(left, shift, right, from, to);
    }

    static int leastScalar(int[] left, int shift, int[] right, int from, int to) {
        int least = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, left[i + shift] - right[i]);
        }
        return least;
    }
}
