package dev.locust.function.aggregate;

import dev.locust.batch.Vector;
import org.jspecify.annotations.Nullable;

/** An aggregate's state for many groups, from which rows can be taken back exactly. A group that has lost all its rows is as new. */
public interface Retractable {
    /** Makes room for the ids below {@code groupCount}. New groups are empty. */
    void ensureGroups(int groupCount);

    /**
     * Adds each row to its group so many times as its weight says, or takes it back if that is negative.
     *
     * @param argument rows where it is NULL are left out; null for {@code count(*)}
     */
    void addWeighted(int[] groupIds, @Nullable Vector argument, long[] weights, int count);

    /** As {@link Accumulator#finish}. */
    void finish(int[] groupIds, int count, Vector out);
}
