package dev.locust.operator.window.slide;

import dev.locust.kernel.Scans;

/** A word for each boundary between some neighbouring rows. Two of these fit the first-level cache. */
final class Stretch {
    static final int MAX_ROWS = 1024;

    private long[] words = new long[0];
    private int firstRow;

    /** The word at the boundary before a row. */
    long at(int row) {
        return words[row - firstRow];
    }

    /** Gives each boundary the fold of the rows from {@code from} up to it. */
    void loadPrefixes(WordColumn column, int from, int to) {
        moveTo(from);
        words[0] = column.monoid().identity;
        column.load(from, to, words, 1);
        column.monoid().scan(words, to - from + 1, false);
    }

    /** Gives each boundary the fold of the rows from it up to {@code to}, and of the rest. */
    void loadSuffixes(WordColumn column, int from, int to, long rest) {
        moveTo(from);
        words[to - from] = rest;
        column.load(from, to, words, 0);
        column.monoid().scan(words, to - from + 1, true);
    }

    /** The frame after those, of some that advance, whose bounds are within a stretch of a start and an end. */
    static int framesWithin(int[] starts, int[] ends, int first, int last, int start, int end) {
        if (starts[last - 1] - start <= MAX_ROWS && ends[last - 1] - end <= MAX_ROWS) {
            return last;
        }
        return Math.min(
                Frames.firstReaching(starts, first, last, start + (MAX_ROWS + 1L)),
                Frames.firstReaching(ends, first, last, end + (MAX_ROWS + 1L)));
    }

    /** The array is made late, as frames that lie far apart never need it. */
    private void moveTo(int row) {
        firstRow = row;
        if (words.length == 0) {
            words = new long[MAX_ROWS + 1 + Scans.STEP];
        }
    }
}
