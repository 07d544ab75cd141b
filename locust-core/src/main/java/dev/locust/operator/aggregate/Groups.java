package dev.locust.operator.aggregate;

import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.StateWriter;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/** A partial: some groups, each with its key and the state of every aggregate. */
public abstract sealed class Groups permits DenseGroups, HashedGroups, DistinctValues {
    private final Grouping grouping;
    private final MemoryAccount parent;
    private MemoryAccount memory;
    private List<Accumulator> accumulators;
    private long emptyBytes;

    Groups(Grouping grouping, MemoryAccount parent) {
        this.grouping = grouping;
        this.parent = parent;
        this.memory = parent.child();
        this.accumulators = grouping.newAccumulators(memory);
    }

    /** To be asked for with each batch, since a spill replaces it. */
    public final Accumulator accumulator(int aggregate) {
        return accumulators.get(aggregate);
    }

    final List<Accumulator> accumulators() {
        return accumulators;
    }

    final void ensureGroups(int groupCount) {
        for (Accumulator accumulator : accumulators) {
            accumulator.ensureGroups(groupCount);
        }
    }

    /** The account of all that the groups hold, until they are cleared. */
    final MemoryAccount memory() {
        return memory;
    }

    /** Takes what is held now for what is held with no group. */
    final void noteEmpty() {
        emptyBytes = memory.bytes();
    }

    final long emptyBytes() {
        return emptyBytes;
    }

    /** What clearing the groups would give back. */
    final long grownBytes() {
        return memory.bytes() - emptyBytes;
    }

    /** Forgets all groups. */
    void clear() {
        release();
        memory = parent.child();
        accumulators = grouping.newAccumulators(memory);
    }

    /** Ends the use of the groups. */
    final void release() {
        accumulators = List.of();
        memory.close();
    }

    /** Writes at most a batch of groups for {@link HashedGroups#restore}, with the help of vectors for their keys. */
    final void save(int[] ids, int count, Vector[] keys, StateWriter out) {
        out.putLong(count);
        readKeys(ids, count, keys);
        for (Vector key : keys) {
            out.putValues(key, count);
        }
        for (Accumulator accumulator : accumulators) {
            accumulator.save(ids, count, out);
        }
    }

    /** Whether the current batch is left to {@link DeferRows}. */
    boolean isDeferring() {
        return false;
    }

    /** All ids are below this. */
    abstract int idLimit();

    int groupCount() {
        return idLimit();
    }

    /** Lists the groups among at most a batch of ids, and returns how many there are. */
    int list(int from, int to, int[] ids) {
        for (int i = 0; i < to - from; i++) {
            ids[i] = from + i;
        }
        return to - from;
    }

    /** Writes the keys of the listed groups to plain vectors. Several threads may do so at once. */
    abstract void readKeys(int[] ids, int count, Vector[] keys);
}
