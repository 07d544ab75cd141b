package dev.locust.operator.window.slide;

import java.util.function.IntFunction;

/**
 * Aggregates of aligned stretches of rows, for frames that go back. Node {@code i} joins nodes {@code 2i} and {@code 2i
 * + 1}, and of {@code n} leaves the first is node {@code n}. Workers share it, and it is built when first read.
 *
 * @param <T> what holds the nodes' states
 */
final class SegmentTree<T> {
    static final int LEAF_ROWS = 16;

    /** Two nodes on each level. */
    static final int MAX_COVER = 2 * Integer.SIZE;

    private final int leafCount;
    private final Lazy<T> nodes;

    /** The builder is given the number of leaves. */
    SegmentTree(int rowCount, IntFunction<T> builder) {
        this.leafCount = rowCount / LEAF_ROWS;
        this.nodes = new Lazy<>(() -> builder.apply(rowCount / LEAF_ROWS));
    }

    T nodes() {
        return nodes.get();
    }

    /** The first boundary of a leaf at or after the row. */
    static int leafAfter(int row) {
        return leafBefore(row + LEAF_ROWS - 1);
    }

    /** The last boundary of a leaf at or before the row. */
    static int leafBefore(int row) {
        return row & -LEAF_ROWS;
    }

    /** Lists, in the order of their rows, the fewest nodes that make up a frame's whole leaves. Returns how many. */
    int cover(int from, int to, int[] out) {
        int count = 0;
        int later = MAX_COVER;
        int left = leafCount + leafAfter(from) / LEAF_ROWS;
        // A node is always written, and kept only if it is odd, as a branch on that would not predict.
        for (int right = leafCount + to / LEAF_ROWS; left < right; left = (left + 1) >> 1, right >>= 1) {
            out[count] = left;
            count += left & 1;
            out[later - 1] = right - 1;
            later -= right & 1;
        }
        System.arraycopy(out, later, out, count, MAX_COVER - later);
        return count + MAX_COVER - later;
    }
}
