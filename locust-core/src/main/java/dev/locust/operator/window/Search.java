package dev.locust.operator.window;

/** Finds a time among ascending ones. It gallops from a guess, so that a step costs the logarithm of its length. */
final class Search {
    private static final int LINEAR_STEPS = 4;

    private Search() {}

    /** The first place from {@code from} up to {@code to} whose time is above the given one; {@code to} if there is none. */
    static int firstAbove(long[] times, long flip, int from, int to, int guess, long time) {
        return time == Long.MAX_VALUE ? to : firstAtLeast(times, flip, from, to, guess, time + 1);
    }

    /** As {@link #firstAbove}, for a time that may also be equal. With a flip of all ones, the times descend. */
    static int firstAtLeast(long[] times, long flip, int from, int to, int guess, long time) {
        int at = Math.max(from, Math.min(guess, to));
        if (at > from && (times[at - 1] ^ flip) >= time) {
            return bisect(times, flip, from, at - 1, time);
        }
        // Counting, unlike a loop that stops, has no branch to mispredict.
        if (at + LINEAR_STEPS <= to) {
            int below = 0;
            for (int i = 0; i < LINEAR_STEPS; i++) {
                below += (times[at + i] ^ flip) < time ? 1 : 0;
            }
            at += below;
            if (below < LINEAR_STEPS) {
                return at;
            }
        }
        return gallop(times, flip, at, to, time);
    }

    private static int gallop(long[] times, long flip, int from, int to, long time) {
        int low = from;
        int step = LINEAR_STEPS;
        while (step < to - low && (times[low + step - 1] ^ flip) < time) {
            low += step;
            step <<= 1;
        }
        return bisect(times, flip, low, step < to - low ? low + step : to, time);
    }

    private static int bisect(long[] times, long flip, int from, int to, long time) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            boolean isBelow = (times[middle] ^ flip) < time;
            low = isBelow ? middle + 1 : low;
            high = isBelow ? high : middle;
        }
        return low;
    }

    /** A sum that stops at the ends of a long's range. */
    static long saturated(long value, long distance) {
        long sum = value + distance;
        return ((value ^ sum) & (distance ^ sum)) < 0 ? (value < 0 ? Long.MIN_VALUE : Long.MAX_VALUE) : sum;
    }
}
