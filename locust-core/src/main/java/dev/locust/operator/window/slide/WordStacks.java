package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.kernel.Simd;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;

/**
 * Two-Stacks for a state of one word. Frames that lie far apart fold each slide's rows to a pane with a vector kernel.
 * Those that lie close scan the rows that their bounds pass, and look up the two scans, with no branch for a frame.
 */
final class WordStacks extends TwoStacks {
    /** One step of the widest vector kernel. */
    private static final int SHORT_ROWS = Simd.ENABLED ? 16 : 8;

    /** From about this slide up, panes beat scans. SlidingBenchmark measures either side of it. */
    private static final int MIN_PANE_SLIDE = 24;

    /** Bounds what is read again when a frame starts within a pane. */
    private static final int MAX_PANE_ROWS = 2048;

    /** A frame that goes back needs no tree if it has at most so many rows. */
    private static final int MAX_TREELESS_ROWS = 256;

    private final WordColumn column;
    private final Monoid monoid;
    private final SegmentTree<long[]> tree;
    private final Cancellation cancellation;
    private final PaneRing panes;
    private final Stretch suffixes = new Stretch();
    private final Stretch prefixes = new Stretch();
    private final int[] nodes = new int[SegmentTree.MAX_COVER];
    private final long[] results = new long[Batch.SIZE];
    private long back;

    WordStacks(WordColumn column, SegmentTree<long[]> tree, Cancellation cancellation, MemoryAccount memory) {
        super(SHORT_ROWS);
        this.column = column;
        this.monoid = column.monoid();
        this.tree = tree;
        this.cancellation = cancellation;
        this.panes = new PaneRing(monoid, memory);
    }

    /** A tree for all stacks over the same words, with a column of its own. */
    static SegmentTree<long[]> newTree(
            WordColumn column, int rowCount, Cancellation cancellation, MemoryAccount memory) {
        return new SegmentTree<>(rowCount, leafCount -> {
            long[] words = memory.grow(new long[0], 2 * leafCount);
            for (int leaf = 0; leaf < leafCount; leaf++) {
                cancellation.check();
                words[leafCount + leaf] = column.fold(leaf * SegmentTree.LEAF_ROWS, (leaf + 1) * SegmentTree.LEAF_ROWS);
            }
            for (int node = leafCount - 1; node > 0; node--) {
                words[node] = column.monoid().combine(words[2 * node], words[2 * node + 1]);
            }
            return words;
        });
    }

    /** The word of each frame. */
    long[] results() {
        return results;
    }

    @Override
    void aggregateAlone(int[] starts, int[] ends, int first, int last) {
        column.foldEach(starts, ends, first, last, results);
    }

    @Override
    void aggregateStray(int frame, int from, int to) {
        if (to - from <= MAX_TREELESS_ROWS) {
            results[frame] = column.fold(from, to);
            return;
        }
        long[] words = tree.nodes();
        long word = monoid.combine(
                column.fold(from, SegmentTree.leafAfter(from)), column.fold(SegmentTree.leafBefore(to), to));
        for (int i = tree.cover(from, to, nodes) - 1; i >= 0; i--) {
            word = monoid.combine(word, words[nodes[i]]);
        }
        results[frame] = word;
    }

    @Override
    void flip(int from, int end, int to) {
        panes.evictBefore(from);
        push(Math.max(from, end), to);
        panes.flip();
        back = monoid.identity;
    }

    private void push(int from, int to) {
        for (int at = from, rows; at < to; at += rows) {
            rows = to - at;
            if (rows > MAX_PANE_ROWS) {
                rows = MAX_PANE_ROWS;
                cancellation.check();
            }
            long word = column.fold(at, at + rows);
            panes.push(at, word);
            back = monoid.combine(back, word);
        }
    }

    @Override
    void aggregateRun(int[] starts, int[] ends, int first, int last, int pivot, int end) {
        push(end, ends[first]);
        long passedRows = (long) (starts[last - 1] - starts[first]) + (ends[last - 1] - ends[first]);
        if (passedRows >= 2L * MIN_PANE_SLIDE * (last - 1 - first)) {
            readFront(starts, first, last, pivot);
            extendBack(ends, first, last);
            return;
        }
        for (int from = first, to; from < last; from = to) {
            to = Stretch.framesWithin(starts, ends, from, last, starts[from], ends[from]);
            if (from > first) {
                push(ends[from - 1], ends[from]);
            }
            scan(starts, ends, from, to, pivot);
        }
    }

    /** Goes backwards, so that frames which start within one pane share the reading of its rows. */
    private void readFront(int[] starts, int first, int last, int pivot) {
        int oldest = panes.head();
        long suffix = evictBefore(starts[last - 1], pivot);
        int pane = panes.head();
        int row = starts[last - 1];
        for (int frame = last - 1; frame >= first; frame--) {
            int start = starts[frame];
            while (pane > oldest && panes.firstRow(pane - 1) >= start) {
                row = panes.firstRow(--pane);
                suffix = panes.word(pane);
            }
            if (start < row) {
                suffix = monoid.combine(column.fold(start, row), suffix);
                row = start;
            }
            results[frame] = suffix;
        }
    }

    private void extendBack(int[] ends, int first, int last) {
        results[first] = monoid.combine(results[first], back);
        for (int frame = first + 1; frame < last; frame++) {
            push(ends[frame - 1], ends[frame]);
            results[frame] = monoid.combine(results[frame], back);
        }
    }

    /** The back already reaches the end of the first frame. All that it gains here is one pane. */
    private void scan(int[] starts, int[] ends, int first, int last, int pivot) {
        long shared = monoid.combine(evictBefore(starts[last - 1], pivot), back);
        suffixes.loadSuffixes(column, starts[first], starts[last - 1], shared);
        prefixes.loadPrefixes(column, ends[first], ends[last - 1]);
        monoid.join(suffixes, starts, prefixes, ends, first, last, results);
        if (ends[last - 1] > ends[first]) {
            long word = prefixes.at(ends[last - 1]);
            panes.push(ends[first], word);
            back = monoid.combine(back, word);
        }
    }

    /** Returns the word of what is left of the front. */
    private long evictBefore(int row, int pivot) {
        panes.evictBefore(row);
        return panes.isFrontEmpty()
                ? column.fold(row, pivot)
                : monoid.combine(column.fold(row, panes.firstRow(panes.head())), panes.word(panes.head()));
    }
}
