package dev.locust.function.aggregate;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;

/** One aggregate's state for many groups, in arrays indexed by group id. */
public interface Accumulator {
    /** Makes room for the ids below {@code groupCount}. New groups are empty. */
    void ensureGroups(int groupCount);

    /**
     * Adds each selected row to its group.
     *
     * @param arguments plain vectors; none that is {@link AggregateFunction#required required} is NULL at a selected row
     */
    void add(int[] groupIds, Vector[] arguments, Selection rows);

    /** As {@link #add} when there is only group 0, whose state can stay in a register. */
    default void addToOnlyGroup(int[] zeros, Vector[] arguments, Selection rows) {
        add(zeros, arguments, rows);
    }

    /**
     * Adds group {@code sourceIds[i]} of an accumulator of the same function to group {@code groupIds[i]}, as rows that
     * come later. Another accumulator stays as it is. The source may be this one: each merge then sees those before it.
     */
    void merge(int[] groupIds, Accumulator source, int[] sourceIds, int count);

    /** Writes the states of at most a batch of groups, which stay as they are. */
    void save(int[] groupIds, int count, StateWriter out);

    /** As {@link #merge}, for as many states that an accumulator of the same function has saved. */
    void restore(int[] groupIds, int count, StateReader in);

    /** Writes the results of the listed groups to a plain vector that was just reset. It changes no state, so several threads may call it at once. */
    void finish(int[] groupIds, int count, Vector out);
}
