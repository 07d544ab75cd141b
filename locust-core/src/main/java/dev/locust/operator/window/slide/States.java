package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;

/**
 * Numbered states of any aggregate, as the groups of its accumulator. Work on them is queued and done a batch at a
 * time, so each state must be given its rows first, then its imports, and then its merges.
 */
final class States {
    private final SlidingInput input;
    private final Cancellation cancellation;
    private final MemoryAccount memory;
    private final Vector[] arguments;
    private final Vector[] required;
    private final Selection selection = new Selection();
    private final LiveRows live = new LiveRows(selection);
    private final Queue rows = new Queue();
    private final Queue imports = new Queue();
    private final Queue merges = new Queue();
    private MemoryAccount held;
    private Accumulator accumulator;
    private Accumulator exporter;

    /** Pairs of a state and what is to be added to it. */
    private static final class Queue {
        final int[] targets = new int[Batch.SIZE];
        final int[] sources = new int[Batch.SIZE];
        int size;

        /** Returns whether the queue is now full. */
        boolean add(int target, int source) {
            targets[size] = target;
            sources[size++] = source;
            return size == Batch.SIZE;
        }
    }

    States(SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        this.input = input;
        this.cancellation = cancellation;
        this.memory = memory;
        this.arguments = input.arguments().stream()
                .map(column -> column.newLike(Batch.SIZE))
                .toArray(Vector[]::new);
        this.required = input.function().required(arguments);
        this.held = memory.child();
        this.accumulator = input.function().newAccumulator(held);
        this.exporter = accumulator;
    }

    /** Starts anew with so many empty states. Nothing may be queued. */
    void reset(int count) {
        held.close();
        held = memory.child();
        accumulator = input.function().newAccumulator(held);
        accumulator.ensureGroups(count);
    }

    void addRows(int state, int from, int to) {
        for (int row = from; row < to; row++) {
            if (rows.add(state, row)) {
                flushRows();
            }
        }
    }

    /** Appends a state of another accumulator, which must not change before the next flush. */
    void importState(int state, Accumulator source, int sourceState) {
        if (!source.equals(exporter)) {
            flush();
            exporter = source;
        }
        if (imports.add(state, sourceState)) {
            flush();
        }
    }

    /** Appends another state, as the merges queued so far leave it. */
    void merge(int state, int laterState) {
        if (merges.add(state, laterState)) {
            flush();
        }
    }

    /** Does all that is queued, and returns the states. */
    Accumulator flush() {
        flushRows();
        accumulator.merge(imports.targets, exporter, imports.sources, imports.size);
        accumulator.merge(merges.targets, accumulator, merges.sources, merges.size);
        imports.size = 0;
        merges.size = 0;
        return accumulator;
    }

    private void flushRows() {
        cancellation.check();
        if (rows.size > 0) {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i].pick(input.arguments().get(i), rows.sources, rows.size);
            }
            selection.selectAll(rows.size);
            accumulator.add(rows.targets, arguments, live.without(required));
            rows.size = 0;
        }
    }
}
