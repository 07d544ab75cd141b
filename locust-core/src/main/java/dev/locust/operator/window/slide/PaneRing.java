package dev.locust.operator.window.slide;

import dev.locust.runtime.MemoryAccount;

/**
 * Panes of neighbouring rows, each a first row and a word, in a ring. The older ones are the front, where a pane's word
 * is that of all rows from it to the pivot. In the back it is that of the pane alone. Panes are numbered as they come.
 */
final class PaneRing {
    private static final int FIRST_CAPACITY = 16;

    private final Monoid monoid;
    private final MemoryAccount memory;
    private int[] firstRows = new int[0];
    private long[] words = new long[0];
    private int mask = -1;
    private int head;
    private int frontEnd;
    private int tail;

    PaneRing(Monoid monoid, MemoryAccount memory) {
        this.monoid = monoid;
        this.memory = memory;
    }

    int head() {
        return head;
    }

    boolean isFrontEmpty() {
        return head >= frontEnd;
    }

    int firstRow(int pane) {
        return firstRows[pane & mask];
    }

    long word(int pane) {
        return words[pane & mask];
    }

    void push(int firstRow, long word) {
        if (tail - head == words.length) {
            grow();
        }
        firstRows[tail & mask] = firstRow;
        words[tail++ & mask] = word;
    }

    /** With the old ring in both halves of the new, every pane is at its place under the new mask. */
    private void grow() {
        int length = words.length;
        firstRows = memory.grow(firstRows, Math.max(FIRST_CAPACITY, 2 * length));
        words = memory.grow(words, firstRows.length);
        System.arraycopy(firstRows, 0, firstRows, length, length);
        System.arraycopy(words, 0, words, length, length);
        mask = words.length - 1;
    }

    /** Drops the panes that begin before a row. They can be read until the next push. */
    void evictBefore(int row) {
        int pane = head;
        while (pane < tail && firstRow(pane) < row) {
            pane++;
        }
        head = pane;
    }

    /** Turns the back into the front, which is empty, in one pass. */
    void flip() {
        long suffix = monoid.identity;
        for (int pane = tail - 1; pane >= head; pane--) {
            suffix = monoid.combine(word(pane), suffix);
            words[pane & mask] = suffix;
        }
        frontEnd = tail;
    }
}
