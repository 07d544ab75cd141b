package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two-Stacks for any aggregate with a small state, through its accumulator. State {@code i} is frame {@code i}'s. Rows
 * and states are always appended in the order of the rows, so the aggregate may depend on it.
 */
final class StateStacks extends TwoStacks implements SlidingAggregate {
    private static final int SHORT_ROWS = 4;
    private static final int PANE_ROWS = 64;

    /** A front of fewer panes is read again from its rows, which is cheaper than a new accumulator. */
    private static final int MIN_FRONT_PANES = 4;

    /** A frame that goes back needs no tree if it has at most so many rows. */
    private static final int MAX_TREELESS_ROWS = 2 * SegmentTree.LEAF_ROWS;

    private static final int[] EVERY_FRAME = IntStream.range(0, Batch.SIZE).toArray();

    private final SegmentTree<Accumulator> tree;
    private final States states;

    /** State {@code i} holds the last {@code i + 1} panes before the pivot. */
    private final States frontStates;

    private final int[] nodes = new int[SegmentTree.MAX_COVER];
    private @Nullable Accumulator front;
    private int back;
    private int nextState;

    private StateStacks(
            SlidingInput input, SegmentTree<Accumulator> tree, Cancellation cancellation, MemoryAccount memory) {
        super(SHORT_ROWS);
        this.tree = tree;
        this.states = new States(input, cancellation, memory);
        this.frontStates = new States(input, cancellation, memory);
        states.reset(1);
    }

    static Function<MemoryAccount, SlidingAggregate> prepare(
            SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        SegmentTree<Accumulator> tree = new SegmentTree<>(
                input.rowCount(), leafCount -> buildTree(new States(input, cancellation, memory), leafCount));
        return own -> new StateStacks(input, tree, cancellation, own);
    }

    private static Accumulator buildTree(States nodes, int leafCount) {
        nodes.reset(2 * leafCount);
        for (int leaf = 0; leaf < leafCount; leaf++) {
            nodes.addRows(leafCount + leaf, leaf * SegmentTree.LEAF_ROWS, (leaf + 1) * SegmentTree.LEAF_ROWS);
        }
        for (int node = leafCount - 1; node > 0; node--) {
            nodes.merge(node, 2 * node);
            nodes.merge(node, 2 * node + 1);
        }
        return nodes.flush();
    }

    /** A frame takes at most one state besides its own: for its slide, for a new back, or for the rows after its leaves. */
    @Override
    public void aggregate(int[] starts, int[] ends, int count, Vector out) {
        Accumulator earlier = states.flush();
        states.reset(2 * count + 1);
        states.importState(count, earlier, back);
        back = count;
        nextState = count + 1;
        slide(starts, ends, 0, count);
        states.flush().finish(EVERY_FRAME, count, out);
    }

    @Override
    void aggregateAlone(int[] starts, int[] ends, int first, int last) {
        for (int frame = first; frame < last; frame++) {
            states.addRows(frame, starts[frame], ends[frame]);
        }
    }

    @Override
    void aggregateStray(int frame, int from, int to) {
        if (to - from <= MAX_TREELESS_ROWS) {
            states.addRows(frame, from, to);
            return;
        }
        states.addRows(frame, from, SegmentTree.leafAfter(from));
        int nodeCount = tree.cover(from, to, nodes);
        for (int i = 0; i < nodeCount; i++) {
            states.importState(frame, tree.nodes(), nodes[i]);
        }
        append(frame, SegmentTree.leafBefore(to), to);
    }

    private void append(int state, int from, int to) {
        if (from < to) {
            states.addRows(nextState, from, to);
            states.merge(state, nextState++);
        }
    }

    @Override
    void flip(int from, int end, int to) {
        front = null;
        back = nextState++;
    }

    @Override
    void aggregateRun(int[] starts, int[] ends, int first, int last, int pivot, int end) {
        addFront(last - 1, starts[last - 1], pivot);
        for (int frame = last - 2; frame >= first; frame--) {
            states.addRows(frame, starts[frame], starts[frame + 1]);
            states.merge(frame, frame + 1);
        }
        for (int frame = first; frame < last; frame++) {
            append(back, frame == first ? end : ends[frame - 1], ends[frame]);
            states.merge(frame, back);
        }
    }

    private void addFront(int state, int from, int pivot) {
        int paneCount = (pivot - from) / PANE_ROWS;
        if (front == null && paneCount >= MIN_FRONT_PANES) {
            frontStates.reset(paneCount);
            for (int pane = 0; pane < paneCount; pane++) {
                frontStates.addRows(pane, pivot - (pane + 1) * PANE_ROWS, pivot - pane * PANE_ROWS);
                if (pane > 0) {
                    frontStates.merge(pane, pane - 1);
                }
            }
            front = frontStates.flush();
        }
        Accumulator suffixes = front;
        if (suffixes == null || paneCount == 0) {
            states.addRows(state, from, pivot);
        } else {
            states.addRows(state, from, pivot - paneCount * PANE_ROWS);
            states.importState(state, suffixes, paneCount - 1);
        }
    }
}
