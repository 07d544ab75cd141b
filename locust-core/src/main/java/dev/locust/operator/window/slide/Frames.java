package dev.locust.operator.window.slide;

import dev.locust.kernel.Differences;

/** Questions about the frames from {@code first} up to {@code last}. */
final class Frames {
    private Frames() {}

    /** Whether no bound goes back. */
    static boolean advance(int[] starts, int[] ends, int first, int last) {
        return Differences.least(starts, 1, starts, first, last - 1) >= 0
                && Differences.least(ends, 1, ends, first, last - 1) >= 0;
    }

    /** Whether there are several, and each starts where the one before it ends, or later. */
    static boolean areApart(int[] starts, int[] ends, int first, int last) {
        return last - first > 1
                && starts[first + 1] >= ends[first]
                && Differences.least(starts, 1, ends, first, last - 1) >= 0;
    }

    static int longest(int[] starts, int[] ends, int first, int last) {
        return -Differences.least(starts, 0, ends, first, last);
    }

    static int shortest(int[] starts, int[] ends, int first, int last) {
        return Differences.least(ends, 0, starts, first, last);
    }

    /** The first of some advancing bounds that is at or after a row, or {@code last}. It gallops, as that is often near. */
    static int firstReaching(int[] bounds, int first, int last, long row) {
        int low = first;
        int step = 1;
        for (; low + step <= last && bounds[low + step - 1] < row; step *= 2) {
            low += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            low += low + step <= last && bounds[low + step - 1] < row ? step : 0;
        }
        return low;
    }
}
