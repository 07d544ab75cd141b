package dev.locust.operator.aggregate;

import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/** A partial: some groups, each with its key and the state of every aggregate. */
public abstract sealed class Groups permits DenseGroups, HashedGroups {
    private final List<Accumulator> accumulators;

    Groups(Grouping grouping, MemoryAccount memory) {
        this.accumulators = grouping.newAccumulators(memory);
    }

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

    /** Whether the current batch is left to {@link DeferRows}. */
    boolean isDeferring() {
        return false;
    }

    /** All ids are below this. */
    abstract int idLimit();

    /** Lists the groups among at most a batch of ids, and returns how many there are. */
    abstract int list(int from, int to, int[] ids);

    /** Writes the keys of the listed groups to plain vectors. Several threads may do so at once. */
    abstract void readKeys(int[] ids, int count, Vector[] keys);
}
