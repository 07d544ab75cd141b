package dev.locust.operator.window.slide;

import dev.locust.kernel.Scans;

/** A way to combine two words, in any order and grouping. */
enum Monoid {
    MAX(Long.MIN_VALUE),

    /** It wraps around, so a sum that fits is right whatever its parts did. */
    SUM(0),

    /** The words are the bits of doubles. */
    DOUBLE_SUM(0);

    final long identity;

    Monoid(long identity) {
        this.identity = identity;
    }

    long combine(long left, long right) {
        return this == MAX ? Math.max(left, right) : this == SUM ? left + right : addDoubles(left, right);
    }

    private static long addDoubles(long left, long right) {
        return Double.doubleToRawLongBits(Double.longBitsToDouble(left) + Double.longBitsToDouble(right));
    }

    /** Combines each of the first words with all before it, or all after it. The array has room to round their number up. */
    void scan(long[] words, int count, boolean backward) {
        int rounded = Math.ceilDiv(count, Scans.STEP) * Scans.STEP;
        for (int i = 0; backward && i < Scans.STEP; i++) {
            words[count + i] = identity;
        }
        switch (this) {
            case MAX -> Scans.max(words, rounded, backward);
            case SUM -> Scans.sum(words, rounded, backward);
            case DOUBLE_SUM -> Scans.sumDoubles(words, rounded, backward);
        }
    }

    /** Combines, for some frames, the front's word at the start with the back's at the end. */
    void join(Stretch front, int[] starts, Stretch back, int[] ends, int first, int last, long[] out) {
        switch (this) {
            case MAX -> {
                for (int i = first; i < last; i++) {
                    out[i] = Math.max(front.at(starts[i]), back.at(ends[i]));
                }
            }
            case SUM -> {
                for (int i = first; i < last; i++) {
                    out[i] = front.at(starts[i]) + back.at(ends[i]);
                }
            }
            case DOUBLE_SUM -> {
                for (int i = first; i < last; i++) {
                    out[i] = addDoubles(front.at(starts[i]), back.at(ends[i]));
                }
            }
        }
    }
}
