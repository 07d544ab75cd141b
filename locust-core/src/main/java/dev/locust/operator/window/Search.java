package dev.locust.operator.window;

import dev.locust.kernel.Ranking;

/** Finds a time among ascending ones. It gallops from a guess, so that a step costs the logarithm of its length. */
final class Search {
    /** Searches that lie further apart than this on average gallop, and do not count their way. */
    private static final int MAX_COUNTED_GAP = 4 * Ranking.SPAN;

    private static final int PREFETCH_DISTANCE = 64;

    private Search() {}

    /** Loads what a later search from this place will need. The processor cannot follow a stream for each of many keys. */
    static long prefetch(long[] times, int place) {
        return times.length == 0 ? 0 : times[Math.min(place + PREFETCH_DISTANCE, times.length - 1)];
    }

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
        if (flip == 0 && at + 2 < to && times[at + 2] >= time) {
            return at + (times[at] < time ? 1 : 0) + (times[at + 1] < time ? 1 : 0);
        } else if (flip == 0 && at + Ranking.SPAN <= to) {
            int below = Ranking.countBelow(times, at, time);
            at += below;
            if (below < Ranking.SPAN) {
                return at;
            }
        }
        return gallop(times, flip, at, to, time);
    }

    /**
     * Searches ascending times for each of the limits from {@code first} up to {@code last}, and is fastest if those ascend.
     *
     * @param after 1 to find the first time above each limit, and 0 for the first that is at least the limit
     */
    static void findAll(
            long[] times, int from, int to, int guess, long[] limits, int first, int last, int after, int[] out) {
        int found = guess;
        int next = first;
        if (last - first > Ranking.SPAN && limits[last - 1] < Long.MAX_VALUE && ascends(limits, 0, first, last)) {
            found = firstAtLeast(times, 0, from, to, guess, limits[first] + after);
            long span = firstAtLeast(times, 0, found, to, found, limits[last - 1] + after) - found + 1L;
            if (span <= (long) MAX_COUNTED_GAP * (last - first)) {
                int stride = Math.clamp(Ranking.SPAN / 2L * (last - first) / span, 1, Ranking.SPAN);
                next = countAll(times, found, to, limits, first, last, after, stride, out);
            }
        }
        for (; next < last; next++) {
            found = after == 0
                    ? firstAtLeast(times, 0, from, to, found, limits[next])
                    : firstAbove(times, 0, from, to, found, limits[next]);
            out[next] = found;
        }
    }

    /**
     * A stride of searches all count from one place, so that none waits for the one before. Stops near the end of the
     * times, and returns the first limit that is left.
     */
    private static int countAll(
            long[] times, int from, int to, long[] limits, int first, int last, int after, int stride, int[] out) {
        int base = from;
        int next = first;
        while (next < last) {
            int found = base;
            for (int stop = Math.min(last, next + stride); next < stop; ) {
                if (base > to - Ranking.SPAN) {
                    return next;
                }
                found = base + Ranking.countBelow(times, base, limits[next] + after);
                if (found == base + Ranking.SPAN) {
                    base += Ranking.SPAN;
                } else {
                    out[next++] = found;
                }
            }
            base = found;
        }
        return next;
    }

    /** With a flip of all ones, whether they descend. */
    static boolean ascends(long[] values, long flip, int from, int to) {
        int row = from + 1;
        while (row < to && (values[row - 1] ^ flip) <= (values[row] ^ flip)) {
            row++;
        }
        return row >= to;
    }

    private static int gallop(long[] times, long flip, int from, int to, long time) {
        int low = from;
        int step = flip == 0 ? Ranking.SPAN : 1;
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
