package dev.locust.operator.aggregate;

import dev.locust.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Ends a batch of a grouping that can spill: if memory is short, the worker's groups go to disk and its tables start anew.
 *
 * @param inUse the table that the program fills
 * @param markGroups notes which of a dense table's groups exist, if that is otherwise left to the end of the slice
 */
public record MakeRoom(
        GroupStore store, Groups inUse, @Nullable Operator markGroups) implements Operator {
    @Override
    public void run() {
        DenseGroups dense = inUse instanceof DenseGroups table ? table : null;
        if (store.isShort(dense)) {
            if (markGroups != null) {
                markGroups.run();
            }
            store.spill(dense);
        }
    }
}
