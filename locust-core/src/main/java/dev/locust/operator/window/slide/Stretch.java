package dev.locust.operator.window.slide;

/** A word for each boundary between some neighbouring rows. Two of these fit the first-level cache. */
final class Stretch {
    static final int MAX_ROWS = 1024;

    private final long[] words = new long[MAX_ROWS + 2];
    private int firstRow;

    /** The word at the boundary before a row. */
    long at(int row) {
        return words[row - firstRow];
    }

    /** Gives each boundary the word of the row after it. */
    void load(WordColumn column, int from, int to) {
        firstRow = from;
        column.load(from, to, words, 0);
    }

    /** Gives each boundary the fold of the rows from {@code from} up to it. */
    void loadPrefixes(WordColumn column, int from, int to) {
        firstRow = from;
        words[0] = column.monoid().identity;
        column.load(from, to, words, 1);
        column.monoid().prefixes(words, to - from);
    }

    /** Gives each boundary the fold of the rows from it up to {@code to}, and of the rest. */
    void loadSuffixes(WordColumn column, int from, int to, long rest) {
        load(column, from, to);
        words[to - from] = rest;
        column.monoid().suffixes(words, to - from);
    }
}
